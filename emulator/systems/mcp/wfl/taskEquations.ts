// What may follow RUN or COMPILE: task attributes, file equations and data decks.
import { SourceError } from '#compiler/diagnostics'
import { UserError } from '#media/errors'
import { startTimeOf } from '../calendar'
import { OPTION_BITS, type TaskAttribute, type Value } from '../tasks/attributeRow'
import { taskAttributes } from '../tasks/attributes'
import type { TaskSetup } from '../tasks/compilation'
import { type Deck, Equations, PRINT_DEFAULTS } from '../tasks/equations'
import { INVALID_USERCODE } from '../tasks/identity'
import { faultOfTaskValue, TaskVariable } from '../tasks/taskVariable'
import { formatFileName } from '../titles'
import { CARD_COLUMNS } from './cards'
import type { Expression, Frame } from './code'
import { nameText, typed } from './expressions'
import {
  bareKind,
  type FileAssignment,
  fileAttributeList,
  mnemonicValue,
  pointerValue,
  settingsOf,
  titleValue,
} from './fileAttributes'
import { checked, fileTitleOf, plainNode } from './names'
import type { Parser } from './parser'
import { expectFile, type Reference, typeOfAttribute } from './references'
import { COMPILER_PREFIXES, type DataDeck } from './scanner'
import { derived, literal } from './values'

export interface TaskEquation {
  /** For a task attribute. */
  attribute?: { name: string; value: Expression }
  deck?: DataDeck
  apply(frame: Frame, setup: TaskSetup): Promise<void> | void
}

export function deckOf({ name, cards, isBinary }: DataDeck): Deck {
  return {
    name,
    isBinary,
    cards: cards.map(({ text }) => text.slice(0, CARD_COLUMNS).padEnd(CARD_COLUMNS)),
  }
}

function familyStatement(parser: Parser): Expression {
  const at = parser.peek()
  if (parser.accept('=')) return typed(parser, 'STRING')
  const target = nameText(parser)
  parser.expect('=')
  const families = [target, nameText(parser)]
  if (parser.choice('ONLY', 'OTHERWISE') === 'OTHERWISE') families.push(nameText(parser))
  return derived('STRING', at, families, (from, first, second?: Value) =>
    second ? `${from} = ${first} OTHERWISE ${second}` : `${from} = ${first} ONLY`,
  )
}

function optionBits(parser: Parser): Expression {
  const at = parser.peek()
  const isList = parser.accept('(')
  parser.accept('*')
  parser.accept(',')
  const option = (): number => OPTION_BITS.get(parser.choice(...OPTION_BITS.keys())) ?? 0
  const bits = new Set(isList ? parser.separated(',', option) : [option()])
  if (isList) parser.expect(')')
  return literal(
    'REAL',
    at,
    [...bits].reduce((sum, bit) => sum + 2 ** bit, 0),
  )
}

function startTime(parser: Parser): Expression {
  if (parser.accept('#')) return typed(parser, 'STRING')
  const at = parser.peek()
  let text = ''
  while (!parser.atStatementEnd && !parser.at(')') && !parser.at(',')) text += parser.next().text
  if (startTimeOf(text, 0) === undefined)
    throw new SourceError(at, 'expected a time, as in 18:30, +1:00 or 9:00 ON 12/24/86')
  return literal('STRING', at, text.replace('ON', ' ON '))
}

function valueOf(parser: Parser, attribute: TaskAttribute): Expression {
  const { name, type, mnemonics } = attribute
  const valueType = typeOfAttribute(parser, attribute)
  if (name === 'FAMILY') return familyStatement(parser)
  if (type === 'boolean' && !parser.at('=')) return literal('BOOLEAN', parser.peek(), true)
  if (!parser.accept('=') && !['USERCODE', 'FETCH', 'CHARGE'].includes(name)) parser.expected('"="')
  if (name === 'OPTION' && parser.peek().kind !== 'number' && !parser.declaredAt())
    return optionBits(parser)
  if (name === 'STARTTIME') return startTime(parser)
  if (mnemonics) return mnemonicValue(parser, name, mnemonics)
  return type === 'pointer' ? pointerValue(parser, name) : typed(parser, valueType)
}

