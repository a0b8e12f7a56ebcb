import { EBCDIC_037 } from '#media/charsets/ebcdic'
import { UserError } from '#media/errors'
import { DeviceType } from '../fileSystem/device'
import type { FileName } from '../fileSystem/fileNames'
import { RecordFile, textOf } from '../fileSystem/recordFile'
import { Control } from '../fileSystem/request'
import { END_OF_BLOCK, LENGTH_BYTES, withLengthWord } from '../fileSystem/variableRecords'
import { LENGTH_RANGE } from './input'
import { flagOption, numberOption, switchOption, type Option } from './options'
import type { FupSession } from './session'
import { dispositionOf, SKIP_RANGE, skipFiles } from './tapes'

/** The record length of a file that has none of its own. */
const DEFAULT_RECORD_BYTES = 132

export interface OutOptions {
  recordOut?: number
  blockOut?: number
  pad?: number
  isEbcdicOut?: boolean
  isVariableOut?: boolean
  folds?: boolean
  unloadsOut?: boolean
  rewindsOut?: boolean
  skipOut?: number
}

export const OUT_OPTIONS: readonly Option<OutOptions>[] = [
  numberOption('RECOUT', 'recordOut', LENGTH_RANGE, 'The most bytes in an output record'),
  numberOption('BLOCKOUT', 'blockOut', LENGTH_RANGE, 'Pack records into blocks of this length'),
  {
    name: 'PAD',
    help: 'Fill each record to RECOUT with this character',
    apply: (options, scanner) => void (options.pad = scanner.byte()),
  },
  flagOption('EBCDICOUT', 'isEbcdicOut', 'Translate the output to EBCDIC'),
  flagOption('VAROUT', 'isVariableOut', 'Put a length word before each output record'),
  flagOption('FOLD', 'folds', 'Split a record that is longer than RECOUT, instead of cutting it'),
  switchOption('UNLOADOUT', 'unloadsOut', 'Unload the output tape afterwards'),
  switchOption('REWINDOUT', 'rewindsOut', 'Rewind the output tape afterwards'),
  numberOption('SKIPOUT', 'skipOut', SKIP_RANGE, 'Tape marks to pass before writing'),
]

export interface Destination {
  /** Undefined for FUP's own OUT. */
  name: FileName | undefined
  options: OutOptions
  /** The length of the records to come, if it is known. */
  expectedLength: number | undefined
}

function filledTo(length: number, bytes: Uint8Array, fill: number): Buffer {
  const filled = Buffer.alloc(Math.max(length, bytes.length), fill)
  filled.set(bytes)
  return filled
}

/** A command's output file, written as its out options say. */
export class Output {
  /** How many records were longer than RECOUT. */
  private truncated = 0
  private readonly recordLength: number | undefined
  private block: Uint8Array[] = []
  private blockBytes = 0

  private constructor(
    private readonly file: RecordFile,
    private readonly options: OutOptions,
    expectedLength: number | undefined,
  ) {
    const { recordOut, blockOut, pad, folds, isVariableOut } = options
    const ownLength = file.label ? file.label.recordLength : file.file.device.recordLength
    const packs = blockOut !== undefined && !isVariableOut
    const natural = packs || file.deviceType === DeviceType.tape ? expectedLength : ownLength
    const needsLength = packs || folds || pad !== undefined
    const implied = Math.min(natural || DEFAULT_RECORD_BYTES, blockOut ?? Infinity)
    this.recordLength = recordOut ?? (needsLength ? implied : undefined)
  }

  /** Opens the file, does the work, and ends the file properly. */
  static async use<Result>(
    fup: FupSession,
    { name, options, expectedLength }: Destination,
    work: (output: Output) => Promise<Result>,
  ): Promise<Result> {
    const file = name === undefined ? fup.out : await RecordFile.forWriting(fup.process, name)
    const output = new Output(file, options, expectedLength)
    try {
      await skipFiles(file, options.skipOut)
      const result = await work(output)
      await output.writeBlock(true)
      if (file !== fup.out) await output.writeTapeMarks()
      if (output.truncated > 0) {
        await fup.print(
          `WARNING - RECORDS CUT TO ${output.recordLength} BYTES: ${output.truncated}`,
        )
      }
      return result
    } finally {
      if (file !== fup.out) file.close(dispositionOf(options.rewindsOut, options.unloadsOut))
    }
  }

  async write(record: Uint8Array): Promise<void> {
    const { recordLength = record.length, options } = this
    let start = 0
    do {
      await this.writePiece(record.subarray(start, (start += recordLength)))
    } while (options.folds && start < record.length)
    if (start < record.length) this.truncated++
  }

  private async writePiece(piece: Uint8Array): Promise<void> {
    const { recordLength = 0, options } = this
    const { pad, blockOut } = options
    let record = pad === undefined ? piece : filledTo(recordLength, piece, pad)
    if (options.isEbcdicOut) record = EBCDIC_037.encode(textOf(record))
    if (options.isVariableOut) record = withLengthWord(record)
    else if (blockOut !== undefined) record = filledTo(recordLength, record, 0)
    if (blockOut === undefined) return this.file.write(record)

    if (record.length > blockOut) {
      throw new UserError(`a record of ${record.length} bytes does not fit BLOCKOUT ${blockOut}`)
    }
    if (this.blockBytes + record.length > blockOut) await this.writeBlock(false)
    this.block.push(record)
    this.blockBytes += record.length
  }

  private async writeBlock(isLast: boolean): Promise<void> {
    const { blockOut = 0, isVariableOut } = this.options
    if (this.block.length === 0) return
    let block: Uint8Array = Buffer.concat(this.block)
    if (isVariableOut) {
      // A file with no blocks of its own needs each but the last at its full length.
      const ended = this.file.isByteStream && !isLast ? blockOut : block.length + LENGTH_BYTES
      block = filledTo(Math.min(ended, blockOut - (blockOut % 2)), block, END_OF_BLOCK & 0xff)
    }
    this.block = []
    this.blockBytes = 0
    await this.file.write(block)
  }

  private async writeTapeMarks(): Promise<void> {
    const { file } = this
    if (file.deviceType !== DeviceType.tape) return
    await file.control(Control.writeEndOfFile)
    await file.control(Control.writeEndOfFile)
    if (this.options.rewindsOut === false) await file.control(Control.spaceFilesBack, 1)
  }
}
