import { andThen, type Eventual } from '#kernel/eventual'
import { DiscOpen } from '../../enscribe/discOpen'
import type { Caller } from '../../procedures/procedure'
import { asFileError, conditionCodeOf, Errors } from '../errors'
import { fileName, type FileName } from '../fileNames'
import type { OpenFile } from '../openFile'

/** An INT argument as the sixteen bits that it is. */
export const unsigned = (word: number): number => word & 0xffff

export function conclude(caller: Caller, error: number): number {
  caller.conditionCode = conditionCodeOf(error)
  return error
}

/** Does a call on an open file, and sets the condition code from its error. */
export function onFile(
  caller: Caller,
  fileNumber: number,
  call: (file: OpenFile) => Eventual<number>,
): Eventual<number> {
  const file = caller.process.files.get(fileNumber)
  return andThen(file ? call(file) : Errors.notOpen, (error) => conclude(caller, error))
}

/** Likewise, for a call that only a disc file has and that cannot overlap a nowait operation. */
export function onDisc(
  caller: Caller,
  fileNumber: number,
  call: (disc: DiscOpen, file: OpenFile) => number,
): number {
  const file = caller.process.files.get(fileNumber)
  if (!file) return conclude(caller, Errors.notOpen)
  const { channel } = file
  if (!(channel instanceof DiscOpen)) return conclude(caller, file.report(Errors.wrongKindOfFile))
  return conclude(
    caller,
    file.performAtOnce(() => call(channel, file)),
  )
}

/** Ends a call that names a file, and that FILEINFO reports as file -1. */
export function concludeNamed(caller: Caller, name: FileName, error: number): number {
  caller.process.files.last = { error, name }
  return conclude(caller, error)
}

/** Does such a call on a disc name. It gives a warning or 0, or throws. */
export function onDiscName(
  caller: Caller,
  given: FileName,
  call: (name: FileName) => number,
): number {
  const { process } = caller
  try {
    return concludeNamed(caller, given, call(process.files.system.discName(given, process)))
  } catch (thrown) {
    return concludeNamed(caller, given, asFileError(thrown, given).number)
  }
}

/** For a missing argument, in a call whose first is a file number. */
export function refuseOnFile(caller: Caller, fileNumber?: number): number {
  if (fileNumber === undefined) return conclude(caller, Errors.missingParameter)
  const file = caller.process.files.get(fileNumber)
  return conclude(caller, file ? file.report(Errors.missingParameter) : Errors.notOpen)
}

export function refuseNamed(caller: Caller): number {
  return concludeNamed(caller, fileName(''), Errors.missingParameter)
}
