import type { BlockPlace, TapeDamage, TapeFileMap } from '#protocol/tapes'
import type { Container, Frame } from '../containers/container'
import { isoLabelDate } from '../labelDates'
import { countsBlocks, FILE_COLUMNS, findLabel, type Label, parseFileLabel } from '../labels'
import type { Step } from '../walker'
import { type Content, guessContent, guessContentAt } from './guess'

/** These keep a map small, however many blocks a file has. */
const MAX_RUNS = 16
const MAX_FLAGGED = 16

/** Labels come from outside, and could otherwise send control sequences to a terminal. */
export function printable(text: string): string {
  return text.replace(/[^ -~\xa0-\uffff]/g, '·')
}

/** Gathers what there is to say about one file, as its objects go by. */
export class FileSurvey {
  readonly header: Label[] = []
  readonly trailer: Label[] = []
  blocks = 0
  marksAfter = 0
  private bytes = 0
  private smallestBlock = Infinity
  private largestBlock = 0
  private readonly runs: TapeFileMap['runs'] = []
  private isRunsFull = false
  private flaggedBlocks = 0
  private readonly flagged: number[] = []
  private firstDataBlock: number | null = null
  private damage: TapeDamage | undefined
  private guessed: Content | undefined

  constructor(
    private readonly container: Container,
    readonly number: number,
    private readonly start: BlockPlace,
  ) {}

  get name(): string | null {
    return findLabel(this.header, 'HDR1')?.field(FILE_COLUMNS.name) ?? null
  }

  get section(): number {
    return findLabel(this.header, 'HDR1')?.number(FILE_COLUMNS.section) || 1
  }

  get continuesOnNextReel(): boolean {
    return findLabel(this.trailer, 'EOV1') !== undefined
  }

  get content(): Content {
    return this.guessed ?? guessContent(this.header, undefined)
  }

  /** `block` is the number of the last block passed. */
  add({ frame, role, label }: Step, block: number): void {
    if (role === 'data') this.addData(frame, block)
    else if (label && role !== 'spare') this[role].push(label)
    else if (!label && role !== 'header') this.marksAfter++
  }

  addBlocks(length: number, count: number): void {
    this.blocks += count
    this.bytes += count * length
    this.smallestBlock = Math.min(this.smallestBlock, length)
    this.largestBlock = Math.max(this.largestBlock, length)
    if (this.isRunsFull) return
    const run = this.runs.at(-1)
    if (run?.length === length) run.count += count
    else if (this.runs.length < MAX_RUNS) this.runs.push({ length, count })
    else this.isRunsFull = true
  }

  addDamage(damage: TapeDamage): void {
    if (this.marksAfter === 0) this.damage ??= damage
  }

  /** What puts the file's data in doubt. */
  warnings(): string[] {
    const warnings: string[] = []
    const last = findLabel(this.trailer, 'EOF1') ?? findLabel(this.trailer, 'EOV1')
    if (last && !countsBlocks(last, this.blocks)) {
      const stated = last.number(FILE_COLUMNS.blockCount)
      warnings.push(`its ${last.id} label counts ${stated} blocks, but ${this.blocks} are here`)
    }
    if (this.damage) {
      const effect = this.damage.resumedAt === null ? 'it is cut short by' : 'part of it is lost to'
      warnings.push(`${effect} the damage at offset ${this.damage.offset}`)
    } else if (!last && this.header.length > 0 && this.blocks > 0) {
      warnings.push('it has no end-of-file label, so it may be incomplete')
    }
    if (this.flaggedBlocks > 0) {
      const others = this.flaggedBlocks - this.flagged.length
      const list = this.flagged.join(', ') + (others > 0 ? ` and ${others} more` : '')
      const subject = this.flaggedBlocks === 1 ? `block ${list} was` : `blocks ${list} were`
      warnings.push(`${subject} read from the reel with an error, and may be wrong`)
    }
    return warnings
  }

  toMap(pastLogicalEnd: boolean): TapeFileMap {
    const { number, name, start, firstDataBlock, blocks, bytes, largestBlock, runs } = this
    const { flaggedBlocks, flagged, marksAfter, section, continuesOnNextReel } = this
    const { recordFormat, recordLength, encoding, partlyText } = this.content
    const label = findLabel(this.header, 'HDR1')
    const { created = '', expires = '' } = label ? parseFileLabel(label) : {}
    return {
      number,
      name,
      start,
      firstDataBlock,
      blocks,
      bytes,
      smallestBlock: Math.min(this.smallestBlock, largestBlock),
      largestBlock,
      runs,
      flaggedBlocks,
      flagged,
      labels: [...this.header, ...this.trailer].map(({ text }) => printable(text)),
      marksAfter,
      created: isoLabelDate(created),
      expires: isoLabelDate(expires),
      section,
      continuesOnNextReel,
      pastLogicalEnd,
      recordFormat,
      recordLength,
      encoding,
      partlyText,
      warnings: this.warnings(),
    }
  }

  private addData(frame: Frame, block: number): void {
    this.firstDataBlock ??= block
    this.guessed ??= guessContentAt(this.container, frame, this.header)
    if (frame.flagged && this.flaggedBlocks++ < MAX_FLAGGED) this.flagged.push(block)
    this.addBlocks(frame.length, 1)
  }
}
