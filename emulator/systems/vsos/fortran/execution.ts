import { z } from 'zod'
import { savedThread } from '#compiler/frames'
import type { Program } from '#compiler/link'
import { InvalidCode, ProgramException } from '#compiler/runtime'
import { Thread } from '#compiler/thread'
import { asProgramError, type LineHook, type Timekeeper } from '#compiler/threadState'
import type { Work } from '#kernel/work'
import { restoreMemory, savedMemory, saveMemory } from '../memory/savedMemory'
import { WORD_BYTES, type TaskMemory } from '../memory/taskMemory'
import { Call, LENGTH_OFFSET, operandOffset, type Library } from '../object/calling'
import { ProgramStop, UnsatisfiedExternal } from '../object/errors'
import type { HostFormats } from '../object/hostFormats'
import { loadMemory, type Image } from '../object/image'
import { linkImage, type LinkedImage } from '../object/link'
import type { FortranHost } from './host'
import { InputOutput } from './io/inputOutput'
import type { Eventually } from './io/recordFiles'
import { savedIo } from './io/state'
import { FORTRAN_LIBRARY } from './library'
import { FORTRAN_RUNTIME } from './runtime'
import type { RuntimeContext } from './runtime/context'
import { DynamicSpace } from './runtime/dynamicSpace'
import { RandomNumbers } from './runtime/random'

export interface ExecutionOptions<Context> {
  library: Library<Context>
  /** What the library's routines are given. */
  context: Context
  host: FortranHost
  timekeeper: Timekeeper
  /** For a debugger. The image must have been linked for stepping. */
  onLine?: LineHook
}

export const savedExecution = z.object({
  version: z.literal(1),
  thread: savedThread,
  memory: savedMemory,
  io: savedIo,
  space: z.object({ next: z.number().int(), limit: z.number().int() }),
  seed: z.number(),
})
export type SavedExecution = z.infer<typeof savedExecution>

/** A word to pass, or something that is already in memory. */
export type Passed = bigint | { address: number; length: number }

export type Executable = LinkedImage<RuntimeContext>

/** Throws InvalidCode. */
export function makeExecutable(image: Image, stepping: boolean): Work<Executable> {
  return linkImage(image, FORTRAN_RUNTIME, stepping)
}

/** One run of an image. */
export class Execution<Context> {
  readonly memory: TaskMemory
  readonly thread: Thread<RuntimeContext>
  private readonly image: Image
  private readonly program: Program<RuntimeContext>
  readonly formats: HostFormats
  private readonly runtime: RuntimeContext
  /** Whether the data that is usually kept as host numbers holds true bits just now. */
  private isRevealed = true

  /** Throws InvalidCode. */
  constructor(
    { image, formats, program }: Executable,
    private readonly options: ExecutionOptions<Context>,
  ) {
    const { host, timekeeper, onLine } = options
    this.image = image
    this.formats = formats
    this.program = program
    const memory = checked(() => loadMemory(image))
    const main = image.modules.find(({ module }) => module.entries.includes(image.entry))
    this.memory = memory
    this.runtime = {
      memory,
      view: memory.view,
      host,
      io: new InputOutput(memory, host, main?.module.files ?? [], timekeeper),
      space: new DynamicSpace(memory, image.dynamicAddress, image.memoryBytes),
      random: new RandomNumbers(),
      callLibrary: (name, list) => this.callLibrary(name, list),
    }
    this.thread = new Thread(this.program, {
      context: this.runtime,
      timekeeper,
      memory: memory.view,
      onLine,
    })
  }

  entry(name: string): number | undefined {
    return this.program.entry(name)
  }

  /** Runs to a normal ending. Any other is thrown. */
  async run(entry: string = this.image.entry): Promise<void> {
    const routine = this.entry(entry)
    if (routine === undefined) throw new UnsatisfiedExternal(entry)
    this.concealMemory()
    await untilStop(this.thread.start(routine, this.argumentList([])))
  }

