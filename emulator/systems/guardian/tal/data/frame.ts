import { int } from '#compiler/builder'
import type { Expression, Local } from '#compiler/intermediate'
import { evenBytes } from './types'

/** The storage of the globals or of one activation: direct data, then indirect arrays in order. */
export class Frame {
  directBytes = 0
  indirectBytes = 0
  /** They wait for the last declaration, since only then is it known where the indirect data starts. */
  readonly initialisers: (() => void)[] = []

  /** `start` holds an activation's byte address. A subprocedure has its own copy of its owner's. */
  constructor(public start?: Local) {}

  readonly base = (): Expression => this.start ?? int(0)

  get bytes(): number {
    return this.directBytes + this.indirectBytes
  }

  /** Gives the offset. */
  allocateDirect(bytes: number): number {
    this.directBytes += evenBytes(bytes)
    return this.directBytes - evenBytes(bytes)
  }

  /** Gives a function for the offset, to be called after the last declaration. */
  allocateIndirect(bytes: number): () => number {
    const offset = this.indirectBytes
    this.indirectBytes += evenBytes(bytes)
    return () => this.directBytes + offset
  }
}
