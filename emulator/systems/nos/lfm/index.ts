// The local file manager: requests about the files that a job holds.
import { Table } from '#kernel/table'
import { octal } from '../cpu/word'
import { FET, Fet } from '../files/fet'
import { withAddress } from '../files/fileFault'
import { StepAbort } from '../job/stepAbort'
import { REQUEST, type RequestProcessor, type SystemRequest } from '../requests/request'
import { LABEL } from '../tape/lfm/label'
import { isName } from '../text'
import { ASSIGN } from './assign'
import { ATTRIBUTE_FUNCTIONS } from './attributes'
import { COMMAND_FILE_FUNCTIONS } from './commandFile'
import { FILINFO } from './filinfo'
import { GETFNT } from './getfnt'
import { LfmError, type LfmCall, type LfmFunction } from './lfmFunction'
import { REQUEST_FUNCTIONS } from './request'
import { STATUS_FUNCTIONS } from './status'

export const LFM_FUNCTIONS = new Table<LfmFunction>('lfm', 'Local file manager (LFM)', [
  ...ATTRIBUTE_FUNCTIONS,
  ...STATUS_FUNCTIONS,
  ...REQUEST_FUNCTIONS,
  ASSIGN,
  ...COMMAND_FILE_FUNCTIONS,
  LABEL,
  GETFNT,
  FILINFO,
])

function callOf({ controlPoint, memory, address, word }: SystemRequest): LfmCall {
  return {
    controlPoint,
    memory,
    address,
    option: REQUEST.option.of(word),
    get fet() {
      return new Fet(memory, address)
    },
    get name() {
      const { name } = this.fet
      if (!isName(name)) throw new LfmError('fileName', 'FILE NAME ERROR.')
      return name
    },
  }
}

async function serve(request: SystemRequest): Promise<void> {
  const code = REQUEST.functionCode.of(request.word)
  const entry = LFM_FUNCTIONS.entries.find((each) => each.code === code)
  if (!entry) throw new StepAbort(`LFM INCORRECT REQUEST, FUNCTION ${octal(code, 3)}.`, 'PPE')
  const call = callOf(request)
  const fet = entry.hasOwnBlock ? undefined : call.fet
  try {
    await entry.run(call)
    fet?.set(FET.errorCode, 0)
  } catch (error) {
    if (!(error instanceof LfmError)) throw error
    fet?.set(FET.errorCode, error.code)
    if (!fet?.isSet(FET.errorProcessing)) {
      throw new StepAbort(withAddress(error.message, request.address), 'PPE')
    }
  } finally {
    fet?.set(FET.complete, true)
  }
}

export const LFM: RequestProcessor = {
  name: 'LFM',
  help: "Name, lock, list, assign or ask about the job's local files",
  origin: 'manual',
  serve,
}
