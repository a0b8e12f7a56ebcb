import type { Program } from '#compiler/link'
import { InvalidCode, ProgramException, ProgramFault } from '#compiler/runtime'
import { Thread } from '#compiler/thread'
import type { Charset } from '#media/charsets/charset'
import { zeroFilled } from '#media/text/fields'
import { EBCDIC } from '../../characters'
import type { LogicalFile } from '../../io/logicalFile'
import { FileError } from '../../io/results'
import type { Ending, ProgramHost } from '../host'
import { BlockStack, Memory } from './blocks'
import { LimitExceeded } from './faults'
import { Pointer } from './pointers'
import { pause, timekeeperOf } from './slices'

/** What the tasks that run one copy of a program share. */
interface LoadedProgram {
  program: Program<Process>
  sequenceNumbers: readonly number[]
}

/** One task's execution of a program, or of one of its procedures. */
export class Process {
  readonly memory: Memory
  readonly blocks: BlockStack
  /** The code in which numbers are edited and messages are given. */
  characters: Charset
  /** Where the last REPLACE part or SCAN left its source, and how much of its count. */
  source = Pointer.UNSET
  residue = 0
  /** What the last READ into a string gave. */
  text = ''

  constructor(
    readonly host: ProgramHost,
    readonly loaded: LoadedProgram,
    parent?: Process,
  ) {
    this.memory = parent?.memory ?? new Memory()
    this.blocks = new BlockStack(this.memory)
    this.characters = parent?.characters ?? EBCDIC
  }

  /** Host text as the program holds it. */
  internal(text: string): string {
    const { characters } = this
    let codes = ''
    for (const character of text) {
      codes += String.fromCharCode(characters.codeOf(character) ?? characters.blank)
    }
    return codes
  }

  readable(text: string): string {
    const { toLatin1 } = this.characters
    let result = ''
    for (let index = 0; index < text.length; index++) {
      result += String.fromCharCode(toLatin1[text.charCodeAt(index)])
    }
    return result
  }

  /** A file waits in the task that is using it, which for a process is not the one that declared it. */
  using(file: LogicalFile): LogicalFile {
    if (file.task !== this.host.task) {
      file.touch()
      file.task = this.host.task
    }
    return file
  }

  pause(): void | Promise<void> {
    return pause(this.host)
  }

  async run(routine: number, values: unknown[]): Promise<Ending> {
    const timekeeper = timekeeperOf(this.host)
    try {
      await new Thread(this.loaded.program, { context: this, timekeeper }).start(routine, ...values)
      return { kind: 'EOT' }
    } catch (error) {
      return this.endingOf(error)
    }
  }

  /** The sequence number of the card at which it arose. */
  placeOf({ traceback }: ProgramException): string {
    const line = traceback.find((place) => place.line > 0)?.line ?? 0
    return `(${zeroFilled(this.loaded.sequenceNumbers[line - 1] ?? 0, 8)})`
  }

  private endingOf(error: unknown): Ending {
    // Only code that no compiler of ours made can hand the runtime the wrong kind of object.
    if (error instanceof InvalidCode || error instanceof TypeError || error instanceof RangeError) {
      return { kind: 'F-DS', message: `INVALID PROGRAM WORD: ${error.message}` }
    }
    if (!(error instanceof ProgramException)) throw error
    const at = ` @ ${this.placeOf(error)}`
    const message =
      (error instanceof ProgramFault ? error.message.toUpperCase() : error.message) + at
    if (error instanceof FileError) return { kind: 'I-DS', message }
    const isResource = error instanceof LimitExceeded || error instanceof ProgramFault
    return { kind: isResource ? 'R-DS' : 'F-DS', message }
  }
}
