// The form that front ends produce and code files hold. It is plain JSON, and untrusted: names and
// data in it are looked up or passed along, and only its numbers ever reach generated code.
import type { Cell, OperatorName, ValueType } from './operators'

export type Json = null | boolean | number | string | readonly Json[] | { [key: string]: Json }

/** How many registers of each numeric type a thread has. */
export const REGISTERS = 256

export type Label = number
export type Local = readonly ['local', index: number]
/** Shared by all routines and by the runtime: a stack pointer, a condition code. */
export type Register = readonly ['register', type: 'int' | 'float', index: number]
/** A byte address in the thread's memory. One outside it raises an `address` fault. */
export type MemoryCell = readonly ['memory', cell: Cell, address: Expression]
/** An element of an array or typed array that the runtime made. The front end checks the index. */
export type Item = readonly ['item', type: ValueType, array: Expression, index: Expression]

/** What can be assigned to. Each is also the expression that reads it. */
export type Place = Local | Register | MemoryCell | Item

/** Operands are evaluated from left to right. An expression never waits. */
export type Expression =
  | Place
  | readonly ['int', value: number]
  /** Finite. */
  | readonly ['float', value: number]
  /** The null ref. */
  | readonly ['nothing']
  /** A ref to an entry in the module's data, for the runtime to check and use. */
  | readonly ['data', index: number]
  /** An int that the system's loader supplies, such as the address of a common block. */
  | readonly ['symbol', name: string]
  /** A routine's number, for an indirect call. */
  | readonly ['routine', name: string]
  /** A ref to the exception that this routine's handler last caught. */
  | readonly ['caught']
  /** Assigns, and gives the value. */
  | readonly ['assign', local: Local, value: Expression]
  | readonly ['choose', condition: Expression, ifTrue: Expression, ifFalse: Expression]
  /** Evaluates each, and gives the last. */
  | readonly ['sequence', ...Expression[]]
  /** Calls a runtime function. */
  | readonly ['apply', name: string, ...Expression[]]
  | readonly [OperatorName, ...Expression[]]

export type Statement =
  /** The source line of whatever runs next. */
  | readonly ['line', line: number]
  | readonly ['label', label: Label]
  | readonly ['jump', to: Label]
  | readonly ['branch', condition: Expression, to: Label]
  /** Jumps by an index from 0; goes on with the next statement if it is out of range. */
  | readonly ['select', index: Expression, to: readonly Label[]]
  | readonly ['set', place: Place, value: Expression]
  | readonly ['evaluate', value: Expression]
  /** By name, or by number. Missing arguments are zero and extra ones are dropped. */
  | readonly ['call', into: Local | null, routine: string | Expression, ...Expression[]]
  /** Calls a runtime service, which may wait. */
  | readonly ['service', into: Local | null, name: string, ...Expression[]]
  | readonly ['return', value: Expression | null]
  /** From now on a ProgramException in this activation, or in one that it calls, jumps here. */
  | readonly ['handle', at: Label | null]
  | readonly ['throw', exception: Expression]

export interface Routine {
  name: string
  /** Whether other modules can call it. */
  exported: boolean
  /** How many of the locals, from the first, are parameters. */
  parameters: number
  /** Each starts as zero or nothing. */
  locals: readonly ValueType[]
  /** Locals that need not outlast a call, a service or a backward jump. The engine frees them. */
  scratch: readonly number[]
  /** Running off the end returns. */
  body: readonly Statement[]
}

export interface Module {
  routines: readonly Routine[]
  data: readonly Json[]
}
