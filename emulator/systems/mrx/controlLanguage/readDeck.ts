import type { JobCard } from '#kernel/system'
import { faultError } from '#media/text/cards'
import { punchDeck } from '../unitRecord/cardImages'
import { type ControlStatement, readJobs } from './controlCards'
import type { JobPlan } from './jobPlan'
import { planJob } from './planJob'

function lastLineOf({ cards, data }: ControlStatement): number {
  return (data?.delimiter ?? data?.cards.at(-1) ?? cards[cards.length - 1]).line
}

/** The card reader: divides a deck among its jobs. */
export function readDeck(deck: string): JobCard[] {
  const { cards, faults } = punchDeck(deck)
  if (faults.length > 0) throw faultError(faults[0], faults.length - 1)
  let taken = 0
  return readJobs(cards).map((statements) => {
    const { name, user: owner, priority, held } = planJob(statements)
    const own = cards.slice(taken, (taken = lastLineOf(statements[statements.length - 1])))
    return { name, owner, priority, held, text: own.map(({ text }) => `${text}\n`).join('') }
  })
}

/** Of one job's part of a deck. */
export function planOfDeck(deck: string): JobPlan {
  return planJob(readJobs(punchDeck(deck).cards).flat())
}
