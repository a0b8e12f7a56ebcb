import { EOF_LEVEL, type Mark } from '../files/nosFile'
import { DONE, statusAt, type CioCall, type CioFunction, type CioStatus } from './cioFunction'
import { positionForRead } from './random'

/** Reads whole PRUs while one is sure to fit, up to a mark. With no mark, the buffer is full. */
export async function fill({
  buffer,
  local: { file },
}: CioCall): Promise<{ mark?: Mark; level?: number }> {
  while (buffer.space >= file.pruSize) {
    const piece = await file.read(Math.floor(buffer.space / file.pruSize))
    buffer.put(piece.words)
    if (piece.mark) return piece
  }
  return {}
}

async function readUpTo(call: CioCall, stops: readonly Mark[]): Promise<CioStatus> {
  positionForRead(call)
  for (;;) {
    const { mark, level } = await fill(call)
    if (!mark) return DONE
    if (stops.includes(mark)) return statusAt(mark, 0, level)
    await call.controlPoint.breathe()
  }
}

/** Fills the buffer to its last word, and passes over the rest of the record. */
async function readAndSkipRecord(call: CioCall): Promise<Mark> {
  const { buffer, local } = call
  const { mark } = await fill(call)
  if (mark) return mark
  const last = await local.file.read()
  buffer.put(last.words.view(0, Math.min(last.words.length, buffer.space)))
  return last.mark ?? local.file.skip(1, 'record')
}

export const READ_FUNCTIONS: CioFunction[] = [
  {
    name: 'RPHR',
    codes: [0o000],
    syntax: 'RPHR fet,r',
    help: 'Read one PRU',
    origin: 'manual',
    kind: 'read',
    async run(call) {
      const { buffer, local } = call
      positionForRead(call)
      if (buffer.space < local.file.pruSize) return DONE
      const { words, mark, level } = await local.file.read()
      buffer.put(words)
      return mark ? statusAt(mark, 0, level) : DONE
    },
  },
  {
    name: 'READ',
    codes: [0o010],
    syntax: 'READ fet,r',
    help: 'Read until the buffer is full or the record ends',
    origin: 'manual',
    kind: 'read',
    run: (call) => readUpTo(call, ['EOR', 'EOF', 'EOI']),
  },
  {
    name: 'READSKP',
    codes: [0o020],
    syntax: 'READSKP fet,level,r',
    help: 'Read what fits of a record and skip the rest; with level 17B, the rest of the file',
    origin: 'manual',
    kind: 'read',
    async run(call) {
      positionForRead(call)
      const mark = await readAndSkipRecord(call)
      const skipsFile = mark === 'EOR' && call.level === EOF_LEVEL
      return statusAt(skipsFile ? await call.local.file.skip(1, 'file') : mark)
    },
  },
  {
    name: 'READNS',
    codes: [0o250],
    syntax: 'READNS fet,r',
    help: 'Read across records until the buffer is full or the file ends',
    origin: 'manual',
    kind: 'read',
    run: (call) => readUpTo(call, ['EOF', 'EOI']),
  },
  {
    name: 'READEI',
    codes: [0o600],
    syntax: 'READEI fet,r',
    help: 'Read across records and files until the buffer is full or the information ends',
    origin: 'manual',
    kind: 'read',
    run: (call) => readUpTo(call, ['EOI']),
  },
]
