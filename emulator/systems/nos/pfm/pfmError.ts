import { errorCode, UserError } from '#media/errors'
import { FILE_SIZE_LIMIT, TrackLimit } from '../files/pruStore'
import { StepAbort } from '../job/stepAbort'

/** The errors that can arise here, by their mnemonics in COMSPFM. */
const PFM_ERRORS = {
  /** File busy. */
  FBS: 0o1,
  /** File not found. */
  FNF: 0o2,
  /** Empty file. */
  EFL: 0o3,
  /** Not on mass storage. */
  NMS: 0o4,
  /** File already permanent. */
  FAP: 0o5,
  /** Incorrect file type. */
  IFT: 0o6,
  /** File name error. */
  FNE: 0o7,
  /** Incorrect user access. */
  IUA: 0o10,
  /** Incorrect device request. */
  IDR: 0o11,
  /** File too long. */
  FTL: 0o12,
  /** Incorrect request. */
  ILR: 0o13,
  /** Device unavailable. */
  PFN: 0o14,
  /** Direct access device error. */
  DAD: 0o15,
  /** Data transfer error. */
  DTE: 0o17,
  /** Catalog overflow: files. */
  COF: 0o20,
  /** Catalog overflow: size. */
  COS: 0o21,
  /** The PRUs asked for are not available. */
  SPN: 0o22,
  /** Local file limit. The manual gives it no mnemonic. */
  LFL: 0o24,
  /** PRU limit. */
  PRL: 0o25,
  /** Permit limit exceeded. */
  PLE: 0o26,
  /** PFM argument error. */
  PAE: 0o27,
  /** Track limit. */
  TKL: 0o31,
  /** Mass storage error in the catalog. */
  MSE: 0o37,
  /** Error in the file's data. */
  EDA: 0o40,
} as const

export type PfmMnemonic = keyof typeof PFM_ERRORS

/** A program whose FET has the ep bit gets the code, and a command with NA goes on. */
export class PfmError extends StepAbort {
  readonly code: number

  /** `reason` goes on a line of its own. It may name host files, so it keeps its case. */
  constructor(
    readonly mnemonic: PfmMnemonic,
    text: string,
    readonly reason?: string,
  ) {
    super(reason ? `${text}.\n${reason}.` : `${text}.`, 'PPE')
    this.code = PFM_ERRORS[mnemonic]
  }
}

export function notFound(name: string, reason?: string): PfmError {
  return new PfmError('FNF', `${name} NOT FOUND`, reason)
}

export function incorrectRequest(reason: string): PfmError {
  return new PfmError('ILR', 'PFM INCORRECT REQUEST', reason)
}

/** Failures of the host and of limits are PFM's errors too. Anything else comes back as it is. */
export function asPfmError(error: unknown): unknown {
  if (error instanceof TrackLimit) return new PfmError('PRL', 'PRU LIMIT', FILE_SIZE_LIMIT)
  if (!(error instanceof UserError)) return error
  const isFull = ['ENOSPC', 'EDQUOT'].includes(errorCode(error.cause) ?? '')
  if (isFull) return new PfmError('TKL', 'TRACK LIMIT', error.message)
  return new PfmError('DTE', 'DATA TRANSFER ERROR', error.message)
}
