import { inPiecesOf } from '#kernel/collections'
import { identifierOf, type Card } from './library'

const TEXT_COLUMNS = 80
const NAMES_ON_A_LINE = 10
const ALL_OPTIONS = 'A1234579'

export type ListOption = 'A' | '1' | '2' | '3' | '4' | '5' | '7' | '9'

/** UPDATE's listable output. Each line starts with its carriage control. */
export class Listing {
  readonly lines: string[]
  private readonly options: string

  /** `chosen` is the value of `L=`. */
  constructor(title: string, chosen: string) {
    this.options = chosen.includes('F') ? ALL_OPTIONS : chosen
    this.lines = [`1${title}`, ' ']
  }

  wants(option: ListOption): boolean {
    return this.options.includes(option)
  }

  /** A card of the input stream, with a mark to its left and a remark to its right. */
  input(mark: string, text: string, remark: string = ''): void {
    this.lines.push(` ${mark.padEnd(10)}${text.padEnd(TEXT_COLUMNS)}  ${remark}`.trimEnd())
  }

  card(deck: string, card: Card, remark: string = ''): void {
    this.input(deck, card.text, `${identifierOf(card).padEnd(16)}${remark}`)
  }

  heading(title: string): void {
    this.lines.push(`0${title}`)
  }

  names(title: string, names: readonly string[]): void {
    if (names.length === 0) return
    this.heading(title)
    const cells = names.map((name) => name.padEnd(12))
    for (const row of inPiecesOf(cells, NAMES_ON_A_LINE)) this.input('', row.join(''))
  }
}
