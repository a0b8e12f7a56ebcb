import type { EditingAids } from '#protocol/editingAids'
import { END_OF_GROUP } from './reader'

const HEADING = '«MYJOB».\nUSER,U=012306,AC=ACCT1,PA=MINE.\nRESOURCE,TL=«10».'

const PROGRAM = `${HEADING}
FTN200.
LOAD.
GO.
${END_OF_GROUP}
      PROGRAM «MAIN»(OUTPUT)
      PRINT 10‸
   10 FORMAT(' «HELLO»')
      END
`

export const editingAids: EditingAids = {
  snippets: [
    { name: 'job', title: 'A job', isDeck: true, text: `${HEADING}\n‸` },
    { name: 'program', title: 'A job that compiles and runs', isDeck: true, text: PROGRAM },
    {
      name: 'readtape',
      title: 'Print a file from a labelled tape',
      text: 'REQUEST,REEL,DEV=NT,VSN=«TAPE01».\nLABEL,TAPE,MFN=REEL,FID=«DATA».\nCOPYL,TAPE,OUTPUT.\n',
    },
    {
      name: 'keep',
      title: 'Keep the next group as a permanent file',
      text: 'COPYL,INPUT,«DATA».\nDEFINE,«DATA».\n',
    },
    {
      name: 'print',
      title: 'Print a permanent file',
      text: 'ATTACH,«DATA».\nCOPYL,«DATA»,OUTPUT.\n',
    },
  ],
  lineReferences: [
    { pattern: String.raw`JOB ABORTED AT LINE (?<line>\d+)$` },
    {
      pattern: String.raw`^\*\*\* (?:ERROR|WARNING) IN LINE (?<line>\d+):`,
      section: 'FORTRAN 200',
    },
    { pattern: String.raw`\b(?:IN|FROM) \S+ AT LINE (?<line>\d+)`, section: 'FORTRAN 200' },
  ],
  multipunches: [
    { text: END_OF_GROUP, rows: [7, 8, 9] },
    { text: '7/8/9', rows: [7, 8, 9] },
    { text: '6/7/8/9', rows: [6, 7, 8, 9] },
  ],
}
