// The permanent file manager, as programs call it.
import { Table } from '#kernel/table'
import type { ReferenceEntry } from '#protocol/reference'
import { bits, octal } from '../cpu/word'
import { FET, Fet } from '../files/fet'
import { withAddress } from '../files/fileFault'
import type { ControlPoint } from '../job/controlPoint'
import { StepAbort } from '../job/stepAbort'
import { REQUEST, type RequestProcessor, type SystemRequest } from '../requests/request'
import { ACCESS_CATEGORIES } from '../site/users'
import { codesToWords, textToCodes } from '../text'
import { change, permit, purge, setMarkings } from './catalogChanges'
import { catlist } from './catlist'
import { attach, define } from './direct'
import { changeIn, PFM_FET, requestIn } from './fetRequest'
import { append, get, old, replace, save } from './indirect'
import { incorrectRequest, PfmError } from './pfmError'
import type { PfmRequest } from './request'

const MESSAGE_WORDS = 3
/** What those words hold before a line's terminator. */
const MESSAGE_CHARACTERS = 28

interface PfmFunction extends ReferenceEntry {
  code: number
  run(controlPoint: ControlPoint, request: PfmRequest, fet: Fet): Promise<void>
}

function pfmFunction(
  code: number,
  syntax: string,
  help: string,
  run: PfmFunction['run'],
): PfmFunction {
  return { name: syntax.split(' ')[0], code, syntax, help, origin: 'reconstructed', run }
}

function categoriesIn(fet: Fet): number[] {
  const set = BigInt(fet.get(PFM_FET.accessCategories))
  return [...Array(ACCESS_CATEGORIES).keys()].filter((category) => bits(category).isSet(set))
}

export const PFM_FUNCTIONS = new Table<PfmFunction>('pfm', 'Permanent file manager (PFM)', [
  pfmFunction(
    0o001,
    'SAVE fet,pfn,pwd,ucw,ct,m,pn,r',
    'Copy a local file to a new indirect access file',
    save,
  ),
  pfmFunction(
    0o002,
    'GET fet,pfn,un,pwd,pn,r',
    'Make a local copy of an indirect access file',
    get,
  ),
  pfmFunction(0o003, 'PURGE fet,un,pwd,pn,r', 'Remove a permanent file', purge),
  pfmFunction(
    0o004,
    'CATLIST fet,pfn,un,m,pn,r,dn',
    "Put catalog entries, or a file's permits, in the buffer",
    catlist,
  ),
  pfmFunction(
    0o005,
    'PERMIT fet,pfn,un,m,pn,r',
    'Let another user have a file in some mode',
    permit,
  ),
  pfmFunction(
    0o006,
    'REPLACE fet,pfn,un,pwd,ucw,pn,r',
    'Copy a local file over an indirect access file',
    replace,
  ),
  pfmFunction(
    0o007,
    'APPEND fet,pfn,un,pwd,pn,r',
    'Add a local file to the end of an indirect access file',
    append,
  ),
  pfmFunction(
    0o010,
    'DEFINE fet,pfn,pwd,ucw,r,ct,m,pn,s',
    'Make a direct access file, attached in write mode',
    define,
  ),
  pfmFunction(0o011, 'ATTACH fet,pfn,un,pwd,m,pn,r', 'Use a direct access file in place', attach),
  pfmFunction(
    0o012,
    'CHANGE fet,ofn,nfn,pwd,ucw,ct,m,pn,r',
    "Change a file's name or attributes",
    (controlPoint, request, fet) => change(controlPoint, changeIn(fet, request)),
  ),
  pfmFunction(
    0o021,
    'OLD fet,pfn,un,pwd,pn,r',
    'As GET, and the copy becomes the primary file',
    old,
  ),
  pfmFunction(
    0o022,
    'SETPFAC fet',
    "Set a file's access categories to those in FET+6",
    (controlPoint, request, fet) =>
      setMarkings(controlPoint, request, { categories: () => categoriesIn(fet) }),
  ),
  pfmFunction(0o023, 'SETPFAL fet,al', "Set a file's access level", (controlPoint, request, fet) =>
    setMarkings(controlPoint, request, { level: fet.get(FET.accessLevel) }),
  ),
])

async function perform({ controlPoint, memory, word }: SystemRequest, fet: Fet): Promise<void> {
  const code = REQUEST.functionCode.of(word)
  const entry = PFM_FUNCTIONS.entries.find((each) => each.code === code)
  if (!entry) throw incorrectRequest(`THERE IS NO FUNCTION ${octal(code, 3)}`)
  if (!memory.holds(fet.get(PFM_FET.errorAddress), MESSAGE_WORDS)) {
    throw new PfmError('PAE', 'PFM ARGUMENT ERROR', 'THE MESSAGE ADDRESS IS OUT OF RANGE')
  }
  await entry.run(controlPoint, requestIn(fet, controlPoint.machine.clock.now()), fet)
}

function report({ controlPoint, memory }: SystemRequest, fet: Fet, error: PfmError): void {
  const message = fet.isSet(FET.suppressAddress)
    ? error.message
    : withAddress(error.message, fet.address)
  fet.set(FET.errorCode, error.code)
  if (!fet.isSet(FET.errorProcessing)) throw new StepAbort(message, 'PPE')
  const address = fet.get(PFM_FET.errorAddress)
  if (address === 0 || !memory.holds(address, MESSAGE_WORDS))
    return controlPoint.dayfile.message(message)
  const text = ` ${message.split('\n')[0]}`.slice(0, MESSAGE_CHARACTERS)
  memory.writeWords(address, codesToWords(textToCodes(text), MESSAGE_WORDS))
}

export const PFM: RequestProcessor = {
  name: 'PFM',
  help: 'Save, fetch, attach, list, share or purge permanent files',
  origin: 'manual',
  async serve(request) {
    const fet = new Fet(request.memory, request.address)
    fet.set(FET.errorCode, 0)
    fet.set(FET.abnormalCode, 0)
    try {
      await perform(request, fet)
    } catch (error) {
      if (!(error instanceof PfmError)) throw error
      report(request, fet, error)
    } finally {
      fet.set(FET.complete, true)
    }
  },
}
