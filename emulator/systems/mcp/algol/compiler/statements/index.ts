import { Table } from '#kernel/table'
import type { Work } from '#kernel/work'
import { NO_ACTION } from '../declarations/types'
import { finishRule, type Parser, type Statement } from '../parser'
import type { LabelSymbol } from '../scope'
import { refuse, type Action } from '../value'
import { ARRAY_STATEMENTS } from './arrays'
import { block } from './blocks'
import { CHOICES } from './choices'
import { EVENT_STATEMENTS } from './events'
import { FILE_STATEMENTS, DIRECTORY_STATEMENTS } from './files'
import { LOOPS } from './loops'
import { CHARACTER_STATEMENTS } from './replace'
import { TASK_STATEMENTS } from './tasks'
import { TRANSFERS } from './transfers'

const BEGIN: Omit<Statement, 'origin'> = {
  name: 'BEGIN',
  syntax: 'BEGIN declarations; statements END',
  help: 'A block, whose variables start as zero, or with no declarations a compound statement',
  parse: (parser) => block(parser),
}

const OF_THE_MANUAL = [...TRANSFERS, ...FILE_STATEMENTS]
const OTHERS = [
  BEGIN,
  ...CHOICES,
  ...LOOPS,
  ...CHARACTER_STATEMENTS,
  ...ARRAY_STATEMENTS,
  ...EVENT_STATEMENTS,
  ...TASK_STATEMENTS,
  ...DIRECTORY_STATEMENTS,
]

export const statements = new Table<Statement>('algol-statements', 'ALGOL statements', [
  ...OTHERS.map((row): Statement => ({ ...row, origin: 'reconstructed' })),
  ...OF_THE_MANUAL.map((row): Statement => ({ ...row, origin: 'manual' })),
])

function takeLabels(parser: Parser): LabelSymbol[] {
  const labels: LabelSymbol[] = []
  for (let label; (label = parser.meaningOf(parser.peek())?.label); labels.push(label)) {
    const at = parser.next()
    parser.expect(':')
    if (label.scope !== parser.scope) refuse(at, `the label ${at.text} belongs to an outer block`)
    if (label.isPlaced) refuse(at, `the label ${at.text} is on two statements`)
    label.isPlaced = true
  }
  return labels
}

function* unlabelled(parser: Parser): Work<Action> {
  const at = parser.peek()
  if ([';', 'END', 'ELSE', 'UNTIL'].some((text) => parser.at(text))) return NO_ACTION
  if (at.kind !== 'word') return parser.expected('a statement')
  const parse = parser.builtIn(statements, at)?.parse
  if (parse) return yield* finishRule(parse(parser, parser.next()))
  return parser.expression().perform ?? refuse(at, 'expected an assignment or a call')
}

export function* statement(parser: Parser): Work<Action> {
  const labels = takeLabels(parser)
  const { line } = parser.peek()
  const action = yield* unlabelled(parser)
  return (code) => {
    for (const label of labels) code.place(code.labelOf(label))
    if (action === NO_ACTION) return
    code.atLine(line)
    code.withTemporaries(() => action(code))
  }
}
