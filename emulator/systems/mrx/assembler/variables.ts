import { toEbcdic } from '../characters'
import type { Assembly } from './assembly'
import { AssemblyError } from './assemblyError'
import { closingParenthesis, insideParentheses, splitOperands } from './operandText'
import { MAX_OPERAND_CHARACTERS } from './statements'
import { DOUBLE_RANGE } from './value'

export const VARIABLE = /^&[A-Z$][A-Z0-9$]{0,7}$/
const REFERENCE = /&&|(?:(?<![A-Z0-9$])([NKT])')?(&[A-Z$][A-Z0-9$]*)/i
const MAX_NESTING = 24

const RELATIONS = new Map<string, (order: number) => boolean>([
  ['EQ', (order) => order === 0],
  ['NE', (order) => order !== 0],
  ['LT', (order) => order < 0],
  ['LE', (order) => order <= 0],
  ['GT', (order) => order > 0],
  ['GE', (order) => order >= 0],
])

function sublistOf(value: string): string[] {
  return splitOperands(insideParentheses(value) ?? value)
}

function typeOf(value: string): string {
  if (value === '') return 'O'
  return /^\d+$/.test(value) ? 'N' : 'U'
}

function splitAt(words: string[], separator: string): string[] {
  return words
    .join('\n')
    .split(`\n${separator}\n`)
    .map((part) => part.replaceAll('\n', ' '))
}

/** The `&` variables of one macro call, or of the open code, and the expressions that use them. */
export class Variables {
  private readonly locals = new Map<string, string>()
  private readonly globalNames = new Set<string>()
  private nesting = 0

  constructor(
    private readonly assembly: Assembly,
    private readonly globals: Map<string, string>,
    /** The call's name field, and then its positional operands. */
    private readonly systemList: readonly string[] = [],
  ) {}

  set(name: string, value: string): void {
    if (!VARIABLE.test(name)) throw new AssemblyError('badName', name, 'a variable starts with &')
    const home = this.globalNames.has(name) ? this.globals : this.locals
    home.set(name, value)
  }

  declare(name: string, initial: string, isGlobal: boolean): void {
    if (isGlobal) this.globalNames.add(name)
    if (!isGlobal || !this.globals.has(name)) this.set(name, initial)
  }

  /** Puts in the value of each variable. With `keepUnknown`, other ampersands are plain text. */
  substitute(text: string, keepUnknown: boolean = false): string {
    let done = ''
    let rest = text
    for (let found = REFERENCE.exec(rest); found; found = REFERENCE.exec(rest)) {
      const [whole, attribute, written] = found
      const name = written?.toUpperCase()
      done += rest.slice(0, found.index)
      rest = rest.slice(found.index + whole.length)
      if (!name || (keepUnknown && this.find(name) === undefined)) {
        done += keepUnknown ? whole : '&'
        continue
      }
      let value = this.find(name)
      if (value === undefined) throw new AssemblyError('undefinedSymbol', name)
      const close = closingParenthesis(rest)
      if (close !== undefined && this.isSubscript(rest.slice(1, close), value)) {
        const index = this.nested(() => this.arithmetic(rest.slice(1, close)))
        value = (name === '&SYSLIST' ? this.systemList[index] : sublistOf(value)[index - 1]) ?? ''
        rest = rest.slice(close + 1)
      }
      if (rest.startsWith('.')) rest = rest.slice(1)
      if (attribute === 'N') done += sublistOf(value).length
      else if (attribute === 'K') done += value.length
      else done += attribute ? `'${typeOf(value)}'` : value
      this.checkLength(done)
    }
    return done + rest
  }

  arithmetic(text: string): number {
    const { assembly } = this
    return assembly.numberNow(assembly.expression(this.substitute(text)), DOUBLE_RANGE)
  }

  /** Quoted strings, each with an optional `(start,length)`, joined by periods. */
  characters(text: string): string {
    const parts = splitOperands(text, '.').map((part) => {
      if (part.startsWith("T'")) return this.substitute(part).slice(1, -1)
      const [, body, range] = /^'((?:[^']|'')*)'(?:\((.*)\))?$/.exec(part) ?? []
      if (body === undefined) throw new AssemblyError('badOperand', part, 'it must be in quotes')
      const value = this.substitute(body.replaceAll("''", "'"))
      if (range === undefined) return value
      const [start, length] = splitOperands(range).map((each) => this.arithmetic(each))
      if (start >= 1 && length >= 0) return value.slice(start - 1, start - 1 + length)
      throw new AssemblyError('badOperand', part, 'a substring is (start,length), from 1')
    })
    return this.checkLength(parts.join(''))
  }

  /** Relations joined by OR, AND and NOT. */
  condition(text: string): boolean {
    const words = splitOperands(text, ' ').filter((word) => word !== '')
    const holds = (part: string): boolean => this.nested(() => this.condition(part))
    if (words.includes('OR')) return splitAt(words, 'OR').some(holds)
    if (words.includes('AND')) return splitAt(words, 'AND').every(holds)
    if (words[0] === 'NOT') return !holds(words.slice(1).join(' '))
    const [left = '', operator, right] = words
    const relation = RELATIONS.get(operator)
    if (relation && words.length === 3) return relation(this.compare(left, right))
    if (words.length !== 1) throw new AssemblyError('badOperand', text, 'it is not a condition')
    const inside = insideParentheses(left)
    return inside === undefined ? this.arithmetic(left) !== 0 : holds(inside)
  }

  private compare(left: string, right: string): number {
    if (!/^T?'/.test(left)) return this.arithmetic(left) - this.arithmetic(right)
    const [one, other] = [left, right].map((text) => toEbcdic(this.characters(text)))
    return one.length - other.length || Buffer.compare(one, other)
  }

  /** A plain value is a sublist of one, but `(R1)` or `(8)` after it is an index or a length. */
  private isSubscript(text: string, value: string): boolean {
    return value === '' || value.startsWith('(') || (this.find(text) ?? text) === '1'
  }

  private find(name: string): string | undefined {
    if (name === '&SYSLIST') return `(${this.systemList.slice(1).join(',')})`
    return (this.globalNames.has(name) ? this.globals : this.locals).get(name)
  }

  private checkLength(text: string): string {
    if (text.length <= MAX_OPERAND_CHARACTERS) return text
    throw new AssemblyError('limit', '', `a value may have ${MAX_OPERAND_CHARACTERS} characters`)
  }

  private nested<Result>(evaluate: () => Result): Result {
    if (this.nesting >= MAX_NESTING)
      throw new AssemblyError('badOperand', '', 'it nests too deeply')
    this.nesting++
    try {
      return evaluate()
    } finally {
      this.nesting--
    }
  }
}
