import { costOf, decode, type Decoded } from './encoding'
import { type Operand, REGISTER_COUNT } from './operands'
import { ProgramCheck } from './programCheck'
import {
  type Field,
  highWord,
  joinWords,
  signedWord,
  Storage,
  unsignedWord,
  WORD_BYTES,
} from './storage'
import { Traces } from './traces'
import type { TraceHost } from './translate'

/** Interpreting an instruction takes about as long as this many translated ones. */
const INTERPRETING_COST = 100

/** Why the processor stopped: the number of a service request, or a reason to go on later. */
export type Stop = number | 'breakpoint' | 'paused'

/** Interprets instructions from storage, and hands the ones that it meets often to `Traces`. */
export class Cpu implements TraceHost {
  readonly storage = new Storage()
  readonly registers = new Int16Array(REGISTER_COUNT)
  /** The address of the next instruction. */
  counter = 0
  /** The address of the instruction begun last, for messages. */
  instructionAddress = 0
  comparison = 0
  overflow = 0
  codeChanged = false
  private readonly breakpoints = new Set<number>()
  private readonly traces = new Traces(this)

  /** Makes `run` stop before the instruction at an address. Storage is not changed. */
  plantBreakpoint(address: number): void {
    this.breakpoints.add(address)
    this.traces.exclude(address)
  }

  /** Runs for about `budget` register instructions. */
  run(budget: number): Stop {
    for (let left = budget; left > 0;) {
      const trace = this.traces.at(this.counter)
      if (trace) {
        this.codeChanged = false
        left = trace(left)
        continue
      }
      if (this.breakpoints.has(this.counter)) return 'breakpoint'
      const decoded = this.fetch()
      const service = this.execute(decoded)
      if (service !== undefined) return service
      left -= INTERPRETING_COST + costOf(decoded)
    }
    return 'paused'
  }

  /** Runs one instruction, even at a breakpoint. */
  step(): Stop {
    return this.execute(this.fetch()) ?? 'paused'
  }

  private fetch(): Decoded {
    this.instructionAddress = this.counter
    if (this.counter % WORD_BYTES !== 0) throw new ProgramCheck('oddAddress')
    const decoded = decode(this.storage, this.counter)
    if (!decoded) throw new ProgramCheck('badOperation')
    return decoded
  }

  /** Returns the number of a service request. */
  private execute({ instruction: { action }, operands, next }: Decoded): number | undefined {
    const [first, second] = operands
    this.counter = next
    if (action.type === 'service') return first.number
    if (action.type === 'effect') {
      const value = action.effect(first && this.read(first), second && this.read(second), this)
      if (action.result) this.write(action.result === 'first' ? first : second, Number(value))
      return undefined
    }
    const target = this.readNumber(first)
    if (action.update) this.write(second, action.update(this.readNumber(second), next))
    const taken = action.when?.(this, second ? this.readNumber(second) : 0) ?? true
    if (taken) this.counter = unsignedWord(target)
    return undefined
  }

  private addressOf({ kind, number, indirect, address }: Operand): number {
    if (kind.form === 'r') return unsignedWord(this.registers[number])
    const base = indirect ? this.storage.word(address) : address
    return unsignedWord(number === 0 ? base : base + this.registers[number])
  }

  private read(operand: Operand): number | Field {
    if (operand.kind.access !== 'field') return this.readNumber(operand)
    return { address: this.addressOf(operand), length: operand.length }
  }

  private readNumber(operand: Operand): number {
    const { registers, storage } = this
    const { kind, number, indirect } = operand
    switch (kind.access) {
      case 'immediate':
        return number
      case 'register':
        return indirect ? storage.word(this.addressOf(operand)) : registers[number]
      case 'pair':
        if (indirect) return storage.double(this.addressOf(operand))
        return joinWords(registers[number], registers[(number + 1) % REGISTER_COUNT])
      case 'byte':
      case 'word':
      case 'double':
        return storage[kind.access](this.addressOf(operand))
      default:
        return signedWord(this.addressOf(operand))
    }
  }

  private write(operand: Operand, value: number): void {
    const { registers, storage } = this
    const { kind, number, indirect } = operand
    if (kind.access === 'register' && !indirect) {
      registers[number] = value
    } else if (kind.access === 'pair' && !indirect) {
      registers[number] = highWord(value)
      registers[(number + 1) % REGISTER_COUNT] = value
    } else if (kind.access === 'byte') {
      storage.setByte(this.addressOf(operand), value)
    } else if (kind.access === 'pair' || kind.access === 'double') {
      storage.setDouble(this.addressOf(operand), value)
    } else {
      storage.setWord(this.addressOf(operand), value)
    }
  }
}
