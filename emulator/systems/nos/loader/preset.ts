import { ALL_ONES, bits, type Word } from '../cpu/word'
import { Words } from '../cpu/words'

/** What the words hold that a program does not set. */
export interface Preset {
  value: Word
  /** PRESETA: each word also holds its own address. */
  withAddress: boolean
}

export const ZERO_PRESET: Preset = { value: 0n, withAddress: false }

export const PRESET_VALUES: ReadonlyMap<string, Word> = new Map([
  ['NONE', 0n],
  ['ZERO', 0n],
  ['ONES', ALL_ONES],
  ['INDEF', 0o1777_0000_0000_0000_0000n],
  ['INF', 0o3777_0000_0000_0000_0000n],
  ['NGINDEF', 0o6000_0000_0000_0000_0000n],
  ['NGINF', 0o4000_0000_0000_0000_0000n],
  ['ALTZERO', 0o2525_2525_2525_2525_2525n],
  ['ALTONES', 0o5252_5252_5252_5252_5252n],
  ['DEBUG', 0o6000_0000_0004_0040_0000n],
])

const OWN_ADDRESS = bits(16, 0)

/** The words for the addresses from `start` up to `end`. */
export function presetWords({ value, withAddress }: Preset, start: number, end: number): Words {
  const words = Words.zeros(end - start)
  if (value === 0n && !withAddress) return words
  for (let address = start; address < end; address++) {
    words.set(address - start, withAddress ? OWN_ADDRESS.replace(value, address) : value)
  }
  return words
}
