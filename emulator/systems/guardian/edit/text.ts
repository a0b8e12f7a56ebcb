import { UserError } from '#media/errors'
import { withoutTrailingBlanks } from '#media/text/fields'
import { illegal } from '../comint/operands'
import { LINE_NUMBER_STEP, type EditLine } from '../enscribe/editFormat'

const MAX_LINE_LENGTH = 239
const LAST_LINE_NUMBER = 99_999_999

export const lineNumberText = (number: number): string => `${number / LINE_NUMBER_STEP}`

/** The numbered lines of the file being edited. */
export class EditText {
  constructor(public lines: EditLine[]) {}

  /** A number, `FIRST` or `LAST`. */
  lineNumber(text: string): number {
    if (/^F(?:IRST)?$/i.test(text)) return this.lines.at(0)?.number ?? 0
    if (/^L(?:AST)?$/i.test(text)) return this.lines.at(-1)?.number ?? 0
    if (!/^(?=.)\d{0,5}(?:\.\d{1,3})?$/.test(text)) throw illegal('LINE NUMBER', text)
    return Math.round(Number(text) * LINE_NUMBER_STEP)
  }

  /** `n`, `n/m` or `ALL`. */
  inRange(range: string): EditLine[] {
    if (/^A(?:LL)?$/i.test(range)) return this.lines
    const [from, to = from, extra] = range.split('/').map((end) => this.lineNumber(end.trim()))
    if (extra !== undefined || to < from) throw illegal('RANGE', range)
    return this.lines.filter(({ number }) => number >= from && number <= to)
  }

  /** Puts lines after a line that exists, or at a number that none has, in the largest steps that fit. */
  insert(at: number | undefined, texts: readonly string[]): void {
    const last = this.lines.at(-1)?.number ?? 0
    const wanted = at ?? Math.floor(last / LINE_NUMBER_STEP) * LINE_NUMBER_STEP
    const isTaken = at === undefined || this.lines.some(({ number }) => number === wanted)
    const after = at === undefined ? [] : this.lines.filter(({ number }) => number > wanted)
    const limit = after.at(0)?.number ?? LAST_LINE_NUMBER + 1
    const numberOf = (index: number, step: number): number =>
      wanted + step * (index + Number(isTaken))
    const step = [LINE_NUMBER_STEP, 100, 10, 1].find(
      (each) => numberOf(texts.length - 1, each) < limit,
    )
    if (step === undefined) throw new UserError('NO ROOM FOR THE LINES; USE NUMBER ALL')
    const added = texts.map((text, index) => ({ number: numberOf(index, step), text }))
    this.lines = [...this.lines.slice(0, this.lines.length - after.length), ...added, ...after]
  }
}

export function fitted(text: string): string {
  const trimmed = withoutTrailingBlanks(text)
  if (trimmed.length <= MAX_LINE_LENGTH) return trimmed
  throw new UserError(`A LINE HOLDS ${MAX_LINE_LENGTH} CHARACTERS, NOT ${trimmed.length}`)
}
