// The card reader: it cuts a host file into jobs.
import { Diagnostics } from '#compiler/diagnostics'
import type { JobCard } from '#kernel/system'
import { linesOf } from '#media/text/textFile'
import { credentialsOf } from '../site/users'
import { DEFAULT_PRIORITY } from '../tasks/attributes'
import { cardImagesOf } from './cards'
import { readHeading } from './compileJob'
import { Scanner } from './scanner'

interface JobText {
  firstLine: number
  text: string
}

/** A job starts at each BEGIN JOB that is first on its line and not in a data deck. */
export function splitJobs(deck: string): JobText[] {
  const scanner = new Scanner(cardImagesOf(deck), new Diagnostics())
  while (scanner.next().kind !== 'end');
  const words = scanner.tokens.filter((token) => !token.isInvalidPunch)
  const headings = words.filter(
    ({ kind, text, line }, index) =>
      kind === 'word' &&
      text === 'BEGIN' &&
      words[index + 1]?.text === 'JOB' &&
      words[index - 1]?.line !== line,
  )
  const starts = [1, ...headings.slice(1).map(({ line }) => line)]
  const lines = linesOf(deck)
  return starts.map((firstLine, index) => ({
    firstLine,
    text: `${lines.slice(firstLine - 1, (starts.at(index + 1) ?? Infinity) - 1).join('\n')}\n`,
  }))
}

export function readDeck(deck: string): JobCard[] {
  return splitJobs(deck).map(({ text }) => {
    const { name, attributes } = readHeading(text)
    const owner = credentialsOf(String(attributes.USERCODE ?? ''))?.[0]
    return { name, text, owner, priority: Number(attributes.PRIORITY ?? DEFAULT_PRIORITY) }
  })
}
