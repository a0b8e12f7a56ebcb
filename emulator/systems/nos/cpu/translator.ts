import { compile, LOCALS, wordAt, type Control, type Value } from './code'
import type { Cpu } from './cpu'
import {
  codeOf,
  constantOf,
  faultOfSplit,
  isLong,
  JUMP_OPCODE,
  parcelOf,
  PARCELS_PER_WORD,
} from './instructions'
import { ADDRESS_BITS, ADDRESS_MASK } from './registers'

/** The JavaScript engine will not optimise a function much longer than this makes. */
const MAX_REGION_WORDS = 64

/** Words that run one after another, made into one function. */
export interface Region {
  /** The words whose instructions are built in. Writing to one of them ends the region's life. */
  words: ReadonlySet<number>
  /** The values of P at which it can start. */
  entries: readonly number[]
  /** Runs until P leaves the region or `budget` jumps are taken. Returns what is left of that. */
  run(budget: number): number
}

/** What the interpreter has seen of each word. */
export interface Profile {
  hasRun(address: number): boolean
  /** Whether it has been written to since it ran, as a subroutine's entry word is at each call. */
  changes(address: number): boolean
}

/** Translates the code that can be reached from `start` through words that have run before. */
export function translate(cpu: Cpu, start: number, profile: Profile): Region {
  const { addresses, targets } = explore(cpu, start, profile)
  const labels = addresses.filter((address) => targets.has(address))
  // The cases are numbered densely, so that the engine uses a jump table. Case 0 looks P up.
  const caseOf = (target: Value): number => labels.findIndex((label) => label === target) + 1

  const jump = (target: Value): string => {
    if (typeof target === 'number' && caseOf(target) === 0) return leave(target)
    return `{ p = ${target}; next = ${caseOf(target)}; continue }`
  }
  const cases = addresses.map((address, index) => {
    const label = targets.has(address) ? `case ${caseOf(address)}: budget--;` : ''
    if (profile.changes(address)) return label + changingWord(address, jump)
    const code = codeOfWord(cpu, address, jump)
    if (addresses[index + 1] !== address + 1) return label + code + leave(address + 1)
    return label + code + (code.includes(STOP) ? `if (budget <= 0) ${leave(address + 1)}` : '')
  })
  const lookUp = labels.map((label) => `case ${label}: next = ${caseOf(label)}; continue;`)

  const { cells, halves, watched } = cpu
  const run = compile<Region['run']>(
    `return (function (budget) {
      let p = cpu.p, next = 0; ${LOCALS}
      for (;;) {
        cpu.p = p
        if (budget <= 0) return budget
        switch (next) {
          default: return budget
          case 0: switch (p) { ${lookUp.join('\n')} default: return budget }
          ${cases.join('\n')}
        }
      }
    })`,
    { cpu, cells, halves, watched },
  )
  const isFixed = (address: number): boolean => !profile.changes(address)
  return { words: new Set(addresses.filter(isFixed)), entries: labels.filter(isFixed), run }
}

/** Makes the function return at the end of the current word. */
const STOP = 'budget = 0;'

/** Every way out passes the top of the loop. V8 deoptimises again and again on other exits. */
function leave(address: number): string {
  return `{ p = ${address}; next = -1; continue }`
}

/** Such a word nearly always holds the jump that RJ left. Anything else is interpreted. */
function changingWord(address: number, jump: Control['jump']): string {
  const { upper } = wordAt(address)
  const isJump = `${upper} >> ${ADDRESS_BITS} === ${JUMP_OPCODE}`
  return `if (${isJump}) ${jump(`${upper} & ${ADDRESS_MASK}`)} ${leave(address)}`
}

function codeOfWord(cpu: Cpu, address: number, jump: Control['jump']): string {
  const control: Control = {
    nextWord: address + 1,
    jump,
    fault: (kind) => `{ cpu.fault = ${kind}; ${leave(address)} }`,
    afterWatchedStore: STOP,
  }
  const parcelAt = (position: number): number =>
    parcelOf(cpu.halves[2 * address], cpu.halves[2 * address + 1], position)

  let code = ''
  for (let position = 0; position < PARCELS_PER_WORD; position++) {
    const parcel = parcelAt(position)
    if (isLong(parcel) && ++position === PARCELS_PER_WORD) {
      return code + control.fault(faultOfSplit(parcel))
    }
    code += codeOf(parcel, constantOf(parcel, parcelAt(position)), control)
  }
  return code
}

/** Finds a region's words, in address order, and the addresses that may be jumped to. */
function explore(
  cpu: Cpu,
  start: number,
  profile: Profile,
): { addresses: number[]; targets: Set<number> } {
  const found = new Set([start])
  const targets = new Set([start])
  const reach = (address: number): void => {
    const isCode = address < cpu.fieldLength && profile.hasRun(address)
    if (isCode && found.size < MAX_REGION_WORDS) found.add(address)
  }

  for (const address of found) {
    let jumps = profile.changes(address)
    if (!jumps) {
      codeOfWord(cpu, address, (target) => {
        jumps = true
        if (typeof target !== 'number') return ''
        targets.add(target)
        reach(target)
        return ''
      })
    }
    // A subroutine comes back to the word after its call.
    if (jumps) targets.add(address + 1)
    reach(address + 1)
  }
  return { addresses: [...found].sort((one, other) => one - other), targets }
}
