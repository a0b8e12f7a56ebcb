import { MAX_SPOOL_BYTES, type Job } from '#kernel/job'
import type { Work } from '#kernel/work'
import type { OpenFile } from '../files/openFile'
import { openInput, RECORDS_BETWEEN_BREAKS } from '../files/wholeFiles'
import { StatusError } from '../status'
import type { JobContext } from './context'

const OUTPUT = 'OUTPUT'

export function printLine({ printer }: Job, line: string, hasCarriageControl: boolean): void {
  const printable = line.replace(/[^\P{Cc}\t\f]/gu, ' ')
  if (hasCarriageControl) printer.printWithControl(printable)
  else printer.print(printable)
}

export function* printRecords({ job, terminal }: JobContext, file: OpenFile): Work<void> {
  const hasCarriageControl = file.file.attributes.internalFormat === 'AS'
  for (let count = 1; job.spool.sizes.output < MAX_SPOOL_BYTES; count++) {
    const item = file.readLine()
    if (item instanceof Promise || item === 'file' || item === 'end') return
    if (item !== 'group') {
      printLine(job, item.line, hasCarriageControl)
      terminal?.writeLine(item.line.slice(hasCarriageControl ? 1 : 0).trimEnd())
    }
    if (count % RECORDS_BETWEEN_BREAKS === 0) yield
  }
}

/**
 * Closes what a task left open, and moves its OUTPUT into the print family, which here is the
 * job's listing. A session sees it on the terminal too.
 */
export async function printOutput(
  context: JobContext,
  drive: (work: Work<void>) => Promise<void> = (work) => context.job.task.drive(work),
): Promise<void> {
  const { files, dayfile } = context
  try {
    for (const left of files.openFiles) left.closeNow()
    const output = files.private.get(OUTPUT)
    if (output?.device !== 'MS' || output.home) return
    output.attributes.access = 'R'
    const file = await openInput(files, output)
    try {
      await drive(printRecords(context, file))
    } finally {
      file.closeNow()
      files.return(OUTPUT)
    }
  } catch (error) {
    if (!(error instanceof StatusError)) throw error
    dayfile.add(error.describe('BATCHPRO'))
  }
}
