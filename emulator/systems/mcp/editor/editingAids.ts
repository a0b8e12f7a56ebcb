import type { EditingAids } from '#protocol/editingAids'

const PROGRAM = `?BEGIN JOB «MYJOB»;
COMPILE OBJECT/«MAIN» WITH ALGOL GO;
ALGOL DATA
BEGIN
  FILE LINE(KIND=PRINTER);
  WRITE(LINE, <"«HELLO»">);‸
END.
?END JOB
`

export const editingAids: EditingAids = {
  snippets: [
    { name: 'job', title: 'A job', isDeck: true, text: '?BEGIN JOB «MYJOB»;\n‸?END JOB\n' },
    { name: 'program', title: 'A job that compiles and runs', isDeck: true, text: PROGRAM },
    {
      name: 'readtape',
      title: 'Load files from a library tape',
      text: 'COPY «DATA»/= FROM «ARCHIVE»(KIND=TAPE);\n',
    },
    {
      name: 'keep',
      title: 'Keep cards as a disk file',
      text: 'RUN *SYSTEM/CARDLINE;\n  FILE LINE(KIND=DISK, TITLE=«NOTES», MAXRECSIZE=14);\nDATA\n«TEXT»\n?\n',
    },
    {
      name: 'check',
      title: 'Run a program, and stop if it fails',
      text: 'TASK «STEP1»;\nRUN OBJECT/«MAIN» [«STEP1»];\nIF «STEP1» ISNT COMPLETEDOK THEN ABORT "«MAIN» FAILED";\n',
    },
  ],
  lineReferences: [
    { pattern: String.raw`(?:ERROR|WARNING) AT LINE (?<line>\d+):` },
    {
      pattern: String.raw`(?:(?:ERROR|WARNING) AT |@ \(?)(?<line>\d{8})\b`,
      section: 'ALGOL program',
      isSequenceNumber: true,
    },
  ],
  multipunches: [{ text: '?', rows: [1, 2, 3] }],
}
