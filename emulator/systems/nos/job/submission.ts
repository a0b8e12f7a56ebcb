import { UserError } from '#media/errors'
import { identifyRecord } from '../binary/records'
import { readDeck } from '../deck/jobCards'
import { separatorOf, splitDeck } from '../deck/reader'
import type { LocalFile } from '../files/localFile'
import { FileReader } from '../files/reader'
import type { Submission } from '../site/queues'
import { wordsToLines } from '../text'
import type { ControlPoint } from './controlPoint'
import { validateForJob } from './login'
import { StepAbort } from './stepAbort'

/** The input queue. The new job's output is printed (IN), thrown away (NO) or kept waiting (TO). */
export type InputDisposition = 'IN' | 'NO' | 'TO'

const OUTPUT_QUEUES: Record<InputDisposition, Submission['output']> = {
  IN: 'PR',
  NO: 'SC',
  TO: 'WT',
}
/** In the input queue at once; with no operator to stop a job that submits itself, in all. */
export const MOST_SUBMITTED = 200
const MOST_DECK_LINES = 200_000

/** A whole file in the card reader's spelling. */
export async function deckLinesOf(controlPoint: ControlPoint, local: LocalFile): Promise<string[]> {
  const deck: string[] = []
  await local.file.rewind()
  const reader = new FileReader(controlPoint, local.name)
  for (;;) {
    const { words, mark } = await reader.readRecord()
    if (mark === 'EOI') break
    if (!['TEXT', 'PROC'].includes(identifyRecord(words).type)) {
      throw new StepAbort(`${local.name} HOLDS A BINARY RECORD. A SUBMITTED JOB MUST BE TEXT.`)
    }
    const lines = wordsToLines(words)
    if (deck.length + lines.length > MOST_DECK_LINES) {
      throw new StepAbort(`${local.name} HAS OVER ${MOST_DECK_LINES} LINES.`)
    }
    if (lines.some(separatorOf)) {
      throw new StepAbort(`${local.name} HAS A LINE THAT READS AS A SEPARATOR CARD.`)
    }
    for (const line of lines) deck.push(line)
    deck.push(mark === 'EOF' ? '~eof' : '~eor')
  }
  await local.file.rewind()
  return deck
}

/** Puts a file in the input queue, or the `deck` that was made from it. Gives the job's JSN. */
export async function submitDeck(
  controlPoint: ControlPoint,
  local: LocalFile,
  disposition: InputDisposition,
  deck?: readonly string[],
): Promise<string> {
  const { machine, site, job } = controlPoint
  const text = `${(deck ?? (await deckLinesOf(controlPoint, local))).join('\n')}\n`
  const commands = splitDeck(text).jobs.at(0)?.records[0].cards
  if (!commands) throw new StepAbort(`${local.name} EMPTY.`, 'PPE')
  validateForJob(controlPoint, commands.at(1)?.text ?? '')
  const count = machine.attended ? machine.jobs.queued.length : site.queues.submittedCount
  if (count >= MOST_SUBMITTED) throw new StepAbort('TOO MANY DEFERRED BATCH JOBS.', 'PPE')

  let cards
  try {
    cards = readDeck(text)
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${local.name}: ${error.message}`) : error
  }
  site.queues.submittedCount++
  const { jobs, stored } = machine.jobs.enqueue(cards, `${local.name} of job ${job.id}`)
  // The job must not start before its submission is on record.
  const submitted = jobs[jobs.length - 1]
  const { accessLevel } = local
  const output = OUTPUT_QUEUES[disposition]
  site.queues.addSubmission({ job: submitted.number, output, accessLevel })
  await job.task.waitFor(stored, 'the input queue')
  return submitted.id
}
