import { MAX_SPOOL_BYTES } from '#kernel/job'
import type { Work } from '#kernel/work'
import type { DiskFile } from '../files/diskFile'
import type { LocalFile } from '../files/localFile'
import { LineSplitter, wordsToLine } from '../text'
import type { ControlPoint } from './controlPoint'

/** The printer, the punch, the wait queue, or scratch. */
export type OutputQueue = 'PR' | 'PU' | 'WT' | 'SC'

/** A file's lines from BOI to EOI, a batch at a time. A record's last line needs no terminator. */
function* lineBatches(disk: DiskFile): Generator<string[]> {
  let splitter = new LineSplitter()
  for (const { words, mark } of disk.store.pieces()) {
    yield [...splitter.push(words), ...(mark ? splitter.finish() : [])].map((line) =>
      wordsToLine(line),
    )
    if (mark) splitter = new LineSplitter()
  }
  yield [...splitter.finish()].map((line) => wordsToLine(line))
}

function* spool(
  { job, site, jsn, dayfile }: ControlPoint,
  name: string,
  disk: DiskFile,
  queue: 'PR' | 'PU',
): Work<void> {
  const delivery = site.queues.startDelivery(queue, jsn, name)
  const stream = queue === 'PR' ? 'output' : 'punch'
  try {
    for (const lines of lineBatches(disk)) {
      if (job.spool.sizes[stream] >= MAX_SPOOL_BYTES) {
        return dayfile.message(`OUTPUT FILE LIMIT. THE REST OF ${name} IS LOST.`)
      }
      for (const line of lines) {
        if (queue === 'PR') job.printer.printWithControl(line)
        else job.punch(line)
      }
      delivery.lines += lines.length
      yield
    }
  } finally {
    delivery.isDone = true
  }
}

/** False if the wait queue has no room for the file. */
function* keepWaiting(controlPoint: ControlPoint, local: LocalFile, disk: DiskFile): Work<boolean> {
  const { site, jsn, user } = controlPoint
  const lines: string[] = []
  let { room } = site.queues
  for (const batch of lineBatches(disk)) {
    for (const line of batch) {
      lines.push(line)
      room -= line.length + 1
    }
    if (room < 0) return false
    yield
  }
  const { name, accessLevel } = local
  site.queues.addWaiting({ jsn, owner: user.name, name, accessLevel, lines })
  return true
}

/** Sends a copy of a disk file to an output queue. The printer and punch never keep it waiting. */
export function* deliver(
  controlPoint: ControlPoint,
  local: LocalFile,
  queue: OutputQueue,
): Work<void> {
  const { disk, name } = local
  if (queue === 'SC' || !disk || disk.length === 0 || local.isExecuteOnly) return
  if (queue === 'WT') {
    if (yield* keepWaiting(controlPoint, local, disk)) return
    controlPoint.dayfile.message(`THE WAIT QUEUE IS FULL, SO ${name} IS PRINTED.`)
  }
  yield* spool(controlPoint, name, disk, queue === 'PU' ? 'PU' : 'PR')
}
