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
/** Enough for the engine to have begun keeping type feedback for a function. */
const EMPTY_CALLS = 32
/** Makes the function return at the end of the current word. */
const STOP = 'stopped = true; budget = 0;'

/** Words that run one after another, made into one function. */
export interface Region {
  /** The words whose instructions are built in. Writing to one of them ends the region's life. */
  words: ReadonlySet<number>
  /** The values of P at which it can start. */
  entries: readonly number[]
  /** Runs until P leaves the region or about `budget` words have run. Returns what is left of that. */
  run(budget: number): number
}

/** What the interpreter has seen of each word. */
export interface Profile {
  runsOften(address: number): boolean
  /** Whether it has been written to since it ran, as a subroutine's entry word is at each call. */
  changes(address: number): boolean
}

/** Translates the code that can be reached from `start` through words that run often. */
export function translate(cpu: Cpu, start: number, profile: Profile): Region {
  const { addresses, targets } = explore(cpu, start, profile)
  const labels = addresses.filter((address) => targets.has(address))
  // The cases are numbered densely, so that the engine uses a jump table. Case 0 looks P up.
  const caseOf = (target: Value): number => labels.findIndex((label) => label === target) + 1

  const jump = (target: Value): string => {
    if (typeof target === 'number' && caseOf(target) === 0) return leave(target)
    return `{ p = ${target}; next = ${caseOf(target)}; continue }`
  }
  const labelAt = (index: number): string => {
    const next = addresses.findIndex((address, at) => at > index && targets.has(address))
    const words = (next < 0 ? addresses.length : next) - index
    return `case ${caseOf(addresses[index])}: budget -= ${words};`
  }
  const cases = addresses.map((address, index) => {
    const label = targets.has(address) ? labelAt(index) : ''
    if (profile.changes(address)) return label + changingWord(address, jump)
    const code = codeOfWord(cpu, address, jump)
    if (addresses[index + 1] !== address + 1) return label + code + leave(address + 1)
    return label + code + (code.includes(STOP) ? `if (stopped) ${leave(address + 1)}` : '')
  })
  const lookUp = labels.map((label) => `case ${label}: next = ${caseOf(label)}; continue;`)

  const run = compileLoop(
    cpu,
    `switch (next) {
      case 0: switch (p) { ${lookUp.join('\n')} default: break run }
      ${cases.join('\n')}
    }`,
  )
  const isFixed = (address: number): boolean => !profile.changes(address)
  return { words: new Set(addresses.filter(isFixed)), entries: labels.filter(isFixed), run }
}

/** Makes the function that repeats `body`, with the registers that it uses in local variables. */
function compileLoop(cpu: Cpu, body: string): Region['run'] {
  const used = new Set<string>()
  const withLocals = body.replace(/cells\[(\d+)\]/g, (_, cell: string) => {
    used.add(cell)
    return `cell${cell}`
  })
  const { cells, halves, watched } = cpu
  const run = compile<Region['run']>(
    `return (function (budget) {
      const { fieldLength } = cpu
      let p = cpu.p, next = 0, stopped = false; ${LOCALS}
      ${[...used].map((cell) => `let cell${cell} = cells[${cell}];`).join(' ')}
      run: while (budget > 0) ${withLocals}
      ${[...used].map((cell) => `cells[${cell}] = cell${cell};`).join(' ')}
      cpu.p = p
      return budget
    })`,
    { cpu, cells, halves, watched },
  )
  // If V8 optimises the loop before it has seen the way out, it deoptimises at every return.
  for (let call = 0; call < EMPTY_CALLS; call++) run(0)
  return run
}

function leave(address: number): string {
  return `{ p = ${address}; break run }`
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

const JUMP_MARK = '<jump>'

/** Finds a region's words, in address order, and the addresses that may be jumped to. */
function explore(
  cpu: Cpu,
  start: number,
  profile: Profile,
): { addresses: number[]; targets: Set<number> } {
  const found = new Set([start])
  const targets = new Set([start])
  const reach = (address: number): void => {
    const isCode = address < cpu.fieldLength && profile.runsOften(address)
    if (isCode && found.size < MAX_REGION_WORDS) found.add(address)
  }

  for (const address of found) {
    if (profile.changes(address)) {
      targets.add(address + 1)
    } else {
      const code = codeOfWord(cpu, address, (target) => {
        if (typeof target === 'number') {
          targets.add(target)
          reach(target)
        }
        return JUMP_MARK
      })
      // RJ both stores and jumps. Its subroutine comes back to the next word.
      if (code.includes(STOP) && code.includes(JUMP_MARK)) targets.add(address + 1)
    }
    reach(address + 1)
  }
  return { addresses: [...found].sort((one, other) => one - other), targets }
}
