// Putting one file's lines into a job's output.
import type { Job } from '#kernel/job'
import type { Work } from '#kernel/work'
import type { Advance } from '#media/printer'

export interface PrintLine {
  text: string
  advance: Advance
}

const BANNER_WIDTH = 72

export function bannerOf(...texts: string[]): string[] {
  const rule = '*'.repeat(BANNER_WIDTH)
  return [rule, ...texts.filter((text) => text !== '').map((text) => `*  ${text}`), rule]
}

/** Each file starts on a new page, but for a job's first. */
function* printPages(job: Job, lines: Iterable<PrintLine>): Work<void> {
  job.flush()
  let needsPage = job.spool.sizes.output > 0
  for (const { text, advance } of lines) {
    if (needsPage && advance !== 'page' && advance > 1) {
      job.printer.print('', 'page')
      job.printer.print(text, advance - 1)
    } else {
      job.printer.print(text, needsPage ? 'page' : advance)
    }
    needsPage = false
    yield
  }
  job.printer.finish()
}

interface Printing {
  isPunch: boolean
  copies: number
  banner: readonly string[]
}

export function* printCopies(
  job: Job,
  { isPunch, copies, banner }: Printing,
  lines: () => Iterable<PrintLine>,
): Work<void> {
  if (!isPunch)
    yield* printPages(
      job,
      banner.map((text) => ({ text, advance: 1 })),
    )
  for (let copy = 0; copy < copies; copy++) {
    if (!isPunch) yield* printPages(job, lines())
    for (const { text } of isPunch ? lines() : []) yield job.punch(text)
  }
}