  /** Runs a routine on top of the stopped or ended program. A STOP in it throws ProgramStop. */
  async call(routine: number, passed: readonly Passed[] = []): Promise<void> {
    const { space } = this.runtime
    const mark = space.next
    this.concealMemory()
    await this.thread.call(routine, this.argumentList(passed))
    space.next = mark
  }

  /** `service` says whether a call that is under way is made again on resuming, or returns. */
  save(service: 'repeat' | 'return' = 'repeat'): SavedExecution {
    const { io, space, random } = this.runtime
    this.revealMemory()
    const memory = saveMemory(this.memory, space)
    this.concealMemory()
    const thread = this.thread.save(service)
    return {
      version: 1,
      thread,
      memory,
      io: io.save(),
      space: { next: space.next, limit: space.limit },
      seed: random.seed,
    }
  }

  /** In place of `run`. `beforeRunning` is called once memory is back. */
  async resume(saved: SavedExecution, beforeRunning?: () => Eventually<void>): Promise<void> {
    const { io, space, random } = this.runtime
    checked(() => restoreMemory(this.memory, saved.memory, space))
    io.restore(saved.io)
    Object.assign(space, saved.space)
    random.seed = saved.seed
    await beforeRunning?.()
    this.concealMemory()
    await untilStop(this.thread.resume(saved.thread))
  }

  /** Makes every variable hold true bits, until the program next runs. */
  revealMemory(): void {
    if (!this.isRevealed) checked(() => this.formats.reveal(this.memory))
    this.isRevealed = true
  }

  /** Space that lasts as long as the task. */
  allocate(bytes: number, boundary: number = WORD_BYTES): number | undefined {
    return this.runtime.space.allocateForGood(bytes, boundary)
  }

  /** To a FORTRAN unit, or to the file of that name. */
  writeLine(destination: number | string, text: string): Eventually<void> {
    const status = this.runtime.io.writeLine(destination, text)
    return status instanceof Promise ? status.then(() => {}) : undefined
  }

  async closeFiles(): Promise<void> {
    const { io } = this.runtime
    await io.attempt(() => io.units.closeAll())
  }

  private concealMemory(): void {
    if (this.isRevealed) checked(() => this.formats.conceal(this.memory))
    this.isRevealed = false
  }

  private argumentList(passed: readonly Passed[]): number {
    const { space, view } = this.runtime
    const list = space.allocate(operandOffset(passed.length + 1))
    view.setInt32(list, passed.length)
    view.setInt32(list + operandOffset(0), space.allocate(2 * WORD_BYTES))
    passed.forEach((given, index) => {
      const { address, length } =
        typeof given === 'bigint' ? { address: space.allocate(WORD_BYTES), length: 0 } : given
      if (typeof given === 'bigint') this.memory.setWord(address, given)
      view.setInt32(list + operandOffset(index + 1), address)
      view.setInt32(list + operandOffset(index + 1) + LENGTH_OFFSET, length)
    })
    return list
  }

  private callLibrary(name: string, list: number): Eventually<void> {
    const { library, context } = this.options
    const call = new Call(name, this.memory, list)
    try {
      const own = FORTRAN_LIBRARY.find(name)
      const routine = library.find(name)
      if (!own && !routine) throw new UnsatisfiedExternal(name)
      const result = own ? own.run(call, this.runtime) : routine?.run(call, context)
      return result instanceof Promise
        ? result.then(() => this.concealMemory())
        : this.concealMemory()
    } catch (error) {
      // As a promise, an ending leaves the program's frames in place for a traceback or a drop file.
      return Promise.reject(error)
    }
  }
}

async function untilStop(running: Promise<unknown>): Promise<void> {
  try {
    await running
  } catch (error) {
    if (!(error instanceof ProgramStop)) throw error
  }
}

/** No compiler of ours describes data that lies outside memory. */
function checked<Result>(step: () => Result): Result {
  try {
    return step()
  } catch (error) {
    throw asProgramError(error) instanceof ProgramException
      ? new InvalidCode('Its data lies outside its memory')
      : error
  }
}
