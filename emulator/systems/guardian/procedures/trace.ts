// What TRACE ON logs of each call.
import { andThen, type Eventual } from '#kernel/eventual'
import { Errors } from '../fileSystem/errors'
import { errorText } from '../fileSystem/errorTexts'
import { sioErrorText } from '../sio/errors'
import type { DescribedProcedure } from '.'
import type { Call, Caller, Values } from './procedure'

/** A condition code that no procedure sets, by which the trace knows that it was left alone. */
const UNSET = 2 ** 30

function outcomeInWords(
  caller: Caller,
  { declared, result, name }: DescribedProcedure,
  values: Values,
  returned: number | void,
): string {
  if (result) {
    const isError = name.endsWith('_') || (name.endsWith('^FILE') && name !== 'CHECK^FILE')
    return `= ${returned ?? 0}${isError && returned ? ` ${sioErrorText(returned) ?? errorText(returned)}` : ''}`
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

/** Makes a call, and logs it. */
export function traced(
  procedure: DescribedProcedure,
  call: Call,
  caller: Caller,
  ...values: Values
): Eventual<number | void> {
  const { place, conditionCode } = caller
  caller.conditionCode = UNSET
  return andThen(call(caller, ...values), (returned) => {
    const outcome = outcomeInWords(caller, procedure, values, returned)
    if (caller.conditionCode === UNSET) caller.conditionCode = conditionCode
    caller.process.log(`TRACE ${callInWords(procedure, values)} ${outcome} in ${place}`)
    return returned
  })
}
