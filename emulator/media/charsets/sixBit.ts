// Six-bit codes as a bit stream, high bit first: four codes in three bytes.

const CODE_MASK = 0o77

/** One code in each byte of the result. By default, as many as the bytes hold whole. */
export function unpackSixBit(
  bytes: Uint8Array,
  count: number = Math.floor((bytes.length * 4) / 3),
): Uint8Array {
  const codes = new Uint8Array(count)
  for (let from = 0, to = 0; to < count; from += 3, to += 4) {
    // Typed arrays read as zero bits, and ignore writes, past their ends.
    const group = (bytes[from] << 16) | (bytes[from + 1] << 8) | bytes[from + 2]
    codes[to] = group >> 18
    codes[to + 1] = (group >> 12) & CODE_MASK
    codes[to + 2] = (group >> 6) & CODE_MASK
    codes[to + 3] = group & CODE_MASK
  }
  return codes
}

/** Zero bits fill the last byte. */
export function packSixBit(codes: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(Math.ceil((codes.length * 3) / 4))
  for (let from = 0, to = 0; from < codes.length; from += 4, to += 3) {
    const group =
      (codes[from] << 18) | (codes[from + 1] << 12) | (codes[from + 2] << 6) | codes[from + 3]
    bytes[to] = group >> 16
    bytes[to + 1] = group >> 8
    bytes[to + 2] = group
  }
  return bytes
}
