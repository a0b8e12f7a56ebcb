// The lines of the job summary.
import { timeOfDay, zeroFilled } from '#media/text/fields'
import { duration } from '../calendar'
import type { Meter } from './meter'
import type { McpTask } from './task'

const TAG_WIDTH = 6
const INDENT = ' '.repeat(21)

export function summaryLine(
  time: number,
  tag: string,
  mixNumber: number | string,
  text: string,
): string {
  return `${timeOfDay(time)}  ${tag.padEnd(TAG_WIDTH)}${mixNumber} ${text}`
}

/** `@ (00000012)`, with which an error's line ends. */
export function atLine(line: number): string {
  return `@ (${zeroFilled(line, 8)})`
}

export function timesOf(meter: Meter): string[] {
  return [
    `PROCESSOR TIME: ${duration(meter.processorSeconds)}`,
    `I/O TIME: ${duration(meter.used.ioSeconds)}`,
    `ELAPSED TIME: ${duration(meter.elapsedSeconds)}`,
  ]
}

function logEntry({ site, job, mixNumber, name }: McpTask, tag: string, details: string[][]): void {
  job.log(summaryLine(site.now, tag, mixNumber, `${name}.`))
  for (const items of details) if (items.length > 0) job.log(INDENT + items.join('  '))
  site.machine.console.write(`${mixNumber} ${tag} ${name}`)
}

function labelled(values: Record<string, unknown>): string[] {
  return Object.entries(values).flatMap(([label, value]) => (value ? `${label}: ${value}.` : []))
}

export function logBeginning(task: McpTask): void {
  const { usercode, variable, parent, site, job } = task
  const queue = parent ? [] : [`QUEUE: ${site.queues.queueOf(job)}.`]
  const identity = labelled({
    USERCODE: usercode,
    CHARGECODE: variable.get('CHARGE'),
    PRIORITY: variable.get('PRIORITY'),
  })
  logEntry(task, parent ? 'BOT' : 'BOJ', [[...identity, ...queue]])
}

export function logEnding(task: McpTask, tag: string): void {
  const { meter } = task
  const { cardsRead, cardsPunched, linesPrinted } = meter.used
  const counts = {
    'CARDS READ': cardsRead,
    'CARDS PUNCHED': cardsPunched,
    'LINES PRINTED': linesPrinted,
  }
  logEntry(task, tag, [timesOf(meter), labelled(counts)])
}
