// Fixed form: a label in columns 1-5, a continuation mark in 6, and the statement in 7-72.
import type { Diagnostics } from '#compiler/diagnostics'
import { expandTabs } from '#media/text/cards'
import type { Span, Token } from '#protocol/deck'

export const LABEL_COLUMNS = 5
export const FIRST_COLUMN = 7
export const LAST_COLUMN = 72
const FIELD_WIDTH = LAST_COLUMN - FIRST_COLUMN + 1
/** The standard asks for 19. */
const MAX_CONTINUATIONS = 99

export interface Label {
  label: number
  span: Span
}

/** One statement with its continuation lines. */
export class SourceStatement {
  /** Columns 7-72 of each line, padded and joined. */
  text = ''
  readonly lines: number[] = []
  /** A line of it is full, and has more that is ignored. */
  isCutOff = false

  constructor(readonly label: Label | undefined) {}

  add(line: number, field: string): void {
    this.lines.push(line)
    this.text += field.slice(0, FIELD_WIDTH).padEnd(FIELD_WIDTH)
    this.isCutOff ||=
      /\S/.test(field.slice(FIELD_WIDTH - 2, FIELD_WIDTH)) && /\S/.test(field.slice(FIELD_WIDTH))
  }

  /** The part of a stretch of the text that is on its first line. */
  span(start: number, end: number): Span {
    const offset = start % FIELD_WIDTH
    const length = Math.max(1, Math.min(end - start, FIELD_WIDTH - offset))
    return {
      line: this.lines[Math.floor(start / FIELD_WIDTH)],
      column: FIRST_COLUMN + offset,
      length,
    }
  }

  /** A stretch of the text, line by line. */
  spans(start: number, end: number): Span[] {
    const spans: Span[] = []
    for (let at = start; at < end; at += spans[spans.length - 1].length) {
      spans.push(this.span(at, end))
    }
    return spans
  }
}

function readLabel(card: string, line: number, diagnostics: Diagnostics): Label | undefined {
  const field = card.slice(0, LABEL_COLUMNS)
  const digits = field.replaceAll(' ', '')
  if (digits === '') return undefined
  const span = { line, column: field.search(/[^ ]/) + 1, length: field.trim().length }
  if (/^\d+$/.test(digits) && Number(digits) > 0) return { label: Number(digits), span }
  diagnostics.error(span, 'columns 1 to 5 are for a label from 1 to 99999; start in column 7')
  return undefined
}

/** Joins lines into statements. `tokens` is given the comments, labels and sequence fields. */
export function* readStatements(
  lines: readonly string[],
  firstLine: number,
  diagnostics: Diagnostics,
  tokens?: Token[],
): Generator<SourceStatement> {
  let current: SourceStatement | undefined
  for (const [index, source] of lines.entries()) {
    const line = firstLine + index
    const whole = expandTabs(source)
    const card = whole.slice(0, LAST_COLUMN)
    const mark = (kind: Token['kind'], column: number, length: number): void => {
      if (length > 0) tokens?.push({ kind, line, column, length })
    }
    mark('sequence', LAST_COLUMN + 1, whole.length - LAST_COLUMN)
    if (/^[Cc*]|^ *$/.test(card)) {
      mark('comment', 1, card.trimEnd().length)
      continue
    }
    const label = readLabel(card, line, diagnostics)
    if (label) mark('label', label.span.column, label.span.length)
    else if (card.slice(0, LABEL_COLUMNS).trim() !== '') continue
    const field = whole.slice(FIRST_COLUMN - 1)
    if (' 0'.includes(card.charAt(LABEL_COLUMNS))) {
      if (current) yield current
      current = new SourceStatement(label)
      current.add(line, field)
      continue
    }
    const at = { line, column: LABEL_COLUMNS + 1, length: 1 }
    if (label) diagnostics.error(label.span, 'a continuation line cannot have a label')
    if (!current) diagnostics.error(at, 'column 6 marks a continuation, but of no statement')
    else if (current.lines.length <= MAX_CONTINUATIONS) current.add(line, field)
    else diagnostics.error(at, `more than ${MAX_CONTINUATIONS} continuation lines`)
    mark('separator', at.column, 1)
  }
  if (current) yield current
}
