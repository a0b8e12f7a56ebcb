// What compiled TAL calls on: FIXED arithmetic, moves and scans, and the system procedures.
import type { ValueType } from '#compiler/operators'
import { ProgramException, type Runtime, type RuntimeEntry } from '#compiler/runtime'
import { SYSTEM_PROCEDURES } from '../../procedures/dispatch'
import type { Caller } from '../../procedures/procedure'
import { Trap } from '../../processes/process'
import { CHARACTER_TESTS } from './characters'

export interface TalContext extends Caller {
  carry: number
}

/** A trap on its way out of the program, which gathers the source line as it goes. */
export class ProgramTrap extends ProgramException {
  constructor(readonly trap: Trap) {
    super(trap.message)
  }
}

function overflow(): never {
  throw new ProgramTrap(new Trap(Trap.ARITHMETIC, 'arithmetic overflow'))
}

function entry(
  parameters: ValueType[],
  result: ValueType,
  run: RuntimeEntry<TalContext>['run'],
  cost?: number,
): RuntimeEntry<TalContext> {
  return { parameters, result, run, cost }
}

const checked = (value: bigint): bigint => (BigInt.asIntN(64, value) === value ? value : overflow())
const finite = (value: number): number => (Number.isFinite(value) ? value : overflow())
const fixedOperation = (operate: (a: bigint, b: bigint) => bigint): RuntimeEntry<TalContext> =>
  entry(['ref', 'ref'], 'ref', (_, a: bigint, b: bigint) => checked(operate(a, b)), 10)
const byteTest = (name: keyof typeof CHARACTER_TESTS): RuntimeEntry<TalContext> =>
  entry(['int'], 'int', (_, word: number) => CHARACTER_TESTS[name](word))

/** One byte at a time, so that a move onto itself fills. Gives the next address. */
function move(
  { memory }: TalContext,
  to: number,
  from: number,
  count: number,
  direction: number,
): number {
  const { bytes } = memory
  const back = direction < 0 ? count : 0
  memory.check(to - back, count)
  memory.check(from - back, count)
  const overlap = (to - from) * direction
  if (overlap <= 0 || overlap >= count)
    bytes.copyWithin(to - back, from - back, from - back + count)
  else if (direction > 0) for (let at = 0; at < count; at++) bytes[to + at] = bytes[from + at]
  else for (let at = 1; at <= count; at++) bytes[to - at] = bytes[from - at]
  return to + direction * count
}

function moveText({ memory }: TalContext, to: number, text: string, direction: number): number {
  memory.setText(direction < 0 ? to - text.length : to, text)
  return to + direction * text.length
}

/** Four times the length that matched, plus 0, 1 or 2 for less, equal or greater. */
function compare(left: Uint8Array, byteAt: (index: number) => number): number {
  for (let index = 0; index < left.length; index++) {
    const difference = left[index] - byteAt(index)
    if (difference !== 0) return 4 * index + 1 + Math.sign(difference)
  }
  return 4 * left.length + 1
}

function scan(
  context: TalContext,
  start: number,
  word: number,
  stopsAtMatch: number,
  step: number,
): number {
  for (let address = start; ; address += step < 0 ? -1 : 1) {
    const byte = context.memory.view.getUint8(address)
    if (byte !== 0 && (byte === (word & 0xff)) !== Boolean(stopsAtMatch)) continue
    context.carry = Number(byte === 0)
    return address
  }
}

const GROUP_COST = 100

export const TAL_RUNTIME: Runtime<TalContext> = {
  functions: {
    overflow: entry([], 'int', overflow),
    stackOverflow: entry([], 'int', () => {
      throw new ProgramTrap(new Trap(Trap.STACK, 'stack overflow'))
    }),
    unsignedQuotient: entry(['int', 'int'], 'int', (_, whole: number, divisor: number) => {
      const quotient = Math.floor((whole >>> 0) / divisor)
      return quotient < 2 ** 16 ? quotient : overflow()
    }),
    unsignedRemainder: entry(['int', 'int'], 'int', (_, whole: number, divisor: number) =>
      finite((whole >>> 0) % divisor),
    ),
    REAL: entry(['float'], 'float', (_, value: number) => finite(Math.fround(value))),
    'REAL(64)': entry(['float'], 'float', (_, value: number) => finite(value)),
    realSign: entry(['float'], 'int', (_, value: number) => Math.sign(value)),

    'fixed.add': fixedOperation((a, b) => a + b),
    'fixed.subtract': fixedOperation((a, b) => a - b),
    'fixed.multiply': fixedOperation((a, b) => a * b),
    'fixed.divide': fixedOperation((a, b) => (b === 0n ? overflow() : a / b)),
    fixedShift: entry(['ref', 'int'], 'ref', (_, value: bigint, places: number) => {
      const power = 10n ** BigInt(Math.min(Math.abs(places), 40))
      return checked(places > 0 ? value * power : value / power)
    }),
    fixedCompare: entry(
      ['ref', 'ref'],
      'int',
      (_, a: bigint, b: bigint) => Number(a > b) - Number(a < b),
    ),
    fixedSign: entry(['ref'], 'int', (_, value: bigint) => Math.sign(Number(value))),
    fixedOrZero: entry(['ref'], 'ref', (_, value: bigint | null) => value ?? 0n),
    fixedOfHalves: entry(
      ['int', 'int'],
      'ref',
      (_, high: number, low: number) => (BigInt(high) << 32n) + BigInt(low >>> 0),
    ),
    fixedOfReal: entry(['float'], 'ref', (_, value: number) =>
      checked(BigInt(Math.trunc(finite(value)))),
    ),
    fixedToReal: entry(['ref'], 'float', (_, value: bigint) => Number(value)),
    fixedLoad: entry(['int'], 'ref', ({ memory }, address: number) =>
      memory.view.getBigInt64(address),
    ),
    fixedStore: entry(['int', 'ref'], 'int', ({ memory }, address: number, value: bigint) =>
      memory.view.setBigInt64(address, value),
    ),

    move: entry(['int', 'int', 'int', 'int'], 'int', move, GROUP_COST),
    moveText: entry(['int', 'ref', 'int'], 'int', moveText, GROUP_COST),
    scan: entry(['int', 'int', 'int', 'int'], 'int', scan, GROUP_COST),
    compare: entry(
      ['int', 'int', 'int'],
      'int',
      ({ memory }, left: number, right: number, count: number) => {
        const other = memory.slice(right, count)
        return compare(memory.slice(left, count), (index) => other[index])
      },
      GROUP_COST,
    ),
    compareText: entry(
      ['int', 'ref'],
      'int',
      ({ memory }, left: number, text: string) =>
        compare(memory.slice(left, text.length), (index) => text.charCodeAt(index)),
      GROUP_COST,
    ),
    isLetter: byteTest('isLetter'),
    isDigit: byteTest('isDigit'),
    isSpecial: byteTest('isSpecial'),
  },
  services: { system: SYSTEM_PROCEDURES },
}
