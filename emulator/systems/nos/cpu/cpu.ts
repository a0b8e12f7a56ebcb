import { FAULT } from './fault'
import { interpretWord } from './interpreter'
import { RA_PLUS_1, type Memory } from './memory'
import { Registers } from './registers'
import { Translations } from './translations'

/** To have a word compiled costs about as much as to interpret it this often. */
const TRANSLATE_AFTER = 2 ** 14

/** A CYBER 170 central processor, running one program. */
export class Cpu {
  readonly registers = new Registers()
  /** The address of the next word to run; after a fault, of the word that caused it. */
  p = 0
  /** Which of infinite and indefinite operands stop the program. */
  exitMode = FAULT.infiniteOperand | FAULT.indefiniteOperand
  fault = FAULT.none

  // Generated code reaches everything in one step from here.
  readonly cells = this.registers.cells
  halves: Int32Array
  watched: Uint8Array
  fieldLength = 0

  private translations: Translations

  constructor(
    private readonly memory: Memory,
    private readonly translateAfter: number = TRANSLATE_AFTER,
  ) {
    this.halves = memory.halves
    this.watched = memory.watched
    this.translations = new Translations(this, translateAfter)
    memory.onWatchedWrite = (address) => this.noteStore(address)
  }

  get hasRequest(): boolean {
    return (this.halves[2 * RA_PLUS_1] | this.halves[2 * RA_PLUS_1 + 1]) !== 0
  }

  /** Runs until there is a fault or a request in RA+1, or about `budget` words have run. */
  run(budget: number): void {
    this.followMemory()
    while (budget > 0 && this.fault === FAULT.none && !this.hasRequest) {
      if (this.p >= this.fieldLength) {
        this.fault = FAULT.addressOutOfRange
        return
      }
      const region = this.translations.regionAt(this.p)
      if (region) {
        budget = region.run(budget)
      } else {
        interpretWord(this)
        budget--
      }
    }
  }

  /** A watched word is being written, by the program or by the system. */
  noteStore(address: number): void {
    if (address === RA_PLUS_1) return
    this.watched[address] = 0
    this.translations.forget(address)
  }

  /** Translations hold on to the arrays that they were made for. */
  private followMemory(): void {
    const { halves, watched, fieldLength } = this.memory
    this.fieldLength = fieldLength
    if (halves === this.halves) return
    this.halves = halves
    this.watched = watched
    this.translations = new Translations(this, this.translateAfter)
  }
}
