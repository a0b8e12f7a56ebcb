// READCW and WRITECW: each PRU lies in the buffer between a header word and a trailer word.
import { bits } from '../cpu/word'
import { Words } from '../cpu/words'
import { FET } from '../files/fet'
import { FileFault } from '../files/fileFault'
import { EOF_LEVEL } from '../files/nosFile'
import { DONE, statusAt, type CioCall, type CioFunction } from './cioFunction'
import { positionForRead, positionForWrite } from './random'
import { put, type Writing } from './write'

export const CONTROL_HEADER = {
  parityError: bits(59),
  coded: bits(54),
  pruSize: bits(53, 36),
  unusedBits: bits(29, 24),
  /** In 12-bit bytes. */
  length: bits(23, 0),
}
export const CONTROL_TRAILER = { level: bits(59, 48) }
export const BYTES_PER_WORD = 5
export const CONTROL_WORDS = 2

/** The PRU at OUT. Undefined if it is not all in the buffer yet. */
function nextPru({ buffer, local }: CioCall): Writing | undefined {
  if (buffer.count === 0) return undefined
  const length = CONTROL_HEADER.length.of(buffer.peek(1).get(0)) / BYTES_PER_WORD
  if (!Number.isInteger(length)) throw new FileFault('BUFFER CONTROL WORD ERROR ON', local.name)
  if (length > local.file.pruSize) throw new FileFault('BLOCK TOO LARGE ON', local.name)
  if (buffer.count < length + CONTROL_WORDS) return undefined
  const framed = buffer.peek(length + CONTROL_WORDS)
  const words = framed.view(1, length + 1)
  if (length === local.file.pruSize) return { words }
  const level = Math.min(CONTROL_TRAILER.level.of(framed.get(length + 1)), EOF_LEVEL)
  if (level !== EOF_LEVEL) return { words, mark: 'EOR', level }
  return { words, mark: length === 0 ? 'EOF' : 'EOR' }
}

export const CONTROL_WORD_FUNCTIONS: CioFunction[] = [
  {
    name: 'READCW',
    codes: [0o200],
    syntax: 'READCW fet,level,r',
    help: 'Read PRUs with control words around each, up to EOI, or with level 17B up to EOF',
    origin: 'manual',
    kind: 'read',
    async run(call) {
      const { buffer, fet } = call
      const { file } = call.local
      const common =
        CONTROL_HEADER.pruSize.holding(file.pruSize) |
        CONTROL_HEADER.coded.holding(file.isTape && !fet.isSet(FET.binary))
      positionForRead(call)
      while (buffer.space >= file.pruSize + CONTROL_WORDS) {
        const { words, mark, level = 0 } = await file.read()
        if (mark === 'EOI' || (mark === 'EOF' && call.level === EOF_LEVEL)) return statusAt(mark)
        const header = common | CONTROL_HEADER.length.holding(words.length * BYTES_PER_WORD)
        const trailer = CONTROL_TRAILER.level.holding(mark === 'EOF' ? EOF_LEVEL : level)
        buffer.put(Words.concat([Words.of([header]), words, Words.of([trailer])]))
      }
      return DONE
    },
  },
  {
    name: 'WRITECW',
    codes: [0o204],
    syntax: 'WRITECW fet,r',
    help: 'Write PRUs that have control words around each',
    origin: 'manual',
    kind: 'write',
    async run(call) {
      const { buffer, local } = call
      if (local.mode === 'U') throw new FileFault('INCORRECT I/O REQUEST ON FILE', local.name)
      const isInPlace = positionForWrite(call, false)
      for (let pru = nextPru(call); pru; pru = nextPru(call)) {
        await put(call, [pru], isInPlace)
        buffer.discard(pru.words.length + CONTROL_WORDS)
      }
      return DONE
    },
  },
]
