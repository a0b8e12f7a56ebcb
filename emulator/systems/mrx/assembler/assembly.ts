import { LINKAGE_AREA, WORD_BYTES } from '../cpu/storage'
import { AssemblyError } from './assemblyError'
import { type Constant, numberBytes } from './constants'
import { OperandScanner, type Scope } from './operandScanner'
import type { Statement } from './statements'
import { SymbolTable } from './symbols'
import { type Base, type Expression, numberOf, type Range, type Value } from './value'

/** The most that all the pieces may come to; ORG lets a program lay them over each other. */
const MAX_GENERATED_BYTES = 8 * LINKAGE_AREA

export interface Section extends Base {
  counter: number
  size: number
}

/** Bytes, and the base of the address in their last word if they end with one. */
interface Content {
  bytes: Uint8Array
  base?: Base
}

/** Storage that the first pass lays out and the second fills. */
interface Piece {
  section: Section
  offset: number
  /** How many times the content stands there. */
  count: number
  generate(): Content
}

export interface Diagnosis {
  error: AssemblyError
  isWarning: boolean
}

type ListingControl =
  | { kind: 'title'; text: string }
  | { kind: 'eject' }
  | { kind: 'space'; lines: number }
  | { kind: 'print'; options: string[] }

/** A statement as it was assembled, with all that the listing shows of it. */
export interface Line {
  /** For a generated statement, the macro call on the source card. */
  statement: Statement
  /** The text of a statement that a macro or a literal generated. */
  generated?: string
  location?: Value
  /** Set if control may come to its location. */
  executable?: 'instruction' | 'macro'
  control?: ListingControl
  pieces: Piece[]
  /** Checks that must wait until every symbol is known. */
  checks: (() => void)[]
  code: number[]
  diagnoses: Diagnosis[]
}

interface Literal {
  statement: Statement
  text: string
  content: Constant | Expression
  value?: Value
}

export function contentOf(expression: Expression, length: number): Content {
  const { number, base } = expression.evaluate()
  if (base && length < WORD_BYTES) {
    throw new AssemblyError('outOfRange', expression.text, 'an address needs two bytes')
  }
  return { bytes: numberBytes(number + (base?.origin ?? 0), length, expression.text), base }
}

/** All that the first pass builds up. Instructions, directives and macros add to it. */
export class Assembly implements Scope {
  readonly symbols = new SymbolTable()
  readonly lines: Line[] = []
  readonly sections: Section[] = [{ name: '', origin: undefined, counter: 0, size: 0 }]
  readonly externals: Base[] = []
  readonly entries = new Map<string, Value>()
  section = this.sections[0]
  entryPoint: Value | undefined
  hasEnded = false
  private pool = new Map<unknown, Literal>()
  private generatedBytes = 0

  get line(): Line {
    return this.lines[this.lines.length - 1]
  }

  get location(): Value {
    return { number: this.section.counter, base: this.section }
  }

  begin(statement: Statement, generated?: string): void {
    this.lines.push({ statement, generated, pieces: [], checks: [], code: [], diagnoses: [] })
  }

  warn(cause: string): void {
    this.line.diagnoses.push({ error: new AssemblyError('warning', '', cause), isWarning: true })
  }

  expression(text: string): Expression {
    return OperandScanner.expression(text, this)
  }

  /** For a size or a count, which may not look ahead. */
  numberNow(expression: Expression, range: Range): number {
    try {
      return numberOf(expression, range)
    } catch (error) {
      if (!(error instanceof AssemblyError) || error.fault !== 'undefinedSymbol') throw error
      throw new AssemblyError(error.fault, error.subject, 'it must be defined before this card')
    }
  }

  refer(name: string): () => Value {
    this.symbols.noteReference(name, this.line.statement.cards[0].number)
    return () => this.symbols.valueOf(name)
  }

  literal(text: string, content: Constant | Expression): () => Value {
    const dependsOnLocation = 'evaluate' in content && text.includes('*')
    const key = dependsOnLocation ? content : text
    const literal = this.pool.get(key) ?? { statement: this.line.statement, text, content }
    this.pool.set(key, literal)
    return () => {
      if (literal.value) return literal.value
      throw new AssemblyError('badOperand', `=${text}`, 'a literal cannot stand here')
    }
  }

  /** Does nothing for the empty name. */
  define(name: string, value: Value | (() => Value), isImplied: boolean = false): void {
    const card = this.line.statement.cards[0].number
    if (name) this.symbols.define({ name, card, value, isImplied })
  }

  /** Gives the statement its location, and its name that address. */
  place(name: string, length?: number): void {
    this.line.location = this.location
    this.define(name, { ...this.location, length })
  }

  moveTo(counter: number): void {
    if (counter > LINKAGE_AREA) {
      throw new AssemblyError('limit', '', `a program may have ${LINKAGE_AREA} bytes`)
    }
    this.section.counter = counter
    this.section.size = Math.max(this.section.size, counter)
  }

  align(boundary: number = WORD_BYTES): void {
    this.moveTo(Math.ceil(this.section.counter / boundary) * boundary)
  }

  reserve(length: number): void {
    this.moveTo(this.section.counter + length)
  }

  emit(length: number, generate: () => Content, count: number = 1): void {
    const { section } = this
    const offset = section.counter
    this.reserve(length * count)
    this.generatedBytes += length * Math.max(count, 1)
    if (this.generatedBytes > MAX_GENERATED_BYTES) {
      throw new AssemblyError('limit', '', 'too much code is laid over other code')
    }
    this.line.pieces.push({ section, offset, count, generate })
  }

  emitBytes(bytes: Uint8Array): void {
    this.emit(bytes.length, () => ({ bytes }))
  }

  /** Each is a word. A missing one is zero. */
  emitWords(...words: (number | Expression | undefined)[]): void {
    for (const word of words) {
      if (typeof word === 'object') this.emit(WORD_BYTES, () => contentOf(word, WORD_BYTES))
      else this.emitBytes(numberBytes(word ?? 0, WORD_BYTES, `${word}`))
    }
  }

  /** Lays out the literals used since the last pool, each on a line of its own. */
  emitPool(): void {
    const literals = [...this.pool.values()]
    this.pool = new Map()
    for (const literal of literals) {
      const { statement, text, content } = literal
      const length = 'evaluate' in content ? WORD_BYTES : content.length
      this.begin(statement, `${' '.repeat(17)}=${text}`)
      this.align()
      this.place('')
      literal.value = { ...this.location, length }
      if ('evaluate' in content) this.emitWords(content)
      else this.emitBytes(content.bytes(length))
    }
  }
}
