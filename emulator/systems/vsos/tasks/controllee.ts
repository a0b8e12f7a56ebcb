import type { SourcePlace } from '#compiler/runtime'
import type { LineHook, Timekeeper } from '#compiler/threadState'
import type { Task } from '#kernel/task'
import { FortranFiles } from '../files/fortranFiles'
import type { JobFiles } from '../files/jobFiles'
import { Execution, type Executable } from '../fortran/execution'
import type { FortranHost } from '../fortran/host'
import type { JobContext } from '../job/context'
import { SYSTEM_LIBRARY } from '../library/index'
import { LARGE_PAGE_BYTES } from '../loader/loadOptions'
import { WORD_BYTES, type TaskMemory } from '../memory/taskMemory'
import type { PlacedModule } from '../object/image'
import type { Region, SilTask, TaskPart } from '../sil/silTask'
import type { Controller, Invocation } from '../statements/statement'
import { NO_ERROR } from '../statements/statementError'
import { ChainMember } from './chain'
import { isStatement } from './ending'
import { Interrupts } from './interrupts'
import type { LinkedProgram } from './program'

/** How often a task that waits for the clock in a session looks at its terminal. */
const POLL_MILLISECONDS = 100
/** `TAPE5=DATA,OUTPUT=LIST`, or nothing at all. */
const REASSIGNMENTS = /^[ (]*(?:(?:INPUT|OUTPUT|PUNCH|TAPE\d+|UNIT\d+) *= *\w+[ ,]*)*$/

/** A user's program, running as a task. */
export class Controllee implements SilTask {
  readonly context: JobContext
  readonly files: JobFiles
  readonly controller: Controller
  readonly kernelTask: Task
  readonly name: string
  readonly level: number
  readonly member: ChainMember
  readonly execution: Execution<Controllee>
  readonly memory: TaskMemory
  /** Plain storage, since compiled code has no use for them. */
  readonly registers: Buffer
  readonly interrupts = new Interrupts(this)
  readonly parts = new Map<TaskPart<unknown>, unknown>()
  returnCode = NO_ERROR
  /** The checkpoint or drop file that it was started from. */
  restartedFrom: string | undefined

  /** Throws InvalidCode. `onLine` is called before each statement. */
  constructor(
    invocation: Invocation,
    readonly program: LinkedProgram,
    executable: Executable,
    readonly onLine?: LineHook,
  ) {
    this.context = invocation.context
    this.files = invocation.context.files
    this.controller = invocation.controller
    this.kernelTask = invocation.task
    this.name = program.file.name
    this.level = invocation.level
    this.member = ChainMember.of(invocation)
    this.registers = program.head.registers
    // A controller's first message is for the run-time library, unless it is plainly something else.
    if (this.member.above && REASSIGNMENTS.test(invocation.text)) this.member.fromAbove = undefined
    this.execution = new Execution<Controllee>(executable, {
      library: SYSTEM_LIBRARY,
      context: this,
      host: this.hostFor(invocation.text),
      timekeeper: this.timekeeper(),
      onLine,
    })
    this.memory = this.execution.memory
  }

  part<State>(part: TaskPart<State>): State {
    if (!this.parts.has(part)) this.parts.set(part, part.create(this))
    return this.parts.get(part) as State
  }

  commonBlockAt(wanted: number): Region | undefined {
    const { commons } = this.program.image
    return commons.find(({ address, bytes }) => wanted >= address && wanted < address + bytes)
  }

  /** A controllee does not record its groups, but one in large pages starts on their boundary. */
  mayBeInLargePages(address: number): boolean {
    const { modules, commons } = this.program.image
    const starts = [
      ...modules.map((each) => each.codeAddress),
      ...commons.map((each) => each.address),
    ]
    return starts.some((start) => start <= address && start % LARGE_PAGE_BYTES === 0)
  }

  /** By its own name or that of an entry. */
  moduleNamed(name: string): PlacedModule | undefined {
    const { modules } = this.program.image
    return (
      modules.find(({ module }) => module.name === name) ??
      modules.find(({ module }) => module.entries.includes(name))
    )
  }

  /** The byte address of a statement, or 0 if there is none. */
  addressOf(place: SourcePlace | undefined): number {
    const placed = place && this.moduleNamed(place.routine)
    if (!placed) return 0
    return placed.codeAddress + Math.max(0, placed.module.lines.indexOf(place.line)) * WORD_BYTES
  }

  /** Of the stopped program, innermost first. */
  traceback(): SourcePlace[] {
    return this.execution.thread.traceback().filter(isStatement)
  }

  /** Waits for the clock, or for `isOver`. In a session it still takes message interrupts. */
  async sleep(milliseconds: number, isOver: () => boolean = () => false): Promise<void> {
    const step = this.context.terminal ? POLL_MILLISECONDS : milliseconds
    const end = performance.now() + milliseconds
    for (let left = milliseconds; left > 0 && !isOver(); left = end - performance.now()) {
      await this.kernelTask.sleep(Math.min(step, left), 'Recall')
      await this.interrupts.poll()
    }
  }

  private timekeeper(): Timekeeper {
    const { kernelTask, context, interrupts } = this
    return {
      get shouldYield() {
        // A task that mostly waits for its terminal never uses up a slice.
        return kernelTask.shouldYield || interrupts.isDue
      },
      async yield() {
        await kernelTask.yield()
        await context.terminal?.drain(kernelTask)
        await interrupts.poll()
      },
    }
  }

  private hostFor(parameters: string): FortranHost {
    const { context, member, kernelTask } = this
    return {
      files: new FortranFiles(this.files),
      parameters,
      log: (text) => member.jobController.send(text),
      async pause(text) {
        member.jobController.send(text)
        await context.askOperator(kernelTask, text)
      },
      cpuSeconds: () => member.usedMilliseconds / 1000,
      now: () => context.machine.clock.now(),
    }
  }
}
