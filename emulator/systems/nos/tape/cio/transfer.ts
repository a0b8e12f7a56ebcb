// What a FET says of the blocks that a read or write is to move.
import type { CioCall, CioStatus } from '../../cio/cioFunction'
import { bits } from '../../cpu/word'
import { FET } from '../../files/fet'
import { ABNORMAL, FileFault } from '../../files/fileFault'
import type { TapeFile } from '../tapeFile'

/** The word in front of each block of READN and WRITEN. */
export const BLOCK_HEADER = { unusedBits: bits(29, 24), length: bits(17, 0) }

/** READCW and WRITECW count a block's length in bytes of this many bits. */
export const CONTROL_BYTE_BITS = 12

/** With the up bit set, the program is told of a reel's end instead of being taken to the next. */
export const END_OF_REEL: CioStatus = { abnormal: ABNORMAL.endOfDevice }

export interface Transfer {
  coded: boolean
  /** The longest block, in words. */
  blockSize: number
  stopsAtEndOfReel: boolean
}

/** `room` is the longest block that the request could pass through the buffer. */
export function transferOf(file: TapeFile, { fet, local }: CioCall, room: number): Transfer {
  const { format } = file.options
  const coded = !fet.isSet(FET.binary)
  if (coded && format === 'SI') throw new FileFault('CODED I/O ON SI FORMAT TAPE', local.name)
  const stated = format === 'S' || format === 'L' ? fet.get(FET.maxRecordSize) : 0
  const usual = file.isStranger ? Math.min(file.longestBlock, room) : file.pruSize
  const blockSize = Math.min(stated || usual, file.longestBlock)
  file.lastBlockSize = blockSize
  return { coded, blockSize, stopsAtEndOfReel: fet.isSet(FET.userProcessing) }
}

export function requireSOrL({ options }: TapeFile, { local }: CioCall): void {
  if (options.format === 'S' || options.format === 'L') return
  throw new FileFault('INCORRECT I/O REQUEST ON FILE', local.name)
}
