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

class Scanner {
  at = 0

  constructor(readonly text: string) {}

  get isAtEnd(): boolean {
    this.skipBlanks()
    return this.at >= this.text.length
  }

  take(character: string): boolean {
    this.skipBlanks()
    if (this.text[this.at] !== character) return false
    this.at++
    return true
  }

  item(): Item {
    this.skipBlanks()
    const start = this.at
    const { text, quoted } = this.part()
    const item: Item = { text, quoted, attributes: [], start, end: this.at }
    if (item.end > start && /^[^ ,=/)]/.test(this.text.slice(this.at))) this.refuse(start)
    while (this.take('/')) {
      this.skipBlanks()
      item.attributes.push(this.part().text)
      item.end = this.at
    }
    return item
  }

  refuse(start: number): never {
    const comma = this.text.indexOf(',', this.at)
    const end = comma < 0 ? this.text.length : comma
    throw new ParameterError(`INVALID PARAMETER ${this.text.slice(start, end)}`, start, end)
  }

  private part(): { text: string; quoted: boolean } {
    PART.lastIndex = this.at
    const [whole = '', string] = PART.exec(this.text) ?? []
    this.at += whole.length
    const quoted = string !== undefined
    return { text: quoted ? string.replaceAll('""', '"') : whole, quoted }
  }

  private skipBlanks(): void {
    while (this.text[this.at] === ' ') this.at++
  }
}

export function isOmitted(item: Item): boolean {
  return item.start === item.end
}

function scanField(scanner: Scanner): Field {
  const first = scanner.item()
  if (!scanner.take('=')) return { values: [first], isClosed: false }
  if (first.text === '' || first.quoted || first.attributes.length > 0) scanner.refuse(first.start)
  if (!scanner.take('(')) return { key: first, values: [scanner.item()], isClosed: false }
  const values: Item[] = []
  while (!scanner.take(')')) {
    const value = scanner.item()
    if (isOmitted(value)) scanner.refuse(first.start)
    values.push(value)
    scanner.take(',')
  }
  return { key: first, values, isClosed: true }
}

/** Splits parameter text at commas and blanks. */
export function scanFields(text: string): Field[] {
  const scanner = new Scanner(text)
  const fields: Field[] = []
  while (!scanner.isAtEnd) {
    const start = scanner.at
    fields.push(scanField(scanner))
    if (!scanner.take(',') && /^[=()]/.test(text.slice(scanner.at))) scanner.refuse(start)
    if (scanner.at === start) scanner.refuse(start)
  }
  return fields
}
