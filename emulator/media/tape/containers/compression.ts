// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- seek-bzip ships no types.
/// <reference path="./seekBzip.d.ts" />
import type * as Zlib from 'node:zlib'
import Bunzip from 'seek-bzip'

/** Hercules' own limit. It keeps a small block from expanding to gigabytes. */
export const MAX_EXPANDED_BYTES = 2 * 1024 * 1024
/** Above the usual largest block, so that zlib fills one buffer and joins none. */
const INFLATE_CHUNK_BYTES = 64 * 1024

/** Loaded at first use: it brings in Node's streams, which is a tenth of the time to list a reel. */
export function zlib(): typeof Zlib {
  return process.getBuiltinModule('node:zlib')
}

/** Throws a RangeError past the limit, and some other Error for bad data. */
export function expandZlib(stored: Uint8Array): Uint8Array {
  const chunkSize = Math.min(INFLATE_CHUNK_BYTES, 64 + 32 * stored.length)
  return zlib().inflateSync(stored, { maxOutputLength: MAX_EXPANDED_BYTES, chunkSize })
}

/** seek-bzip calls `new Buffer`, about which Node would warn the user. */
function withoutDeprecationWarnings(operation: () => void): void {
  if (process.noDeprecation) return operation()
  process.noDeprecation = true
  try {
    operation()
  } finally {
    process.noDeprecation = false
  }
}

let expansion: Uint8Array | undefined

/** Throws as `expandZlib` does. */
export function expandBzip2(stored: Uint8Array): Uint8Array {
  const output = (expansion ??= new Uint8Array(MAX_EXPANDED_BYTES))
  let taken = 0
  let length = 0
  const input = new Bunzip.Stream()
  input.readByte = (): number => {
    if (taken === stored.length) throw new Error('The stream ends early')
    return stored[taken++]
  }
  const sink = {
    writeByte(byte: number): void {
      if (length === output.length) throw new RangeError('The block is too long')
      output[length++] = byte
    },
  }
  withoutDeprecationWarnings(() => Bunzip.decode(input, sink))
  return output.slice(0, length)
}
