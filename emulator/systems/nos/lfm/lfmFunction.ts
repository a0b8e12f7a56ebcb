import type { ReferenceEntry } from '#protocol/reference'
import { RA_PLUS_1, type Memory } from '../cpu/memory'
import type { Fet } from '../files/fet'
import type { Awaitable } from '../files/nosFile'
import type { ControlPoint } from '../job/controlPoint'
import { StepAbort } from '../job/stepAbort'

const LFM_ERRORS = {
  notFound: 0o1,
  fileName: 0o2,
  fileType: 0o3,
  empty: 0o4,
  noTapeSubsystem: 0o5,
  illegalEquipment: 0o7,
  equipmentUnavailable: 0o10,
  duplicateName: 0o11,
  userAccess: 0o12,
  accessLevel: 0o13,
  resex: 0o15,
  ioSequence: 0o16,
  noMassStorage: 0o21,
  fileMode: 0o22,
  fetTooShort: 0o23,
  tableTooLarge: 0o24,
  blockBusy: 0o26,
  addressRange: 0o27,
  system: 0o30,
  randomAddress: 0o31,
  fileStatus: 0o33,
} as const

/** A program whose FET has the ep bit gets the code. Otherwise the message fails the step. */
export class LfmError extends StepAbort {
  readonly code: number

  constructor(error: keyof typeof LFM_ERRORS, message: string) {
    super(message, 'PPE')
    this.code = LFM_ERRORS[error]
  }
}

/** One request to the local file manager. */
export interface LfmCall {
  controlPoint: ControlPoint
  memory: Memory
  address: number
  /** Made, and checked, when it is first used. FILINFO has a block of its own instead. */
  readonly fet: Fet
  /** The FET's file name. Using it when it is no legal name is error 2. */
  readonly name: string
  /** Bits 23-18 of the request. */
  option: number
}

export interface LfmFunction extends ReferenceEntry {
  code: number
  /** Its address is that of a parameter block, which it completes itself. */
  hasOwnBlock?: boolean
  /** LFM sets the completion bit afterwards. */
  run(call: LfmCall): Awaitable<void>
}

export function requireFetLength(fet: Fet, words: number): void {
  if (fet.length < words) throw new LfmError('fetTooShort', 'FET TOO SHORT.')
}

export function requireInMemory(memory: Memory, address: number, count: number): void {
  if (address > RA_PLUS_1 && memory.holds(address, count)) return
  throw new LfmError('addressRange', 'ADDRESS OUT OF RANGE.')
}
