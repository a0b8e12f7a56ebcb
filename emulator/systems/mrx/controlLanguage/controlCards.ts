import { type Card, foldCase } from '#media/text/cards'
import type { Diagnostic, Span } from '#protocol/deck'

const CODES = {
  notControl: 'CL001 NOT A CONTROL CARD',
  unknownStatement: 'CL002 UNKNOWN STATEMENT',
  badOperand: 'CL003 BAD OPERAND',
  unknownKeyword: 'CL004 UNKNOWN KEYWORD',
  repeated: 'CL005 REPEATED',
  missing: 'CL006 MISSING',
  badValue: 'CL007 BAD VALUE',
  outOfPlace: 'CL008 OUT OF PLACE',
  warning: 'CL009 WARNING',
} as const

const DELIMITER = '/*'

export function controlFault(kind: keyof typeof CODES, span: Span, text: string): Diagnostic {
  const { line, column, length } = span
  const severity = kind === 'warning' ? 'warning' : 'error'
  return { line, column, length, severity, message: `${CODES[kind]}: ${text}` }
}

export function describeFault({ message, line, column }: Diagnostic): string {
  return `${message} (CARD ${line}, COLUMN ${column})`
}

export function spanOfCard({ line, text }: Card): Span {
  return { line, column: 1, length: Math.max(1, text.length) }
}

/** One of the parts between commas, as it was written. */
export interface Item extends Span {
  text: string
}

/** A control card with its continuations, and for //DATA the cards that follow it. */
export interface ControlStatement {
  cards: Card[]
  /** In upper case; `*` for a comment card, and empty for a card that is neither. */
  verb: string
  verbSpan: Span
  items: Item[]
  comments: Span[]
  data?: { cards: Card[]; delimiter?: Card }
  faults: Diagnostic[]
}

/** Adds the items on one card to the statement. Returns whether they go on to the next card. */
function readItems(statement: ControlStatement, { text, line }: Card, from: number): boolean {
  let [start, at, depth, inString] = [from, from, 0, false]
  const endItem = (): void => {
    const item = { text: text.slice(start, at), line, column: start + 1, length: at - start }
    const last = statement.items.at(-1)
    const continuesList = start === from && last && /\([^)']*$/.test(last.text)
    if (continuesList) last.text += (last.text.endsWith(',') ? '' : ',') + item.text
    else statement.items.push(item)
  }
  for (; at < text.length; at++) {
    const character = text[at]
    if (character === "'") inString = !inString
    if (inString) continue
    if (character === ' ' || character === ';') break
    if (character === '(') depth++
    if (character === ')') depth = Math.max(0, depth - 1)
    if (character !== ',' || depth > 0) continue
    endItem()
    // The manual prints a blank after each comma.
    at += /^ +(?=\w+=|;)/.exec(text.slice(at + 1))?.[0].length ?? 0
    start = at + 1
  }
  const continues = text[at] === ';'
  if (at > start || (start > from && !continues)) endItem()
  readComment(statement, { text, line }, continues ? at + 1 : at)
  return continues
}

function readComment(statement: ControlStatement, { text, line }: Card, from: number): void {
  const { length } = text.slice(from).trimStart()
  if (length > 0) statement.comments.push({ line, column: text.length - length + 1, length })
}

class ControlReader {
  private next = 0

  constructor(private readonly cards: readonly Card[]) {}

  *statements(): Generator<ControlStatement> {
    while (this.next < this.cards.length) {
      const card = this.cards[this.next++]
      if (card.text !== '') yield this.read(card)
    }
  }

  private read(card: Card): ControlStatement {
    const [opening = '', verb = ''] = /^\/\/([^ ]+) */.exec(card.text) ?? []
    const statement: ControlStatement = {
      cards: [card],
      verb: card.text.startsWith('*') ? '*' : foldCase(verb),
      verbSpan: verb ? { line: card.line, column: 1, length: verb.length + 2 } : spanOfCard(card),
      items: [],
      comments: [],
      faults: [],
    }
    if (statement.verb === '*' || statement.verb === 'EOJ') {
      readComment(statement, card, opening.length)
    } else if (verb) {
      this.readOperands(statement, opening.length)
    } else if (card.text.startsWith(DELIMITER)) {
      statement.faults.push(controlFault('warning', spanOfCard(card), 'this /* ends no //DATA'))
    } else {
      const hint = 'a control card is // and a verb, and data cards follow //DATA'
      statement.faults.push(controlFault('notControl', spanOfCard(card), hint))
    }
    if (statement.verb === 'DATA') this.readData(statement)
    return statement
  }

  private readOperands(statement: ControlStatement, from: number): void {
    let [card] = statement.cards
    for (let start = from; readItems(statement, card, start);) {
      const opening = /^\/\/ +/.exec(this.cards.at(this.next)?.text ?? '')?.[0]
      if (!opening) {
        const hint = 'after ; the next card must start with // and a blank'
        return void statement.faults.push(controlFault('missing', spanOfCard(card), hint))
      }
      card = this.cards[this.next++]
      statement.cards.push(card)
      start = opening.length
    }
  }

  private readData(statement: ControlStatement): void {
    const start = this.next
    while (this.cards.at(this.next)?.text.startsWith(DELIMITER) === false) this.next++
    const cards = this.cards.slice(start, this.next)
    const delimiter = this.cards.at(this.next++)
    statement.data = { cards, delimiter }
    if (delimiter) return
    statement.faults.push(controlFault('missing', statement.verbSpan, 'no /* ends this data'))
  }
}

/** A deck's statements, divided among its jobs. Comments before a //JOB go with it. */
export function readJobs(cards: readonly Card[]): ControlStatement[][] {
  const jobs: ControlStatement[][] = []
  let comments: ControlStatement[] = []
  let isInJob = false
  for (const statement of new ControlReader(cards).statements()) {
    const isHarmless = statement.faults.at(0)?.severity === 'warning'
    if (statement.verb === '*' || isHarmless) {
      comments.push(statement)
      continue
    }
    if (!isInJob || statement.verb === 'JOB') jobs.push([])
    for (const each of [...comments, statement]) jobs[jobs.length - 1].push(each)
    comments = []
    isInJob = statement.verb !== 'EOJ'
  }
  if (comments.length > 0) jobs.push([...(jobs.pop() ?? []), ...comments])
  return jobs
}
