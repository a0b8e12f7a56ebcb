import type { Notation } from './notation'
import { StatementError } from './problems'

const SUBFIELD = /[^ ,]*/y

/** A cursor in a variable field. Past the end of the text it reads blanks, as on a card. */
export class Scanner {
  position = 0

  constructor(
    readonly text: string,
    readonly notation: Notation,
  ) {}

  get next(): string {
    return this.text[this.position] ?? ' '
  }

  get atSubfieldEnd(): boolean {
    return this.next === ' ' || this.next === ','
  }

  accept(character: string): boolean {
    if (this.next !== character) return false
    this.position++
    return true
  }

  expect(character: string): void {
    if (this.accept(character)) return
    const found =
      this.next === ' ' ? 'THE END OF THE OPERAND' : this.text.slice(this.position).split(' ')[0]
    throw new StatementError(
      'A',
      `EXPECTED ${character === ',' ? 'A COMMA' : character} BEFORE ${found}`,
    )
  }

  /** Takes what a sticky pattern matches here. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position
    const found = pattern.exec(this.text)
    if (found) this.position = pattern.lastIndex
    return found
  }

  /** All up to the next comma or blank. */
  subfield(): string {
    return this.match(SUBFIELD)?.[0] ?? ''
  }

  take(count: number): string {
    this.position += count
    return this.text.slice(this.position - count, this.position).padEnd(count)
  }

  /** The text before the next `delimiter`, which is taken too. */
  upTo(delimiter: string): string {
    const end = `${this.text}  `.indexOf(delimiter, Math.min(this.position, this.text.length))
    if (end < 0) throw new StatementError('A', `THE TEXT HAS NO CLOSING ${delimiter}`)
    const text = this.text.slice(this.position, end)
    this.position = end + 1
    return text
  }

  /** Text between two of whatever character comes next. */
  delimited(): string {
    return this.upTo(this.take(1))
  }

  /** One or more items with commas between them. */
  list<Item>(read: () => Item): Item[] {
    const items = [read()]
    while (this.accept(',')) items.push(read())
    return items
  }

  /** Refuses anything but the blank that starts the comment. */
  finish(): void {
    if (this.next === ' ') return
    const rest = this.text.slice(this.position).split(' ')[0]
    throw new StatementError('A', `UNEXPECTED ${rest} IN THE OPERAND`, rest)
  }
}
