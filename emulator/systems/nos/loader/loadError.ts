import { BadBinary } from '../binary/tables'
import type { Words } from '../cpu/words'
import { StepAbort } from '../job/stepAbort'
import type { NamedRecord } from './namedRecords'

/** The loader's refusal. It is one line, because a job's first line of complaint is its reason. */
export function loadError(reason: string): StepAbort {
  return new StepAbort(`FATAL LOADER ERROR - ${reason}.`)
}

/** Decodes a record, and names it and its file if it is damaged. */
export function decoded<Result>(
  decode: (words: Words) => Result,
  record: NamedRecord,
  file: string,
): Result {
  try {
    return decode(record.words)
  } catch (error) {
    if (!(error instanceof BadBinary)) throw error
    throw loadError(`BAD BINARY ${record.name} ON ${file} - ${error.message}`)
  }
}
