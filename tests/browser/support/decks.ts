/** A NOS job: its commands, then each record of its input. */
export function job(name: string, commands: string[], ...records: string[][]) {
  const first = [`${name}.`, 'USER,GUEST,GUEST.', ...commands]
  return `${[first, ...records].map((lines) => lines.join('\n')).join('\n~eor\n')}\n`
}

/** A job that assembles these statements and runs them. The first is on line 8. */
export function program(name: string, statements: string[], options = '') {
  const source = [
    '          IDENT  MAIN',
    '          ENTRY  MAIN',
    ...statements,
    '          END    MAIN',
  ]
  return job(name + options, ['COMPASS.', 'LGO.'], source)
}

export const endlessLoop = (name: string, options = '') =>
  program(name, ['MAIN      SB1    B1+1', '          EQ     MAIN'], options)

/** A job that prints these lines. Column 1 is carriage control. */
export const printing = (name: string, lines: string[]) =>
  job(name, ['COPYBR,INPUT,OUTPUT.'], lines)

/** A job that lists the labels of an IBM tape, and saves its first file as FIRST on pack WORK. */
export const tapeReader = (vsn: string) =>
  job('READER', [
    `LABEL,TAPE,VSN=${vsn},F=S,CV=EB,PO=R.`,
    'LISTLB,TAPE.',
    'REWIND,TAPE.',
    'TCOPY,TAPE,FIRST.',
    'SAVE,FIRST/PN=WORK.',
  ])
