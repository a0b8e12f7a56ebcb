import { andThen, type Eventual } from '#kernel/eventual'
import { APPEND } from '../enscribe/access'
import { DiscOpen } from '../enscribe/discOpen'
import { EditFile } from '../enscribe/editFile'
import type { EditLine } from '../enscribe/editFormat'
import { EDIT_FILE, type FileAttributes, type Label } from '../enscribe/label'
import { DeviceType, type FileProcess } from './device'
import { asFileError, Errors, FileError, inNameOf, isFailure } from './errors'
import type { FileName } from './fileNames'
import type { OpenFile } from './openFile'
import type { OpenMode } from './openMode'
import { Control, MAX_LONG_TRANSFER_BYTES, MAX_TRANSFER_BYTES, Request } from './request'

/** What is read at a time from an unstructured file that is not an EDIT file. */
const UNSTRUCTURED_RECORD_BYTES = 132

export interface OutputOptions extends Partial<OpenMode> {
  /** A disc file that is not there is made: an EDIT file, unless attributes are given. */
  create?: boolean | Partial<FileAttributes>
  /** A disc file is emptied. Otherwise records are added to it. */
  purgeData?: boolean
}

/** One character for each byte. */
export function textOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1')
}

export function bytesOf(text: string): Buffer {
  return Buffer.from(text, 'latin1')
}

/**
 * Any file or device as a series of records or lines, for utilities. Every failure is thrown as a
 * FileError. Loops over a disc file never wait, so they must check `task.shouldYield`.
 */
export class RecordFile {
  /** Undefined for a file that is not on a disc. */
  readonly disc: DiscOpen | undefined
  /** Of the last line read from an EDIT file, times 1000. */
  lineNumber = 0
  private readonly edit: EditFile | undefined
  private lines: Generator<EditLine> | undefined
  private readonly buffer = new Uint8Array(MAX_LONG_TRANSFER_BYTES)

  private constructor(readonly file: OpenFile) {
    this.disc = file.channel instanceof DiscOpen ? file.channel : undefined
    this.edit = EditFile.of(file)
  }

  static async forReading(
    process: FileProcess,
    name: FileName,
    mode: Partial<OpenMode> = {},
  ): Promise<RecordFile> {
    return new RecordFile(
      await process.files.open(name, { access: 'read', hasLongTransfers: true, ...mode }),
    )
  }

  static async forWriting(
    process: FileProcess,
    name: FileName,
    { create = false, purgeData = false, ...mode }: OutputOptions = {},
  ): Promise<RecordFile> {
    const { system } = process.files
    const resolved = system.resolve(name, process)
    const isDisc = system.deviceOf(resolved, process).type === DeviceType.disc
    if (isDisc && create && !system.discs.find(resolved)) {
      system.discs.create(process, resolved, create === true ? EDIT_FILE : create)
    }
    const output = new RecordFile(
      await process.files.open(name, { access: 'write', hasLongTransfers: true, ...mode }),
    )
    try {
      if (isDisc && purgeData) await output.control(Control.purgeData)
      if (output.label?.type !== 'keySequenced') output.disc?.position(APPEND)
      return output
    } catch (thrown) {
      output.close()
      throw thrown
    }
  }

  get name(): FileName {
    return this.file.name
  }

  get deviceType(): number {
    return this.file.device.type
  }

  get label(): Label | undefined {
    return this.disc?.label
  }

  get isEditFile(): boolean {
    return this.edit !== undefined
  }

  /** An unstructured disc file that is not an EDIT file: it has no record boundaries. */
  get isByteStream(): boolean {
    return this.label?.type === 'unstructured' && !this.edit
  }

  /**
   * The next line, record or tape block, good until the next read; undefined at the end. `count`
   * is the most to take. A terminal is shown the prompt.
   */
  read(count?: number, prompt: string = ''): Eventual<Uint8Array | undefined> {
    if (this.edit) {
      const line = this.nextLine(this.edit)
      return line === undefined ? undefined : bytesOf(line).subarray(0, count)
    }
    const { buffer, file } = this
    const longest = this.deviceType === DeviceType.tape ? buffer.length : MAX_TRANSFER_BYTES
    const wanted = count ?? (this.isByteStream ? UNSTRUCTURED_RECORD_BYTES : longest)
    const prompts = prompt !== '' && this.deviceType === DeviceType.terminal
    if (prompts) buffer.set(bytesOf(prompt))
    const request = prompts
      ? new Request('writeRead', buffer, 0, prompt.length, wanted)
      : new Request('read', buffer, 0, 0, wanted)
    return andThen(file.performAndWait(request), (error) => {
      if (isFailure(error) || error === Errors.wrongKindOfFile) throw file.failure
      return error === Errors.endOfFile ? undefined : buffer.subarray(0, request.count)
    })
  }

  readLine(prompt: string = ''): Eventual<string | undefined> {
    if (this.edit) return this.nextLine(this.edit)
    return andThen(this.read(undefined, prompt), (record) => record && textOf(record))
  }

  write(record: Uint8Array): Eventual<void> {
    if (this.edit) return this.writeLine(textOf(record))
    return this.complete(Request.writing(record))
  }

  /** `lineNumber`, times 1000, is for an EDIT file; without it lines are numbered on by ones. */
  writeLine(text: string, lineNumber?: number): Eventual<void> {
    const { edit } = this
    if (!edit) return this.write(bytesOf(text))
    return inNameOf(this.name, () => edit.append(text, lineNumber))
  }

  control(operation: number, parameter: number = 0): Eventual<void> {
    return this.complete(Request.withCode('control', operation, parameter))
  }

  /** Harmless if it is closed already. */
  close(tapeDisposition?: number): void {
    this.lines?.return(undefined)
    this.file.process.files.close(this.file, tapeDisposition)
  }

  private complete(request: Request): Eventual<void> {
    return andThen(this.file.performAndWait(request), (error) => {
      if (error !== Errors.none) throw this.file.failure
    })
  }

  private nextLine(edit: EditFile): string | undefined {
    const { done, value } = inNameOf(this.name, () => (this.lines ??= edit.lines()).next())
    if (done) return undefined
    this.lineNumber = value.number
    return value.text
  }
}

/** Every line of an EDIT file, at once. */
export function readEditFile(process: FileProcess, name: FileName): EditLine[] {
  const { files } = process
  const file = files.open(files.system.discName(name, process), { access: 'read' })
  if (file instanceof Promise) throw new Error('The open of a disc file waited')
  try {
    const edit = EditFile.of(file)
    if (!edit) throw new FileError(Errors.wrongKindOfFile, file.name, 'it is not an EDIT file')
    return edit.allLines()
  } catch (thrown) {
    throw asFileError(thrown, file.name)
  } finally {
    files.close(file)
  }
}
