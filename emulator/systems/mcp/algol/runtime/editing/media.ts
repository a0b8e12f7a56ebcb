// Where the records of an I/O statement with a list come from and go to.
import type { Control } from '../../../io/control'
import type { LogicalFile } from '../../../io/logicalFile'
import { FileError, shows, State, type Eventually } from '../../../io/results'
import { WORD_BYTES } from '../../../word'
import { wait, type Steps } from '../entry'
import { codesOf, textOf, type Pointer } from '../pointers'
import type { Process } from '../process'

export type Direction = 'read' | 'write'

/** A record could not be moved, which ends the statement. */
export class Stopped extends Error {}

export abstract class Medium {
  /** The STATE word of the statement so far. */
  state: number = State.ok

  abstract open(direction: Direction): Eventually<unknown>
  /** The longest record, in characters. */
  abstract get length(): number
  abstract read(): Steps<string>
  abstract write(text: string, isLast: boolean): Steps<void>
}

export class FileMedium extends Medium {
  private count = 0
  /** End of page is reported once the whole list has been written. */
  private hasPageEnded = false

  constructor(
    private readonly process: Process,
    private readonly shared: LogicalFile,
    private readonly control: Control,
  ) {
    super()
  }

  private get file(): LogicalFile {
    return this.process.using(this.shared)
  }

  open(direction: Direction): Eventually<unknown> {
    return this.file.ensureOpen(direction, this.control)
  }

  get length(): number {
    return this.file.recordBytes
  }

  *read(): Steps<string> {
    yield* wait(this.process.pause())
    this.note(yield* wait(this.file.readLine(this.controlFor(true))))
    return textOf(this.file.line)
  }

  *write(text: string, isLast: boolean): Steps<void> {
    yield* wait(this.process.pause())
    const { file } = this
    const control = this.controlFor(isLast)
    const bytes = codesOf(text)
    const frames = Math.ceil((bytes.length * 8) / file.frameSize)
    const state = yield* wait(
      control.binary ? file.write(frames, bytes, control) : file.writeLine(bytes, control),
    )
    const isEndOfPage = shows(state, State.endOfFile) && isHarmless(file, state)
    if (isEndOfPage) this.state = state
    else if (!this.hasPageEnded || shows(state, State.error)) this.note(state)
    this.hasPageEnded ||= isEndOfPage
  }

  private note(state: number): void {
    this.state = state
    if (shows(state, State.error)) throw new Stopped()
  }

  /** Positioning belongs to the first record, and the paper's motion afterwards to the last. */
  private controlFor(isLast: boolean): Control {
    const isFirst = this.count++ === 0
    if (isFirst && isLast) return this.control
    const { record, line, space, skip, no, stop, ...constant } = this.control
    const movesPaper = constant.writeAfter ? isFirst : isLast
    return {
      ...constant,
      ...(isFirst && { record, line }),
      ...(movesPaper && { space, skip, no, stop }),
    }
  }
}

function isHarmless(file: LogicalFile, state: number): boolean {
  try {
    file.check(state)
    return true
  } catch (error) {
    if (error instanceof FileError) return false
    throw error
  }
}

/** An array in the place of a file is one record, from the pointer to the end of its row. */
export class ArrayMedium extends Medium {
  private isUsed = false

  constructor(
    private readonly process: Process,
    private readonly pointer: Pointer,
  ) {
    super()
  }

  open(): void {}

  get length(): number {
    return this.pointer.room
  }

  *read(): Steps<string> {
    yield* this.use()
    return textOf(this.pointer.codes(this.length))
  }

  *write(text: string): Steps<void> {
    yield* this.use()
    this.pointer.fill(codesOf(text.padEnd(this.length, this.process.internal(' '))))
  }

  private *use(): Steps<void> {
    yield* wait(this.process.pause())
    if (this.isUsed) {
      this.state = State.endOfFile
      throw new Stopped()
    }
    this.isUsed = true
  }
}

export function wordsPerRecord(medium: Medium): number {
  return Math.max(Math.floor(medium.length / WORD_BYTES), 1)
}
