import { type CioCall, type CioStatus, DONE, statusAt } from '../../cio/cioFunction'
import {
  BYTES_PER_WORD,
  CONTROL_HEADER,
  CONTROL_TRAILER,
  CONTROL_WORDS,
} from '../../cio/controlWords'
import { Words } from '../../cpu/words'
import { FET } from '../../files/fet'
import { ABNORMAL } from '../../files/fileFault'
import { EOF_LEVEL, type Mark } from '../../files/nosFile'
import { StepAbort } from '../../job/stepAbort'
import { withoutFill } from '../blocks'
import { type TapePru, tooLarge } from '../prus'
import type { TapeFile } from '../tapeFile'
import type { TapeFunction } from './index'
import {
  BLOCK_HEADER,
  CONTROL_BYTE_BITS,
  END_OF_REEL,
  requireSOrL,
  type Transfer,
  transferOf,
} from './transfer'

const READN_STATUS = 0o240

/** How a read function differs from the others. */
interface ReadRules {
  /** Whether the function ends at this mark. Undefined stands for a full PRU. */
  stopsAt(mark: Mark | undefined): boolean
  /** For a function that puts words of its own around each block. */
  frame?: { words: number; around(pru: TapePru, transfer: Transfer): Words; showsErrors?: true }
  statusBase?: number
}

/** Whether the program is to hear of a parity error. If it may not, the step fails. */
function isReported(file: TapeFile, { fet }: CioCall, { fault }: TapePru): boolean {
  if (fault === undefined) return false
  const { processing } = file.options
  const isIgnored = processing.has('inhibitErrorProcessing')
  const goesOn = processing.has('neverAbortOnParityError') || fet.isSet(FET.errorProcessing)
  if (!isIgnored && (processing.has('abortOnParityError') || !goesOn)) {
    throw new StepAbort(fault, 'PPE')
  }
  file.report(fault)
  return !isIgnored
}

/** The bad block goes in the buffer, and the word after it points to where the block starts. */
function deliverBadBlock({ buffer, fet }: CioCall, words: Words): CioStatus {
  const start = buffer.inAddress
  buffer.put(words)
  fet.memory.write(buffer.inAddress, BigInt(start))
  return { abnormal: ABNORMAL.parityError }
}

/** Undefined at the end of a reel, if the program is to hear of that. */
async function nextPru(
  file: TapeFile,
  call: CioCall,
  transfer: Transfer,
): Promise<TapePru | undefined> {
  const met = await file.transport.read(transfer.stopsAtEndOfReel)
  if (met.kind === 'endOfReel') return undefined
  const pru = file.pruOf(met, transfer.coded)
  // The half byte after an odd number of words does not make a block too large.
  const fitting = pru.words.length > transfer.blockSize ? withoutFill(pru) : pru
  if (fitting.words.length > transfer.blockSize) throw tooLarge(file.transport)
  if (file.isStranger) call.fet.set(FET.unusedBits, fitting.unusedBits)
  return fitting
}

async function readBlocks(file: TapeFile, call: CioCall, rules: ReadRules): Promise<CioStatus> {
  const { buffer } = call
  const { frame, statusBase } = rules
  const extra = frame?.words ?? 0
  const transfer = transferOf(file, call, buffer.capacity - extra)
  if (buffer.capacity < transfer.blockSize + extra) throw buffer.argumentError()
  while (buffer.space >= transfer.blockSize + extra) {
    const pru = await nextPru(file, call, transfer)
    if (!pru) return END_OF_REEL
    const { mark, level } = pru
    const isBad = isReported(file, call, pru)
    const stops = mark === 'EOI' || rules.stopsAt(mark)
    const shown = { ...pru, fault: isBad ? pru.fault : undefined }
    const words = frame && !stops ? frame.around(shown, transfer) : pru.words
    if (isBad && !frame?.showsErrors) return deliverBadBlock(call, words)
    buffer.put(words)
    if (stops) return mark ? statusAt(mark, statusBase, level) : DONE
  }
  return DONE
}

async function readAndSkip(file: TapeFile, call: CioCall): Promise<CioStatus> {
  const { buffer } = call
  const transfer = transferOf(file, call, Infinity)
  let mark: Mark | undefined
  while (!mark) {
    const pru = await nextPru(file, call, transfer)
    if (!pru) return END_OF_REEL
    const words = pru.words.view(0, Math.min(pru.words.length, buffer.space))
    if (isReported(file, call, pru)) return deliverBadBlock(call, words)
    buffer.put(words)
    mark = pru.mark
  }
  const skipsFile = mark === 'EOR' && call.level === EOF_LEVEL
  return statusAt(skipsFile ? await file.skip(1, 'file') : mark)
}

function withControlWords(pru: TapePru, transfer: Transfer): Words {
  const { words, unusedBits, mark, level = 0, fault } = pru
  const unusedBytes = Math.floor(unusedBits / CONTROL_BYTE_BITS)
  const header =
    CONTROL_HEADER.parityError.holding(fault !== undefined) |
    CONTROL_HEADER.coded.holding(transfer.coded) |
    CONTROL_HEADER.pruSize.holding(transfer.blockSize) |
    CONTROL_HEADER.unusedBits.holding(unusedBits % CONTROL_BYTE_BITS) |
    CONTROL_HEADER.length.holding(words.length * BYTES_PER_WORD - unusedBytes)
  const trailer = CONTROL_TRAILER.level.holding(mark === 'EOF' ? EOF_LEVEL : level)
  return Words.concat([Words.of([header]), words, Words.of([trailer])])
}

function withBlockHeader({ words, unusedBits }: TapePru): Words {
  const header =
    BLOCK_HEADER.unusedBits.holding(unusedBits) | BLOCK_HEADER.length.holding(words.length)
  return Words.concat([Words.of([header]), words])
}

export const TAPE_READS: Record<string, TapeFunction> = {
  RPHR: (file, call) => readBlocks(file, call, { stopsAt: () => true }),
  READ: (file, call) => readBlocks(file, call, { stopsAt: (mark) => mark !== undefined }),
  READSKP: readAndSkip,
  READNS: (file, call) => readBlocks(file, call, { stopsAt: (mark) => mark === 'EOF' }),
  READEI: (file, call) =>
    readBlocks(file, call, { stopsAt: (mark) => mark === 'EOF' && !file.definesEoi }),
  READCW: (file, call) =>
    readBlocks(file, call, {
      stopsAt: (mark) => mark === 'EOF' && (call.level === EOF_LEVEL || !file.definesEoi),
      frame: { words: CONTROL_WORDS, around: withControlWords, showsErrors: true },
    }),
  READN(file, call) {
    requireSOrL(file, call)
    return readBlocks(file, call, {
      stopsAt: (mark) => mark === 'EOF',
      frame: { words: 1, around: withBlockHeader },
      statusBase: READN_STATUS,
    })
  },
}
