import { octal } from '../cpu/word'
import { StepAbort } from '../job/stepAbort'
import { COMPLETE, REQUEST, type RequestProcessor, type SystemRequest } from './request'

const PERIODIC_RECALL_MILLISECONDS = 5

/** Waiting is free, so with no operator to stop a program that waits for ever, its limit must. */
export function waitFor(
  { controlPoint, program }: SystemRequest,
  milliseconds: number,
  reason: string,
): Promise<void> {
  const { job, machine, timeLimit } = controlPoint
  if (!machine.attended && program.waitedMilliseconds > 1000 * timeLimit) {
    throw new StepAbort('TIME LIMIT.\nWITH NO OPERATOR, WAITING COUNTS TOO.', 'TLE')
  }
  program.waitedMilliseconds += milliseconds
  return job.task.sleep(milliseconds, reason)
}

const recall: RequestProcessor = {
  name: 'RCL',
  syntax: 'RECALL addr',
  help: 'Wait until a status word is complete, or with no address give up the CPU for a moment',
  origin: 'manual',
  async serve({ controlPoint, memory, word, address }) {
    const { job, machine } = controlPoint
    if (address === 0 || !REQUEST.autoRecall.isSet(word)) {
      // With no operator nothing will change, so a polling loop is left to use up its time limit.
      if (machine.attended) await job.task.sleep(PERIODIC_RECALL_MILLISECONDS, 'Periodic recall')
      return
    }
    // Every request is finished before the program goes on, so nothing is left to set the bit.
    const status = memory.read(address)
    if (status === 0n || COMPLETE.isSet(status)) return
    const reason = `NO REQUEST WILL COMPLETE THE WORD AT ${octal(address, 6)}.`
    throw new StepAbort(`HUNG IN AUTO RECALL.\n${reason}`, 'PCE')
  },
}

const wait: RequestProcessor = {
  name: 'WCL',
  syntax: 'WAIT milliseconds',
  help: 'Give up the CPU for a time',
  origin: 'reconstructed',
  serve: (request) => waitFor(request, request.address, 'Timed recall'),
}

export const RECALL_REQUESTS = [recall, wait]
