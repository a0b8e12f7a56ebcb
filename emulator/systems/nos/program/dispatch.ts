import { AddressOutOfRange } from '../cpu/memory'
import { octal, type Word } from '../cpu/word'
import type { ControlPoint } from '../job/controlPoint'
import { StepAbort } from '../job/stepAbort'
import { REQUESTS } from '../requests'
import { REQUEST } from '../requests/request'
import { wordToName } from '../text'
import type { Program } from './program'

const NAME_LENGTH = 3

/** Hands a request to the function processor that it names. */
export async function serveRequest(
  controlPoint: ControlPoint,
  program: Program,
  word: Word,
): Promise<void> {
  const name = wordToName(word, NAME_LENGTH)
  const processor = REQUESTS.find(name)
  if (!processor) {
    throw new StepAbort(
      `PP CALL ERROR.\nRA+1 HOLDS ${octal(word, 20)}, WHICH IS NO REQUEST.`,
      'PCE',
    )
  }
  const { memory } = program
  try {
    await processor.serve({
      controlPoint,
      program,
      memory,
      word,
      address: REQUEST.address.of(word),
    })
  } catch (error) {
    if (!(error instanceof AddressOutOfRange)) throw error
    throw new StepAbort(`${name} - ADDRESS OUT OF RANGE, AT ${octal(error.address, 6)}.`, 'PPE')
  }
}
