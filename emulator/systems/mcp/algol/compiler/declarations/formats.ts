import type { Span } from '#protocol/deck'
import { formatPhrases } from '../../runtime/editing/fields'
import { MAX_FORMAT_NUMBER, type Count, type Phrase } from '../../runtime/editing/phrases'
import { textOf } from '../../runtime/pointers'
import { regroup } from '../../source/literals'
import type { AlgolToken, Literal } from '../../source/token'
import type { Parser } from '../parser'
import { unknownPhraseMessage } from '../unsupported'
import { refuse, type Action, type Value } from '../value'
import { NO_ACTION } from './types'

/** A format has its own rules for what is a token: `3F8.2` is a count, a letter and two numbers. */
class FormatReader {
  private pieces: string[] = []
  private token: AlgolToken

  constructor(
    private readonly parser: Parser,
    opening: AlgolToken,
  ) {
    this.token = opening
  }

  phrases(closing: string): Phrase[] {
    const phrases: Phrase[] = []
    while (!this.accept(closing)) {
      if (!this.accept(',')) phrases.push(this.phrase())
    }
    return phrases
  }

  private phrase(): Phrase {
    const repeat = this.count()
    if (this.accept('('))
      return { code: '(', repeat, group: this.parser.nested(() => this.phrases(')')) }
    if (this.accept('/')) return { code: '/', repeat }
    const code = this.peek()
    if (code === '"') {
      const { codes, size } = this.token.literal as Literal
      this.pieces.shift()
      return { code, repeat, text: textOf(regroup(codes, size, 8)) }
    }
    const { takes } = formatPhrases.find(code) ?? refuse(this.token, unknownPhraseMessage(code))
    this.pieces.shift()
    if (takes === 'nothing') return { code, repeat }
    const width = code === 'S' && this.accept('-') ? -Number(this.count()) : this.count()
    if ((width === undefined && takes !== 'optional width') || Number.isNaN(width)) {
      refuse(this.token, `the phrase ${code} needs a width`)
    }
    const decimals = this.accept('.') ? this.count() : undefined
    if (decimals === undefined && takes === 'width and decimals') {
      refuse(this.token, `the phrase ${code} needs decimals, as in ${code}12.4`)
    }
    return { code, repeat, width, decimals }
  }

  private count(): Count | undefined {
    if (this.accept('*')) return '*'
    if (!/^\d/.test(this.peek())) return undefined
    const count = Number(this.pieces.shift())
    if (count > MAX_FORMAT_NUMBER)
      refuse(this.token, `a format's numbers stop at ${MAX_FORMAT_NUMBER}`)
    return count
  }

  private accept(piece: string): boolean {
    return this.peek() === piece && this.pieces.shift() !== undefined
  }

  private peek(): string {
    if (this.pieces.length === 0) {
      const { parser } = this
      // A DEFINE may give text or a count, but must not capture a phrase such as X1.
      const { kind } = parser.peekKeeping(
        (name) => /^[A-Z]\d*$/.test(name) && !!formatPhrases.find(name[0]),
      )
      if (kind === 'end' || parser.at(';')) parser.expected('the end of the format')
      this.token = parser.next()
      this.pieces = kind === 'string' ? ['"'] : (this.token.text.match(/\d+|./g) ?? [])
    }
    return this.pieces[0]
  }
}

function formatValue(at: Span, phrases: Phrase[]): Value {
  const plain: unknown = JSON.parse(JSON.stringify(phrases))
  return { kind: 'format', at, emit: (code) => code.data(plain) }
}

/** `(phrases)` or `<phrases>`. */
export function takeFormat(parser: Parser): Value {
  const at = parser.accept('<') ?? parser.expect('(')
  return formatValue(at, new FormatReader(parser, at).phrases(at.text === '<' ? '>' : ')'))
}

export function formats(parser: Parser): Action {
  parser.peekNewName()
  if ((parser.at('IN') || parser.at('OUT')) && parser.peek(1).kind === 'word') parser.next()
  parser.separated(',', () => {
    const name = parser.newName()
    const format = takeFormat(parser)
    parser.declare(name, { use: (_, at) => ({ ...format, at }) })
  })
  return NO_ACTION
}
