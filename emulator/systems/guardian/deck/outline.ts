// Which program will read each line of a deck, as far as that can be told without running it.
import type { Card } from '#media/text/cards'
import { commandText } from '../comint/commandReader'
import { HOME_TERMINAL, parseRun, type RunRequest } from '../comint/commands/run'
import { COMINT_COMMANDS } from '../comint/commands'
import { splitVerb } from '../comint/operands'
import { LOGON_DEFAULTS } from '../comint/session'
import { END_OF_FILE_LINE } from '../devices/homeTerminal'
import { EDIT_COMMANDS, END_OF_TEXT } from '../edit/edit'
import { continuesFupLine } from '../fup'
import { parseFileName, partsOf, type FileName } from '../fileSystem/fileNames'
import { UserError } from '#media/errors'

export const PROMPTS = { COMINT: ':', EDIT: '*', FUP: '-', SORT: '<' }
export type Reader = keyof typeof PROMPTS

export type Part =
  | { kind: 'command'; reader: Reader; cards: Card[]; text: string }
  /** `file` is the EDIT file that the lines go into. */
  | { kind: 'text'; cards: Card[]; file?: FileName; isCompiled?: boolean }

class Outliner {
  readonly parts: Part[] = []
  /** The files that TAL is run on. */
  readonly compiled = new Set<FileName>()
  private next = 0

  constructor(private readonly cards: readonly Card[]) {}

  readComint(): void {
    let programMayRead = false
    while (this.next < this.cards.length) {
      const [verb] = splitVerb(commandText(this.cards[this.next].text, PROMPTS.COMINT))
      const isKnown = COMINT_COMMANDS.find(verb) || verb === 'TAL' || verb in PROMPTS || verb === ''
      if (programMayRead && !isKnown) {
        this.readText(END_OF_FILE_LINE, {})
        programMayRead = false
        continue
      }
      const run = runOf(this.readCommand('COMINT'))
      if (verb !== '') programMayRead = run !== undefined && !this.follow(run)
    }
  }

  /** False for a program whose reading cannot be told. */
  private follow({ program, inFile, text }: RunRequest): boolean {
    const { volume, file } = partsOf(program)
    const name = volume === '$SYSTEM' ? file : ''
    if (name === 'TAL') this.compiled.add(inFile)
    if (inFile !== HOME_TERMINAL) return true
    if (name === 'TAL') this.readText(END_OF_FILE_LINE, { isCompiled: true })
    else if (name === 'EDIT' || name === 'SORT') this.readUtility(name, text)
    else if (name === 'FUP' && text === '') this.readUtility(name, text)
    else return name === 'FUP' && !/\$TERM/i.test(text)
    return true
  }

  private readUtility(reader: Exclude<Reader, 'COMINT'>, parameters: string): void {
    const [first, ...given] = parameters.split(';').map((part) => part.trim())
    const commands = reader === 'EDIT' ? [`GET ${first}`, ...given] : [first, ...given]
    let file: FileName | undefined
    let sortsDeck = false
    while (commands.length > 0 || this.next < this.cards.length) {
      const text = commands.shift() ?? this.readCommand(reader)
      const [verb, operands] = splitVerb(text)
      const name = reader === 'EDIT' ? EDIT_COMMANDS.find(verb)?.name : verb
      if (name === 'EXIT' || text === END_OF_FILE_LINE || /;\s*EXIT$/i.test(text)) return
      if (name === 'GET') file = parseFileName(operands.replace(/\s*!$/, ''), LOGON_DEFAULTS)
      if (name === 'ADD' && reader === 'EDIT') this.readText(END_OF_TEXT, { file })
      if (name === 'FROM' && /^\$TERM/i.test(operands)) sortsDeck = true
      if (name === 'RUN' && sortsDeck) this.readText(END_OF_FILE_LINE, {})
      if (name === 'RUN') sortsDeck = false
      if (reader === 'FUP' && /^(?:COPY|LOAD)\s+\$TERM/i.test(text))
        this.readText(END_OF_FILE_LINE, {})
    }
  }

  private readCommand(reader: Reader): string {
    const cards: Card[] = []
    let text = ''
    for (let goesOn = true; goesOn && this.next < this.cards.length;) {
      const card = this.cards[this.next++]
      const piece = commandText(card.text, PROMPTS[reader])
      cards.push(card)
      text += piece.replace(/&$/, '')
      goesOn = piece.endsWith('&') || (reader === 'FUP' && continuesFupLine(text))
    }
    this.parts.push({ kind: 'command', reader, cards, text })
    return text
  }

  /** The line that ends the text is its last card. */
  private readText(terminator: string, about: { file?: FileName; isCompiled?: boolean }): void {
    const start = this.next
    while (this.next < this.cards.length) {
      if (this.cards[this.next++].text === terminator) break
    }
    if (this.next > start)
      this.parts.push({ kind: 'text', cards: this.cards.slice(start, this.next), ...about })
  }
}

/** The program that a command of COMINT runs, if it runs one and is well formed. */
export function runOf(command: string): RunRequest | undefined {
  const [verb, operands] = splitVerb(command)
  if (verb === '' || (verb !== 'RUN' && COMINT_COMMANDS.find(verb))) return undefined
  try {
    return parseRun(verb === 'RUN' ? operands : command, LOGON_DEFAULTS, verb !== 'RUN')
  } catch (error) {
    if (error instanceof UserError) return undefined
    throw error
  }
}

export function outline(cards: readonly Card[]): {
  parts: Part[]
  compiled: ReadonlySet<FileName>
} {
  const outliner = new Outliner(cards)
  outliner.readComint()
  return outliner
}
