import { Table } from '#kernel/table'
import { valueOfName } from '../../../io/attributes'
import { taskAttributes } from '../../../tasks/attributes'
import type { FunctionName } from '../../runtime'
import { asInteger, convert } from '../conversions'
import type { Intrinsic, Parser } from '../parser'
import { apply, constant, given, refuse, truth, type Value } from '../value'
import { ARRAY_INTRINSICS } from './arrays'
import { COMPILATION_INTRINSICS } from './compilation'
import { calling, intrinsic, type IntrinsicRow } from './intrinsic'
import { NUMBER_INTRINSICS } from './numbers'
import { TEXT_INTRINSICS } from './text'

function mnemonicValue(parser: Parser): Value {
  return parser.within('()', () => {
    const valueOf = (name: string): number | undefined =>
      valueOfName(name) ??
      taskAttributes.entries
        .map(({ mnemonics }) => mnemonics?.[name])
        .find((found) => found !== undefined)
    parser.peekKeeping((name) => valueOf(name) !== undefined)
    const at = parser.expectKind('word', 'a mnemonic')
    return constant(
      'integer',
      at,
      valueOf(at.text) ?? refuse(at, `${at.text} is not a mnemonic or an attribute`),
    )
  })
}

function eventState(name: FunctionName): (value: Value) => Value {
  return (value) => {
    const event = convert(value, 'event')
    return truth(value.at, (code) => apply(name, event.emit(code)))
  }
}

const ROWS: IntrinsicRow[] = [
  ...NUMBER_INTRINSICS,
  ...TEXT_INTRINSICS,
  ...ARRAY_INTRINSICS,
  ...COMPILATION_INTRINSICS,
  {
    name: 'VALUE',
    syntax: 'VALUE(mnemonic | attribute)',
    help: 'The number of a mnemonic, or of an attribute',
    value: mnemonicValue,
  },
  {
    ...intrinsic(
      'TIME(n)',
      'The date, the time of day, or the time that the task has used',
      calling('real', 'time', asInteger),
    ),
    parameters: [
      {
        name: '1, 2, 3',
        help: 'Time of day, processor time and I/O time, in sixtieths of a second',
      },
      { name: '11, 12, 13', help: 'The same in units of 2.4 microseconds' },
      {
        name: '10, 15',
        help: 'The date as the characters YYDDD and MMDDYY; 0 and 5 give them in BCL',
      },
      {
        name: '6',
        help: 'A time stamp: the Julian date less 1970000 in [47:16], and the time below it',
      },
      {
        name: '7',
        help: 'The year in [47:12], then month, day, hour, minute, second and weekday in six bits each',
      },
    ],
  },
  intrinsic('HAPPENED(event)', 'Whether the event has happened', eventState('happened')),
  intrinsic('AVAILABLE(event)', 'Whether the event can be procured', eventState('available')),
  {
    name: 'MYSELF',
    help: "The program's own task",
    value: (_, at) => given('task', at, apply('myself')),
  },
  {
    name: 'MYJOB',
    help: 'The task of the job',
    value: (_, at) => given('task', at, apply('myJob')),
  },
]

export const intrinsics = new Table<Intrinsic>(
  'algol-intrinsics',
  'ALGOL intrinsics',
  ROWS.map((row) => ({ ...row, origin: row.name === 'VALUE' ? 'manual' : 'reconstructed' })),
)
