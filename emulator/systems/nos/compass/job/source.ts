import { splitDeck } from '../../deck/reader'
import { FileReader } from '../../files/reader'
import type { ControlPoint } from '../../job/controlPoint'
import type { SourceLine } from '../statement'

/** The deck's line for each of these lines, if they are a copy of one of its records. */
export function deckLinesOf({ job }: ControlPoint, lines: readonly string[]): number[] | undefined {
  const records = splitDeck(job.deck).jobs.flatMap((each) => each.records)
  const original = records.find(
    ({ cards }) =>
      cards.length === lines.length &&
      cards.every(({ text }, index) => text.trimEnd() === lines[index]),
  )
  return original?.cards.map(({ line }) => line)
}

/** The next record of a file. Its lines have their numbers in the job's deck, if they came from it. */
export async function readSource(controlPoint: ControlPoint, file: string): Promise<SourceLine[]> {
  const reader = new FileReader(controlPoint, file)
  const known = controlPoint.deckLinesAt(reader.local)
  const { lines } = await reader.readLines()
  const numbers = known ?? deckLinesOf(controlPoint, lines)
  return lines.map((text, index) => ({ text, number: numbers?.[index] ?? index + 1 }))
}
