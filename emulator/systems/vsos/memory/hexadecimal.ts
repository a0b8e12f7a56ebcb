import { hexadecimal } from '#media/text/fields'
import { BITS_PER_BYTE } from './taskMemory'

export function hexText(value: number | bigint): string {
  return `#${hexadecimal(value)}`
}

/** A byte address as programs and listings count it: in bits. */
export function addressText(byteAddress: number): string {
  return hexText(byteAddress * BITS_PER_BYTE)
}

/** With a period for each byte that does not print. */
export function asciiText(bytes: Uint8Array): string {
  return Buffer.from(bytes)
    .toString('latin1')
    .replace(/[^ -~]/g, '.')
}
