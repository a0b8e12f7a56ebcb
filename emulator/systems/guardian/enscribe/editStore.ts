import { readFileSync } from 'node:fs'
import { UnmappableCharacter } from '#media/charsets/charset'
import { onHostPath } from '#media/errors'
import { withoutTrailingBlanks } from '#media/text/fields'
import { isNamedAsText, spoiledTextError } from '#media/text/spoiledText'
import { encodingOfFile, linesOfFile } from '#media/text/textFile'
import { Errors, FileError } from '../fileSystem/errors'
import type { DiscFile } from './discFile'
import {
  decodeLine,
  encodeLine,
  LINE_NUMBER_STEP,
  numbersOf,
  recordNumber,
  roomForLine,
  type EditLine,
} from './editFormat'
import type { Label, Numbering } from './label'
import type { Store } from './partition'

/** An EDIT file that is changed, or read by a program, is held in memory whole. */
const MAX_EDIT_BYTES = 64 * 1024 * 1024
const WRITE_CHARACTERS = 64 * 1024
const BEYOND_ONE_BYTE = /[^\0-\xff]/
/** A host text file could not give these back. */
// eslint-disable-next-line no-control-regex
const NOT_TEXT = /[\0-\x08\n\v\r-\x1f]/

/** The bytes of an EDIT file, which the host keeps as plain text wherever that loses nothing. */
export class EditStore implements Store {
  /** With room to grow. It is made only when something needs more than the lines in order. */
  private buffer: Buffer | undefined
  private length = 0

  constructor(private readonly partition: { file: DiscFile; label: Label }) {}

  get size(): number {
    this.load()
    return this.length
  }

  read(position: number, into: Uint8Array): number {
    const bytes = this.image().subarray(position, position + into.length)
    into.set(bytes)
    return bytes.length
  }

  write(position: number, bytes: Uint8Array): void {
    this.truncate(Math.max(this.size, position + bytes.length))
    this.load().set(bytes, position)
  }

  truncate(size: number): void {
    if (size === 0) this.buffer = Buffer.alloc(0)
    const buffer = this.reserve(size)
    if (size > this.length) buffer.fill(0, this.length, size)
    this.length = size
  }

  append(line: EditLine): void {
    const buffer = this.reserve(this.size + roomForLine(line.text))
    this.length = encodeLine(line, buffer, this.length)
  }

  /** The line at a byte address, and the address of the next. Undefined at the end. */
  lineAt(address: number): (EditLine & { next: number }) | undefined {
    if (address >= this.size) return undefined
    const line = decodeLine(this.image(), address)
    if (line) return line
    const cause = `there is no EDIT line at address ${address}`
    throw new FileError(Errors.badFile, this.partition.file.name, cause)
  }

  /** Straight from the host file, however long, if nothing has been changed. */
  *lines(): Generator<EditLine> {
    const fromHost = this.buffer ? undefined : this.hostLines()
    if (fromHost) return yield* fromHost
    for (let line = this.lineAt(0); line; line = this.lineAt(line.next)) yield line
  }

  /** Replaces the host file, and its label with it. */
  save(): void {
    const { partition } = this
    const plain = { ...partition.label, numbering: undefined, isKeptAsBytes: undefined }
    const label = this.saveAsText(plain) ?? { ...plain, isKeptAsBytes: true }
    if (label.isKeptAsBytes) partition.file.replace(this.image(), label)
    partition.label = label
  }

  /** Drops the changes since the last save. */
  forget(): void {
    this.buffer = undefined
    this.length = 0
  }

  private saveAsText(plain: Label): Label | undefined {
    const { file } = this.partition
    const image = this.image()
    const replacement = file.pack.beginReplacement(file.hostName)
    const numbering: Numbering = { hostBytes: 0, runs: [] }
    try {
      for (let address = 0, pending = ''; address < image.length;) {
        const line = decodeLine(image, address)
        if (!line || NOT_TEXT.test(line.text) || line.text.endsWith(' ')) return undefined
        recordNumber(numbering.runs, line.number)
        pending += `${line.text}\n`
        address = line.next
        if (pending.length < WRITE_CHARACTERS && address < image.length) continue
        numbering.hostBytes += Buffer.byteLength(pending)
        replacement.write(pending)
        pending = ''
      }
      const isPlain = numbering.runs.every(
        ([first, step], index) => index === 0 && first === LINE_NUMBER_STEP && step === first,
      )
      const label = isPlain ? plain : { ...plain, numbering }
      replacement.commit(file.catalogEntry(label))
      return label
    } finally {
      replacement.abandon()
    }
  }

  /** Undefined if the host file is not text. */
  private hostLines(): Generator<EditLine> | undefined {
    const { file, label } = this.partition
    if (label.isKeptAsBytes) return undefined
    const encoding = encodingOfFile(file.path)
    if (!encoding) {
      if (file.isLabelled && !isNamedAsText(file.path)) return undefined
      throw new FileError(Errors.badFile, file.name, spoiledTextError(file.path).message)
    }
    const isNumbered = label.numbering?.hostBytes === file.hostEntry.bytes
    const numbers = numbersOf((isNumbered && label.numbering?.runs) || [])
    return (function* () {
      let count = 0
      for (const line of linesOfFile(file.path, encoding)) {
        count++
        // Composed, so that an accented letter is one character however the editor saved it.
        const text = line.normalize('NFC')
        const column = text.search(BEYOND_ONE_BYTE)
        if (column >= 0) {
          const { message } = UnmappableCharacter.at('Guardian', text, column)
          // The message goes to a terminal, which has no such character either.
          const cause = `${file.hostName}, line ${count}, ${message.replace(/"[^"]+" /, '')}`
          throw new FileError(Errors.badFile, file.name, cause)
        }
        yield { number: numbers.next().value, text: withoutTrailingBlanks(text) }
      }
    })()
  }

  private image(): Buffer {
    return this.load().subarray(0, this.length)
  }

  private load(): Buffer {
    if (this.buffer) return this.buffer
    const { path, hostEntry } = this.partition.file
    this.checkSize(hostEntry.bytes)
    const lines = this.hostLines()
    this.buffer = lines ? Buffer.alloc(0) : onHostPath(path, () => readFileSync(path))
    this.length = this.buffer.length
    try {
      for (const line of lines ?? []) this.append(line)
    } catch (error) {
      this.forget()
      throw error
    }
    return this.buffer
  }

  private reserve(size: number): Buffer {
    const buffer = this.load()
    if (size <= buffer.length) return buffer
    this.checkSize(size)
    this.buffer = Buffer.alloc(Math.min(2 * size, MAX_EDIT_BYTES))
    buffer.copy(this.buffer)
    return this.buffer
  }

  private checkSize(size: number): void {
    if (size <= MAX_EDIT_BYTES) return
    const cause = `an EDIT file of over ${MAX_EDIT_BYTES / 2 ** 20} MB can only be read by a utility`
    throw new FileError(Errors.fileFull, this.partition.file.name, cause)
  }
}
