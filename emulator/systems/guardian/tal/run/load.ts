import { decodeCodeFile } from '#compiler/codeFile'
import { Program } from '#compiler/link'
import { InvalidCode, ProgramException, ProgramFault, type SourcePlace } from '#compiler/runtime'
import { Thread } from '#compiler/thread'
import { externalName, type FileName } from '../../fileSystem/fileNames'
import { Memory } from '../../procedures/memory'
import { LaunchError, Trap, type Process } from '../../processes/process'
import type { Ending, ProgramBody } from '../../processes/program'
import { START } from '../compilation'
import { evenBytes } from '../data/types'
import { OBJECT_CODE, objectProgram } from './objectFile'
import { CARRY, CONDITION_CODE, STACK, STACK_LIMIT } from './registers'
import { ProgramTrap, TAL_RUNTIME, type TalContext } from './runtime'

const FAULTS = {
  address: new Trap(Trap.ADDRESS, 'illegal address'),
  'stack overflow': new Trap(Trap.STACK, 'stack overflow'),
  'no such routine': new Trap(Trap.INSTRUCTION, 'call of a procedure that was not given'),
}
/** Of a trap's callers, this many are named. */
const SHOWN_CALLERS = 3

class RunningProgram implements TalContext {
  readonly memory = new Memory()
  private readonly thread: Thread<TalContext>

  constructor(
    readonly process: Process,
    private readonly program: Program<TalContext>,
    private readonly places: readonly string[],
  ) {
    const timekeeper = {
      get shouldYield() {
        return process.task.shouldYield
      },
      yield: () => process.breathe(),
    }
    this.thread = new Thread(program, { context: this, timekeeper, memory: this.memory.view })
  }

  get conditionCode(): number {
    return this.thread.ints[CONDITION_CODE[2]]
  }

  set conditionCode(code: number) {
    this.thread.ints[CONDITION_CODE[2]] = code
  }

  set carry(bit: number) {
    this.thread.ints[CARRY[2]] = bit
  }

  get place(): string {
    return this.describe(this.thread.place)
  }

  get freeStackBytes(): number {
    const { ints } = this.thread
    return ints[STACK_LIMIT[2]] - ints[STACK[2]]
  }

  async callBack(procedure: number, ...values: number[]): Promise<void> {
    await this.thread.call(procedure, 2 ** values.length - 1, ...values)
  }

  async withOnStack(bytes: Uint8Array, use: (address: number) => Promise<void>): Promise<void> {
    const { ints } = this.thread
    const address = ints[STACK[2]]
    this.memory.setBytes(address, bytes)
    ints[STACK[2]] += evenBytes(bytes.length)
    await use(address)
    ints[STACK[2]] = address
  }

  async run(): Promise<Ending> {
    try {
      await this.thread.start(this.program.entry(START) ?? -1)
      return 'stopped'
    } catch (error) {
      const trap = trapOf(error)
      if (!trap) throw error
      const places = error instanceof ProgramException ? error.traceback : this.thread.traceback()
      const shown = places.filter(({ routine }, index) => index === 0 || routine !== START)
      const where = shown.slice(0, SHOWN_CALLERS + 1).map((place) => this.describe(place))
      throw new Trap(
        trap.number,
        `${trap.message} in ${where.join(', called from ') || this.place}`,
      )
    }
  }

  private describe({ routine, line }: SourcePlace): string {
    return `${routine === START ? 'the globals' : routine} at ${this.places[line]}`
  }
}

function trapOf(error: unknown): Trap | undefined {
  if (error instanceof Trap) return error
  if (error instanceof ProgramTrap) return error.trap
  if (error instanceof ProgramFault) return FAULTS[error.kind]
  // A FIXED passed through a procedure formal as something else, or a code file made by hand.
  const isMistyped =
    error instanceof InvalidCode || (error instanceof TypeError && /BigInt/.test(error.message))
  return isMistyped ? new Trap(Trap.INSTRUCTION, 'instruction failure') : undefined
}

/** Reads and checks a code file, and gives what runs it. */
export function loadProgram(creator: Process, name: FileName): ProgramBody {
  const { label, bytes } = creator.site.fileSystem.discs.readWhole(creator, name, 'execute')
  try {
    if (label.code !== OBJECT_CODE) throw new InvalidCode(`Its file code is not ${OBJECT_CODE}`)
    const { module, places, frameSizes, hasMain } = decodeCodeFile(bytes, objectProgram).contents
    if (!hasMain) throw new InvalidCode('It has no MAIN procedure')
    const sizes = new Map(frameSizes)
    const program = new Program([module], {
      runtime: TAL_RUNTIME,
      symbol: (routine) => sizes.get(routine),
    })
    return (process) => new RunningProgram(process, program, places).run()
  } catch (error) {
    if (!(error instanceof InvalidCode)) throw error
    throw new LaunchError('not a program', `${externalName(name)} CANNOT BE RUN: ${error.message}`)
  }
}
