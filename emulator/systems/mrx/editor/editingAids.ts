import type { EditingAids } from '#protocol/editingAids'

const PROGRAM = `//JOB NAME=«MYJOB»
//EXEC PGM=ASM
//PAR OMEM=«MAIN»
//DEF ID=INPUT,FIL=SOURCE
//DATA FIL=SOURCE
START    CONSOLE DATBUF1=TEXT‸
         HALT
TEXT     MESSAGE DATATXT=C'«HELLO»'
         END     START
/*
//EXEC PGM=LNKEDT
//PAR PGM=«MAIN»
//EXEC PGM=«MAIN»
//EOJ
`

const PRINT_STEP = '//EXEC PGM=UTIL\n//PAR FUNC=COPY\n//DEF ID=OUTPUT,DEV=PRINTER'

export const editingAids: EditingAids = {
  snippets: [
    { name: 'job', title: 'A job', isDeck: true, text: '//JOB NAME=«MYJOB»\n‸//EOJ\n' },
    { name: 'program', title: 'A job that assembles, links and runs', isDeck: true, text: PROGRAM },
    {
      name: 'readtape',
      title: 'A step that prints a file from a labelled tape',
      text: `${PRINT_STEP}\n//DEF ID=INPUT,DEV=TAPE,VOL=«TAPE01»,FIL=«DATA»\n`,
    },
    {
      name: 'print',
      title: 'A step that prints cards',
      text: `${PRINT_STEP}\n//DEF ID=INPUT,FIL=«CARDS»\n//DATA FIL=«CARDS»\n«TEXT»\n/*\n`,
    },
  ],
  lineReferences: [
    { pattern: String.raw`LINE (?<line>\d+) OF THE DECK` },
    { pattern: String.raw`\(CARD (?<line>\d+)(?:, COLUMN \d+)?\)` },
  ],
  steps: ['//JOB', '//EXECUTE'],
}
