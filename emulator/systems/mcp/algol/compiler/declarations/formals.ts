// The heading of a procedure: its parameters and their specifications.
import { int } from '#compiler/builder'
import type { Local } from '#compiler/intermediate'
import type { ValueType } from '#compiler/operators'
import type { AlgolToken } from '../../source/token'
import type { Code } from '../code'
import { asInteger, constantOf } from '../conversions'
import { acceptDelimiter, formalCall } from '../expressions/calls'
import { heldValue, nameValue } from '../expressions/variables'
import type { Parser } from '../parser'
import { Scope, type Meaning, type Variable } from '../scope'
import { apply, isScalar, refuse, typeOf, type Kind } from '../value'
import { arrayMeaning, type Bound } from './arrays'
import { switchMeaning, takeSwitchKind } from './labels'
import type { Formal, Heading } from './procedure'
import { isCharacters, REAL, takePrefix } from './types'
import { variableMeaning } from './variables'

const MAX_PARAMETERS = 255

const OBJECT_KINDS = ['FILE', 'LABEL', 'FORMAT', 'LIST', 'TRUTHSET', 'TRANSLATETABLE']

export interface NamedFormal extends Formal {
  name: AlgolToken
}

/** Specifications by name, for the names that have none yet. */
class Specifications {
  readonly found = new Map<string, Formal>()

  constructor(
    private readonly parser: Parser,
    private readonly names: readonly AlgolToken[],
  ) {}

  takeName(): string {
    const { text } = this.parser.peekKeeping(() => true)
    const at = this.parser.newName()
    if (!this.names.some((name) => name.text === text)) refuse(at, `${text} is not a parameter`)
    if (this.found.has(text)) refuse(at, `${text} is already specified`)
    return text
  }

  take(): void {
    const { parser } = this
    const { type, isDirect } = takePrefix(parser)
    if (parser.accept('ARRAY')) {
      parser.accept('REFERENCE')
      parser.separated(',', () => this.arrays({ kind: 'array', element: type ?? REAL, isDirect }))
    } else if (parser.accept('PROCEDURE')) this.procedures(type?.kind ?? 'statement')
    else if (type && !isCharacters(type)) this.each({ kind: type.kind })
    else if (parser.accept('SWITCH'))
      this.each({ kind: 'switch', selects: takeSwitchKind(parser), isDirect })
    else {
      const missing = this.names.find(({ text }) => !this.found.has(text))
      const word =
        parser.accept(...OBJECT_KINDS) ?? parser.expected(`the specification of ${missing?.text}`)
      this.each({ kind: word.text.toLowerCase() as Kind, isDirect })
    }
    parser.expect(';')
  }

  private each(formal: Formal): void {
    this.parser.separated(',', () => this.found.set(this.takeName(), formal))
  }

  private arrays(formal: Formal): void {
    const { parser } = this
    const names = parser.separated(',', () => this.takeName())
    const lowerBounds = parser.listIn('[]', () =>
      parser.accept('*') ? '*' : constantOf(asInteger(parser.expression())),
    )
    for (const name of names) this.found.set(name, { ...formal, lowerBounds })
  }

  /** `PROCEDURE F, G`, or one with a heading of its own that ends in FORMAL. */
  private procedures(result: Kind): void {
    const { parser } = this
    const heading: Heading = { result }
    this.each({ kind: 'procedure', heading })
    if (!parser.at('(') && !parser.at('FORMAL', 1)) return
    heading.formals = parser.nested(() => takeFormals(parser))
    parser.expect('FORMAL')
  }
}

function takeNames(parser: Parser): AlgolToken[] {
  const names: AlgolToken[] = []
  parser.peekNewName()
  if (parser.at(')')) return names
  do {
    const name = parser.newName()
    if (names.some(({ text }) => text === name.text)) refuse(name, `${name.text} is named twice`)
    if (names.push(name) > MAX_PARAMETERS) refuse(name, `more than ${MAX_PARAMETERS} parameters`)
  } while (acceptDelimiter(parser))
  return names
}

/** Reads from after the procedure's name to its body. */
export function takeFormals(parser: Parser): NamedFormal[] {
  const outer = parser.scope
  // In a scope of its own, a parameter may have the name of one of the block's DEFINEs.
  parser.scope = new Scope(outer.activation, outer)
  const names = parser.at('(') ? parser.within('()', () => takeNames(parser)) : []
  parser.expect(';')
  const specifications = new Specifications(parser, names)
  const byValue: string[] = []
  while (specifications.found.size < names.length) {
    if (!parser.accept('VALUE')) specifications.take()
    else {
      byValue.push(...parser.separated(',', () => specifications.takeName()))
      parser.expect(';')
    }
  }
  parser.scope = outer
  return names.map((name) => ({
    ...(specifications.found.get(name.text) as Formal),
    name,
    isByValue: byValue.includes(name.text),
  }))
}

export function parameterType({ kind, isByValue }: Formal): ValueType {
  return isByValue ? typeOf(kind) : 'ref'
}

function formalMeaning(formal: Formal, variable: Variable): Meaning {
  const { kind, heading, selects, isDirect, isByValue } = formal
  if (isScalar(kind) && isByValue) return variableMeaning(kind, variable)
  if (isScalar(kind)) return { use: (parser, at) => nameValue(parser, at, kind, variable) }
  const held: Meaning['use'] = (parser, at) => ({
    ...heldValue(parser, at, kind, variable),
    isDirect,
  })
  if (selects) return switchMeaning(selects, held)
  if (!heading) return { use: held }
  return {
    use: (parser, at) => formalCall(parser, at, held(parser, at), heading),
    callable: { ...heading, closure: held },
  }
}

/** Declares a parameter in its procedure's scope. Gives what takes the argument at entry. */
export function declareFormal(
  parser: Parser,
  formal: NamedFormal,
): (code: Code, argument: Local) => void {
  const { name, element, lowerBounds = [], isDirect } = formal
  const variable = parser.newVariable(parameterType(formal))
  if (!element) {
    parser.declare(name, formalMeaning(formal, variable))
    return (code, argument) => code.set(code.placeOf(variable), argument)
  }
  const bounds = lowerBounds.map((bound): Bound =>
    bound === '*' ? parser.newVariable('float') : bound,
  )
  parser.declare(name, arrayMeaning(variable, { element, lowerBounds: bounds, isDirect }))
  return (code, argument) => {
    code.set(code.placeOf(variable), apply('arrayOfArgument', argument))
    bounds.forEach((bound, level) => {
      if (typeof bound === 'number') return
      code.set(code.placeOf(bound), apply('lowerBoundOfArgument', argument, int(level)))
    })
  }
}
