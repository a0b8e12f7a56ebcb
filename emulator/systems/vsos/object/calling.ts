// The calling convention. Every routine takes one parameter, the address of an argument list, and
// returns the number of an alternate return or 0. The list is a run of two-part entries:
//
//   count, unused | address and length of the result | address and length of each argument
//
// Each part is a 32-bit integer, and addresses count bytes.
import type { ReferenceEntry } from '#protocol/reference'
import { type Descriptor, type TaskMemory, WORD_BYTES } from '../memory/taskMemory'

const ENTRY_BYTES = 8
export const LENGTH_OFFSET = 4
/** The length of an argument that is a routine. Its address is then the routine's number. */
export const ROUTINE_LENGTH = -1

/** The length of an argument that is a descriptor, or a vector and so the address of one. */
export const DESCRIPTOR_LENGTH = -2

/** Where an operand is in the list. Operand 0 is the result, and 1 the first argument. */
export function operandOffset(operand: number): number {
  return (operand + 1) * ENTRY_BYTES
}

/** An argument as a library routine sees it: always true bits, in the caller's own storage. */
export class Argument {
  constructor(
    private readonly memory: TaskMemory,
    readonly address: number,
    private readonly lengthEntry: number,
  ) {}

  /** The bytes of a CHARACTER value or Hollerith constant; 0 for anything else. */
  get declaredLength(): number {
    return Math.max(0, this.lengthEntry)
  }

  /** In bytes, with a word for anything numeric. */
  get length(): number {
    return this.declaredLength || WORD_BYTES
  }

  get integer(): number {
    return this.memory.integer(this.address)
  }

  set integer(value: number) {
    this.memory.setInteger(this.address, value)
  }

  get real(): number {
    return this.memory.real(this.address)
  }

  set real(value: number) {
    this.memory.setReal(this.address, value)
  }

  get word(): bigint {
    return this.memory.word(this.address)
  }

  set word(value: bigint) {
    this.memory.setWord(this.address, value)
  }

  /** A descriptor, or a vector such as `A(1;N)`, is passed as the address of a descriptor word. */
  get descriptor(): Descriptor {
    return this.memory.descriptor(this.address)
  }

  /** The number of the routine that was passed, if this is one. */
  get routine(): number | undefined {
    return this.lengthEntry === ROUTINE_LENGTH ? this.address : undefined
  }

  /** With its trailing blanks. */
  text(length: number = this.length): string {
    return this.memory.text(this.address, length)
  }

  setText(text: string, length: number = this.length): void {
    this.memory.setText(this.address, length, text)
  }

  /** The memory itself, from the argument's first byte on. */
  bytes(length: number = this.length): Buffer {
    return this.memory.slice(this.address, length)
  }
}

/** One call of a library routine. */
export class Call {
  readonly arguments: readonly Argument[]
  /** Where a function stores its value. It may be set, and is ignored, after a CALL statement. */
  readonly result: Argument

  constructor(
    /** The name by which it was called. */
    readonly name: string,
    readonly memory: TaskMemory,
    list: number,
  ) {
    const { view } = memory
    const operand = (number: number): Argument => {
      const entry = list + operandOffset(number)
      return new Argument(memory, view.getInt32(entry), view.getInt32(entry + LENGTH_OFFSET))
    }
    this.result = operand(0)
    const count = view.getUint16(list + 2)
    // A plain loop: Array.from took a quarter of the time of a record call.
    const all: Argument[] = []
    for (let number = 1; number <= count; number++) all.push(operand(number))
    this.arguments = all
  }
}

/** A routine of SYSLIB that is written in TypeScript. */
export interface LibraryRoutine<Context> extends ReferenceEntry {
  /** One that has to wait returns a promise. One that does not is much faster without. */
  run(call: Call, context: Context): void | Promise<void>
}

/** A `Table` of library routines is one. */
export interface Library<Context> {
  find(name: string): LibraryRoutine<Context> | undefined
}
