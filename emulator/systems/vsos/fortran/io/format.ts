// Reads a format, for the compiler and at run time alike.

const MAX_GROUP_DEPTH = 50
/** No width, count or position may exceed it. */
export const MAX_RECORD_LENGTH = 1_000_000

const DATA_CODES = ['I', 'F', 'E', 'D', 'G', 'L', 'A', 'R', 'Z', 'B'] as const
export type DataCode = (typeof DATA_CODES)[number]

export interface DataEdit {
  code: DataCode
  repeat: number
  /** Only A may go without. */
  width?: number
  /** After the point. */
  digits?: number
  exponentDigits?: number
}

export type Edit =
  | DataEdit
  | { code: 'text'; text: string }
  | { code: 'T' | 'TL' | 'TR' | 'P'; count: number }
  | { code: '(' | '/'; repeat: number }
  | { code: ')'; start: number }
  | { code: ':' | 'S' | 'SP' | 'SS' | 'BN' | 'BZ' }

export interface Format {
  /** Without the outermost parentheses. */
  edits: Edit[]
  /** Where it starts again if the list outlasts it. */
  reversion: number
  /** How much of the text it took. */
  length: number
}

export class FormatError extends Error {
  constructor(
    message: string,
    readonly position: number,
  ) {
    super(message)
  }
}

export function isDataEdit(edit: Edit): edit is DataEdit {
  return (DATA_CODES as readonly string[]).includes(edit.code)
}

class FormatParser {
  private position = 0
  private reversion = 0
  private readonly edits: Edit[] = []
  private readonly groups: number[] = []

  constructor(private readonly text: string) {}

  parse(): Format {
    if (!this.accept('(')) this.fail('a format starts with "("')
    for (;;) {
      if (this.accept(',')) continue
      if (!this.accept(')')) {
        this.edits.push(this.edit())
        continue
      }
      const start = this.groups.pop()
      if (start === undefined)
        return { edits: this.edits, reversion: this.reversion, length: this.position }
      this.edits.push({ code: ')', start })
      if (this.groups.length === 0) this.reversion = start
    }
  }

  private fail(message: string): never {
    throw new FormatError(message, this.position)
  }

  private peek(): string {
    while (this.text[this.position] === ' ') this.position++
    return this.text.charAt(this.position).toUpperCase()
  }

  private accept(character: string): boolean {
    if (this.peek() !== character) return false
    this.position++
    return true
  }

  private number(): number | undefined {
    let value: number | undefined
    for (; /\d/.test(this.peek()); this.position++) value = (value ?? 0) * 10 + Number(this.peek())
    if ((value ?? 0) > MAX_RECORD_LENGTH)
      this.fail(`a number in a format is at most ${MAX_RECORD_LENGTH}`)
    return value
  }

  private positive(what: string): number {
    return this.number() || this.fail(`expected ${what}`)
  }

  private edit(): Edit {
    const sign = this.accept('-') ? -1 : Number(this.accept('+'))
    const count = this.number()
    if (count !== undefined && this.accept('P'))
      return { code: 'P', count: sign < 0 ? -count : count }
    if (sign !== 0) this.fail('only a scale factor, such as -2P, has a sign')
    if (count === 0) this.fail('a count cannot be zero')
    const code = this.peek()
    if (code === '') this.fail('the format has no closing parenthesis')
    this.position++
    return (
      this.counted(code, count) ??
      (count ? this.fail(`${code} cannot have a count`) : this.uncounted(code))
    )
  }

  private counted(code: string, count: number | undefined): Edit | undefined {
    const repeat = count ?? 1
    if (code === '(' && this.groups.push(this.edits.length) > MAX_GROUP_DEPTH) {
      this.fail(`groups are nested more than ${MAX_GROUP_DEPTH} deep`)
    }
    if (code === '(' || code === '/') return { code, repeat }
    if (code === 'X') return { code: 'TR', count: repeat }
    if (code === 'H') {
      if (!count || this.position + count > this.text.length)
        this.fail('the Hollerith count does not fit')
      return { code: 'text', text: this.text.slice(this.position, (this.position += count)) }
    }
    const dataCode = DATA_CODES.find((each) => each === code)
    const isBlankControl = code === 'B' && /[NZ]/.test(this.peek())
    return dataCode && !isBlankControl ? this.dataEdit(dataCode, repeat) : undefined
  }

  private dataEdit(code: DataCode, repeat: number): DataEdit {
    if (code === 'A' && !/\d/.test(this.peek())) return { code, repeat }
    const width = this.positive(`a width after ${code}`)
    const needsDigits = 'FEDG'.includes(code)
    if (!needsDigits && !('IZ'.includes(code) && this.peek() === '.'))
      return { code, repeat, width }
    const digits =
      (this.accept('.') ? this.number() : undefined) ?? this.fail(`expected ${code}${width}.d`)
    const hasExponent = 'EDG'.includes(code) && this.accept('E')
    return {
      code,
      repeat,
      width,
      digits,
      exponentDigits: hasExponent ? this.positive('an exponent width') : undefined,
    }
  }

  private uncounted(code: string): Edit {
    switch (code) {
      case "'":
      case '"':
        return { code: 'text', text: this.quoted(code) }
      case ':':
        return { code }
      case 'T': {
        const tab = this.accept('L') ? 'TL' : this.accept('R') ? 'TR' : 'T'
        return { code: tab, count: this.positive(`a position after ${tab}`) }
      }
      case 'S':
        return { code: this.accept('P') ? 'SP' : this.accept('S') ? 'SS' : 'S' }
      case 'B':
        return { code: this.accept('N') || !this.accept('Z') ? 'BN' : 'BZ' }
      default:
        this.position--
        return this.fail(`"${code}" is not an edit descriptor`)
    }
  }

  private quoted(quote: string): string {
    let text = ''
    for (;;) {
      const end = this.text.indexOf(quote, this.position)
      if (end < 0) this.fail('the string is not closed')
      text += this.text.slice(this.position, end)
      this.position = end + 1
      if (this.text[this.position] !== quote) return text
      text += this.text[this.position++]
    }
  }
}

/** Whatever follows the closing parenthesis is ignored. Throws FormatError. */
export function parseFormat(text: string): Format {
  return new FormatParser(text).parse()
}
