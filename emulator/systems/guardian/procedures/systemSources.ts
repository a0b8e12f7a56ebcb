import { inPiecesOf } from '#kernel/collections'
import { GPLDEFS } from '../sio/gpldefs'
import { PROCEDURES, type DescribedProcedure } from '.'

function declarationOf({ name, help, result, declared: formals }: DescribedProcedure): string[] {
  // The mark keeps a formal from being a reserved word, or a DEFINE of the program's.
  const declared = formals.map((formal) => ({
    ...formal,
    name: `^${formal.name}`,
    lengthName: formal.lengthName && `^${formal.lengthName}`,
  }))
  const names = declared.map(({ name, lengthName }) =>
    lengthName ? `${name}:${lengthName}` : name,
  )
  const rows = inPiecesOf(names, 4).map((row) => row.join(', '))
  return [
    `?SECTION ${name}`,
    `-- ${help.replace(/[^ -~]/g, "'")}.`,
    `${result ?? ''} PROC ${name}${rows.length > 0 ? ` (${rows.join(',\n    ')}) VARIABLE` : ''};`.trim(),
    ...declared.flatMap(({ type, indirection, name, lengthName }) => [
      `  ${type} ${indirection}${name};`,
      ...(lengthName ? [`  INT ${lengthName};`] : []),
    ]),
    'EXTERNAL;',
  ]
}

const EXTDECS = `${PROCEDURES.entries.flatMap(declarationOf).join('\n')}\n`

/** The EDIT files in $SYSTEM.SYSTEM that programs read with ?SOURCE. */
export const SYSTEM_SOURCES: ReadonlyMap<string, string> = new Map([
  ['EXTDECS', EXTDECS],
  ['EXTDECS0', EXTDECS],
  ['GPLDEFS', GPLDEFS],
])
