import type { DeckRecord } from '../deck/reader'
import { FileWriter } from '../files/writer'
import type { ControlPoint } from './controlPoint'
import { readJobCommand } from './jobCommand'
import { readLogin, validate, withoutPasswords } from './login'

/** Cards that are written between two chances for other jobs to run. */
const BATCH_CARDS = 500

/** Puts the whole deck on INPUT, and leaves it at the record after the commands. */
export async function makeInput(
  controlPoint: ControlPoint,
  records: readonly DeckRecord[],
): Promise<void> {
  const disk = controlPoint.files.newDiskFile()
  const input = controlPoint.files.add('INPUT', disk)
  const writer = new FileWriter(controlPoint, 'INPUT')
  for (const { cards, mark } of records) {
    const lines = cards.map((card) => card.line)
    controlPoint.deckLines.set(disk.randomAddress, lines)
    for (let start = 0; start < cards.length; start += BATCH_CARDS) {
      await writer.writeLines(cards.slice(start, start + BATCH_CARDS).map((card) => card.text))
    }
    await (mark === 'EOF' ? writer.endFile() : writer.endRecord())
  }
  disk.rewind()
  disk.skip(1, 'record')
  input.type = 'input'
  input.isLocked = true
  input.lastOperation = 'read'
}

/** A batch job stays at the level that it starts at, unless its job command allows more. */
export function setAccessLevels(controlPoint: ControlPoint, highestLevel?: number): void {
  const { site, job, user } = controlPoint
  if (!site.secured) return
  const initial = site.queues.submissionOf(job)?.accessLevel ?? Math.min(...user.levels)
  const highest = highestLevel ?? initial
  if (!user.levels.includes(initial) || !user.levels.includes(highest) || highest < initial) {
    throw controlPoint.securityConflict(`${user.name} MAY NOT RUN A JOB AT THAT ACCESS LEVEL`)
  }
  controlPoint.accessLevel = initial
  controlPoint.validLevels = user.levels.filter((level) => level <= highest)
}

function echoNext(controlPoint: ControlPoint): string {
  const text = controlPoint.commands.take()?.text ?? ''
  if (text !== '') controlPoint.dayfile.write(withoutPasswords(text))
  return text
}

/** Runs the job command and the first USER. A StepAbort from here ends the job, EXIT or no EXIT. */
export function validateJob(controlPoint: ControlPoint): void {
  const { limits, site } = controlPoint
  const jobCommand = readJobCommand(echoNext(controlPoint))
  limits.stepSeconds = jobCommand.seconds
  limits.jobFieldLength = limits.maxFieldLength = jobCommand.fieldLength
  controlPoint.serviceClass = jobCommand.serviceClass
  controlPoint.user = validate(site, readLogin(echoNext(controlPoint)))
  setAccessLevels(controlPoint, jobCommand.highestLevel)
}
