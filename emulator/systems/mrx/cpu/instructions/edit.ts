import { instruction } from '../instruction'
import { FIELD } from '../operands'
import { checkedDigit, highHalf, isMinus, isSign, lowHalf, zonedDigit } from '../packedDecimal'
import type { Storage } from '../storage'

const DIGIT_SELECTOR = 0x20
const SIGNIFICANCE_STARTER = 0x21
const FIELD_SEPARATOR = 0x22

/** The digits from an address on, each with whether a plus sign follows it. */
function* digitsFrom(
  storage: Storage,
  address: number,
): Generator<{ digit: number; endsPositive: boolean }, never> {
  for (let at = address; ; at++) {
    const byte = storage.byte(at)
    const low = lowHalf(byte)
    yield { digit: checkedDigit(highHalf(byte)), endsPositive: isSign(low) && !isMinus(low) }
    if (!isSign(low)) yield { digit: low, endsPositive: false }
  }
}

export const edit = instruction({
  name: 'EDTX',
  code: 0x86,
  operands: [FIELD, FIELD],
  help: 'Edit packed digits into the pattern in the second field, as System/360 ED does',
  effect(source, pattern, { storage }) {
    const digits = digitsFrom(storage, source.address)
    const fill = storage.byte(pattern.address)
    let significant = false
    for (let at = pattern.address; at < pattern.address + pattern.length; at++) {
      const code = storage.byte(at)
      if (code === DIGIT_SELECTOR || code === SIGNIFICANCE_STARTER) {
        const { digit, endsPositive } = digits.next().value
        const shown: boolean = significant || digit !== 0
        storage.setByte(at, shown ? zonedDigit(digit) : fill)
        significant = (shown || code === SIGNIFICANCE_STARTER) && !endsPositive
      } else {
        if (code === FIELD_SEPARATOR) significant = false
        if (!significant) storage.setByte(at, fill)
      }
    }
  },
})
