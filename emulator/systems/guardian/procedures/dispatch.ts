import { InvalidCode } from '#compiler/runtime'
import { andThen, type Eventual } from '#kernel/eventual'
import { Errors } from '../fileSystem/errors'
import { errorText } from '../fileSystem/errorTexts'
import { sioErrorText } from '../sio/errors'
import { PROCEDURES, type DescribedProcedure } from '.'
import type { Caller } from './procedure'

type Values = (number | undefined)[]

/** A condition code that no procedure sets, by which the trace knows that it was left alone. */
const UNSET = 2 ** 30

/** Each procedure with the positions, among a call's values, of the arguments that it must have. */
const BY_NAME = new Map(
  PROCEDURES.entries.map((procedure) => {
    const needs = procedure.declared.flatMap(({ isOptional, lengthName }) =>
      lengthName ? [!isOptional, !isOptional] : [!isOptional],
    )
    const required = needs.flatMap((isNeeded, index) => (isNeeded ? index : []))
    return [procedure.name, { procedure, required }]
  }),
)

function outcomeInWords(
  caller: Caller,
  { declared, result, name }: DescribedProcedure,
  values: Values,
  returned: number,
): string {
  if (result) {
    const isError = name.endsWith('_') || (name.endsWith('^FILE') && name !== 'CHECK^FILE')
    return `= ${returned}${isError && returned ? ` ${sioErrorText(returned) ?? errorText(returned)}` : ''}`
  }
  if (caller.conditionCode === UNSET) return 'done'
  if (caller.conditionCode === 0) return 'CCE'
  const { files } = caller.process
  const takesFile = declared[0]?.name === 'file' && declared[0].indirection === ''
  const file = name.startsWith('REPLY') ? 0 : takesFile ? values[0] : undefined
  const error =
    file === undefined ? files.last.error : (files.get(file)?.lastError ?? Errors.notOpen)
  return `${caller.conditionCode < 0 ? 'CCL' : 'CCG'}${error ? ` ${error} ${errorText(error)}` : ''}`
}

/** The call as the program made it: values in decimal, and references as byte addresses after @. */
function callInWords({ name, declared }: DescribedProcedure, values: Values): string {
  const left = [...values]
  const shown = declared.map(({ indirection, lengthName }) => {
    const [value, length] = left.splice(0, lengthName ? 2 : 1)
    if (value === undefined) return ''
    return `${indirection ? '@' : ''}${value}${lengthName ? `:${length}` : ''}`
  })
  return `${name}(${shown.join(',').replace(/,+$/, '')})`
}

function narrowed({ result }: DescribedProcedure, returned: number | void): number {
  return result === 'INT' ? ((returned ?? 0) << 16) >> 16 : (returned ?? 0)
}

/** It makes no closure on its way, because a program may make millions of calls. */
function perform(caller: Caller, name: string, values: Values): Eventual<number> {
  const found = BY_NAME.get(name)
  if (!found) throw new InvalidCode(`There is no system procedure ${name}`)
  const { procedure, required } = found
  let isComplete = true
  for (const index of required) isComplete &&= values[index] !== undefined
  if (!isComplete) caller.conditionCode = -1
  const outcome = isComplete
    ? procedure.run(caller, ...(values as never[]))
    : (procedure.refuse?.(caller, ...values) ?? Errors.missingParameter)
  if (outcome instanceof Promise) return outcome.then(narrowed.bind(undefined, procedure))
  return narrowed(procedure, outcome)
}

/** A compiled program's call of a system procedure. Arguments that were left out arrive as null. */
export function callProcedure(caller: Caller, name: string, ...values: Values): Eventual<number> {
  for (let index = 0; index < values.length; index++) {
    if (typeof values[index] !== 'number' && typeof values[index] !== 'bigint')
      values[index] = undefined
  }
  const procedure = caller.process.session.tracesCalls ? PROCEDURES.find(name) : undefined
  return procedure ? traced(caller, procedure, values) : perform(caller, name, values)
}

function traced(caller: Caller, procedure: DescribedProcedure, values: Values): Eventual<number> {
  const { place, conditionCode } = caller
  caller.conditionCode = UNSET
  return andThen(perform(caller, procedure.name, values), (returned) => {
    const outcome = outcomeInWords(caller, procedure, values, returned)
    if (caller.conditionCode === UNSET) caller.conditionCode = conditionCode
    caller.process.log(`TRACE ${callInWords(procedure, values)} ${outcome} in ${place}`)
    return returned
  })
}
