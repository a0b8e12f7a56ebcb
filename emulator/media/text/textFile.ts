import { UserError } from '../errors'
import { HostFile } from '../hostFile'
import { CONTROL_Z, decodeChunks, detectEncoding, type Encoding } from './encoding'

const CHUNK_BYTES = 256 * 1024
/** Far beyond any record. It bounds the memory that a file with no line ends can take. */
const MAX_LINE_CHARACTERS = 1024 * 1024
const LINE_END = /\r\n|\r|\n/

/** A host file, a piece at a time. Each piece is the caller's to keep. */
export function* fileChunks(path: string): Generator<Buffer> {
  const file = new HostFile(path, 'r')
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES)
      const count = file.readNext(chunk)
      if (count === 0) return
      yield chunk.subarray(0, count)
    }
  } finally {
    file.close()
  }
}

/** A host file's encoding, or undefined if it is not text. It reads the whole file. */
export function encodingOfFile(path: string): Encoding | undefined {
  return detectEncoding(() => fileChunks(path))
}

function withoutFinalControlZ(line: string): string {
  let end = line.length
  while (line[end - 1] === CONTROL_Z) end--
  return line.slice(0, end)
}

/** Splits at LF, CRLF or CR. The last line needs no terminator, and a final control-Z is dropped. */
function* linesOfPieces(pieces: Iterable<string>, name: string): Generator<string> {
  let rest = ''
  let count = 0
  for (const piece of pieces) {
    const text = rest + piece
    // A CR at the end may be half of a CRLF.
    const held = text.endsWith('\r') ? '\r' : ''
    const lines = text.slice(0, text.length - held.length).split(LINE_END)
    rest = lines.pop() + held
    count += lines.length
    yield* lines
    if (rest.length > MAX_LINE_CHARACTERS) {
      throw new UserError(`${name}: line ${count + 1} has over ${MAX_LINE_CHARACTERS} characters`)
    }
  }
  if (rest.endsWith('\r')) yield rest.slice(0, -1)
  else if (withoutFinalControlZ(rest) !== '') yield withoutFinalControlZ(rest)
}

/** The lines of a host text file, streamed. */
export function linesOfFile(path: string, encoding: Encoding): Generator<string> {
  return linesOfPieces(decodeChunks(fileChunks(path), encoding), path)
}

/** The lines of a text, whatever its line ends. */
export function linesOf(text: string): string[] {
  const lines = withoutFinalControlZ(text.replace(/^\uFEFF/, '')).split(LINE_END)
  if (lines.at(-1) === '') lines.pop()
  return lines
}

/** Text as people save it, with LF line ends. Undefined if the bytes are not text. */
export function decodeText(bytes: Uint8Array): string | undefined {
  const encoding = detectEncoding(() => [bytes])
  if (!encoding) return undefined
  const lines = linesOf([...decodeChunks([bytes], encoding)].join(''))
  return lines.map((line) => `${line}\n`).join('')
}
