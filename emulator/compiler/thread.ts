import { restoreFrame, storeFrame, storeNumber, type Frame, type SavedThread } from './frames'
import { REGISTERS } from './intermediate'
import type { CompiledRoutine, Program } from './link'
import { ProgramException, ProgramFault, type SourcePlace } from './runtime'
import { asProgramError, ThreadState, type LineHook, type Timekeeper } from './threadState'

/** Locals in all waiting activations: some tens of megabytes, and 200,000 levels of a small routine. */
const MAX_STACK_WORDS = 4_000_000
const FRAME_WORDS = 12
/** Services that call back into the program, which calls a service, and so on. */
const MAX_NESTED_CALLS = 200

export interface ThreadOptions<Context> {
  /** The first argument of every runtime entry. */
  context: Context
  timekeeper: Timekeeper
  /** Missing for a language whose data is all in arrays. */
  memory?: DataView
  /** Called at each line of a program linked for stepping. A promise makes the program wait. */
  onLine?: LineHook
}

type Outcome = { value: unknown } | { exception: ProgramException }

/** The activations of one `call`, outermost first. */
interface Stack {
  frames: Frame[]
  words: number
  /** The innermost frame is in a service that has not returned. */
  inService: boolean
}

/** One running copy of a program. */
export class Thread<Context> {
  readonly ints = new Int32Array(REGISTERS)
  readonly floats = new Float64Array(REGISTERS)
  private readonly state: ThreadState
  private readonly routines: CompiledRoutine[]
  private readonly timekeeper: Timekeeper
  private readonly stacks: Stack[] = []
  /** The outermost stack, which outlasts a stop so that it can be shown, saved or continued. */
  private main: Stack = { frames: [], words: 0, inService: false }

  constructor(program: Program<Context>, options: ThreadOptions<Context>) {
    const { context, timekeeper, memory = new DataView(new ArrayBuffer(0)), onLine } = options
    const { ints, floats } = this
    this.timekeeper = timekeeper
    this.state = new ThreadState(program.routineNames, timekeeper, onLine)
    this.routines = program.instantiate({ thread: this.state, context, memory, ints, floats })
  }

  /** Where the service that is now running was called from. */
  get place(): SourcePlace {
    return this.state.placeOf(this.state)
  }

  /**
   * Runs the main routine to its end. An uncaught ProgramException is thrown with its traceback.
   * An error from the timekeeper or from a waiting service leaves the frames as they are.
   */
  start(routine: number, ...values: unknown[]): Promise<unknown> {
    this.main = this.stackFor(routine, values)
    return this.drive(this.main, undefined)
  }

  /** Runs a routine on top of the stopped program: a callback from a service, or an interrupt. */
  async call(routine: number, ...values: unknown[]): Promise<unknown> {
    await this.stopped()
    if (this.stacks.length >= MAX_NESTED_CALLS) throw new ProgramFault('stack overflow')
    return this.drive(this.stackFor(routine, values), undefined)
  }

  /** A service awaits this before it looks at the frames: its caller is still unwinding. */
  stopped(): Promise<void> {
    return Promise.resolve()
  }

  /** The activations of a stopped program, innermost first. */
  traceback(): SourcePlace[] {
    const stacks = new Set([this.main, ...this.stacks])
    const frames = [...stacks].flatMap((stack) => stack.frames)
    return frames.reverse().map((frame) => this.state.placeOf(frame))
  }

  /**
   * The state of the stopped main routine. If it is in a service, `service` says whether `resume`
   * will call that again or return from it.
   */
  save(service: 'repeat' | 'return' = 'repeat'): SavedThread {
    const frames = this.main.frames.map(storeFrame)
    const innermost = frames.at(-1)
    if (innermost && this.main.inService && service === 'repeat') {
      Object.assign(innermost, { pc: innermost.pc - 1, into: -1 })
    }
    return { version: 1, ints: [...this.ints], floats: [...this.floats].map(storeNumber), frames }
  }

