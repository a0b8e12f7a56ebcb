import type { ReferenceEntry } from '#protocol/reference'
import type { Memory } from '../cpu/memory'
import { bits, type Word } from '../cpu/word'
import type { ControlPoint } from '../job/controlPoint'
import { StepAbort } from '../job/stepAbort'
import type { Program } from '../program/program'
import { wordsToCodes, codesToText } from '../text'

/** The fields of the word in RA+1. A request has two parameters or three. */
export const REQUEST = {
  name: bits(59, 42),
  autoRecall: bits(40),
  /** The first of two: a skip count, or where a dump starts. */
  count: bits(35, 18),
  /** The first of three. */
  functionCode: bits(35, 24),
  /** The second of three. */
  option: bits(23, 18),
  /** Always the last: a FET or parameter block. */
  address: bits(17, 0),
}

/** Bit 0 of a status word: the system has finished with the request. */
export const COMPLETE = bits(0)

/** A request that has been taken from RA+1. */
export interface SystemRequest {
  controlPoint: ControlPoint
  memory: Memory
  /** What RA+1 held. RA+1 itself is already clear. */
  word: Word
  /** The word's address field. */
  address: number
  program: Program
}

/** A function processor. Its name is the three letters in RA+1. */
export interface RequestProcessor extends ReferenceEntry {
  /**
   * Finishes the request, with or without auto recall; the program waits meanwhile. It fails the
   * step by throwing StepAbort. An AddressOutOfRange from memory aborts the step too.
   */
  serve(request: SystemRequest): void | Promise<void>
}

/** A processor's refusal of a request. */
export function requestError(processor: string, reason: string): StepAbort {
  return new StepAbort(`${processor} - ${reason}.`, 'PPE')
}

const LONGEST_TEXT_WORDS = 8

/** A message or command in memory: the characters before the first zero byte, 80 at most. */
export function readText(memory: Memory, address: number): string {
  const length = Math.max(1, Math.min(LONGEST_TEXT_WORDS, memory.fieldLength - address))
  const codes = wordsToCodes(memory.readWords(address, length))
  const end = codes.findIndex((code, at) => at % 2 === 0 && code === 0 && codes[at + 1] === 0)
  // After an odd number of characters, the first half of the fill reads as a colon.
  return end < 0 ? codesToText(codes) : codesToText(codes.subarray(0, end)).replace(/:$/, '')
}
