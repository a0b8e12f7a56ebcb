import { TextCursor } from '#compiler/textCursor'
import { StatementError } from './statementError'

/** One value in a parameter list, such as `MYFILE/16`. */
export interface Item {
  /** The part before the first slash, without its quotes. Empty for an omitted position. */
  text: string
  quoted: boolean
  /** The parts after slashes. */
  attributes: string[]
  /** Where it lies in the parameter text. */
  start: number
  end: number
}

/** `KEY=value`, `KEY=(a,b)` or a bare value. */
export interface Field {
  key?: Item
  values: Item[]
  /** The values were in parentheses, so no later field adds to them. */
  isClosed: boolean
}

/** A fault at a known place in the parameter text. */
export class ParameterError extends StatementError {
  constructor(
    message: string,
    readonly start: number,
    readonly end: number,
  ) {
    super(message)
  }
}

const PART = /"((?:[^"]|"")*)"|[^ ,=/()"]*/y

class Scanner extends TextCursor {
  item(): Item {
    this.skipIgnored()
    const start = this.position
    const { text, quoted } = this.part()
    const item: Item = { text, quoted, attributes: [], start, end: this.position }
    if (item.end > start && /^[^ ,=/)]/.test(this.text.slice(this.position))) this.refuse(start)
    while (this.accept('/')) {
      item.attributes.push(this.part().text)
      item.end = this.position
    }
    return item
  }

  refuse(start: number): never {
    const comma = this.text.indexOf(',', this.position)
    const end = comma < 0 ? this.text.length : comma
    throw new ParameterError(`INVALID PARAMETER ${this.text.slice(start, end)}`, start, end)
  }

  protected override skipIgnored(): void {
    while (this.text[this.position] === ' ') this.position++
  }

  private part(): { text: string; quoted: boolean } {
    const [whole = '', string] = this.matchGroups(PART) ?? []
    const quoted = string !== undefined
    return { text: quoted ? string.replaceAll('""', '"') : whole, quoted }
  }
}

export function isOmitted(item: Item): boolean {
  return item.start === item.end
}

function scanField(scanner: Scanner): Field {
  const first = scanner.item()
  if (!scanner.accept('=')) return { values: [first], isClosed: false }
  if (first.text === '' || first.quoted || first.attributes.length > 0) scanner.refuse(first.start)
  if (!scanner.accept('(')) return { key: first, values: [scanner.item()], isClosed: false }
  const values: Item[] = []
  while (!scanner.accept(')')) {
    const value = scanner.item()
    if (isOmitted(value)) scanner.refuse(first.start)
    values.push(value)
    scanner.accept(',')
  }
  return { key: first, values, isClosed: true }
}

/** Splits parameter text at commas and blanks. */
export function scanFields(text: string): Field[] {
  const scanner = new Scanner(text)
  const fields: Field[] = []
  while (!scanner.atEnd) {
    const start = scanner.position
    fields.push(scanField(scanner))
    if (!scanner.accept(',') && /^[=()]/.test(scanner.rest)) scanner.refuse(start)
    if (scanner.position === start) scanner.refuse(start)
  }
  return fields
}
