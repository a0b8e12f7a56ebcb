import { RA_PLUS_1, type Memory } from '../cpu/memory'
import { bits, octal, type Field, type Word } from '../cpu/word'
import { StepAbort } from '../job/stepAbort'
import { characterOf, displayCodeOf, isName, wordToName } from '../text'
import { FileFault } from './fileFault'
import type { NosFile } from './nosFile'

const SHORTEST_FET = 5

/** A field of a FET or parameter block: the word that it is in, and its bits. */
export interface FetField {
  word: number
  field: Field
}

export function fetField(word: number, high: number, low: number = high): FetField {
  return { word, field: bits(high, low) }
}

export const FET = {
  /** Level, abnormal code and request or return code together. */
  status: fetField(0, 17, 0),
  level: fetField(0, 17, 14),
  abnormalCode: fetField(0, 13, 9),
  /** Where LFM and PFM put their error codes. */
  errorCode: fetField(0, 17, 10),
  code: fetField(0, 8, 0),
  binary: fetField(0, 1),
  complete: fetField(0, 0),
  deviceType: fetField(1, 59, 48),
  random: fetField(1, 47),
  suppressAddress: fetField(1, 46),
  userProcessing: fetField(1, 45),
  errorProcessing: fetField(1, 44),
  realTime: fetField(1, 43),
  extendedLabels: fetField(1, 41),
  usesAccessLevel: fetField(1, 39),
  flush: fetField(1, 36),
  extraLength: fetField(1, 23, 18),
  first: fetField(1, 17, 0),
  in: fetField(2, 17, 0),
  out: fetField(3, 17, 0),
  fntPointer: fetField(4, 59, 48),
  accessLevel: fetField(4, 38, 36),
  pruSize: fetField(4, 35, 18),
  limit: fetField(4, 17, 0),
  listAddress: fetField(5, 17, 0),
  currentRandomIndex: fetField(6, 59, 30),
  rewriteInPlace: fetField(6, 29),
  randomRequest: fetField(6, 28, 0),
  detailCode: fetField(6, 11, 0),
  unusedBits: fetField(6, 29, 24),
  maxRecordSize: fetField(6, 17, 0),
  indexLength: fetField(7, 35, 18),
  indexAddress: fetField(7, 17, 0),
}

/** In a device type, it marks equipment that is not mass storage. */
const NON_ALLOCATABLE = 0o4000

/** The two letters of the device type that a FET asks for. Empty if it asks for none. */
export function deviceTypeIn(fet: Fet): string {
  const code = fet.get(FET.deviceType) % NON_ALLOCATABLE
  return code === 0 ? '' : characterOf(Math.floor(code / 0o100)) + characterOf(code % 0o100)
}

/** A device type as tables hold it: two display code characters. */
export function deviceMnemonicOf(deviceType: string): number {
  const [first = 0, second = 0] = [...deviceType].map(displayCodeOf)
  return first * 0o100 + second
}

/** A file's device type as a FET holds it. */
export function deviceCodeOf({ deviceType, isTape }: NosFile): number {
  return deviceMnemonicOf(deviceType) + (isTape ? NON_ALLOCATABLE : 0)
}

function lengthOf(memory: Memory, address: number): number {
  const { word, field } = FET.extraLength
  return SHORTEST_FET + memory.readField(address + word, field)
}

/** A file environment table, in a program's memory. Words past its length read as zero. */
export class Fet {
  /** In words. */
  readonly length: number

  constructor(
    readonly memory: Memory,
    readonly address: number,
  ) {
    if (!Fet.fits(memory, address)) {
      throw new StepAbort(`FET ADDRESS OUT OF RANGE AT ${octal(address)}.`, 'PPE')
    }
    this.length = lengthOf(memory, address)
  }

  /** Whether all of the FET lies inside the field length. */
  static fits(memory: Memory, address: number): boolean {
    const starts = address > RA_PLUS_1 && memory.holds(address, SHORTEST_FET)
    return starts && memory.holds(address, lengthOf(memory, address))
  }

  /** The local file name, which may be no legal name. */
  get name(): string {
    return wordToName(this.word(0))
  }

  /** The local file name, or a failed step. */
  legalName(): string {
    const { name } = this
    if (!isName(name)) throw new FileFault('INCORRECT FILE NAME', name)
    return name
  }

  word(index: number): Word {
    return index < this.length ? this.memory.read(this.address + index) : 0n
  }

  /** A word past the FET's length is left alone. */
  setWord(index: number, value: Word): void {
    if (index < this.length) this.memory.write(this.address + index, value)
  }

  get({ word, field }: FetField): number {
    return field.of(this.word(word))
  }

  isSet({ word, field }: FetField): boolean {
    return field.isSet(this.word(word))
  }

  set({ word, field }: FetField, value: number | bigint | boolean): void {
    this.setWord(word, field.replace(this.word(word), value))
  }
}
