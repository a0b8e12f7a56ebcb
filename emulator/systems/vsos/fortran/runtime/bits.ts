// Bit 0 of a byte is its leftmost.

const LAST_BIT = 7

export function loadBit(view: DataView, address: number, bit: number): number {
  return (view.getUint8(address + (bit >> 3)) >> (LAST_BIT - (bit & LAST_BIT))) & 1
}

export function storeBit(view: DataView, address: number, bit: number, value: number): void {
  const at = address + (bit >> 3)
  const mask = 1 << (LAST_BIT - (bit & LAST_BIT))
  view.setUint8(at, value ? view.getUint8(at) | mask : view.getUint8(at) & ~mask)
}
