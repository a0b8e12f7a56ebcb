// The same few jobs in each system's words. Files go on a mounted pack, WORK.

export interface Decks {
  system: string
  /** Makes a text file. */
  save(name: string, lines: string[]): string
  print(name: string): string
  writeTape(vsn: string, lines: string[]): string
  readTape(vsn: string): string
  /** Runs the code file PROG. */
  runProgram: string
}

const text = (...lines: (string | string[])[]) => `${lines.flat().join('\n')}\n`

export const nosJob = (...lines: (string | string[])[]) =>
  text('FAULTS.', 'USER,GUEST,GUEST.', ...lines)
export const vsosJob = (...lines: (string | string[])[]) =>
  text('FAULTS.', 'USER,U=012306,PA=MINE.', 'RESOURCE,TL=60,NT=1.', ...lines)
export const mrxJob = (...lines: (string | string[])[]) =>
  text('//JOB NAME=FAULTS', ...lines, '//EOJ')
export const mcpJob = (...lines: (string | string[])[]) =>
  text('?BEGIN JOB FAULTS;', ...lines, '?END JOB')
export const guardianJob = text

const nos: Decks = {
  system: 'nos',
  save: (name, lines) => nosJob('COPYBR,INPUT,F.', `REPLACE,F=${name}/PN=WORK.`, '~eor', lines),
  print: (name) => nosJob(`GET,F=${name}/PN=WORK.`, 'COPYSBF,F,OUTPUT.'),
  writeTape: (vsn, lines) =>
    nosJob(`LABEL,T,VSN=${vsn},F=I,PO=W,FI=LINES,W.`, 'COPYBF,INPUT,T.', '~eor', lines),
  readTape: (vsn) => nosJob(`LABEL,T,VSN=${vsn},F=I,PO=R.`, 'COPYSBF,T,OUTPUT.'),
  runProgram: nosJob('GET,PROG/PN=WORK.', 'PROG.'),
}

const vsos: Decks = {
  system: 'vsos',
  save: (name, lines) =>
    vsosJob(`COPYL,INPUT,${name}.`, `DEFINE,${name},PACK=WORK.`, '*EOR', lines),
  print: (name) => vsosJob(`ATTACH,${name}.`, `COPYL,${name},OUTPUT.`),
  writeTape: (vsn, lines) =>
    vsosJob(
      `REQUEST,REEL,DEV=NT,VSN=${vsn},AC=RW.`,
      'LABEL,T,MFN=REEL,FID=LINES,FSN=1,RP=0,LPROC=W.',
      'COPYL,INPUT,T.',
      '*EOR',
      lines,
    ),
  readTape: (vsn) =>
    vsosJob(`REQUEST,REEL,DEV=NT,VSN=${vsn}.`, 'LABEL,T,MFN=REEL,FID=LINES.', 'COPYL,T,OUTPUT.'),
  runProgram: vsosJob('ATTACH,PROG.', 'PROG.'),
}

const mrxCopy = (input: string, output: string, lines?: string[]) =>
  mrxJob(
    '//EXEC PGM=UTIL',
    `//PAR FUNC=COPY${lines ? ',RECSIZ=60,BLKFAC=10' : ''}`,
    `//DEF ID=INPUT,${input}`,
    `//DEF ID=OUTPUT,${output}`,
    lines ? ['//DATA FIL=CARDS', ...lines, '/*'] : [],
  )

const mrx: Decks = {
  system: 'mrx',
  save: (name, lines) =>
    mrxCopy('FIL=CARDS', `FIL=${name},VOL=WORK,STA=P,NUM=${lines.length}`, lines),
  print: (name) => mrxCopy(`FIL=${name},VOL=WORK`, 'DEV=PRINTER'),
  writeTape: (vsn, lines) => mrxCopy('FIL=CARDS', `DEV=TAPE,VOL=${vsn},FIL=LINES`, lines),
  readTape: (vsn) => mrxCopy(`DEV=TAPE,VOL=${vsn},FIL=LINES`, 'DEV=PRINTER'),
  runProgram: mrxJob('//EXEC PGM=SUM,LIB=PROG', '//DEF ID=REPORT,DEV=PRINTER'),
}

const mcpCopy = (equation: string, lines?: string[]) =>
  mcpJob(
    'TASK T;',
    'RUN *SYSTEM/CARDLINE [T];',
    `FILE ${equation};`,
    lines ? ['DATA', ...lines, '?'] : [],
    'IF T ISNT COMPLETEDOK THEN ABORT;',
  )

const mcp: Decks = {
  system: 'mcp',
  save: (name, lines) => mcpCopy(`LINE(KIND=DISK, TITLE=${name} ON WORK, MAXRECSIZE=14)`, lines),
  print: (name) => mcpCopy(`CARD(KIND=DISK, TITLE=${name} ON WORK, DEPENDENTSPECS)`),
  writeTape: (vsn, lines) =>
    mcpCopy(
      `LINE(KIND=TAPE, TITLE=LINES, SERIALNO="${vsn}",\nSAVEFACTOR=999, MAXRECSIZE=14)`,
      lines,
    ),
  readTape: (vsn) => mcpCopy(`CARD(KIND=TAPE, TITLE=LINES, SERIALNO="${vsn}", DEPENDENTSPECS)`),
  runProgram: mcpJob('TASK T;', 'RUN PROG ON WORK [T];', 'IF T ISNT COMPLETEDOK THEN ABORT;'),
}

const tapeDefine = (vsn: string) => `ADD DEFINE =T, CLASS TAPE, VOLUME ${vsn}, LABELS ANSI`

const guardian: Decks = {
  system: 'guardian',
  save: (name, lines) => text(`EDIT $WORK.WORK.${name} !`, 'ADD', lines, '//', 'EXIT'),
  print: (name) => text(`FUP COPY $WORK.WORK.${name}`),
  writeTape: (vsn, lines) =>
    text(tapeDefine(vsn), 'FUP COPY $TERM, =T, RECOUT 60, PAD " ", BLOCKOUT 600', lines, 'EOF!'),
  readTape: (vsn) => text(tapeDefine(vsn), 'FUP COPY =T,, RECIN 60, BLOCKIN 600, TRIM " "'),
  runProgram: text('RUN $WORK.WORK.PROG'),
}

export const DECKS = [nos, vsos, mrx, mcp, guardian]

/** Lines that say which file they are from, and where in it. */
export function linesFor(name: string, count: number) {
  return Array.from({ length: count }, (_, index) => `${name} LINE ${index + 1} OF ${count}`)
}

/** Those of such lines that are in a listing. */
export function linesIn(output: string) {
  return output.match(/\w+ LINE \d+ OF \d+/g) ?? []
}
