import { ASCII } from '#media/charsets/ascii'
import type { Charset } from '#media/charsets/charset'
import { EBCDIC_037 } from '#media/charsets/ebcdic'
import { FULL_BLOCK_WORDS } from '#media/tape/iFormat'
import type { CioCall, CioStatus } from '../cio/cioFunction'
import { Words } from '../cpu/words'
import { ABNORMAL, AbnormalEnd } from '../files/fileFault'
import type { LocalFile } from '../files/localFile'
import {
  EOF_LEVEL,
  type Mark,
  type NosFile,
  type Piece,
  type SkipUnit,
  type TapeDescription,
} from '../files/nosFile'
import { encodeInternal, encodeStranger, withoutFill, wordsForFrames } from './blocks'
import { serveTapeRequest } from './cio/index'
import { describeTape } from './lfm/optionsWord'
import { deviceTypeOf, isStranger, type TapeOptions } from './options'
import {
  blockOf,
  checkFrames,
  decodeBlock,
  LONGEST_BLOCK,
  NO_WORDS,
  type RawBlock,
  type TapePru,
  tooLarge,
} from './prus'
import { writeNextReel } from './reelSwitch'
import { FOLDED_LABEL, hasLabel } from './section'
import { hasTrailerLabels } from './trailer'
import type { Met, Transport } from './transport'

/** A local file that is on tape. */
export class TapeFile implements NosFile {
  readonly isTape = true
  lastMark: Mark | undefined
  /** S, L and F: whether commands read and write characters. A program says so in its FET. */
  isCoded = false
  /** The accessibility character that the job gave, which POSMF has no place for. */
  access: string | undefined
  /** Only the first OPEN may write labels. */
  hasBeenOpened = false
  /** S and L: the block size of the last CIO request, which FILINFO reports. */
  lastBlockSize = 0
  /** I and SI: the last PRU written was full, so its record has not been ended. */
  private wroteFullPru = false
  /** S, L and F: the start of a record that a command is writing in pieces. */
  private held = NO_WORDS
  private hasReportedFault = false

  constructor(readonly transport: Transport) {}

  get options(): TapeOptions {
    return this.transport.options
  }

  get deviceType(): string {
    return deviceTypeOf(this.options)
  }

  get isStranger(): boolean {
    return isStranger(this.options.format)
  }

  /** An unlabelled S, L or F tape has nothing to say which of its marks is the last. */
  get definesEoi(): boolean {
    return hasTrailerLabels(this.transport)
  }

  get pruSize(): number {
    const { format, blockFrames } = this.options
    return format === 'F' && blockFrames ? wordsForFrames(blockFrames) : FULL_BLOCK_WORDS
  }

  /** In words. */
  get longestBlock(): number {
    return this.options.format === 'L' ? LONGEST_BLOCK : this.pruSize
  }

  /** Of coded data. */
  get charset(): Charset {
    return this.transport.code === 'ascii' ? ASCII : EBCDIC_037
  }

  get isAtBoi(): boolean {
    return this.transport.isAtStart
  }

  get isInRecord(): boolean {
    return this.wroteFullPru && this.transport.owesTrailer
  }

  async read(): Promise<Piece> {
    const pru = this.pruOf(await this.transport.read(), this.isCoded)
    this.tolerate(pru.fault)
    return withoutFill(pru)
  }

  /** For a command that takes an S, L or F tape's bytes as they are. */
  async readBlock(): Promise<RawBlock> {
    const block = blockOf(this.transport, await this.transport.read())
    this.lastMark = block.mark ?? 'EOR'
    this.tolerate(block.fault)
    return block
  }

  /** What the transport met, in this tape's format. Only S, L and F tapes can be `coded`. */
  pruOf(met: Met, coded: boolean): TapePru {
    const { section, blockCount, fileName } = this.transport
    if (blockCount === 1 && hasLabel(section.labels, FOLDED_LABEL)) {
      this.transport.warn(`LOWER CASE IN THE HOST FILE IS FOLDED ON ${fileName}.`)
    }
    const pru = decodeBlock(
      this.transport,
      blockOf(this.transport, met),
      coded ? this.charset : undefined,
    )
    this.lastMark = pru.mark
    return pru
  }

  /** Fails the step for a parity error, unless PO=N or PO=E says to go on. */
  tolerate(fault: string | undefined): void {
    if (fault === undefined) return
    const { processing } = this.options
    if (!processing.has('neverAbortOnParityError') && !processing.has('inhibitErrorProcessing')) {
      throw new AbnormalEnd(fault, ABNORMAL.parityError)
    }
    this.report(fault)
  }

  /** Each error gets a message only with PO=L. Otherwise the first speaks for them all. */
  report(fault: string): void {
    const { transport, options } = this
    const isFirst = !this.hasReportedFault
    this.hasReportedFault = true
    if (isFirst || options.processing.has('allErrorMessages')) transport.warn(fault)
    else transport.warn(`MORE PARITY ERRORS ON ${transport.fileName}. PO=L LISTS THEM ALL.`)
  }