  /** Goes on from a saved state. `value` is the result of a service that is to return. */
  resume(saved: SavedThread, value: unknown = 0): Promise<unknown> {
    this.ints.set(saved.ints.slice(0, REGISTERS))
    this.floats.set(saved.floats.slice(0, REGISTERS).map(Number))
    this.main = { frames: [], words: 0, inService: false }
    for (const frame of saved.frames) push(this.main, restoreFrame(frame, this.routines.length))
    return this.drive(this.main, value)
  }

  private stackFor(routine: number, values: unknown[]): Stack {
    if (!this.routines[routine]) throw new ProgramFault('no such routine')
    const stack: Stack = { frames: [], words: 0, inService: false }
    const locals = this.initialLocals(routine, values)
    push(stack, { routine, pc: 0, line: 0, into: -1, handler: -1, caught: null, locals })
    return stack
  }

  /** Entering a routine with no stack to spare makes it set up its locals and stop at once. */
  private initialLocals(routine: number, values: unknown[]): unknown[] {
    this.routines[routine](Infinity, ...values)
    const [frame] = this.takeUnwound()
    return frame.locals
  }

  private takeUnwound(): Frame[] {
    const { unwound } = this.state
    this.state.unwound = []
    this.state.suspending = false
    return unwound.reverse()
  }

  /** Takes up the innermost frame again and again, handing each result to the frame below. */
  private async drive(stack: Stack, value: unknown): Promise<unknown> {
    this.stacks.push(stack)
    try {
      let outcome: Outcome = { value }
      for (let frame = pop(stack); frame; frame = pop(stack)) {
        if (!this.deliver(outcome, frame)) continue
        outcome = this.enter(frame)
        if (this.state.suspending) outcome = await this.pause(stack)
      }
      if ('exception' in outcome) throw outcome.exception
      return outcome.value
    } finally {
      this.stacks.pop()
    }
  }

  /** False if the frame is abandoned, because it has no handler for the exception. */
  private deliver(outcome: Outcome, frame: Frame): boolean {
    if ('value' in outcome) {
      if (frame.into >= 0) frame.locals[frame.into] = outcome.value
      return true
    }
    frame.pc = frame.handler
    frame.caught = outcome.exception
    return this.state.reaches(outcome.exception, frame.routine, frame.line, frame.handler >= 0)
  }

  private enter(frame: Frame): Outcome {
    this.state.resuming = frame
    try {
      return { value: this.routines[frame.routine](0) }
    } catch (error) {
      return outcomeOf(error)
    }
  }

  /** Moves the unwound frames to the heap, and waits for whatever stopped them. */
  private async pause(stack: Stack): Promise<Outcome> {
    const { pending } = this.state
    this.state.pending = undefined
    for (const frame of this.takeUnwound()) push(stack, frame)
    stack.inService = pending !== undefined
    let outcome: Outcome
    try {
      outcome = { value: await pending }
    } catch (error) {
      outcome = outcomeOf(asProgramError(error))
    }
    stack.inService = false
    if (stack.words > MAX_STACK_WORDS) return { exception: new ProgramFault('stack overflow') }
    if ('exception' in outcome) return outcome
    // Delivered before yielding, so that a state saved after a stop there holds the result.
    const innermost = stack.frames[stack.frames.length - 1]
    this.deliver(outcome, innermost)
    innermost.into = -1
    if (this.timekeeper.shouldYield) await this.timekeeper.yield()
    return outcome
  }
}

function outcomeOf(error: unknown): Outcome {
  if (error instanceof ProgramException) return { exception: error }
  throw error
}

function push(stack: Stack, frame: Frame): void {
  stack.frames.push(frame)
  stack.words += frame.locals.length + FRAME_WORDS
}

function pop(stack: Stack): Frame | undefined {
  const frame = stack.frames.pop()
  if (frame) stack.words -= frame.locals.length + FRAME_WORDS
  return frame
}
