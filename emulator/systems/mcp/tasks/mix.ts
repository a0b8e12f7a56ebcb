// The mix: every task in the machine by its number, and what the ODT remembers of past ones.
import { UserError } from '#media/errors'
import type { McpTask } from './task'

const FIRST_NUMBER = 1000
const NUMBERS = 9000
/** Jobs have the multiples of this, so that a job has its number before it starts. */
const JOB_SPACING = 10
/** Lines kept for the COMPLETED ENTRIES and MESSAGES lists. */
const REMEMBERED = 100

export function jobMixNumber(jobNumber: number): number {
  return FIRST_NUMBER + (((jobNumber - 1) * JOB_SPACING) % NUMBERS)
}

function remember(lines: string[], line: string): void {
  if (lines.unshift(line) > REMEMBERED) lines.pop()
}

export class Mix {
  readonly tasks = new Map<number, McpTask>()
  /** Newest first. */
  readonly completed: string[] = []
  readonly messages: string[] = []

  /** The next task number that is free. */
  numberAfter(previous: number): number {
    for (let step = 1; step <= NUMBERS; step++) {
      const number = FIRST_NUMBER + ((previous - FIRST_NUMBER + step) % NUMBERS)
      if (number % JOB_SPACING !== 0 && !this.tasks.has(number)) return number
    }
    throw new UserError('THE MIX IS FULL')
  }

  leave(task: McpTask, tag: string): void {
    this.tasks.delete(task.mixNumber)
    remember(this.completed, `${task.jobNumber}/${task.mixNumber} ${tag.padEnd(4)} ${task.name}`)
  }

  noteMessage(line: string): void {
    remember(this.messages, line)
  }
}
