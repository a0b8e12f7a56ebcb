import { TextCursor } from '#compiler/textCursor'
import type { Notation } from './notation'
import { StatementError } from './problems'

const SUBFIELD = /[^ ,]*/y

/** A cursor in a variable field. Past the end of the text it reads blanks, as on a card. */
export class Scanner extends TextCursor {
  constructor(
    text: string,
    readonly notation: Notation,
  ) {
    super(text)
  }

  get next(): string {
    return this.text[this.position] ?? ' '
  }

  get atSubfieldEnd(): boolean {
    return this.next === ' ' || this.next === ','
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

  /** All up to the next comma or blank. */
  subfield(): string {
    return this.match(SUBFIELD) ?? ''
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

  /** Refuses anything but the blank that starts the comment. */
  finish(): void {
    if (this.next === ' ') return
    const rest = this.text.slice(this.position).split(' ')[0]
    throw new StatementError('A', `UNEXPECTED ${rest} IN THE OPERAND`, rest)
  }
}
