// From what the transport meets to a PRU, with whatever is wrong with it.
import type { Charset } from '#media/charsets/charset'
import { Words } from '../cpu/words'
import { FileFault } from '../files/fileFault'
import { EOF_LEVEL, type Piece } from '../files/nosFile'
import { decodeInternal, decodeStranger, markOfInternal, wordsForFrames } from './blocks'
import type { Met, Transport } from './transport'

/** The longest block of an L tape, in words. */
export const LONGEST_BLOCK = 0o377777
export const NO_WORDS = Words.zeros(0)

/** A block or mark as the tape has it. */
export interface RawBlock {
  /** Empty at a mark, and where nothing could be read. */
  data: Uint8Array
  mark?: 'EOF' | 'EOI'
  /** The message of a parity error. */
  fault?: string
}

/** One physical record unit: a block, or a mark. */
export interface TapePru extends Piece {
  unusedBits: number
  fault?: string
}

export function tooLarge({ fileName }: Transport): FileFault {
  return new FileFault('BLOCK TOO LARGE ON', fileName)
}

export function checkFrames(transport: Transport, frames: number): void {
  const { format, blockFrames = Infinity } = transport.options
  const isPastStated = format === 'F' && frames > blockFrames
  if (isPastStated || wordsForFrames(frames) > LONGEST_BLOCK) throw tooLarge(transport)
}

function parityError({ fileName }: Transport, block: number, cause: string): string {
  return `PARITY ERROR ON ${fileName}, BLOCK ${block}.\n${cause}.`
}

export function blockOf(transport: Transport, met: Met): RawBlock {
  const { blockCount } = transport
  if (met.kind === 'block') {
    const { data, flagged } = met
    checkFrames(transport, data.length)
    return flagged
      ? { data, fault: parityError(transport, blockCount, 'IT IS FLAGGED AS BAD') }
      : { data }
  }
  const data = new Uint8Array()
  if (met.kind !== 'damage') return { data, mark: met.kind === 'mark' ? 'EOF' : 'EOI' }
  const cause = `THE IMAGE IS DAMAGED AT BYTE ${met.offset} - ${met.cause.toUpperCase()}`
  return { data, fault: parityError(transport, blockCount + 1, cause) }
}

/** With a character set, a block of an S, L or F tape is coded. */
export function decodeBlock(
  transport: Transport,
  { data, mark, fault }: RawBlock,
  charset?: Charset,
): TapePru {
  const { format } = transport.options
  if (data.length === 0) return { words: NO_WORDS, unusedBits: 0, mark, fault }
  if (format !== 'I' && format !== 'SI')
    return { ...decodeStranger(data, charset), mark: 'EOR', fault }
  const block = decodeInternal(format, data)
  if (!block) {
    const cause = `IT IS NOT IN ${format} FORMAT. ANOTHER SYSTEM'S TAPE NEEDS F=S OR F=L`
    const unreadable = parityError(transport, transport.blockCount, cause)
    return { words: NO_WORDS, unusedBits: 0, fault: fault ?? unreadable }
  }
  const level = block.level === EOF_LEVEL ? 0 : block.level
  return { words: block.words, unusedBits: 0, mark: markOfInternal(block), level, fault }
}
