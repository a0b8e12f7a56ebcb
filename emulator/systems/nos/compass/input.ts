import { LimitExceeded, LIMITS, type Budget } from './limits'
import type { Statement } from './statement'

/** Where statements come from. The listing has an option for each but the source. */
export type FrameKind = 'source' | 'external' | 'macro' | 'systemMacro' | 'repetition' | 'remote'

/** Lets STOPDUP end a DUP, ECHO or IRP after its present round. */
export interface Repetition {
  active: boolean
  stopped: boolean
}

interface Frame {
  kind: FrameKind
  /** The macro or deck, for messages. */
  name?: string
  statements: Iterator<Statement>
  repetition?: Repetition
}

/** The source, under the expansions that are in progress. */
export class Input {
  private readonly frames: Frame[]
  private returned?: Statement
  /** The statement last read from the source itself, out of which any expansion has come. */
  call?: Statement

  constructor(
    source: Iterator<Statement>,
    private readonly budget: Budget,
  ) {
    this.frames = [{ kind: 'source', statements: source }]
  }

  /** From the source inwards, to the frame of the statement last read. */
  get nesting(): readonly Frame[] {
    return this.frames
  }

  push(frame: Frame): void {
    if (this.frames.length > LIMITS.nesting) {
      throw new LimitExceeded(`MACROS AND REPETITIONS ARE NESTED MORE THAN ${LIMITS.nesting} DEEP`)
    }
    this.frames.push(frame)
  }

  next(): Statement | undefined {
    const { returned } = this
    this.returned = undefined
    if (returned) return returned
    for (;;) {
      const step = this.frames[this.frames.length - 1].statements.next()
      if (!step.done) {
        this.budget.spend('statements', 1)
        this.budget.spend('characters', step.value.operand.length)
        if (this.frames.length === 1) this.call = step.value
        return step.value
      }
      if (this.frames.length === 1) return undefined
      this.frames.pop()
    }
  }

  /** Makes the statement just read the next one again. */
  putBack(statement: Statement): void {
    this.returned = statement
  }

  /** END leaves whatever was being expanded. */
  abandonExpansions(): void {
    this.frames.length = 1
  }

  /** False if nothing is being repeated. */
  stopRepetition(): boolean {
    const repetition = this.frames.findLast((frame) => frame.repetition?.active)?.repetition
    if (repetition) repetition.stopped = true
    return repetition !== undefined
  }
}
