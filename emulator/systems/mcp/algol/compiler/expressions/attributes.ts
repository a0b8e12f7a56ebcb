import type { Expression } from '#compiler/intermediate'
import type { Table } from '#kernel/table'
import type { ReferenceEntry } from '#protocol/reference'
import { fileAttributes } from '../../../io/attributes'
import { bufferAttributes } from '../../../io/direct/directBuffer'
import { taskAttributes } from '../../../tasks/attributes'
import type { AttributePlan } from '../../runtime/attributes'
import type { AlgolToken } from '../../source/token'
import type { Code } from '../code'
import { asInteger, asText, convert } from '../conversions'
import type { Parser } from '../parser'
import { constant, isWord, refuse, typeOf, type Kind, type Location, type Value } from '../value'

interface Attribute extends ReferenceEntry {
  type: string
  mnemonics?: Readonly<Record<string, number>>
  modify?: string
  deimplemented?: boolean
}

type Owner = AttributePlan['owner']

const TABLES: Record<Owner, Table<Attribute>> = {
  file: fileAttributes,
  task: taskAttributes,
  buffer: bufferAttributes,
}

const KINDS: Readonly<Record<string, Kind>> = {
  Boolean: 'boolean',
  boolean: 'boolean',
  integer: 'integer',
  mnemonic: 'integer',
  real: 'real',
  word: 'real',
  pointer: 'string',
  string: 'string',
  event: 'event',
  translatetable: 'translatetable',
}

const RESULT_ATTRIBUTES = ['STATE', 'IORESULT']

export function attributeOwner({ kind, isDirect }: Value): Owner | undefined {
  if (kind === 'file' || kind === 'task') return kind
  return kind === 'array' && isDirect ? 'buffer' : undefined
}

/** Whether an attribute's name is next, even if it is also the name of a DEFINE. */
export function isAttributeNext(parser: Parser, owner: Owner): boolean {
  const isAttribute = (name: string): boolean => TABLES[owner].find(name) !== undefined
  return isAttribute(parser.peekKeeping(isAttribute).text)
}

export function takeAttribute(parser: Parser, owner: Owner): [Attribute, AlgolToken] {
  isAttributeNext(parser, owner)
  const at = parser.expectKind('word', 'the name of an attribute')
  const noun = owner === 'buffer' ? 'direct array' : owner
  const attribute =
    parser.entryOf(TABLES[owner], at) ?? refuse(at, `${at.text} is not a ${noun} attribute`)
  if (attribute.deimplemented) refuse(at, `${at.text} is no longer an attribute`)
  return [attribute, at]
}

export function planOf(owner: Owner, { name, type }: Attribute): AttributePlan {
  return { owner, name, type: KINDS[type] === 'boolean' ? 'Boolean' : type }
}

/** The `= value` of an attribute in a list. A Boolean one may stand alone. */
export function settingValue(parser: Parser, attribute: Attribute, at: AlgolToken): Value {
  const { mnemonics = {}, name, type } = attribute
  const kind = KINDS[type]
  if (kind === 'boolean' && !parser.at('=')) return constant(kind, at, 1)
  parser.expect('=')
  const isMnemonic = (word: string): boolean => Object.hasOwn(mnemonics, word)
  const next = parser.peekKeeping(isMnemonic)
  if (next.kind === 'word' && isMnemonic(next.text)) {
    return constant('integer', parser.next(), mnemonics[next.text])
  }
  const isUnknown = !parser.meaningOf(next) && !parser.at('VALUE') && !parser.at('IF')
  if (type === 'mnemonic' && next.kind === 'word' && isUnknown) {
    refuse(next, `${next.text} is not a mnemonic of ${name}`)
  }
  return kind === 'string' ? asText(parser.expression()) : convert(parser.expression(), kind)
}

/** Reads the name after `owner.` or `owner(indices).` */
export function attributeValue(
  parser: Parser,
  object: Value,
  owner: Owner,
  indices: Value[],
): Value {
  const [attribute, at] = takeAttribute(parser, owner)
  const kind = KINDS[attribute.type]
  const plan = planOf(owner, attribute)
  const operands = [object, ...indices.map(asInteger)]
  const load = (code: Code, parts: Expression[]): Expression =>
    code.service(isWord(kind) ? 'wordAttribute' : 'objectAttribute', code.data(plan), ...parts)
  const locate = (code: Code, prefix?: string): Location => {
    const parts = operands.map((operand) => code.keep(typeOf(operand.kind), operand.emit(code)))
    const [subject, ...numbers] = parts
    return {
      load: () => load(code, parts),
      store: (value) =>
        code.service('setAttribute', code.data({ ...plan, prefix }), subject, value, ...numbers),
    }
  }
  const isResultWord = RESULT_ATTRIBUTES.includes(attribute.name)
  const value: Value = {
    kind,
    at,
    isResultWord,
    mnemonics: attribute.mnemonics,
    emit: (code) => load(code, code.operands(operands)),
  }
  if (kind === 'event' || (owner === 'buffer' && !bufferAttributes.find(attribute.name)?.set))
    return value
  const setText: Value['setText'] = (code, text, prefix) =>
    locate(code, prefix).store(text.emit(code))
  return { ...value, locate, setText: kind === 'string' ? setText : undefined }
}

/** Reads the list of `F(X = v, Y = w)`, after its parenthesis. */
export function attributeAssignments(parser: Parser, object: Value, owner: Owner): Value {
  const settings = parser.separated(',', () => {
    const [attribute, at] = takeAttribute(parser, owner)
    return { plan: planOf(owner, attribute), value: settingValue(parser, attribute, at) }
  })
  parser.expect(')')
  const emit = (code: Code): Expression => {
    const subject = code.hold('ref', object.emit(code))
    for (const { plan, value } of settings) {
      code.service('setAttribute', code.data(plan), subject, value.emit(code))
    }
    return subject
  }
  return { kind: 'statement', at: object.at, emit, perform: emit }
}
