// A whole CPU in plain BigInt that shares nothing with the real one.
import { add, divide, multiply, normalize, ONES, signed, split } from './floatingModel'

export interface CpuState {
  x: bigint[]
  a: number[]
  b: number[]
  memory: bigint[]
  p: number
  exitMode: number
  fault: number
}

const SHORT = 0o777777

/** Ones' complement addition, in which only -0 plus -0 gives -0. */
function sum(left: bigint, right: bigint, ones: bigint) {
  return left === ones && right === ones ? ones : (left + right) % ones
}

const plus = (left: number, right: number) => Number(sum(BigInt(left), BigInt(right), 0o777777n))
const minus = (left: number, right: number) => plus(left, right ^ SHORT)
const rank = (value: number) => (value > SHORT / 2 ? value - SHORT - 0.5 : value)
const shiftRight = (word: bigint, count: number) =>
  (BigInt.asIntN(60, word) >> BigInt(count)) & ONES

function rotate(word: bigint, count: number) {
  const places = BigInt(count % 60)
  return ((word << places) | (word >> (60n - places))) & ONES
}

function shiftBy(word: bigint, count: number) {
  if (count < 0o400000) return rotate(word, count % 64)
  const places = (count ^ SHORT) % 0o4000
  return places > 63 ? 0n : shiftRight(word, places)
}

class Exit {
  constructor(
    readonly p: number,
    readonly fault = 0,
  ) {}
}

/** Runs the word at P. */
export function runModelWord(state: CpuState) {
  const exit = exitOfWord(state)
  state.p = exit.p
  state.fault = exit.fault
}

function exitOfWord(state: CpuState) {
  if (state.p >= state.memory.length) return new Exit(state.p, 1)
  let digits = state.memory[state.p].toString(8).padStart(20, '0')
  while (digits !== '') {
    const length = /^(0|[567][012])/.test(digits) ? 10 : 5
    if (digits.length < length) return new Exit(state.p, digits.startsWith('00') ? 0o10 : 0o20)
    const exit = execute(state, digits.slice(0, length))
    state.b[0] = 0
    if (exit) return exit
    digits = digits.slice(length)
  }
  return new Exit(state.p + 1)
}

function execute(state: CpuState, digits: string): Exit | undefined {
  const { x, a, b, memory, p } = state
  const [f, m, i, j, k] = [...digits].map(Number)
  const K = parseInt(digits.slice(4), 8)
  const opcode = 8 * f + m

  if (f === 0) return branch(state, m, i, j, K)
  if (opcode === 0o46) return i < 4 ? undefined : new Exit(p, 0o20)
  if (f >= 5) {
    const low = Number(x[j] & 0o777777n)
    const left = [a[j], b[j], low, low, a[j], a[j], b[j], b[j]][m]
    const value = (m === 5 || m === 7 ? minus : plus)(left, m < 3 ? K : b[k])
    if (f === 6) b[i] = value
    if (f === 7) x[i] = BigInt.asIntN(18, BigInt(value)) & ONES
    if (f !== 5) return
    a[i] = value
    if (i > 0 && value >= memory.length) return new Exit(p, 1)
    if (i >= 6) memory[value] = x[i]
    else if (i > 0) x[i] = memory[value]
    return
  }

  const floats = (opcode >= 0o30 && opcode <= 0o35) || (f === 4 && m !== 3 && m < 6)
  const checked = floats ? [x[j], x[k]] : opcode === 0o24 || opcode === 0o25 ? [x[k]] : []
  const faults = checked.map(split).map((each) => (each.infinite ? 2 : each.indefinite ? 4 : 0))
  const fault = (faults[0] | faults[1]) & state.exitMode
  if (fault) return new Exit(p, fault)
  x[i] = compute(state, opcode, i, j, k)
}

function branch({ x, b, memory, p }: CpuState, m: number, i: number, j: number, K: number) {
  if (m === 0) return new Exit(p, 0o10)
  if (m === 1 && i === 3) return new Exit(p + 1)
  if (m === 1 && i !== 0) return new Exit(p, 0o20)
  if (m === 1) {
    if (K >= memory.length) return new Exit(p, 1)
    memory[K] = BigInt(0o0400000000 + p + 1) << 30n
    return new Exit(K + 1)
  }
  if (m === 2) return new Exit(plus(b[i], K))
  const { negative, infinite, indefinite } = split(x[j])
  const zero = x[j] === 0n || x[j] === ONES
  const onX = [zero, !zero, !negative, negative, !infinite, infinite, !indefinite, indefinite]
  const onB = [b[i] === b[j], b[i] !== b[j], rank(b[i]) >= rank(b[j]), rank(b[i]) < rank(b[j])]
  return (m === 3 ? onX[i] : onB[m - 4]) ? new Exit(K) : undefined
}

function compute({ x, b }: CpuState, opcode: number, i: number, j: number, k: number) {
  const [xj, xk, notXk, jk] = [x[j], x[k], x[k] ^ ONES, 8 * j + k]
  const { negative, field, coefficient } = split(xk)
  const withB = ([word, value]: [bigint, number]) => ((b[j] = value), word)
  const results: Record<number, () => bigint> = {
    0o10: () => xj,
    0o11: () => xj & xk,
    0o12: () => xj | xk,
    0o13: () => xj ^ xk,
    0o14: () => notXk,
    0o15: () => xj & notXk,
    0o16: () => xj | notXk,
    0o17: () => xj ^ notXk,
    0o20: () => rotate(x[i], jk),
    0o21: () => shiftRight(x[i], jk),
    0o22: () => shiftBy(xk, b[j]),
    0o23: () => shiftBy(xk, b[j] ^ SHORT),
    0o24: () => withB(normalize(xk, false)),
    0o25: () => withB(normalize(xk, true)),
    0o26: () => withB([signed(negative, coefficient), (field - 0o2000) & SHORT]),
    0o27: () => signed(negative, (BigInt((b[j] + 0o2000) % 0o4000) << 48n) | coefficient),
    0o30: () => add(xj, xk, 'F'),
    0o31: () => add(xj, notXk, 'F'),
    0o32: () => add(xj, xk, 'D'),
    0o33: () => add(xj, notXk, 'D'),
    0o34: () => add(xj, xk, 'R'),
    0o35: () => add(xj, notXk, 'R'),
    0o36: () => sum(xj, xk, ONES),
    0o37: () => sum(xj, notXk, ONES),
    0o40: () => multiply(xj, xk, 'F'),
    0o41: () => multiply(xj, xk, 'R'),
    0o42: () => multiply(xj, xk, 'D'),
    0o43: () => ONES ^ (ONES >> BigInt(jk)),
    0o44: () => divide(xj, xk, 'F'),
    0o45: () => divide(xj, xk, 'R'),
    0o47: () => BigInt(xk.toString(2).replaceAll('0', '').length),
  }
  return results[opcode]()
}
