import { Cpu } from '../cpu/cpu'
import type { Memory } from '../cpu/memory'
import type { Reprieve } from './reprieve'

/** A loaded program. The control point keeps the last one, so that DMP can follow it. */
export class Program {
  readonly cpu: Cpu
  hasEnded = false
  /** SETSSM. */
  hasSecureMemory = false
  /** EREXIT: where to go on after an error. Zero is nowhere. */
  errorExit = 0
  reprieve: Reprieve | undefined
  /** SETLOF: the address of the list of files to flush when the step ends. Zero is none. */
  listOfFiles = 0
  /** Spent in WAIT and ROLLOUT. */
  waitedMilliseconds = 0
  /** The unsatisfied externals, by the address that stands in for each reference to one. */
  unsatisfied: ReadonlyMap<number, string> = new Map()

  constructor(
    readonly memory: Memory,
    start: number,
    /** Whether any of it came from an execute-only file. */
    public isExecuteOnly: boolean,
  ) {
    this.cpu = new Cpu(memory)
    this.cpu.p = start
  }

  /** Its memory may not be dumped. */
  get isProtected(): boolean {
    return this.hasSecureMemory || this.isExecuteOnly
  }
}
