import type { Memory } from '../cpu/memory'

/** A loaded program. */
export interface Program {
  memory: Memory
}