function attributeAssignment(parser: Parser): TaskEquation {
  const at = parser.peek()
  const attribute = parser.entry(taskAttributes, 'a task attribute')
  const { name } = attribute
  if (attribute.readOnly) throw new SourceError(at, `${name} cannot be set`)
  if (name === 'PRINTDEFAULTS') {
    parser.expect('=')
    return fileSettings(PRINT_DEFAULTS, fileAttributeList(parser))
  }
  const value = valueOf(parser, attribute)
  const fault =
    value.constant === undefined ? undefined : faultOfTaskValue(attribute, value.constant)
  if (fault) throw new SourceError(value.at, fault)
  return {
    attribute: { name, value },
    async apply(frame, { variable }) {
      variable.set(name, await value.evaluate(frame), frame.task)
      // A program can test TASKATTERR and recover; a job would go on as somebody else.
      if (name === 'USERCODE' && variable.get('TASKATTERR')) throw new UserError(INVALID_USERCODE)
    },
  }
}

function fileSettings(intname: string, assignments: FileAssignment[]): TaskEquation {
  return {
    async apply(frame, { equations }) {
      equations.files.push({ intname, settings: await settingsOf(assignments, frame) })
    },
  }
}

function fileEquation(parser: Parser): TaskEquation {
  const name = literal('STRING', parser.peek(), plainNode(parser))
  const intname = checked(name, (text) => formatFileName(fileTitleOf(text)))
  if (parser.at('(')) return fileSettings(intname, fileAttributeList(parser))
  if (parser.accept(':=')) {
    const file = expectFile(parser)
    return { apply: (frame, { equations }) => void equations.globalFiles.set(intname, file(frame)) }
  }
  if (!parser.accept('=')) parser.expected('"(", "=" or ":="')
  const title = { name: 'TITLE', value: titleValue(parser) }
  return fileSettings(intname, [title, bareKind(parser) ?? []].flat())
}

export function taskEquation(parser: Parser): TaskEquation {
  const { deck } = parser.peek()
  if (!deck) return parser.accept('FILE') ? fileEquation(parser) : attributeAssignment(parser)
  parser.next()
  return { deck, apply: (_, { equations }) => void equations.decks.push(deckOf(deck)) }
}

/** Whether a task attribute is assigned here, and not some variable of the same name. */
export function attributeIsAt(parser: Parser, distance: number = 0): boolean {
  if (!parser.entryAt(taskAttributes, distance)) return false
  if (parser.at('=', distance + 1)) return true
  return !parser.declaredAt(distance) && ![':', ':='].some((text) => parser.at(text, distance + 1))
}

function equationIsAt(parser: Parser, distance: number): boolean {
  // USER is a statement, and changes the job's usercode; USERCODE gives one to the task.
  if (parser.at('USER', distance)) return false
  return (
    !!parser.peek(distance).deck || parser.at('FILE', distance) || attributeIsAt(parser, distance)
  )
}

/** The equations after a statement. In a COMPILE those with a prefix are the compiler's. */
export function taskEquations(parser: Parser, compilerEquations?: TaskEquation[]): TaskEquation[] {
  const equations: TaskEquation[] = []
  while (parser.at(';')) {
    const prefix = parser.peek(1)
    const isPrefixed =
      prefix.kind === 'word' && COMPILER_PREFIXES.has(prefix.text) && equationIsAt(parser, 2)
    if (!isPrefixed && !equationIsAt(parser, 1)) break
    parser.next()
    parser.recovering(() => {
      if (isPrefixed) parser.accept(prefix.text)
      const list = isPrefixed ? compilerEquations : equations
      if (!list) throw new SourceError(prefix, `${prefix.text} equations belong after a COMPILE`)
      list.push(taskEquation(parser))
    })
  }
  return equations
}

/** `(equation, ...)` after a task variable, which keeps them for every task that uses it. */
export function variableEquations(
  parser: Parser,
  task: Reference<TaskVariable>,
): (frame: Frame) => Promise<void> {
  const list = parser.parenthesised(() => parser.separated(',', () => taskEquation(parser)))
  return async (frame) => {
    const variable = task(frame)
    const equations = variable.task?.equations ?? variable.equations
    for (const { apply } of list) await apply(frame, { variable, equations })
  }
}

/** A task's variable and equations, ready for it to start. */
export async function setUp(
  frame: Frame,
  task: Reference<TaskVariable> | undefined,
  list: readonly TaskEquation[],
): Promise<TaskSetup> {
  const variable = task?.(frame) ?? new TaskVariable()
  variable.requireIdle()
  const setup = { variable, equations: new Equations().add(variable.equations) }
  for (const { apply } of list) await apply(frame, setup)
  return setup
}
