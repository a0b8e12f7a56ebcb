import { GPLDEFS } from '../sio/gpldefs'
import { RESERVED_WORDS } from '../tal/reference'
import { PROCEDURES, type DescribedProcedure } from '.'

function declarationOf({ name, help, result, declared: formals }: DescribedProcedure): string[] {
  const declared = formals.map((formal) =>
    RESERVED_WORDS.has(formal.name.toUpperCase()) ? { ...formal, name: `${formal.name}^` } : formal,
  )
  const names = declared.map(({ name, lengthName }) =>
    lengthName ? `${name}:${lengthName}` : name,
  )
  const rows = Array.from({ length: Math.ceil(names.length / 4) }, (_, row) =>
    names.slice(4 * row, 4 * row + 4).join(', '),
  )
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
