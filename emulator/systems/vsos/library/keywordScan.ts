// Q7KEYWRD's matching of an execute line against a program's tables.
import { WORD_BYTES } from '../memory/taskMemory'
import { foldOutsideQuotes } from '../statements/executeLine'
import { LIST_TYPES, LONGEST_VALUE, textElement, type Element } from './rightSides'
import { RESULTS, ScanFailure } from './syntaxTables'
import type { LeftSide, RightSide, RightType, SyntaxTable } from './syntaxTables'

const LONGEST_STRING = 2880
const MOST_WORDS = 255
const EXPRESSION = /(?:"[^"]*"?| *[=/] *|[^ ,"])+/g

const COMPLAINTS: Partial<Record<RightType, string>> = {
  files: 'INVALID FILENAME',
  users: 'INVALID USER NUMBER',
}

export interface Expression {
  /** As it was written. */
  text: string
  key?: string
  value: string
  /** The line from the value on. */
  rest: string
}

interface Match {
  elements: Element[]
  /** How many expressions it takes: a list runs on over commas and blanks. */
  taken: number
}

export function expressionsOf(line: string): Expression[] {
  const folded = foldOutsideQuotes(line)
  return [...folded.matchAll(EXPRESSION)].map(({ 0: text, index }) => {
    if (text.length > LONGEST_STRING)
      throw new ScanFailure(RESULTS.noMatch, 'TEXT STRING EXCEEDS LIMIT')
    const [head = '', key] = /^([^ ="]+) *= */.exec(text) ?? []
    const written = text.slice(head.length)
    const value = written.includes('"') ? written.trimEnd() : written.replaceAll(' ', '')
    return { text, key, value, rest: folded.slice(index + head.length).trimEnd() }
  })
}

function abbreviates(word: string, { keyword, shortest }: LeftSide): boolean {
  return word.length >= Math.max(shortest, 1) && keyword?.startsWith(word) === true
}

/** The entries of the return buffer, as they are matched. */
export class KeywordScan {
  readonly entries: Buffer[] = []
  private readonly uses = new Map<SyntaxTable, number>()
  /** No table before this one may be used any more, since a positional one has been passed. */
  private firstOpen = 0

  constructor(private readonly tables: readonly SyntaxTable[]) {}

  get missing(): SyntaxTable | undefined {
    return this.tables.find((table) => table.isRequired && !this.uses.has(table))
  }

  /** Matches the first expression, and removes what it takes. Otherwise returns the complaint. */
  take(expressions: Expression[], only?: SyntaxTable): string | undefined {
    const [first] = expressions
    const open = (only ? [only] : this.tables.slice(this.firstOpen)).filter(
      (table) => (this.uses.get(table) ?? 0) < table.count,
    )
    // A keyword that stands alone is not to be taken for some table's bare value.
    const candidates = open
      .flatMap((table) => table.lefts.map((left) => ({ table, left })))
      .filter(({ left }) => only ?? this.suits(first, left))
      .sort((one, other) => Number(!one.left.keyword) - Number(!other.left.keyword))
    for (const { table, left } of candidates) {
      const isAlone = first.key === undefined && abbreviates(first.value, left)
      if (first.key !== undefined && !abbreviates(first.key, left)) continue
      for (const right of left.rights) {
        const match = this.match(right, expressions, isAlone)
        if (!match) continue
        if (!only && this.skipsRequired(table)) {
          return `REQUIRED PARAMETER MISSING. NEXT EXPRESSION IS: ${first.text}`
        }
        this.record(table, left, right, match.elements)
        expressions.splice(0, match.taken)
        return undefined
      }
    }
    const type = candidates.at(0)?.left.rights.at(0)?.type
    return (type && COMPLAINTS[type]) ?? `INVALID PARAMETER ${first.text}`
  }

  private suits({ key, value }: Expression, left: LeftSide): boolean {
    return left.keyword === undefined ? key === undefined : abbreviates(key ?? value, left)
  }

  private skipsRequired(table: SyntaxTable): boolean {
    return this.tables
      .slice(0, this.tables.indexOf(table))
      .some(
        (each) =>
          each.isRequired && !this.uses.has(each) && (each.isPositional || table.isPositional),
      )
  }

  private match(right: RightSide, expressions: Expression[], isAlone: boolean): Match | undefined {
    const [{ value, rest }] = expressions
    const whole = { elements: [], taken: 1 }
    if (right.type === 'ignored') return whole
    if (right.type === 'none') return isAlone ? whole : undefined
    if (isAlone || value === '') return undefined
    if (right.type === 'literal')
      return right.literal.toUpperCase().startsWith(value) ? whole : undefined
    if (right.type === 'rest') {
      return { elements: [textElement(rest.slice(0, LONGEST_VALUE))], taken: expressions.length }
    }
    const { read, splits } = LIST_TYPES[right.type]
    const match: Match = { elements: [], taken: 0 }
    for (const expression of expressions) {
      if (match.taken > 0 && this.isKeyword(expression)) break
      const parts = splits ? expression.value.split('/') : [expression.value]
      const elements = parts.flatMap((part) => read(part, right) ?? [])
      if (elements.length < parts.length || match.elements.length + parts.length > right.count)
        break
      match.elements.push(...elements)
      match.taken++
    }
    return match.taken > 0 ? match : undefined
  }

  private isKeyword({ key, value }: Expression): boolean {
    const standsAlone = (left: LeftSide): boolean =>
      abbreviates(value, left) && left.rights.some(({ type }) => type === 'none')
    return key !== undefined || this.tables.some(({ lefts }) => lefts.some(standsAlone))
  }

  private record(
    table: SyntaxTable,
    { left }: LeftSide,
    right: RightSide,
    elements: Element[],
  ): void {
    this.uses.set(table, (this.uses.get(table) ?? 0) + 1)
    const upTo = this.tables.slice(0, this.tables.indexOf(table) + 1)
    const positional = upTo.findLastIndex(({ isPositional }) => isPositional)
    this.firstOpen = Math.max(this.firstOpen, table.isPositional ? positional : positional + 1)
    if (right.type === 'ignored') return
    const entry = Buffer.concat([Buffer.alloc(WORD_BYTES), ...elements.map(({ words }) => words)])
    const words = entry.length / WORD_BYTES
    if (words > MOST_WORDS) throw new ScanFailure(RESULTS.entryTooLong)
    entry.set([table.table, left, right.right, words, elements.at(0)?.chars ?? 0, elements.length])
    this.entries.push(entry)
  }
}
