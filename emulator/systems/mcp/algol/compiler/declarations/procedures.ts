import type { Work } from '#kernel/work'
import type { AlgolToken } from '../../source/token'
import { adapterOf, closureValue, directCall, signatureEntry } from '../expressions/calls'
import { variableValue } from '../expressions/variables'
import type { Parser } from '../parser'
import { Activation, Scope, type Meaning, type Variable } from '../scope'
import { isScalar, refuse, typeOf, type Action, type Kind, type Value } from '../value'
import { declareFormal, parameterType, takeFormals, type NamedFormal } from './formals'
import type { Formal, Procedure } from './procedure'
import { initialValue } from './variables'

/** The variable that holds the result of each typed procedure whose body is being read. */
const results = new WeakMap<Procedure, Variable>()

function useProcedure(parser: Parser, at: AlgolToken, procedure: Procedure): Value {
  const { formals, state, result } = procedure
  if (state === 'external') refuse(at, `${at.text} is EXTERNAL, so it needs RUN, PROCESS or CALL`)
  const variable = results.get(procedure)
  if (!variable || parser.at('(')) return directCall(parser, at, procedure)
  const assigned = variableValue(parser, at, result, variable)
  if (formals.length > 0 || parser.at(':=')) return { ...assigned, variable: undefined }
  // A field of the result may be assigned to, but reading one calls the procedure.
  return {
    ...directCall(parser, at, procedure),
    locate: parser.at('.') ? assigned.locate : undefined,
  }
}

function procedureMeaning(procedure: Procedure): Meaning {
  const { result, formals, parent } = procedure
  const closure: Meaning['use'] = (parser, at) => {
    if (procedure.state === 'external') refuse(at, `${at.text} is EXTERNAL, so it cannot be passed`)
    return closureValue('procedure', at, adapterOf(parser, procedure), (code) =>
      code.frameOf(parent),
    )
  }
  return {
    procedure,
    use: (parser, at) => useProcedure(parser, at, procedure),
    callable: { result, formals, closure },
  }
}

const shapeOf = (formals: readonly Formal[]): string =>
  formals.map((formal) => `${signatureEntry(formal)} ${formal.kind} ${formal.isByValue}`).join()

function declared(
  parser: Parser,
  name: AlgolToken,
  result: Kind,
  formals: NamedFormal[],
): Procedure {
  const earlier = parser.scope.meanings.get(name.text)?.procedure
  if (earlier?.state === 'forward') {
    if (earlier.result !== result || shapeOf(earlier.formals) !== shapeOf(formals)) {
      parser.diagnostics.error(name, `${name.text} does not match its FORWARD declaration`)
    }
    return earlier
  }
  const parent = parser.activation
  const activation = new Activation(parser.routines.uniqueName(name.text), parent)
  const procedure: Procedure = { name, result, formals, activation, parent, state: 'forward' }
  parser.declare(name, procedureMeaning(procedure))
  return procedure
}

function* takeBody(
  parser: Parser,
  procedure: Procedure,
  formals: NamedFormal[],
  statement: () => Work<Action>,
): Work<void> {
  const { activation, result } = procedure
  const outer = parser.scope
  const scope = (parser.scope = new Scope(activation, outer))
  const receivers = formals.map((formal) => declareFormal(parser, formal))
  const variable = result === 'statement' ? undefined : parser.newVariable(typeOf(result))
  if (variable) results.set(procedure, variable)
  const body = yield* parser.recovering(statement())
  results.delete(procedure)
  parser.scope = outer

  parser.routines.add({
    name: activation.routine,
    activation,
    parameters: formals.map(parameterType),
    body(code, ...parameters) {
      receivers.forEach((receive, index) => receive(code, parameters[index]))
      if (variable) code.set(code.placeOf(variable), initialValue(code, result))
      code.inBlock(scope, body)
      if (variable) code.emit(['return', code.placeOf(variable)])
    },
  })
}

/** Reads what follows the word PROCEDURE. */
export function* procedureDeclaration(
  parser: Parser,
  result: Kind,
  body = (): Work<Action> => parser.statement(),
): Work<Procedure> {
  const name = parser.newName()
  if (result !== 'statement' && !isScalar(result)) refuse(name, 'a procedure cannot have this type')
  const formals = takeFormals(parser)
  const procedure = declared(parser, name, result, formals)
  parser.peekKeeping((word) => formals.some((formal) => formal.name.text === word))
  if (parser.accept('FORWARD')) return procedure
  procedure.state = parser.accept('EXTERNAL') ? 'external' : 'declared'
  if (procedure.state === 'declared') yield* takeBody(parser, procedure, formals, body)
  return procedure
}
