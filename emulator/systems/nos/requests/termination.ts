import { bits } from '../cpu/word'
import { StepAbort } from '../job/stepAbort'
import { Reprieve } from '../program/reprieve'
import { COMPLETE, requestError, type RequestProcessor, type SystemRequest } from './request'

const end: RequestProcessor = {
  name: 'END',
  syntax: 'ENDRUN',
  help: 'End the program normally',
  origin: 'reconstructed',
  serve({ program }) {
    program.hasEnded = !program.reprieve?.take(program.cpu)
  },
}

const abort: RequestProcessor = {
  name: 'ABT',
  syntax: 'ABORT',
  help: 'End the program with an error',
  origin: 'reconstructed',
  serve() {
    throw new StepAbort('CPU ABORT.', 'CPE')
  },
}

const REPRIEVE_FUNCTION = bits(11, 1)
const SETUP = 1
const RESUME = 2
const RESET = 3

function serveReprieve({ program, memory, address }: SystemRequest): void {
  const code = memory.readField(address, REPRIEVE_FUNCTION)
  if (![SETUP, RESUME, RESET].includes(code)) throw requestError('RPV', 'INCORRECT FUNCTION')
  const caught = program.reprieve?.caught
  if (code !== SETUP && !caught) throw requestError('RPV', 'NO ERROR IS BEING PROCESSED')
  memory.writeField(address, COMPLETE, true)

  if (code === RESET) {
    program.hasEnded = true
    if (caught?.error) throw new StepAbort('', caught.error.errorFlag)
    return
  }
  program.reprieve = new Reprieve(memory, address)
  if (code === RESUME) program.reprieve.resume(program.cpu)
}

const reprieve: RequestProcessor = {
  name: 'RPV',
  syntax: 'REPRIEVE addr,type,mask',
  help: 'Take control after an error or a normal end (SETUP), go on (RESUME) or give up (RESET)',
  origin: 'reconstructed',
  serve: serveReprieve,
}

export const TERMINATION_REQUESTS = [end, abort, reprieve]
