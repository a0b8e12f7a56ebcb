import type { Diagnostics } from '#compiler/diagnostics'
import { UserError } from '#media/errors'
import { foldCase } from '#media/text/cards'
import { DIRECTIVES, splitDirectives, type DirectiveState } from './directives'
import { scanLine } from './scanner'
import type { SourceFile, SourceFinder, SourceLine, Token } from './sourceFile'

const MAX_SOURCE_DEPTH = 7
/** Included lines count each time that they are read. */
const MAX_LINES = 500_000
const MAX_NAME_LENGTH = 31

export type ListingEntry =
  { kind: 'line'; file: string; line: SourceLine } | { kind: 'page'; title: string }

interface OpenSource {
  file: string
  lines: readonly SourceLine[]
  next: number
  /** Directives after a SOURCE on its line, which wait until that file has been read. */
  waiting: [name: string, operands: string][]
  directiveLine?: SourceLine
}

const withoutComments = (text: string): string => text.replace(/("[^"]*")|![^!]*!?|--.*/g, '$1')

function sectionsOf({ name, lines }: SourceFile, wanted: string[]): SourceLine[] {
  const missing = new Set(wanted)
  let isWanted = false
  const chosen = lines.filter(({ text }) => {
    const section = /^\?\s*SECTION\s+([\w^]+)/i.exec(text)?.[1]
    if (section !== undefined) isWanted = wanted.includes(foldCase(section))
    if (section !== undefined) missing.delete(foldCase(section))
    return isWanted
  })
  if (missing.size > 0) throw new UserError(`${name} has no section ${[...missing].join(' or ')}`)
  return chosen
}

/** The tokens of a program, with its directives obeyed and its other source files read in. */
export class SourceReader implements DirectiveState {
  lists = true
  readonly savedLists: boolean[] = []
  readonly toggles = new Set<string>()
  skippingTo: string | undefined
  assertion: DirectiveState['assertion']
  readonly listing: ListingEntry[] = []
  linesRead = 0
  private readonly open: OpenSource[]
  private tokens: Token[] = []
  private end: Token

  constructor(
    main: SourceFile,
    private readonly find: SourceFinder,
    private readonly diagnostics: Diagnostics<Token>,
  ) {
    this.open = [{ file: main.name, lines: main.lines, next: 0, waiting: [] }]
    const line = main.lines.at(-1)?.number ?? 1
    this.end = { kind: 'end', text: '', file: main.name, line, column: 1, length: 1 }
  }

  next(): Token {
    while (this.tokens.length === 0 && this.open.length > 0) this.advance()
    return this.tokens.pop() ?? this.end
  }

  newPage(title: string): void {
    if (this.lists) this.listing.push({ kind: 'page', title })
  }

  include(name: string, sections: string[] | undefined): void {
    if (this.open.length > MAX_SOURCE_DEPTH) {
      throw new UserError(`SOURCE files nest more than ${MAX_SOURCE_DEPTH} deep`)
    }
    const file = this.find(name)
    const lines = sections ? sectionsOf(file, sections) : file.lines
    this.open.push({ file: file.name, lines, next: 0, waiting: [] })
  }

  private advance(): void {
    const source = this.open[this.open.length - 1]
    const directive = source.waiting.shift()
    if (directive) return this.obey(source, ...directive)
    const line = this.takeLine(source)
    if (!line) return void this.open.pop()
    if (this.linesRead > MAX_LINES) {
      this.diagnostics.error(this.tokenFor(source, line), `the program has over ${MAX_LINES} lines`)
      this.open.length = 0
    } else if (line.text.startsWith('?')) {
      source.directiveLine = line
      source.waiting = splitDirectives(this.directiveText(source, line))
    } else if (this.skippingTo === undefined) {
      this.tokens = this.scan(source, line).reverse()
    }
  }

  private takeLine(source: OpenSource): SourceLine | undefined {
    const line = source.lines.at(source.next++)
    if (line) this.linesRead++
    if (line && this.lists) this.listing.push({ kind: 'line', file: source.file, line })
    return line
  }

  /** A list in parentheses may go on over further `?` lines. */
  private directiveText(source: OpenSource, first: SourceLine): string {
    let text = withoutComments(first.text.slice(1))
    const isOpen = (): boolean => text.lastIndexOf('(') > text.lastIndexOf(')') && !/"/.test(text)
    const opensNext = (): boolean => /^\?\s*\(/.test(source.lines.at(source.next)?.text ?? '')
    while ((isOpen() || opensNext()) && source.lines.at(source.next)?.text.startsWith('?')) {
      text += ` ${withoutComments(this.takeLine(source)?.text.slice(1) ?? '')}`
    }
    return text
  }

  private obey(source: OpenSource, name: string, operands: string): void {
    if (this.skippingTo !== undefined) {
      if (name === 'ENDIF' && foldCase(operands) === this.skippingTo) this.skippingTo = undefined
      return
    }
    try {
      const directive = DIRECTIVES.find(name)
      if (!directive) throw new UserError(`the directive ${name || operands} is not supported`)
      directive.apply(this, operands)
    } catch (error) {
      if (!(error instanceof UserError) || !source.directiveLine) throw error
      this.diagnostics.error(this.tokenFor(source, source.directiveLine), error.message)
    }
  }

  private tokenFor({ file }: OpenSource, { number, text }: SourceLine): Token {
    return { kind: 'symbol', text: '?', file, line: number, column: 1, length: text.length }
  }

  private scan({ file }: OpenSource, line: SourceLine): Token[] {
    return scanLine(line.text).flatMap(({ kind, text, column, length }) => {
      const token: Token = { kind: 'symbol', text, file, line: line.number, column, length }
      if (kind === 'fault') this.diagnostics.error(token, text)
      if (kind === 'fault' || kind === 'comment') return []
      if (kind === 'word' && length > MAX_NAME_LENGTH) {
        this.diagnostics.error(token, `a name has at most ${MAX_NAME_LENGTH} characters`)
      }
      return { ...token, kind }
    })
  }
}
