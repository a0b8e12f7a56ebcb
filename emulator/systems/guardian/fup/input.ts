import { EBCDIC_037 } from '#media/charsets/ebcdic'
import { UserError } from '#media/errors'
import { DeviceType } from '../fileSystem/device'
import { Errors, FileError } from '../fileSystem/errors'
import type { FileName } from '../fileSystem/fileNames'
import { RecordFile } from '../fileSystem/recordFile'
import { MAX_LONG_TRANSFER_BYTES, MAX_TRANSFER_BYTES } from '../fileSystem/request'
import { END_OF_BLOCK, framedLength, LENGTH_BYTES } from '../fileSystem/variableRecords'
import type { Process } from '../processes/process'
import { flagOption, numberOption, switchOption, type Option } from './options'
import { askForReel, dispositionOf, SKIP_RANGE, skipFiles } from './tapes'

export const LENGTH_RANGE = [1, MAX_LONG_TRANSFER_BYTES - 1] as const

export interface InOptions {
  recordIn?: number
  blockIn?: number
  trim?: number
  isEbcdicIn?: boolean
  isVariableIn?: boolean
  shares?: boolean
  unloadsIn?: boolean
  rewindsIn?: boolean
  skipIn?: number
  reels?: number
}

export const IN_OPTIONS: readonly Option<InOptions>[] = [
  numberOption('RECIN', 'recordIn', LENGTH_RANGE, 'The most bytes in an input record'),
  numberOption('BLOCKIN', 'blockIn', LENGTH_RANGE, 'Bytes read at a time, and cut into records'),
  {
    name: 'TRIM',
    help: 'Drop this character from the end of each record',
    apply: (options, scanner) => void (options.trim = scanner.byte()),
  },
  flagOption('EBCDICIN', 'isEbcdicIn', 'Translate the input from EBCDIC'),
  flagOption('VARIN', 'isVariableIn', 'Each input record has a length word before it'),
  flagOption('SHARE', 'shares', 'Read a file that others may be writing'),
  switchOption('UNLOADIN', 'unloadsIn', 'Unload the input tape afterwards'),
  switchOption('REWINDIN', 'rewindsIn', 'Rewind the input tape afterwards'),
  numberOption('SKIPIN', 'skipIn', SKIP_RANGE, 'Tape marks to pass before reading'),
  numberOption('REELS', 'reels', [1, 255], 'How many reels the input is on'),
]

/** The records of a command's input file, as its in options make them out. */
export class Input {
  /** What has been read and not yet cut into records. */
  private block: Uint8Array = new Uint8Array()
  private reel = 1

  private constructor(
    private readonly process: Process,
    private readonly name: FileName,
    private readonly options: InOptions,
    public file: RecordFile,
  ) {}

  /** Opens the file, does the work, and closes it. */
  static async use<Result>(
    process: Process,
    name: FileName,
    options: InOptions,
    work: (input: Input) => Promise<Result>,
  ): Promise<Result> {
    const input = new Input(process, name, options, await openInput(process, name, options))
    try {
      await skipFiles(input.file, options.skipIn)
      return await work(input)
    } finally {
      input.close()
    }
  }

  /** The length that its records are expected to have, if that is known. */
  get recordLength(): number | undefined {
    return this.options.recordIn ?? (this.file.label?.recordLength || undefined)
  }

  /** Good until the next is taken. Undefined at the end. */
  async next(): Promise<Uint8Array | undefined> {
    const { isEbcdicIn, isVariableIn, trim } = this.options
    if (this.process.task.shouldYield) await this.process.breathe()
    let record = await (isVariableIn ? this.nextVariable() : this.nextFixed())
    if (record && isEbcdicIn) record = record.map((code) => EBCDIC_037.toLatin1[code])
    if (!record || trim === undefined) return record
    return record.subarray(0, record.findLastIndex((byte) => byte !== trim) + 1)
  }

  private close(): void {
    this.file.close(dispositionOf(this.options.rewindsIn, this.options.unloadsIn))
  }

  private async nextFixed(): Promise<Uint8Array | undefined> {
    const { recordIn, blockIn } = this.options
    if (recordIn === undefined || blockIn === undefined || blockIn <= recordIn) {
      const length = recordIn ?? blockIn
      return (await this.read(length))?.subarray(0, length)
    }
    if (this.block.length === 0) {
      // Where a file has no blocks of its own, a block is as many whole records as fit.
      const block = await this.read(
        this.file.isByteStream ? blockIn - (blockIn % recordIn) : blockIn,
      )
      if (!block) return undefined
      this.block = block
    }
    const record = this.block.subarray(0, recordIn)
    this.block = this.block.subarray(record.length)
    // An even file rounds an odd block up with one byte that is no record.
    if (this.file.isByteStream && recordIn > 1 && this.block.length === 1 && this.block[0] === 0) {
      this.block = this.block.subarray(1)
    }
    return record
  }

  private async nextVariable(): Promise<Uint8Array | undefined> {
    const { blockIn, recordIn } = this.options
    const isStream = this.file.isByteStream && blockIn === undefined
    for (;;) {
      const { block } = this
      const length = block.length < LENGTH_BYTES ? undefined : block[0] * 256 + block[1]
      if (length === END_OF_BLOCK) {
        this.block = block.subarray(isStream ? LENGTH_BYTES : block.length)
        continue
      }
      if (length !== undefined && LENGTH_BYTES + length <= block.length) {
        this.block = block.subarray(framedLength(length))
        return block.subarray(LENGTH_BYTES, LENGTH_BYTES + length).subarray(0, recordIn)
      }
      const kept = isStream ? Uint8Array.from(block) : new Uint8Array()
      const more =
        length !== undefined && !isStream
          ? undefined
          : await this.read(blockIn ?? (isStream ? MAX_TRANSFER_BYTES : undefined))
      if (!more && length === undefined) return undefined
      if (!more) {
        throw new FileError(
          Errors.illegalCount,
          this.file.name,
          `a record of ${length} bytes runs past its block`,
        )
      }
      this.block = Buffer.concat([kept, more])
    }
  }

  /** One physical record, from whichever reel has the next. */
  private async read(length: number | undefined): Promise<Uint8Array | undefined> {
    const { process, options } = this
    for (;;) {
      const record = await this.file.read(this.file.isByteStream ? length : undefined)
      if (record) return this.file.isByteStream ? record : record.subarray(0, length)
      if (this.reel >= (options.reels ?? 1)) return undefined
      if (this.file.deviceType !== DeviceType.tape) throw new UserError('REELS is only for tape')
      const device = this.file.file.device.name
      this.file.close()
      await askForReel(process, device, ++this.reel)
      this.file = await openInput(process, this.name, options)
    }
  }
}

function openInput(process: Process, name: FileName, { shares }: InOptions): Promise<RecordFile> {
  const { system } = process.files
  const isDisc = system.deviceOf(system.resolve(name, process), process).type === DeviceType.disc
  return RecordFile.forReading(process, name, {
    exclusion: isDisc && !shares ? 'protected' : 'shared',
  })
}
