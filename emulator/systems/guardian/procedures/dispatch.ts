// From a compiled program's call to the system procedure that it names.
import type { ValueType } from '#compiler/operators'
import { InvalidCode, type RuntimeEntry, type ServiceFamily } from '#compiler/runtime'
import { Errors } from '../fileSystem/errors'
import { PROCEDURES, type DescribedProcedure } from '.'
import type { Call, Caller } from './procedure'
import { traced } from './trace'

const asInt = (returned: number | void): number => ((returned ?? 0) << 16) >> 16

function returningInt(call: Call): Call {
  return (caller, ...values) => {
    const outcome = call(caller, ...values)
    return outcome instanceof Promise ? outcome.then(asInt) : asInt(outcome)
  }
}

function refusing({ refuse }: DescribedProcedure): Call {
  return (caller, ...values) => {
    caller.conditionCode = -1
    return refuse?.(caller, ...values) ?? Errors.missingParameter
  }
}

/** The arguments are only ever passed on whole, so that the engine makes no array of them. */
function serviceOf(procedure: DescribedProcedure, work: Call): RuntimeEntry<Caller> {
  const call = procedure.result === 'INT' ? returningInt(work) : work
  return {
    parameters: argumentsOf(procedure).map(({ type }) => type),
    run: (caller, ...values) =>
      caller.process.session.tracesCalls
        ? traced(procedure, call, caller, ...values)
        : call(caller, ...values),
  }
}

/** One for each formal, and two for `string:length`. */
function argumentsOf({ declared }: DescribedProcedure): { type: ValueType; isOptional: boolean }[] {
  return declared.flatMap(({ type, indirection, lengthName, isOptional }) => {
    const value = { type: type === 'FIXED' && !indirection ? 'ref' : 'int', isOptional } as const
    return lengthName ? [value, value] : [value]
  })
}

const SERVICES = new Map(
  PROCEDURES.entries.map((procedure) => [
    procedure.name,
    {
      expected: argumentsOf(procedure),
      complete: serviceOf(procedure, procedure.run as Call),
      incomplete: serviceOf(procedure, refusing(procedure)),
    },
  ]),
)

/** The first argument of a call is the procedure's name. */
export const SYSTEM_PROCEDURES: ServiceFamily<Caller> = {
  parameters: ['ref'],
  variadic: true,
  result: 'int',
  cost: 200,
  member(name, isGiven) {
    const service = SERVICES.get(name as string)
    if (!service) throw new InvalidCode(`There is no system procedure ${JSON.stringify(name)}`)
    const isComplete = service.expected.every(({ isOptional }, at) => isOptional || isGiven[at])
    return isComplete ? service.complete : service.incomplete
  },
}
