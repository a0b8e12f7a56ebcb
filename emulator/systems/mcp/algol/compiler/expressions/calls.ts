// Calls, and the passing of parameters.
//
// A procedure that is itself a parameter is called without knowing how it takes its own. Such a
// call passes a signature and then every scalar by name, and goes through an adapter.
import { int } from '#compiler/builder'
import type { Expression } from '#compiler/intermediate'
import type { Span } from '#protocol/deck'
import type { AlgolToken } from '../../source/token'
import type { Code } from '../code'
import { convert, mismatch } from '../conversions'
import type { Formal, Heading, Procedure } from '../declarations/procedure'
import type { Parser } from '../parser'
import {
  apply,
  combined,
  given,
  isArithmetic,
  isScalar,
  refuse,
  typeOf,
  type Kind,
  type Value,
} from '../value'
import { checkArray, loadName } from './variables'

/** A name, or any other object that is passed. */
const OBJECT: Kind = 'procedure'

export function signatureEntry({ kind, lowerBounds }: Formal): string {
  if (kind === 'array') return `array${lowerBounds?.length}`
  return kind === 'integer' ? 'real' : kind
}

const signatureOf = (formals: readonly Formal[]): string => formals.map(signatureEntry).join()

export function closureValue(
  kind: Kind,
  at: Span,
  routine: string,
  frame: (code: Code) => Expression,
): Value {
  return { kind, at, emit: (code) => apply('closure', ['routine', routine], frame(code)) }
}

function thunk(parser: Parser, value: Value, kind: Kind): Value {
  const { activation } = parser
  const loaded = convert(value, kind)
  const isAssignable = value.kind === kind || (isArithmetic(value.kind) && isArithmetic(kind))
  const locate = isAssignable ? value.locate : undefined
  const routine = parser.routines.addHelper(
    activation,
    ['int', typeOf(kind)],
    (code, isStore, stored) => {
      code.atLine(value.at.line)
      code.ifThen(isStore, () => {
        if (!locate) return code.evaluate(apply('refuseStore'))
        locate(code).store(
          convert(given(kind, value.at, stored), value.storesAs ?? value.kind).emit(code),
        )
        code.emit(['return', stored])
      })
      code.emit(['return', loaded.emit(code)])
    },
  )
  return {
    kind: OBJECT,
    at: value.at,
    emit: (code) => apply('thunk', ['routine', routine], code.frameOf(activation)),
  }
}

const copiedName = (value: Value): Value =>
  combined(OBJECT, [value], (copy) => apply('copiedName', copy))

/** Another program cannot run this one's thunks, so it gets a copy of anything but a variable. */
function nameOf(parser: Parser, value: Value, kind: Kind, isForAnotherProgram: boolean): Value {
  const { variable, byName, at } = value
  const isSame = value.kind === kind || (value.kind === 'integer' && kind === 'real')
  if (isSame && variable) {
    const isInteger = int(Number(value.kind === 'integer'))
    return {
      kind: OBJECT,
      at,
      emit: (code) => apply('variableName', ...code.cellOf(variable), isInteger),
    }
  }
  if (isForAnotherProgram) return copiedName(convert(value, kind))
  if (isSame && byName) return { kind: OBJECT, at, emit: (code) => code.placeOf(byName) }
  if (value.constant === undefined && !value.literal) return thunk(parser, value, kind)
  return combined(OBJECT, [convert(value, kind)], (fixed) => apply('constantName', fixed))
}

/** The routine through which a procedure is called as a parameter. */
export function adapterOf(parser: Parser, procedure: Procedure): string {
  const { activation, parent, formals, result } = procedure
  const parameters = ['ref' as const, ...formals.map(() => 'ref' as const)]
  return (procedure.adapter ??= parser.routines.addHelper(
    parent,
    parameters,
    (code, signature, ...names) => {
      code.evaluate(apply('checkSignature', signature, code.data(signatureOf(formals))))
      const values = formals.map(({ kind, isByValue }, index) => {
        if (!isByValue || !isScalar(kind)) return names[index]
        const loaded = loadName(code, kind, names[index])
        return kind === 'integer' ? apply('toInteger', loaded) : loaded
      })
      code.emit([
        'return',
        code.call(typeOf(result), activation.routine, code.frameOf(parent), ...values),
      ])
    },
  ))
}

function intrinsicClosure(parser: Parser, at: AlgolToken): Value | undefined {
  const ofReal = parser.builtIn(parser.grammar.intrinsics, at)?.ofReal
  if (!ofReal) return undefined
  const { activation } = parser
  const routine = parser.routines.addHelper(activation, ['ref', 'ref'], (code, signature, name) => {
    code.evaluate(apply('checkSignature', signature, code.data('real')))
    code.emit(['return', ofReal(given('real', at, loadName(code, 'real', name))).emit(code)])
  })
  return closureValue('procedure', at, routine, (code) => code.frameOf(activation))
}

