import type { JobCard } from '#kernel/system'
import { readCards, type Card, type CardRules } from '#media/text/cards'
import { isName } from '../names'
import { splitExecuteLine } from '../statements/executeLine'

export const END_OF_GROUP = '*EOR'
const GROUP_SEPARATORS = [END_OF_GROUP, '7/8/9', '~EOR']
const DECK_SEPARATORS = ['6/7/8/9', '*EOF', '*EOI', '~EOF', '~EOI']
const LONGEST_SEPARATOR = 7

export const CARD_RULES: CardRules = {
  columns: Infinity,
  foldsCase: false,
  characterSet: '8-bit ASCII',
  has: (character) => /[\f -~\u00a0-\u00ff]/.test(character),
}

/** One job's cards. The first group holds its control statements. */
export interface JobDeck {
  groups: Card[][]
  separators: Card[]
}

function separatorOf(text: string): 'group' | 'deck' | undefined {
  if (text.length > LONGEST_SEPARATOR) return undefined
  if (GROUP_SEPARATORS.includes(text.toUpperCase())) return 'group'
  return DECK_SEPARATORS.includes(text.toUpperCase()) ? 'deck' : undefined
}

/** Blank cards before a job statement are passed over. */
export function splitJobs(cards: readonly Card[]): JobDeck[] {
  const jobs: JobDeck[] = []
  let job: JobDeck | undefined
  for (const card of cards) {
    const separator = separatorOf(card.text)
    if (!job && (card.text === '' || separator)) continue
    if (!job) jobs.push((job = { groups: [[]], separators: [] }))
    if (separator) job.separators.push(card)
    if (separator === 'deck') job = undefined
    else if (separator === 'group') job.groups.push([])
    else job.groups[job.groups.length - 1].push(card)
  }
  return jobs
}

/** The groups of a deck that holds one job. */
export function groupsOf(deck: string): string[][] {
  const groups = splitJobs(readCards(deck, CARD_RULES)).at(0)?.groups ?? [[]]
  return groups.map((group) => group.map((card) => card.text))
}

export function deckOf(groups: readonly (readonly string[])[]): string {
  const texts = groups.map((group) => group.map((line) => `${line}\n`).join(''))
  return texts.join(`${END_OF_GROUP}\n`)
}

export function readDeck(text: string): JobCard[] {
  return splitJobs(readCards(text, CARD_RULES)).map(({ groups }) => {
    const { name } = splitExecuteLine(groups[0][0].text)
    return {
      name: isName(name) ? name : 'NONAME',
      text: deckOf(groups.map((group) => group.map((card) => card.text))),
      rerunnable: true,
    }
  })
}
