import { StepAbort } from '../job/stepAbort'
import type { RequestProcessor } from './request'

const PURPOSES = {
  CKP: 'checkpoints',
  CVL: 'the common validation interface',
  DED: 'a dump of extended memory with display code',
  DEP: 'a dump of extended memory',
  QAC: 'queue access',
  SFM: 'the system file manager',
  TLX: 'terminal requests',
}

/** These need checkpoints, extended memory, a terminal or system privilege. */
export const UNAVAILABLE_REQUESTS = Object.entries(PURPOSES).map(
  ([name, purpose]): RequestProcessor => ({
    name,
    help: `Not available, and aborts the step: ${purpose}`,
    origin: 'ours',
    serve() {
      throw new StepAbort(`${name} NOT AVAILABLE.`, 'PPE')
    },
  }),
)
