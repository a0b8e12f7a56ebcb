import { join } from 'node:path'
import type { ExtractedFile, ExtractRequest } from '#protocol/tapes'
import { packSixBit } from '../../charsets/sixBit'
import { UserError } from '../../errors'
import { hostStemOf } from '../fileNames'
import { readITrailer } from '../iFormat'
import { Deblocker } from '../records'
import { RecordText, StreamText } from './byteText'
import type { Decoder } from './decoder'
import { BYTE_CHARSETS, isSixBit, sixBitCodesOf } from './encodings'
import type { FileSurvey } from './fileSurvey'
import { type Content, layoutOf, likelierByteEncoding } from './guess'
import { checkFree, Output } from './output'
import { NOT_I_FORMAT, SixBitText } from './sixBitText'

type Mode = ExtractedFile['as']

function eachBlock(push: Decoder['push']): Decoder {
  return { push, finish: () => undefined, controls: 0 }
}

function recordsDecoder(output: Output, content: Content): Decoder {
  if (content.recordFormat === 'I') {
    return eachBlock((block) => {
      if (!readITrailer(block)) throw new UserError(NOT_I_FORMAT)
      output.write(packSixBit(sixBitCodesOf(block)))
    })
  }
  const deblocker = new Deblocker(layoutOf(content), (bytes, start, end) => {
    output.write(bytes.subarray(start, end))
  })
  return { ...eachBlock((block) => deblocker.push(block)), finish: () => deblocker.finish() }
}

function decoderOf(output: Output, mode: Mode, content: Content, keepBlanks: boolean): Decoder {
  const { recordFormat, encoding } = content
  if (mode === 'records') return recordsDecoder(output, content)
  if (encoding === null) return eachBlock((block) => output.write(block))
  if (isSixBit(encoding)) return new SixBitText(output, encoding, recordFormat === 'I', keepBlanks)
  const charset = BYTE_CHARSETS[encoding]
  if (recordFormat === 'stream') return new StreamText(output, charset, encoding === 'ascii')
  return new RecordText(output, layoutOf(content), charset, keepBlanks)
}

/** What the user asked for, filled out with what the tape shows. */
function choose(found: Content, request: ExtractRequest, first: Uint8Array): [Mode, Content] {
  const recordLength = request.recordLength ?? found.recordLength
  const recordFormat = request.recordFormat ?? (request.recordLength ? 'FB' : found.recordFormat)
  const { as = 'auto' } = request
  const isText = as === 'text' || (as === 'auto' && (request.encoding ?? found.encoding) !== null)
  const mode = isText ? 'text' : as === 'records' ? 'records' : 'raw'
  if (mode !== 'raw' && recordFormat.startsWith('F') && recordLength === 0) {
    throw new UserError('Fixed records need a record length (--record-length); the tape gives none')
  }
  const fallback = recordFormat === 'I' ? 'display' : likelierByteEncoding(first)
  const encoding = isText
    ? (request.encoding ?? found.encoding ?? found.partlyText ?? fallback)
    : null
  if (recordFormat === 'I' && encoding && !isSixBit(encoding)) {
    if (!request.encoding) return [mode, { ...found, recordFormat, encoding: 'display' }]
    throw new UserError(`I format holds six-bit text: use display or display-612, not ${encoding}`)
  }
  return [mode, { ...found, recordFormat, recordLength, encoding }]
}

/** One file on its way to the host, over as many reels as it takes. */
export class Extraction {
  readonly output: Output
  readonly warnings: string[] = []
  private readonly mode: Mode
  private readonly content: Content
  private readonly decoder: Decoder
  private readonly isTextLeft: boolean
  private misfits = 0

  /** `first` is the file's first block, which the caller must still `push`. */
  constructor(
    private readonly file: FileSurvey,
    first: Uint8Array,
    request: ExtractRequest,
    buffer: Buffer,
  ) {
    ;[this.mode, this.content] = choose(file.content, request, first)
    const isAuto = (request.as ?? 'auto') === 'auto'
    this.isTextLeft = isAuto && this.mode === 'raw' && file.content.partlyText !== null
    const extension = this.mode === 'text' ? '.txt' : '.bin'
    const path = join(request.folder, hostStemOf(file.number, file.name) + extension)
    checkFree(path, request.overwrite)
    this.output = new Output(path, buffer)
    this.decoder = decoderOf(this.output, this.mode, this.content, request.keepBlanks ?? false)
  }

  push(block: Uint8Array, number: number): void {
    try {
      this.decoder.push(block)
    } catch (error) {
      const cause = misfitOf(error)
      if (this.misfits++ > 0) return
      const { recordFormat } = this.content
      this.warnings.push(
        `block ${number} does not fit format ${recordFormat} (${cause}), and the rest of it is ` +
          'left out; a raw extraction keeps every byte',
      )
    }
  }

  finish(): ExtractedFile {
    const { warnings, decoder, output } = this
    try {
      decoder.finish()
    } catch (error) {
      warnings.push(misfitOf(error))
    }
    output.end()
    if (this.isTextLeft) warnings.push('much of it is text, which --text would make readable')
    if (this.misfits > 1) warnings.push(`${this.misfits} blocks in all do not fit`)
    if (decoder.controls > 0) {
      warnings.push(
        `it has ${decoder.controls} control character${decoder.controls === 1 ? '' : 's'}, ` +
          'so it may not be all text; ' +
          'a raw extraction keeps every byte',
      )
    }
    const { number, name } = this.file
    const { encoding, recordFormat, recordLength } = this.content
    const { path, size: bytes } = output
    return {
      number,
      name,
      path,
      bytes,
      as: this.mode,
      encoding,
      recordFormat,
      recordLength,
      warnings,
    }
  }
}

/** A fault of the host, which has a cause, is no fault of the block. */
function misfitOf(error: unknown): string {
  if (error instanceof UserError && error.cause === undefined) return error.message
  throw error
}
