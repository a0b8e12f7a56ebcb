import { UserError } from '#media/errors'
import type { JobCard, SystemDefinition } from './system'

/** The jobs in a deck: at least one. A refusal starts with `source`, the deck's name. */
export function readJobCards(
  system: Pick<SystemDefinition, 'readDeck'>,
  text: string,
  source: string,
): JobCard[] {
  if (text.trim() === '') throw new UserError(`${source}: the deck is empty`)
  let cards: JobCard[]
  try {
    cards = system.readDeck(text)
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${source}: ${error.message}`) : error
  }
  if (cards.length === 0) throw new UserError(`${source}: the deck holds no job`)
  return cards
}
