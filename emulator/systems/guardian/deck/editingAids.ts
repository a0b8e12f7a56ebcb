import type { EditingAids } from '#protocol/editingAids'

const PROGRAM = `VOLUME $DATA.«MINE»
EDIT «MAIN»S !
DELETE ALL
ADD
?NOLIST, SOURCE $SYSTEM.SYSTEM.EXTDECS (MYTERM, OPEN, WRITE)
?LIST
PROC start MAIN;
BEGIN
  INT .name[0:11], terminal, .line[0:39];
  STRING .text := @line '<<' 1, .next;

  CALL MYTERM(name);
  CALL OPEN(name, terminal);
  text ':=' "«HELLO»" -> @next;
  CALL WRITE(terminal, line, @next '-' @text);‸
END;
//
EXIT
TAL /IN «MAIN»S/ «MAIN»
RUN «MAIN»
`

export const editingAids: EditingAids = {
  snippets: [
    { name: 'job', title: 'A job', isDeck: true, text: 'VOLUME $DATA.«MINE»\n‸' },
    { name: 'program', title: 'A job that compiles and runs', isDeck: true, text: PROGRAM },
    {
      name: 'readtape',
      title: 'Print a file from a labelled tape',
      text: 'ADD DEFINE =«REEL», CLASS TAPE, VOLUME «TAPE01», LABELS ANSI\nFUP COPY =«REEL»\n',
    },
    {
      name: 'keep',
      title: 'Add lines to an EDIT file',
      text: 'EDIT «NOTES» !\nADD\n«TEXT»\n//\nEXIT\n',
    },
    {
      name: 'order',
      title: 'Sort a file',
      text: 'SORT\nFROM «NOTES»\nTO «SORTED»\nASCENDING «1» FOR «8»\nRUN\nEXIT\n',
    },
  ],
  lineReferences: [
    { pattern: String.raw`(?:DECK LINE|deck line) (?<line>\d+)` },
    { pattern: String.raw`\$\w+(?:\.\w+\.(?<file>\w+))? line (?<line>\d+)`, section: 'TAL' },
  ],
}
