// File attribute assignments: `KIND = DISK, TITLE = A/B, NEWFILE`.
import { SourceError } from '#compiler/diagnostics'
import { UserError } from '#media/errors'
import { faultOfValue } from '../io/attributes'
import type { AttributeSetting, FileAttribute } from '../io/attributes/attribute'
import { Kind } from '../io/attributes/mnemonics'
import { serialOfValue } from '../io/serialNumbers'
import type { Value } from '../tasks/attributeRow'
import type { Expression, Frame } from './code'
import { acceptMnemonic, expression, nameText, typed } from './expressions'
import { fileTitleOf, interpreted } from './names'
import type { Parser } from './parser'
import { fileAttribute, typeOfAttribute } from './references'
import { derived, literal } from './values'

/** Their values are bare names, even where a variable has the same name. */
const NAME_VALUED = /NAME$|^TITLE$|GUARD$|USERCODE$/
/** The names that later releases gave them, which jobs from real systems use. */
const LATER_NAMES = new Map([['SAVEPRINTFILE', 'SAVEBACKUPFILE']])

export interface FileAssignment {
  name: string
  /** Several for a list of serial numbers. */
  value: Expression | Expression[]
}

/** The value of a pointer attribute, of a file or a task: a bare name or a string. */
export function pointerValue(parser: Parser, attribute: string): Expression {
  const declared = parser.declaredAt()
  const isString = parser.peek().kind === 'string' && !parser.at('/', 1) && !parser.at('ON', 1)
  const isExpression = parser.at('(', 1) && parser.peek().kind === 'word'
  const isVariable = declared !== undefined && !NAME_VALUED.test(attribute)
  if (!isString && !isVariable && !isExpression) return nameText(parser)
  const text = typed(parser, 'STRING')
  return derived('STRING', text.at, [text], (value: string) => value.replace(/\.$/, ''))
}

/** The value of a mnemonic attribute, of a file or a task. */
export function mnemonicValue(
  parser: Parser,
  name: string,
  mnemonics: Readonly<Record<string, number>>,
): Expression {
  const mnemonic = acceptMnemonic(parser, mnemonics)
  if (mnemonic) return mnemonic
  const token = parser.peek()
  if (token.kind === 'word' && !parser.declaredAt())
    throw new SourceError(token, `${token.text} is no value of ${name}`)
  if (!parser.accept('#')) return typed(parser, 'INTEGER')
  return derived('INTEGER', token, [typed(parser, 'STRING')], (text: string) => {
    if (!Object.hasOwn(mnemonics, text)) throw new UserError(`${text} IS NO VALUE OF ${name}`)
    return mnemonics[text]
  })
}

function serialOf(value: Value): string {
  const serial = serialOfValue(value)
  if (serial === undefined) throw new UserError(`${value} IS NOT A SERIAL NUMBER`)
  return serial
}

function serialNumber(parser: Parser): Expression {
  const at = parser.peek()
  if (parser.at(',') || parser.at(')')) return literal('STRING', at, '')
  const isBare = at.kind === 'word' && !parser.declaredAt() && !parser.at('(', 1)
  const value = isBare ? literal('STRING', at, parser.next().text) : expression(parser)
  const serial = derived('STRING', at, [value], serialOf)
  if (value.constant !== undefined && serial.constant === undefined) {
    throw new SourceError(at, 'a serial number is 1 to 6 letters and digits')
  }
  return serial
}

function valueOf(parser: Parser, attribute: FileAttribute): FileAssignment['value'] {
  const { name, type, mnemonics } = attribute
  const valueType = typeOfAttribute(parser, attribute)
  if (type === 'Boolean' && !parser.at('=')) return literal('BOOLEAN', parser.peek(), true)
  parser.expect('=')
  if (name === 'SERIALNO') {
    if (!parser.at('(')) return [serialNumber(parser)]
    return parser.parenthesised(() => parser.separated(',', () => serialNumber(parser)))
  }
  if (mnemonics) return mnemonicValue(parser, name, mnemonics)
  if (name === 'TITLE' || name === 'FILENAME') return titleValue(parser)
  return type === 'pointer' ? pointerValue(parser, name) : typed(parser, valueType)
}

export function titleValue(parser: Parser): Expression {
  const text = nameText(parser)
  interpreted(text, fileTitleOf)
  return text
}

/** Older jobs give the kind by itself, as in `FILE CARD(DISK)` or `FILE CARD = PAY DISK`. */
export function bareKind(parser: Parser): FileAssignment | undefined {
  const value = acceptMnemonic(parser, Kind)
  return value && { name: 'KIND', value }
}

function assignment(parser: Parser): FileAssignment {
  const at = parser.peek()
  if (at.kind === 'word') at.text = LATER_NAMES.get(at.text) ?? at.text
  const attribute = fileAttribute(parser)
  if (attribute.modify === 'never' || attribute.programOnly || attribute.name === 'INTNAME') {
    throw new SourceError(at, `a job cannot set ${attribute.name}`)
  }
  const value = valueOf(parser, attribute)
  if (!Array.isArray(value) && value.constant !== undefined) {
    const fault = faultOfValue(attribute, value.constant)
    if (fault) throw new SourceError(value.at, fault)
  }
  return { name: attribute.name, value }
}

export function fileAssignments(parser: Parser): FileAssignment[] {
  return parser.separated(',', () => bareKind(parser) ?? assignment(parser))
}

/** `(assignment, ...)`, which may be empty. */
export function fileAttributeList(parser: Parser): FileAssignment[] {
  return parser.parenthesised(() => (parser.at(')') ? [] : fileAssignments(parser)))
}

export async function settingsOf(
  assignments: readonly FileAssignment[],
  frame: Frame,
): Promise<AttributeSetting[]> {
  const settings: AttributeSetting[] = []
  for (const { name, value } of assignments) {
    const values: Value[] = []
    for (const each of [value].flat()) values.push(await each.evaluate(frame))
    settings.push({ name, value: Array.isArray(value) ? values.map(String) : values[0] })
  }
  return settings
}

/** Outside a job, where there is nothing to compute with. */
export function constantSettingsOf(assignments: readonly FileAssignment[]): AttributeSetting[] {
  return assignments.map(({ name, value }) => {
    const values = [value].flat().map(({ constant, at }) => {
      if (constant === undefined) throw new SourceError(at, `${name} needs a constant here`)
      return constant
    })
    return { name, value: Array.isArray(value) ? values.map(String) : values[0] }
  })
}
