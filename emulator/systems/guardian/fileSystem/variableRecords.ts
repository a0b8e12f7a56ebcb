// The variable format of FUP and SIO: a length word before each record, which starts on a word.

export const LENGTH_BYTES = 2
/** In place of a length, it ends a block's records. */
export const END_OF_BLOCK = 0xffff

/** The room that a record takes in a block. */
export function framedLength(length: number): number {
  return LENGTH_BYTES + length + (length % 2)
}

export function withLengthWord(record: Uint8Array): Buffer {
  const framed = Buffer.alloc(framedLength(record.length))
  framed.writeUInt16BE(record.length)
  framed.set(record, LENGTH_BYTES)
  return framed
}
