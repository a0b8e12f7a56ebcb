import type { Eventual } from '#kernel/eventual'
import type { ReferenceEntry } from '#protocol/reference'
import type { Process } from '../processes/process'
import type { Memory } from './memory'

/** A TAL program, as the system procedures that it calls see it. */
export interface Caller {
  readonly process: Process
  readonly memory: Memory
  /** Below zero is CCL, zero CCE and above zero CCG. A procedure that does not set it leaves it. */
  conditionCode: number
  /** Where the call is, such as `MAIN at $DATA.WORK.SOURCE line 12`. */
  readonly place: string
  readonly freeStackBytes: number
  /** Calls a procedure that the program passed. References are word addresses here. */
  callBack(procedure: number, ...values: number[]): Promise<void>
  /** Puts bytes on the program's stack, at a byte address, for as long as `use` takes. */
  withOnStack(bytes: Uint8Array, use: (address: number) => Promise<void>): Promise<void>
}

/** The arguments of a call. One that was left out is undefined. */
export type Values = (number | undefined)[]
export type Call = (caller: Caller, ...values: Values) => Eventual<number | void>

export interface SystemProcedure extends Omit<ReferenceEntry, 'syntax' | 'parameters'> {
  /**
   * As TAL declares them, such as `INT file`, `INT .buffer`, `STRING .EXT name:length`,
   * `INT(32) tag` or `PROC callback`; in square brackets if a call may leave it out. EXTDECS and
   * the syntax in the help are made from these.
   */
  formals: readonly string[]
  result?: 'INT' | 'INT(32)'
  /**
   * Takes a number for each formal, and two for `name:length`; undefined for one left out. INTs
   * are signed, and references are byte addresses.
   */
  run(caller: Caller, ...values: never[]): Eventual<number | void>
  /** Called in place of `run` when a required argument is missing. The default sets CCL. */
  refuse?(caller: Caller, ...values: Values): number | void
}

export interface Formal {
  /** `INT`, `STRING`, `INT(32)`, `FIXED` or `PROC`. */
  type: string
  /** Empty for a value, `.` or `.EXT `. */
  indirection: string
  name: string
  lengthName: string | undefined
  isOptional: boolean
}

export function formalsOf({ name, formals }: SystemProcedure): Formal[] {
  return formals.map((text) => {
    const match = /^(\[)?(\S+) (\.EXT |\.|)([\w^]+)(?::([\w^]+))?\]?$/.exec(text)
    if (!match) throw new Error(`${name} has the malformed formal ${text}`)
    const [, bracket, type, indirection, formal, lengthName] = match
    return { type, indirection, name: formal, lengthName, isOptional: bracket !== undefined }
  })
}
