import type { Card } from '#media/text/cards'
import type { DeckAnalysis, Token, TokenKind } from '#protocol/deck'
import { CCL_COMMANDS, missingLabel } from '../ccl/commands'
import { labelled } from '../ccl/statements'
import type { Command } from '../commands/command'
import { COMMANDS } from '../commands/index'
import { headOf, incorrectCommand, isComment, parseCommand } from '../commands/parse'
import { StepAbort, unlessAborted } from '../job/stepAbort'

/** Literals, operators, keywords before an equals sign, and numbers. */
const PARAMETER_TOKENS =
  /(\$[^$]*\$)|(\.(?:EQV?|NE|[LG][ET]|NOT|AND|X?OR)\.|\b[A-Z][A-Z0-9]*(?= *=))|\b(\d+[BD]?)\b/g

/** Files that commands make when they are given no name. */
const DEFAULT_FILES = ['LGO', 'NEW', 'ULIB', 'COMPILE', 'INPUT']

/** Colours and checks the commands of one job, with the parsers that will run them. */
export class CommandAnalyser {
  /** Every word that the job has mentioned, any of which may by now be a local file. */
  private readonly mentioned = new Set(DEFAULT_FILES)
  /** A procedure or a library may bring in commands that the deck never names. */
  private mayKnowMore = false

  constructor(private readonly analysis: DeckAnalysis) {}

  token(line: number, start: number, end: number, kind: TokenKind, entry?: Token['entry']): void {
    if (end > start)
      this.analysis.tokens.push({ line, column: start + 1, length: end - start, kind, entry })
  }

  /** Runs a parser, and shows its refusal on the card. */
  attempt({ line, text }: Card, read: () => unknown): void {
    try {
      read()
    } catch (error) {
      if (!(error instanceof StepAbort)) throw error
      const message = error.message.replaceAll('\n', ' ')
      const length = Math.max(1, text.length)
      this.analysis.diagnostics.push({ line, column: 1, length, severity: 'error', message })
    }
  }

  /** `start` is where the command begins on its card. */
  colour({ line, text }: Card, start: number = 0, entry?: Token['entry']): void {
    const rest = text.slice(start)
    if (isComment(rest)) return this.token(line, start, text.length, 'comment')
    const head = headOf(rest)
    const name = COMMANDS.find(head.verb)?.name
    const link = entry ?? (name ? { table: COMMANDS.id, name } : undefined)
    this.token(line, start + head.start, start + head.end, 'command', link)

    const command = unlessAborted(() => parseCommand(rest))
    const ccl = CCL_COMMANDS.find((each) => each.name === name)
    const statement = command && ccl && unlessAborted(() => ccl.check(command))
    const end = statement?.end ?? rest.length - (ccl ? 0 : (command?.trailer.length ?? 0))
    for (const match of rest.slice(head.end, end).matchAll(PARAMETER_TOKENS)) {
      const [whole, literal, keyword] = match
      const first = start + head.end + match.index
      this.token(
        line,
        first,
        first + whole.length,
        literal ? 'string' : keyword ? 'keyword' : 'number',
      )
    }
    if (statement?.command) this.colour({ line, text }, start + end)
    else this.token(line, start + end, text.length, name === 'NOTE' ? 'string' : 'comment')
  }

  /** Checks the command at `index` among its fellows. */
  check(cards: readonly Card[], index: number, { inProcedure = false } = {}): void {
    this.mayKnowMore ||= inProcedure
    this.attempt(cards[index], () => this.checkText(cards[index].text, cards, index))
  }

  private checkText(text: string, cards: readonly Card[], index: number): void {
    if (isComment(text)) return
    const command = parseCommand(text)
    const mayBeFile = !command.isForced && this.mentioned.has(command.verb)
    const entry = COMMANDS.find(command.verb)
    if (!entry && !mayBeFile && (command.isForced || !this.mayKnowMore)) {
      throw incorrectCommand(`${command.verb} IS NEITHER A COMMAND NOR A LOCAL FILE`)
    }
    for (const argument of command.arguments) this.mentioned.add(argument.text)
    this.mayKnowMore ||= !entry || ['BEGIN', 'ENTER', 'LIBRARY'].includes(entry.name)
    if (mayBeFile) return
    entry?.check?.(command)
    this.checkFlow(command, cards, index)
  }

  private checkFlow(command: Command, cards: readonly Card[], index: number): void {
    const entry = CCL_COMMANDS.find((each) => each === COMMANDS.find(command.verb))
    if (!entry) return
    const { label, command: inner } = entry.check(command)
    if (inner) this.checkText(inner, cards, index)
    const isEndw = entry.name === 'ENDW'
    const partners = isEndw ? ['WHILE'] : entry.skipsTo
    if (!label || !partners) return
    const isPartner = labelled(partners, label)
    const step = isEndw ? -1 : 1
    for (let other = index + step; other >= 0 && other < cards.length; other += step) {
      if (isPartner(cards[other].text)) return
    }
    throw missingLabel(partners, label)
  }
}
