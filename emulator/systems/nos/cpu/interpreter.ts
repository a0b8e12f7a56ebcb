import { compile, LOCALS, type Control } from './code'
import type { Cpu } from './cpu'
import {
  codeOf,
  constantOf,
  faultOfSplit,
  isLong,
  PARCEL_BITS,
  parcelOf,
  PARCELS_PER_WORD,
} from './instructions'

/** Runs one instruction, and says whether it left the word: by a jump or with a fault. */
type Step = (cpu: Cpu, K: number) => boolean

const CONTROL: Control = {
  nextWord: '(cpu.p + 1)',
  jump: (target) => `{ cpu.p = ${target}; return true }`,
  fault: (kind) => `{ cpu.fault = ${kind}; return true }`,
  afterWatchedStore: '',
}

/** By first parcel. Each is made when the first program needs it. */
const steps = new Array<Step | undefined>(2 ** PARCEL_BITS).fill(undefined)

function makeStep(parcel: number): Step {
  return compile<Step>(`return (function (cpu, K) {
    const { cells, halves, watched, fieldLength } = cpu; ${LOCALS}
    ${codeOf(parcel, 'K', CONTROL)}
    return false
  })`)
}

/** Runs the word at P. As in the hardware, a store into that word does not change what is left. */
export function interpretWord(cpu: Cpu): void {
  const upper = cpu.halves[2 * cpu.p]
  const lower = cpu.halves[2 * cpu.p + 1]
  for (let position = 0; position < PARCELS_PER_WORD; position++) {
    const parcel = parcelOf(upper, lower, position)
    let K = 0
    if (isLong(parcel)) {
      if (++position === PARCELS_PER_WORD) {
        cpu.fault = faultOfSplit(parcel)
        return
      }
      K = constantOf(parcel, parcelOf(upper, lower, position))
    }
    const step = (steps[parcel] ??= makeStep(parcel))
    if (step(cpu, K)) return
  }
  cpu.p++
}
