import type { AbsoluteProgram } from '../binary/absolute'
import { roundFieldLength } from '../cpu/memory'
import { bits, octal } from '../cpu/word'
import type { Limits } from '../job/limits'
import { loadError } from './loadError'

/** Entry points whose value is the field length that the program wants. */
export const FIELD_LENGTH_ENTRIES = ['RFL=', 'MFL=']

const SPARE_WORDS = 0o10
/** What a program gets under REDUCE(-) when no RFL has been given. */
const NOMINAL_FIELD_LENGTH = 0o50000
/** Bit 17 of MFL= is a flag. */
const WANTED_WORDS = bits(16, 0)

/** The field length that holds everything below `end`. */
export function fieldLengthToHold(end: number, { maxFieldLength }: Limits): number {
  const needed = roundFieldLength(end + SPARE_WORDS)
  if (needed > maxFieldLength) throw tooShort(needed, maxFieldLength)
  return needed
}

export function fieldLengthFor(program: AbsoluteProgram, limits: Limits): number {
  const { runningFieldLength, reduce, maxFieldLength } = limits
  const wanted = program.entries
    .filter(({ name }) => FIELD_LENGTH_ENTRIES.includes(name))
    .reduce((most, { address }) => Math.max(most, WANTED_WORDS.of(BigInt(address))), 0)
  if (wanted > maxFieldLength) throw tooShort(wanted, maxFieldLength)

  const offered = runningFieldLength || (reduce ? 0 : NOMINAL_FIELD_LENGTH)
  const needed = fieldLengthToHold(program.loadAddress + program.image.length, limits)
  return Math.max(needed, roundFieldLength(Math.min(Math.max(wanted, offered), maxFieldLength)))
}

function tooShort(needed: number, most: number): Error {
  return loadError(`INSUFFICIENT FIELD LENGTH - ${octal(needed)}B NEEDED, ${octal(most)}B ALLOWED`)
}
