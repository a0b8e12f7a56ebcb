import { readFileSync, statSync } from 'node:fs'
import type { Machine } from '#kernel/machine'
import { onHostPath, UserError } from '#media/errors'
import { type Card, faultError } from '#media/text/cards'
import { decodeText } from '#media/text/textFile'
import { DataError } from '../dataManagement/dataError'
import type { RunningJob } from '../supervisor/runningJob'
import { punchDeck } from './cardImages'

export const READER_UNIT = 'CR'
/** A deck is held whole. This is some 400,000 full cards. */
const MAX_DECK_MEGABYTES = 32

export function readHostDeck(path: string): Card[] {
  const status = onHostPath(path, () => statSync(path))
  if (!status.isFile() || status.size > MAX_DECK_MEGABYTES * 2 ** 20) {
    throw new UserError(`${path}: a deck is a file of at most ${MAX_DECK_MEGABYTES} MB`)
  }
  const text = decodeText(onHostPath(path, () => readFileSync(path)))
  if (text === undefined) throw new UserError(`${path}: it is not text`)
  const { cards, faults } = punchDeck(text)
  if (faults.length === 0) return cards
  throw new UserError(`${path}: ${faultError(faults[0], faults.length - 1).message}`)
}

/** The decks that the operator has put in the card reader, each for one OPENL of DEV=READER. */
export class Hopper {
  private readonly decks = new Map<string, readonly Card[]>()

  constructor(private readonly machine: Machine) {}

  get names(): string[] {
    return [...this.decks.keys()]
  }

  load(name: string, cards: readonly Card[]): void {
    this.decks.set(name, cards)
    this.machine.requests.recheck()
  }

  empty(): void {
    this.decks.clear()
  }

  take(job: RunningJob, name: string): Promise<readonly Card[]> {
    return job.operator.ask(job, {
      text: `LOAD DECK ${name} ON ${READER_UNIT} FOR ${job.name}`,
      refusal: new DataError('VOLUME NOT AVAILABLE', `DECK ${name} IS NOT IN THE READER`),
      check: () => {
        const cards = this.decks.get(name)
        this.decks.delete(name)
        return cards
      },
      typed: { form: 'THE PATH OF A TEXT FILE', read: readHostDeck },
    })
  }
}
