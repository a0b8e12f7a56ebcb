import { BadBinary } from '../binary/tables'
import type { Words } from '../cpu/words'
import { StepAbort } from '../job/stepAbort'
import type { NamedRecord } from './namedRecords'

/** The loader's refusal, with the reason on a line of its own. */
export function loadError(reason: string): StepAbort {
  return new StepAbort(`FATAL LOADER ERROR -\n${reason}.`)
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
