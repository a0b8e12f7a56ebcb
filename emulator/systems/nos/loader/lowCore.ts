// The job communication area: the words below 100B, through which a program learns how it was called.
import type { Argument } from '../commands/command'
import { argumentError } from '../commands/parameters'
import type { Memory } from '../cpu/memory'
import { bits, type Word } from '../cpu/word'
import { Words } from '../cpu/words'
import { CHARACTERS_PER_WORD, displayCodeOf, lineToWords, textToWord } from '../text'

/** By their SYSCOM names. */
export const LOW_CORE = { ARGR: 2, ACTR: 0o64, LWPR: 0o65, FWPR: 0o66, LDRR: 0o67, CCDR: 0o70 }
export const LOADER_COMPLETE = bits(29)
export const BATCH_ORIGIN = 1
export const COMMAND_WORDS = 8

const ADDRESS = bits(17, 0)
const JOB_ORIGIN = bits(35, 24)
/** In FWPR, that the XJ instruction is there; in LDRR, that the character set has 64 characters. */
const FLAG = bits(59)
const LONGEST_ARGUMENT = 7
/** A zero word must fit after the last. */
const MAX_ARGUMENTS = LOW_CORE.ACTR - LOW_CORE.ARGR - 1

/** How a program was called. */
export interface Call {
  verb: string
  text: string
  arguments: readonly Argument[]
}

function argumentWord({ text, separator }: Argument): Word {
  if (text.length > LONGEST_ARGUMENT) throw argumentError(`${text} IS LONGER THAN 7 CHARACTERS`)
  const code = separator === ',' || separator === '' ? 0 : displayCodeOf(separator)
  return textToWord(text) | ADDRESS.holding(code ?? 0)
}

/** Writes a line into eight words, filled out with zeros. */
export function writeCommandText(memory: Memory, address: number, text: string): void {
  const image = Words.zeros(COMMAND_WORDS)
  const line = lineToWords(text.trimEnd().slice(0, COMMAND_WORDS * CHARACTERS_PER_WORD))
  image.put(0, line.view(0, COMMAND_WORDS))
  memory.writeWords(address, image)
}

export function writeLowCore(memory: Memory, call: Call, first: number, end: number): void {
  if (call.arguments.length > MAX_ARGUMENTS) {
    throw argumentError(`A PROGRAM TAKES AT MOST ${MAX_ARGUMENTS} ARGUMENTS`)
  }
  const origin = JOB_ORIGIN.holding(BATCH_ORIGIN)
  memory.writeWords(LOW_CORE.ARGR, Words.of(call.arguments.map(argumentWord)))
  memory.write(LOW_CORE.ACTR, textToWord(call.verb) | ADDRESS.holding(call.arguments.length))
  memory.write(LOW_CORE.LWPR, ADDRESS.holding(end))
  memory.write(LOW_CORE.FWPR, FLAG.holding(true) | origin | ADDRESS.holding(first))
  memory.write(LOW_CORE.LDRR, FLAG.holding(true) | LOADER_COMPLETE.holding(true))
  writeCommandText(memory, LOW_CORE.CCDR, call.text)
}