/** Takes the name of a procedure whose result must suit `result`, if that is given. */
export function procedureArgument(parser: Parser, result?: Kind): Value {
  const at = parser.expectKind('word', 'the name of a procedure')
  const meaning = parser.meaningOf(at)
  const found = meaning?.callable?.result ?? 'real'
  const closure =
    (meaning ? meaning.callable?.closure(parser, at) : intrinsicClosure(parser, at)) ??
    refuse(at, `${at.text} is not a procedure that can be passed`)
  const isSingle = (kind: Kind): boolean => kind === 'integer' || kind === 'real'
  const suits =
    !result || result === 'statement' || result === found || (isSingle(result) && isSingle(found))
  return suits ? closure : refuse(at, `${at.text} is a procedure of the wrong type`)
}

function objectArgument(value: Value, formal: Formal): Value {
  const { element, lowerBounds = [], kind, selects } = formal
  if (formal.isDirect && !value.isDirect) refuse(value.at, 'the parameter must be DIRECT')
  if (kind === 'switch' && value.selects !== selects) mismatch(value, kind)
  if (!element) return convert(value, kind)
  checkArray(value, element, lowerBounds.length)
  const operands = [value, ...(value.array?.lowerBounds ?? [])]
  return combined(OBJECT, operands, (...parts) => apply('arrayArgument', ...parts))
}

/** How the caller and the procedure meet. */
type Linkage = 'direct' | 'adapted' | 'external'

function argumentFor(parser: Parser, formal: Formal, linkage: Linkage): Value {
  const { kind, isByValue } = formal
  if (kind === 'procedure') return procedureArgument(parser, formal.heading?.result)
  if (!isScalar(kind)) return objectArgument(parser.expression(), formal)
  if (!isByValue) {
    return nameOf(
      parser,
      parser.inHelper(() => parser.expression()),
      kind,
      linkage === 'external',
    )
  }
  const value = convert(parser.expression(), kind)
  return linkage === 'direct' ? value : copiedName(value)
}

/** Parameters may be separated by `) "letters" (` as well as by commas. */
export function acceptDelimiter(parser: Parser): boolean {
  if (parser.accept(',')) return true
  if (!parser.at(')') || parser.peek(1).kind !== 'string' || !parser.at('(', 2)) return false
  for (let count = 0; count < 3; count++) parser.next()
  return true
}

function eachArgument<Item>(parser: Parser, argument: (index: number) => Item): Item[] {
  const items: Item[] = []
  if (!parser.accept('(') || parser.accept(')')) return items
  do items.push(argument(items.length))
  while (acceptDelimiter(parser))
  parser.expect(')')
  return items
}

export function argumentsFor(
  parser: Parser,
  at: AlgolToken,
  formals: readonly Formal[],
  linkage: Linkage,
): Value[] {
  const wrongCount = (): never => refuse(at, `${at.text} takes ${formals.length} parameter(s)`)
  const values = eachArgument(parser, (index) =>
    argumentFor(parser, formals[index] ?? wrongCount(), linkage),
  )
  return values.length === formals.length ? values : wrongCount()
}

/** An argument of a formal procedure that says nothing of its parameters. */
function unspecifiedArgument(parser: Parser): [Formal, Value] {
  const { callable } = parser.meaningOf(parser.peek()) ?? {}
  const isAlone = parser.at(',', 1) || parser.at(')', 1)
  if (callable && isAlone && (callable.formals?.length !== 0 || callable.result === 'statement')) {
    return [{ kind: 'procedure' }, procedureArgument(parser)]
  }
  const value = parser.inHelper(() => parser.expression())
  const { kind, array, selects } = value
  const formal: Formal = {
    kind,
    selects,
    element: array?.element,
    lowerBounds: array?.lowerBounds.map(() => 0),
  }
  return [
    formal,
    isScalar(kind) ? nameOf(parser, value, kind, false) : objectArgument(value, formal),
  ]
}

function callValue(result: Kind, at: Span, emit: (code: Code) => Expression): Value {
  return { kind: result, at, emit, perform: emit }
}

export function directCall(parser: Parser, at: AlgolToken, procedure: Procedure): Value {
  const { activation, parent, formals, result } = procedure
  const values = argumentsFor(parser, at, formals, 'direct')
  return callValue(result, at, (code) =>
    code.call(typeOf(result), activation.routine, code.frameOf(parent), ...code.operands(values)),
  )
}

export function formalCall(
  parser: Parser,
  at: AlgolToken,
  closure: Value,
  heading: Heading,
): Value {
  const { formals, result } = heading
  const pairs = formals
    ? argumentsFor(parser, at, formals, 'adapted').map(
        (value, index) => [formals[index], value] as const,
      )
    : eachArgument(parser, () => unspecifiedArgument(parser))
  const signature = signatureOf(pairs.map(([formal]) => formal))
  return callValue(result, at, (code) => {
    const values = code.operands(pairs.map(([, value]) => value))
    return code.callClosure(typeOf(result), closure.emit(code), code.data(signature), ...values)
  })
}
