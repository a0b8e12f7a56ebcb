import { TextCursor } from '#compiler/textCursor'
import { UserError } from '#media/errors'
import { parseFileName, type Defaults, type FileName } from '../fileSystem/fileNames'

const NUMBER = /-?(?:%H[0-9A-F]+|%B[01]+|%[0-7]+|\d+)(?![A-Z0-9])/iy
const RADIXES: readonly [prefix: string, radix: number][] = [
  ['%H', 16],
  ['%B', 2],
  ['%', 8],
  ['', 10],
]
const WORD = /[A-Z][A-Z0-9]*/iy
const STRING = /"(?:[^"]|"")*"/y
const NAME = /[^\s,;()"!]+/y
const LARGEST_WORD = 0xffff
const SMALLEST_WORD = -0x8000

/** Takes the items of one FUP command in order. What it cannot take, it throws as a UserError. */
export class Scanner extends TextCursor {
  constructor(
    text: string,
    /** For partial file names. */
    readonly defaults: Defaults,
  ) {
    super(text.trim())
  }

  seesNumber(): boolean {
    return this.sees(NUMBER) !== undefined
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) this.fail(`"${symbol}"`)
  }

  expectEnd(): void {
    if (!this.atEnd) this.fail('the end of the command')
  }

  acceptWord(word: string): boolean {
    if (this.sees(WORD)?.toUpperCase() !== word) return false
    this.position += word.length
    return true
  }

  word(wanted: string): string {
    return this.take(WORD, wanted).toUpperCase()
  }

  number(least: number = 0, most: number = LARGEST_WORD): number {
    const text = this.take(NUMBER, 'a number').toUpperCase()
    const digits = text.replace('-', '')
    const [prefix, radix] = RADIXES.find(([start]) => digits.startsWith(start)) ?? ['', 10]
    const value = parseInt(digits.slice(prefix.length), radix) * (digits === text ? 1 : -1)
    if (value >= least && value <= most) return value
    throw new UserError(`${text} is not in the range ${least} to ${most}`)
  }

  string(): string {
    return this.take(STRING, 'a string in quotes').slice(1, -1).replaceAll('""', '"')
  }

  /** One character in quotes, or its code. */
  byte(): number {
    if (!this.at('"')) return this.number(0, 0xff)
    const text = this.string()
    if (text.length !== 1) throw new UserError(`"${text}" is not one character`)
    return text.charCodeAt(0)
  }

  /** A string, a byte's code, or a list of those in brackets. */
  keyValue(): string {
    const item = (): string => (this.at('"') ? this.string() : String.fromCharCode(this.byte()))
    if (!this.accept('[')) return item()
    const items = this.list(item)
    this.expect(']')
    return items.join('')
  }

  /** One or two characters in quotes, or a number. */
  specifier(): number {
    if (!this.at('"')) return this.number(SMALLEST_WORD) & LARGEST_WORD
    const text = this.string()
    if (text.length < 1 || text.length > 2) {
      throw new UserError(`"${text}" is not a key specifier of one or two characters`)
    }
    return Buffer.from(text.padStart(2, '\0'), 'latin1').readUInt16BE()
  }

  /** The text of a name or a pattern, in upper case. */
  nameText(): string {
    return this.take(NAME, 'a file name').toUpperCase()
  }

  fileName(): FileName {
    const text = this.nameText()
    const name = parseFileName(text, this.defaults)
    if (name === undefined) throw new UserError(`${text}: ERR 13 illegal filename specification`)
    return name
  }

  /** One item, or a list of them in parentheses. */
  oneOrList<Item>(item: () => Item): Item[] {
    return this.at('(') ? this.parenthesised(() => this.list(item)) : [item()]
  }

  parenthesised<Result>(inside: () => Result): Result {
    this.expect('(')
    const result = inside()
    this.expect(')')
    return result
  }

  fail(wanted: string): never {
    const place = this.atEnd ? 'at the end of the command' : `at ${this.rest.slice(0, 30)}`
    throw new UserError(`expected ${wanted} ${place}`)
  }

  protected override skipIgnored(): void {
    while (/\s/.test(this.text[this.position] ?? '')) this.position++
  }

  private take(pattern: RegExp, wanted: string): string {
    return this.match(pattern) ?? this.fail(wanted)
  }
}

/** A line's commands, which `;` separates. `--` starts a comment; the prompt may take one `-`. */
export function commandsOf(line: string): string[] {
  const commands = ['']
  for (const [piece] of line.matchAll(/"[^"]*"?|^-.*|--.*|[^]/g)) {
    if (piece === ';') commands.push('')
    else if (!/^-./.test(piece)) commands[commands.length - 1] += piece
  }
  return commands.filter((command) => command.trim() !== '')
}
