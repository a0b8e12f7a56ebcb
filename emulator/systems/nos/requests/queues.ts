import { bits } from '../cpu/word'
import { Fet, FET, fetField } from '../files/fet'
import { queueableFile, routeFile, type Disposition } from '../job/routing'
import { StepAbort } from '../job/stepAbort'
import { submitDeck } from '../job/submission'
import { characterOf, isName, textToWord, wordToName } from '../text'
import { functionProcessor, type RequestFunction } from './functions'
import { COMPLETE, requestError, type RequestProcessor, type SystemRequest } from './request'

/** In the first word of DSP's parameter block, after the file's name. */
const ROUTE_ERROR = bits(17, 12)
/** The second word. */
const ROUTE = {
  disposition: [bits(35, 30), bits(29, 24)],
  noAbort: bits(12),
  deferred: bits(0),
}

const DISPOSITIONS = new Map<string, Disposition | undefined>([
  ['::', undefined],
  ['LP', 'PR'],
  ...(['PR', 'PU', 'WT', 'SC', 'IN', 'NO', 'TO'] as const).map((code) => [code, code] as const),
])

async function routeAsAsked({ controlPoint, memory, address }: SystemRequest): Promise<void> {
  const options = memory.read(address + 1)
  const name = wordToName(memory.read(address))
  const code = ROUTE.disposition.map((field) => characterOf(field.of(options))).join('')
  if (!isName(name)) throw requestError('DSP', 'FILE NAME ERROR')
  if (!DISPOSITIONS.has(code)) throw requestError('DSP', `INCORRECT DISPOSITION CODE ${code}`)
  const deferred = ROUTE.deferred.isSet(options)
  await routeFile(controlPoint, name, { disposition: DISPOSITIONS.get(code), deferred })
}

export const route: RequestProcessor = {
  name: 'DSP',
  syntax: 'ROUTE addr,r',
  help: 'Send a local file to a queue, as the ROUTE command does',
  origin: 'reconstructed',
  async serve(request) {
    const { controlPoint, memory, address } = request
    const noAbort = ROUTE.noAbort.isSet(memory.read(address + 1))
    memory.writeField(address, ROUTE_ERROR, 0)
    try {
      await routeAsAsked(request)
    } catch (error) {
      if (!noAbort || !(error instanceof StepAbort) || error.errorFlag !== 'PPE') throw error
      controlPoint.dayfile.message(error.message)
      memory.writeField(address, ROUTE_ERROR, 1)
    }
    memory.writeField(address, COMPLETE, true)
  },
}

const SUBMITTED_JSN = fetField(6, 59, 36)

function rerunFunction(name: string, code: number, rerunnable: boolean): RequestFunction {
  return {
    name,
    code,
    help: `${rerunnable ? 'Allow' : 'Forbid'} the job to be run again from its start`,
    origin: 'reconstructed',
    serve({ controlPoint, memory, address }) {
      controlPoint.job.update({ rerunnable })
      if (address !== 0) memory.writeField(address, COMPLETE, true)
    },
  }
}

export const queueFileManager = functionProcessor('QFM', 'Queue file manager', [
  rerunFunction('RERUN', 0o15, true),
  rerunFunction('NORERUN', 0o16, false),
  {
    name: 'SUBMIT',
    code: 0o17,
    syntax: 'SUBMIT fet',
    help: 'Put a local file in the input queue, and give the new job’s name in word 6 of the FET',
    origin: 'reconstructed',
    async serve({ controlPoint, memory, address }) {
      const fet = new Fet(memory, address)
      const [local] = queueableFile(controlPoint, fet.legalName())
      const jsn = await submitDeck(controlPoint, local, 'IN')
      controlPoint.dayfile.message(`SUBMIT COMPLETE. JSN IS ${jsn}.`)
      fet.set(SUBMITTED_JSN, SUBMITTED_JSN.field.of(textToWord(jsn)))
      fet.set(FET.complete, true)
    },
  },
])
