import { costOf, type Decoded } from './encoding'
import type { Branch, Effect, Processor } from './instruction'
import { type Operand, REGISTER_COUNT } from './operands'
import { ADDRESS_MASK, signedWord, unsignedWord } from './storage'

// A trace is a JavaScript function that keeps the registers in variables and calls the effects in
// the instruction table, which the engine inlines. Only numbers from storage go into its text.

export interface TraceHost extends Processor {
  readonly registers: Int16Array
  counter: number
  instructionAddress: number
  /** Set when a store hits translated code: the running trace must stop. */
  codeChanged: boolean
}

/** Runs from its entry until it branches away or spends its budget, and returns what is left. */
export type Trace = (budget: number) => number

/** Leaving a trace and entering the next, in register instructions. */
const EXIT_COST = 20
const REGISTERS = Array.from({ length: REGISTER_COUNT }, (_, number) => number)
const SETTERS = { byte: 'setByte', word: 'setWord', double: 'setDouble' } as const

/** Where a branch goes, if that depends on no register and no other word. */
export function fixedTarget({ instruction, operands: [first] }: Decoded): number | undefined {
  if (instruction.action.type !== 'branch' || first.kind.form !== 'm') return undefined
  return first.indirect || first.number !== 0 ? undefined : first.address
}

function toWord(value: string): string {
  return `((${value}) << 16 >> 16)`
}

function addressOf({ kind, number, indirect, address }: Operand): string {
  if (kind.form === 'r') return `(r${number} & ${ADDRESS_MASK})`
  const base = indirect ? `storage.unsigned(${address})` : `${address}`
  return number === 0 ? base : `(${base} + r${number} & ${ADDRESS_MASK})`
}

/** The width of an operand that is in storage. */
function widthOf({ kind: { access }, indirect }: Operand): keyof typeof SETTERS | undefined {
  if (access === 'byte' || access === 'word' || access === 'double') return access
  if (access === 'register' && indirect) return 'word'
  return access === 'pair' && indirect ? 'double' : undefined
}

function read(operand: Operand | undefined): string {
  if (!operand) return '0'
  const { kind, number, indirect, address, length } = operand
  const width = widthOf(operand)
  if (width) return `storage.${width}(${addressOf(operand)})`
  switch (kind.access) {
    case 'immediate':
      return `${number}`
    case 'register':
      return `r${number}`
    case 'pair':
      return `(r${number} << 16 | r${(number + 1) % REGISTER_COUNT} & ${ADDRESS_MASK})`
    case 'field':
      return `{ address: ${addressOf(operand)}, length: ${length} }`
    default:
      return indirect || number !== 0 ? toWord(addressOf(operand)) : `${signedWord(address)}`
  }
}

function write(operand: Operand, value: string): string {
  const { kind, number } = operand
  const width = widthOf(operand)
  if (width) return `value = ${value}; storage.${SETTERS[width]}(${addressOf(operand)}, value);`
  if (kind.access === 'register') return `r${number} = ${toWord(value)};`
  const low = (number + 1) % REGISTER_COUNT
  return `value = ${value}; r${number} = value >> 16; r${low} = ${toWord('value')};`
}

class Translation {
  readonly functions: unknown[] = []
  private readonly labels = new Set<number>()
  private readonly addresses: Set<number>
  private cost = 0

  constructor(private readonly code: readonly Decoded[]) {
    this.addresses = new Set(code.map(({ address }) => address))
  }

  /** A branch to the entry continues the loop; one further on leaves a block that ends there. */
  body(): string {
    const statements = this.code.map((decoded, index) => {
      const closing = this.labels.has(decoded.address) ? '}\n' : ''
      const runsOn = this.code.at(index + 1)?.address === decoded.next
      const statement = `at = ${decoded.address}; ${this.statement(decoded)}`
      return closing + statement + (runsOn ? '' : this.exit(decoded.next))
    })
    const openings = [...this.labels].sort((one, other) => other - one).map((at) => `to${at}: {`)
    return `entry: for (;;) { ${openings.join(' ')}\n${statements.join('\n')} }`
  }

  private statement(decoded: Decoded): string {
    const { action } = decoded.instruction
    this.cost += costOf(decoded)
    if (action.type === 'service') throw new Error('A service request cannot be translated')
    return action.type === 'effect' ? this.effect(decoded, action) : this.branch(decoded, action)
  }

  private effect({ operands, next }: Decoded, { effect, result }: Effect): string {
    const [first, second] = operands
    const call = `${this.nameOf(effect)}(${read(first)}, ${read(second)}, cpu)`
    const destination = result && (result === 'first' ? first : second)
    const mayStore =
      operands.some(({ kind }) => kind.access === 'field') || (destination && widthOf(destination))
    const check = mayStore ? `if (cpu.codeChanged) ${this.exit(next)}` : ''
    return (destination ? write(destination, call) : `${call};`) + check
  }

  private branch(decoded: Decoded, { update, when }: Branch): string {
    const [first, second] = decoded.operands
    const fixed = fixedTarget(decoded)
    const target = `target = ${read(first)} & ${ADDRESS_MASK};`
    const updating = update
      ? write(second, `${this.nameOf(update)}(${read(second)}, ${decoded.next})`)
      : ''
    const condition = when ? `${this.nameOf(when)}(cpu, ${read(second)})` : 'true'
    if (update && widthOf(second)) {
      // The store may have changed this very trace.
      return `${target} ${updating} ${this.exit(`${condition} ? target : ${decoded.next}`)}`
    }
    if (fixed === undefined) return `${target} ${updating} if (${condition}) ${this.exit('target')}`
    return `${updating} if (${condition}) ${this.jump(decoded.address, fixed)}`
  }

  private jump(from: number, to: number): string {
    if (to === this.code[0].address) {
      return `{ if ((budget = budget - ${this.cost} | 0) > 0) continue entry; ${this.exit(to)} }`
    }
    if (to <= from || !this.addresses.has(to)) return this.exit(to)
    this.labels.add(to)
    return `break to${to};`
  }

  private exit(to: number | string): string {
    const counter = typeof to === 'number' ? unsignedWord(to) : to
    return `{ cpu.counter = ${counter}; return budget - ${this.cost + EXIT_COST}; }`
  }

  private nameOf(action: unknown): string {
    if (!this.functions.includes(action)) this.functions.push(action)
    return `action${this.functions.indexOf(action)}`
  }
}

/** `code` is in address order, and starts at the entry. */
export function translate(code: readonly Decoded[], cpu: TraceHost): Trace {
  const translation = new Translation(code)
  const body = translation.body()
  const used = REGISTERS.filter((number) => new RegExp(`\\br${number}\\b`).test(body))
  const source = `'use strict';
    const { registers, storage } = cpu;
    const [${translation.functions.map((_, index) => `action${index}`).join()}] = functions;
    return function trace(budget) {
      let at = 0, target = 0, value = 0;
      budget |= 0;
      ${used.map((number) => `let r${number} = registers[${number}];`).join(' ')}
      try {
        ${body}
      } finally {
        ${used.map((number) => `registers[${number}] = r${number};`).join(' ')}
        cpu.instructionAddress = at;
      }
    }`
  return new Function('cpu', 'functions', source)(cpu, translation.functions) as Trace
}