  async write(words: Words, mark?: 'EOR' | 'EOF', level: number = 0): Promise<void> {
    if (this.isStranger) return this.writeStranger(words, mark)
    let start = 0
    for (; words.length - start >= FULL_BLOCK_WORDS; start += FULL_BLOCK_WORDS) {
      await this.writePru({ words: words.view(start, start + FULL_BLOCK_WORDS), unusedBits: 0 })
    }
    if (mark) await this.writePru({ words: words.view(start), mark, level, unusedBits: 0 })
  }

  async writePru(pru: TapePru, coded: boolean = false): Promise<void> {
    const { transport } = this
    const { format } = this.options
    await this.makeRoom()
    if (format === 'I' || format === 'SI') {
      const level = pru.mark === 'EOF' ? EOF_LEVEL : (pru.level ?? 0)
      transport.writeBlock(encodeInternal(format, { ...pru, level }, transport.blockCount))
      this.wroteFullPru = pru.mark === undefined
    } else if (pru.mark === 'EOF') {
      transport.writeMark()
    } else {
      await this.writeBlock(encodeStranger(pru, coded ? this.charset : undefined))
    }
    this.lastMark = pru.mark
  }

  /** Puts bytes on an S, L or F tape. A block cannot be empty, so no bytes write nothing. */
  async writeBlock(data: Uint8Array): Promise<void> {
    if (data.length === 0) return
    checkFrames(this.transport, data.length)
    await this.makeRoom()
    this.transport.writeBlock(data)
    this.lastMark = 'EOR'
  }

  writeEof(): Promise<void> {
    return this.write(NO_WORDS, 'EOF')
  }

  async skip(count: number, unit: SkipUnit): Promise<Mark> {
    let mark: Mark | undefined = 'EOR'
    for (let left = count; left > 0 && mark !== 'EOI';) {
      mark = this.markOf(await this.transport.read())
      if (endsUnit(mark, unit)) left--
    }
    this.lastMark = mark
    return mark ?? 'EOR'
  }

  /** Afterwards `lastMark` tells whether the last thing passed was an EOF. */
  async skipBack(count: number, unit: SkipUnit | 'pru'): Promise<boolean> {
    const { transport } = this
    this.lastMark = undefined
    for (let left = count; left > 0; left--) {
      let mark = this.markOf(await transport.readBackward())
      if (mark === 'EOI') return false
      this.lastMark = mark === 'EOF' && unit !== 'file' ? mark : undefined
      if (unit === 'pru') continue
      do mark = this.markOf(await transport.readBackward())
      while (mark !== 'EOI' && !endsUnit(mark, unit))
      if (mark !== 'EOI') await transport.read()
    }
    return true
  }

  async skipToEoi(): Promise<void> {
    await this.skip(this.definesEoi ? Infinity : 1, 'file')
  }

  async rewind(): Promise<void> {
    this.lastMark = undefined
    this.held = NO_WORDS
    await this.transport.rewind()
  }

  release(how: 'return' | 'unload'): void {
    const { transport } = this
    transport.controlPoint.tapes.giveBack(how)
    try {
      transport.writeTrailer()
    } finally {
      transport.reels.release()
    }
  }

  describeTape(): TapeDescription {
    return describeTape(this)
  }

  serveCio(call: CioCall): Promise<CioStatus> | undefined {
    return serveTapeRequest(this, call)
  }

  private async makeRoom(): Promise<void> {
    await this.transport.controlPoint.breathe()
    if (this.transport.isReelFull) await writeNextReel(this.transport)
  }

  private async writeStranger(words: Words, mark: 'EOR' | 'EOF' | undefined): Promise<void> {
    const record = Words.concat([this.held, words])
    this.held = NO_WORDS
    if (record.length > this.longestBlock) throw tooLarge(this.transport)
    if (mark) await this.writePru({ words: record, mark, unusedBits: 0 }, this.isCoded)
    else this.held = record
  }

  /** For skipping, which minds a parity error only if it hides where the record ends. */
  private markOf(met: Met): Mark | undefined {
    if (met.kind === 'block' && this.isStranger) return 'EOR'
    const { words, mark, fault } = decodeBlock(this.transport, blockOf(this.transport, met))
    if (words.length === 0 && !mark) this.tolerate(fault)
    return mark
  }
}

export function tapeOf(local: LocalFile | undefined): TapeFile | undefined {
  return local?.file instanceof TapeFile ? local.file : undefined
}

/** Undefined unless the file is an S, L or F tape. */
export function strangerTape(local: LocalFile | undefined): TapeFile | undefined {
  const tape = tapeOf(local)
  return tape?.isStranger ? tape : undefined
}

function endsUnit(mark: Mark | undefined, unit: SkipUnit): boolean {
  return mark === 'EOF' || (mark === 'EOR' && unit === 'record')
}
