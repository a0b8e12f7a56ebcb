import type { EditFile } from '../enscribe/editFile'
import { LINE_NUMBER_STEP, MAX_LINE_NUMBER, type EditLine } from '../enscribe/editFormat'
import { asFileError, Errors } from '../fileSystem/errors'
import type { OpenFile } from '../fileSystem/openFile'
import { refuseIf, SioErrors, SioFailure } from './errors'

/** An EDIT file as SIO reads it, or writes it through the block buffer. */
export class EditLines {
  /** Of the next line to read. */
  address = 0
  /** Written, and still in the block buffer. */
  private held: string[] = []
  private heldBytes = 0

  /** A file that does not start with a line, or that has no last line to go on from, is refused. */
  constructor(
    private readonly file: OpenFile,
    private readonly edit: EditFile,
    private readonly bufferLength: number,
  ) {
    const isReading = file.mode.access === 'read'
    this.ifDamaged(SioErrors.INVALIDEDITFILE, () => (isReading ? edit.readAt(0) : edit.lastNumber))
  }

  next(): EditLine | undefined {
    const line = this.ifDamaged(SioErrors.EDITREADERR, () => this.edit.readAt(this.address))
    if (line) this.address = line.next
    return line
  }

  /** Gives the line's number. */
  add(text: string): number {
    if (this.heldBytes + text.length > this.bufferLength) this.flush()
    const last = this.ifDamaged(SioErrors.INVALIDEDITFILE, () => this.edit.lastNumber)
    const number = (Math.floor(last / LINE_NUMBER_STEP) + this.held.length + 1) * LINE_NUMBER_STEP
    refuseIf(number > MAX_LINE_NUMBER, SioErrors.EDITDIROVERFLOW)
    this.held.push(text)
    this.heldBytes += text.length + 1
    return number
  }

  flush(): void {
    const lines = this.held
    this.held = []
    this.heldBytes = 0
    this.ifDamaged(SioErrors.INVALIDEDITFILE, () => lines.forEach((text) => this.edit.append(text)))
  }

  private ifDamaged<Result>(error: number, operation: () => Result): Result {
    try {
      return operation()
    } catch (thrown) {
      const { number, detail } = asFileError(thrown, this.file.name)
      throw new SioFailure(number === Errors.badFile ? error : number, detail)
    }
  }
}
