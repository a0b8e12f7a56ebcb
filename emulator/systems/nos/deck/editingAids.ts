import type { EditingAids } from '#protocol/editingAids'

const HEADING = '«MYJOB».\nUSER,GUEST,GUEST.'

const PROGRAM = `${HEADING}
COMPASS.
LGO.
~eor
          IDENT  «MAIN»
          ENTRY  «MAIN»
          SYSCOM B1
«MAIN»      SB1    1
          MESSAGE (=C* «HELLO»*),,R‸
          ENDRUN
          END    «MAIN»
`

export const editingAids: EditingAids = {
  snippets: [
    { name: 'job', title: 'A job', isDeck: true, text: `${HEADING}\n‸` },
    { name: 'program', title: 'A job that assembles and runs', isDeck: true, text: PROGRAM },
    {
      name: 'readtape',
      title: 'Copy a file from a labelled tape',
      text: 'LABEL,TAPE,VSN=«TAPE01»,F=I,PO=R.\nCOPYBF,TAPE,«DATA».\nUNLOAD,TAPE.\n',
    },
    {
      name: 'keep',
      title: 'Keep the next record as a permanent file',
      text: 'COPYBR,INPUT,«DATA».\nREPLACE,«DATA».\n',
    },
    {
      name: 'print',
      title: 'Print a permanent file',
      text: 'GET,«DATA».\nCOPYSBF,«DATA»,OUTPUT.\n',
    },
    {
      name: 'loop',
      title: 'Repeat commands',
      text: 'SET,R1=0.\nWHILE,R1.LT.«3»,«AGAIN».\nSET,R1=R1+1.‸\nENDW,«AGAIN».\n',
    },
  ],
  lineReferences: [
    { pattern: String.raw`LINE (?<line>\d+) OF THE DECK` },
    { pattern: String.raw`^\*\*\* (?:ERROR|WARNING) IN LINE (?<line>\d+) - ` },
    { pattern: String.raw`^[\d.]+ LINE (?<line>\d+) - ` },
  ],
  multipunches: [
    { text: '~eor', rows: [7, 8, 9] },
    { text: '~eof', rows: [6, 7, 9] },
    { text: '~eoi', rows: [6, 7, 8, 9] },
  ],
}
