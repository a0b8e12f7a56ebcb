import { BITS_PER_BYTE } from './taskMemory'

export function hexadecimal(value: number | bigint, digits: number = 1): string {
  return value.toString(16).toUpperCase().padStart(digits, '0')
}

export function hexText(value: number | bigint): string {
  return `#${hexadecimal(value)}`
}

/** A byte address as programs and listings count it: in bits. */
export function addressText(byteAddress: number): string {
  return hexText(byteAddress * BITS_PER_BYTE)
}

export function hexDigits(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('hex').toUpperCase()
}

/** With a period for each byte that does not print. */
export function asciiText(bytes: Uint8Array): string {
  return Buffer.from(bytes)
    .toString('latin1')
    .replace(/[^ -~]/g, '.')
}
