import type { Cpu } from '../cpu/cpu'
import type { Memory } from '../cpu/memory'
import { bits } from '../cpu/word'
import { ERROR_FLAGS, StepAbort, type ErrorFlag } from '../job/stepAbort'
import {
  EXCHANGE_PACKAGE_WORDS,
  exchangePackageOf,
  restoreExchangePackage,
} from './exchangePackage'

/** The words of the parameter block. */
const WORD = { handler: 1, mask: 3, errorFlag: 6, exchangePackage: 0o11 }
const BLOCK_WORDS = WORD.exchangePackage + EXCHANGE_PACKAGE_WORDS

const HANDLER = bits(17, 0)
const MASK = bits(47, 36)
const ERROR_CLASS = bits(23, 12)
const ERROR_CODE = bits(11, 0)
const SYSTEM_ERROR_FLAG = bits(35, 24)

/** The bit of the mask that catches each error. */
const CLASSES: Partial<Record<ErrorFlag, number>> = {
  ARE: 0o1,
  ITE: 0o1,
  PSE: 0o1,
  PCE: 0o2,
  TLE: 0o4,
  SRE: 0o4,
  MLE: 0o4,
  FLE: 0o4,
  TKE: 0o4,
  ODE: 0o10,
  PPE: 0o20,
  CPE: 0o40,
}
const NORMAL_END_CLASS = 0o100

/** A program's arrangement, made with RPV, to be given control when it fails or ends. */
export class Reprieve {
  /** Set while the handler runs, with the error that called it unless that was a normal end. */
  caught: { error: StepAbort | undefined } | undefined
  private readonly handler: number
  private readonly mask: number

  constructor(
    private readonly memory: Memory,
    readonly block: number,
  ) {
    const words = memory.readWords(block, BLOCK_WORDS)
    this.handler = HANDLER.of(words.get(WORD.handler))
    this.mask = MASK.of(words.get(WORD.mask))
    if (this.mask !== 0 && (this.handler === 0 || !memory.holds(this.handler))) {
      throw new StepAbort('RPV - INCORRECT TRANSFER ADDRESS.', 'PPE')
    }
  }

  /** Starts the handler if the mask selects the error, or with none, a normal end. */
  take(cpu: Cpu, error?: StepAbort): boolean {
    const { memory, block } = this
    const errorClass = error ? (CLASSES[error.errorFlag] ?? 0) : NORMAL_END_CLASS
    if (this.caught || (this.mask & errorClass) === 0) return false
    if (!memory.holds(block, BLOCK_WORDS)) return false

    const code = error ? ERROR_FLAGS[error.errorFlag] : 0
    memory.writeField(block + WORD.mask, ERROR_CLASS, errorClass)
    memory.writeField(block + WORD.mask, ERROR_CODE, code)
    memory.writeField(block + WORD.errorFlag, SYSTEM_ERROR_FLAG, code)
    memory.writeWords(block + WORD.exchangePackage, exchangePackageOf(cpu))
    this.caught = { error }
    cpu.p = this.handler
    return true
  }

  /** Goes on from the exchange package in the block, which the handler may have changed. */
  resume(cpu: Cpu): void {
    const saved = this.memory.readWords(this.block + WORD.exchangePackage, EXCHANGE_PACKAGE_WORDS)
    restoreExchangePackage(cpu, saved)
  }
}
