import { type CioCall, type CioStatus, DONE } from '../../cio/cioFunction'
import {
  BYTES_PER_WORD,
  CONTROL_HEADER,
  CONTROL_TRAILER,
  CONTROL_WORDS,
} from '../../cio/controlWords'
import { Words } from '../../cpu/words'
import { FET } from '../../files/fet'
import { FileFault } from '../../files/fileFault'
import { EOF_LEVEL } from '../../files/nosFile'
import { type TapePru, tooLarge } from '../prus'
import { writeNextReel } from '../reelSwitch'
import type { TapeFile } from '../tapeFile'
import type { TapeFunction } from './index'
import { labelAreaOf } from './labelFields'
import {
  BLOCK_HEADER,
  CONTROL_BYTE_BITS,
  END_OF_REEL,
  requireSOrL,
  type Transfer,
  transferOf,
} from './transfer'

const MOST_UNUSED_BITS = 59

/** A PRU to write, and the words of the buffer that it uses up. */
type Outgoing = [pru: TapePru, taken: number]
type Source = (file: TapeFile, call: CioCall, transfer: Transfer) => Iterable<Outgoing>

const END_OF_FILE: TapePru = { words: Words.zeros(0), unusedBits: 0, mark: 'EOF' }

/** OUT moves only as each block is written, so a request that a reel's end stops can be repeated. */
function writing(source: Source): TapeFunction {
  return async (file, call): Promise<CioStatus> => {
    const { transport } = file
    const transfer = transferOf(file, call, call.buffer.capacity)
    for (const [pru, taken] of source(file, call, transfer)) {
      if (pru.words.length > transfer.blockSize) throw tooLarge(file.transport)
      if (pru.unusedBits > MOST_UNUSED_BITS) throw call.buffer.argumentError()
      if (transport.isReelFull) {
        if (transfer.stopsAtEndOfReel) return END_OF_REEL
        await writeNextReel(transport, labelAreaOf(call, transport.code).userLabels())
      }
      await file.writePru(pru, transfer.coded)
      call.buffer.discard(taken)
    }
    return DONE
  }
}

/** On an S, L or F tape, all that is in the buffer is one block. */
function* wholeBuffer({ buffer, fet }: CioCall): Generator<Outgoing> {
  const words = buffer.peek(buffer.count)
  const unusedBits = fet.get(FET.unusedBits)
  if (words.length > 0) yield [{ words, unusedBits, mark: 'EOR' }, words.length]
}

function* fullPrus(file: TapeFile, call: CioCall, most: number = Infinity): Generator<Outgoing> {
  if (file.isStranger) return yield* wholeBuffer(call)
  const { buffer } = call
  for (let count = 0; count < most && buffer.count >= file.pruSize; count++) {
    yield [{ words: buffer.peek(file.pruSize), unusedBits: 0 }, file.pruSize]
  }
}

function* record(file: TapeFile, call: CioCall, level: number): Generator<Outgoing> {
  yield* fullPrus(file, call)
  if (file.isStranger) return
  const words = call.buffer.peek(call.buffer.count)
  yield [{ words, unusedBits: 0, mark: 'EOR', level }, words.length]
}

function* endOfFile(file: TapeFile, call: CioCall): Generator<Outgoing> {
  if (call.buffer.count > 0 || file.isInRecord) yield* record(file, call, 0)
  yield [END_OF_FILE, 0]
}

function* controlWordPrus(file: TapeFile, { buffer, local }: CioCall): Generator<Outgoing> {
  while (buffer.count > 0) {
    const header = buffer.peek(1).get(0)
    const bytes = CONTROL_HEADER.length.of(header)
    const length = Math.ceil(bytes / BYTES_PER_WORD)
    const unusedBytes = length * BYTES_PER_WORD - bytes
    const unusedBits = unusedBytes * CONTROL_BYTE_BITS + CONTROL_HEADER.unusedBits.of(header)
    if (unusedBits > 0 && !file.isStranger) {
      throw new FileFault('BUFFER CONTROL WORD ERROR ON', local.name)
    }
    if (length > file.longestBlock) throw tooLarge(file.transport)
    if (buffer.count < length + CONTROL_WORDS) return
    const framed = buffer.peek(length + CONTROL_WORDS)
    const level = CONTROL_TRAILER.level.of(framed.get(length + 1))
    const isFull = length === file.pruSize && !file.isStranger
    const words = framed.view(1, length + 1)
    const pru: TapePru = { words, unusedBits, mark: isFull ? undefined : 'EOR' }
    if (level < EOF_LEVEL) pru.level = level
    yield [length === 0 && level >= EOF_LEVEL ? END_OF_FILE : pru, framed.length]
  }
}

function* headedBlocks(file: TapeFile, call: CioCall, transfer: Transfer): Generator<Outgoing> {
  requireSOrL(file, call)
  const { buffer } = call
  while (buffer.count > 0) {
    const header = buffer.peek(1).get(0)
    const length = BLOCK_HEADER.length.of(header)
    if (length > transfer.blockSize) throw tooLarge(file.transport)
    if (buffer.count <= length) return
    const words = buffer.peek(length + 1).view(1)
    yield [{ words, unusedBits: BLOCK_HEADER.unusedBits.of(header), mark: 'EOR' }, length + 1]
  }
}

export const TAPE_WRITES: Record<string, TapeFunction> = {
  WPHR: writing((file, call) => fullPrus(file, call, 1)),
  WRITE: writing((file, call) => {
    // A program would wait for ever for room in a full buffer that holds less than a PRU.
    const isStuck = !file.isStranger && call.buffer.space === 0 && call.buffer.count < file.pruSize
    if (isStuck) throw call.buffer.argumentError()
    return fullPrus(file, call)
  }),
  WRITER: writing((file, call) =>
    call.level === EOF_LEVEL ? endOfFile(file, call) : record(file, call, call.level),
  ),
  WRITEF: writing(endOfFile),
  WRITECW: writing(controlWordPrus),
  WRITEN: writing(headedBlocks),
}
