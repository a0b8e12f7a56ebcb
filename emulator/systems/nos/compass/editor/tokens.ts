import { matchAt } from '#compiler/textCursor'
import type { Token, TokenKind } from '#protocol/deck'
import { calledDeck } from '../../modify/calls'
import { COMMON_DECKS, SYSTEM_MACROS } from '../../texts/reference'
import { INSTRUCTIONS } from '../instructionSet'
import { parseOperation } from '../instructionSyntax'
import { PSEUDO_OPERATIONS } from '../pseudo'
import { isComment, LAST_COLUMN, splitFields } from '../statement'
import { REGISTER } from '../symbols'

type Entry = Token['entry']
type Add = (start: number, length: number, kind: TokenKind, entry?: Entry) => void

/** Their operand is free text, or holds strings with delimiters of their own. */
const TEXT_OPERANDS = ['TITLE', 'TTL', 'COMMENT', 'CTEXT', 'ERR', 'DIS']
const DELIMITED_OPERANDS: Partial<Record<string, RegExp>> = {
  MICRO: /^([^ ,]*,[^ ,]*,)((.).*?(?:\3|$))/,
  IFC: /^([^ ,]*,)((.).*?\3.*?(?:\3|$))/,
}

const COUNTED_STRING = /=?(\d+)[HLARCZ]/y
const DELIMITED_STRING = /=?[HLARCZ]([^A-Z0-9 ,]).*?\1/y
const WORD = /=?[^-+*/&, ()=]+=?/y

function entryIn(
  table: { id: string; find(name: string): { name: string } | undefined },
  name: string,
): Entry {
  const found = table.find(name)
  return found && { table: table.id, name: found.name }
}

/** `ownMacros` are the names that the program defines, which hide the system's. */
export function tokensOf(card: string, line: number, ownMacros: ReadonlySet<string>): Token[] {
  const tokens: Token[] = []
  const add: Add = (start, length, kind, entry) => {
    if (length > 0) tokens.push({ line, column: start + 1, length, kind, ...(entry && { entry }) })
  }
  const text = card.slice(0, LAST_COLUMN).trimEnd()
  const deck = calledDeck(text)
  const fields = splitFields(text)
  if (deck) {
    add(0, '*CALL'.length, 'directive')
    add(text.indexOf(deck, '*CALL'.length), deck.length, 'macro', entryIn(COMMON_DECKS, deck))
  } else if (isComment(fields)) {
    const start = card.length - card.trimStart().length
    add(start, card.trimEnd().length - start, 'comment')
    return tokens
  } else if (text.startsWith(',')) {
    add(0, 1, 'separator')
  } else {
    const { label, operation, operand, comment } = fields
    const labelStart = text.indexOf(label)
    add(labelStart, label.length, 'label')
    const { kind, entry } = classify(operation, ownMacros)
    add(text.indexOf(operation, labelStart + label.length), operation.length, kind, entry)
    const start = text.length - operand.length
    const length = operandTokens(operation, operand, (at, ...rest) => add(start + at, ...rest))
    const remark = comment || operand.slice(length).trimStart()
    add(text.length - remark.length, remark.length, 'comment')
  }
  add(LAST_COLUMN, card.trimEnd().length - LAST_COLUMN, 'sequence')
  return tokens
}

function classify(
  operation: string,
  ownMacros: ReadonlySet<string>,
): { kind: TokenKind; entry?: Entry } {
  if (ownMacros.has(operation)) return { kind: 'macro' }
  const pseudo = entryIn(PSEUDO_OPERATIONS, operation)
  if (pseudo) return { kind: 'directive', entry: pseudo }
  const field = parseOperation(operation)
  const instruction = field && entryIn(INSTRUCTIONS, field.mnemonic + (field.register ? 'i' : ''))
  if (instruction) return { kind: 'instruction', entry: instruction }
  return { kind: 'macro', entry: entryIn(SYSTEM_MACROS, operation) }
}

/** Returns the length of the variable field. */
function operandTokens(operation: string, operand: string, add: Add): number {
  if (TEXT_OPERANDS.includes(operation)) {
    add(0, operand.length, 'string')
    return operand.length
  }
  const [before = '', head = '', quoted = ''] = DELIMITED_OPERANDS[operation]?.exec(operand) ?? []
  add(head.length, quoted.length, 'string')
  const takesData = operation === 'DATA' || operation === 'LIT'
  let depth = 0
  let at = before.length
  while (at < operand.length && (operand[at] !== ' ' || depth > 0)) {
    const length = stringLength(operand, at, takesData)
    const word = matchAt(WORD, operand, at)?.[0]
    if (length > 0) add(at, length, 'string')
    else if (word) wordToken(word, at, add)
    else if (operand[at] === '(') depth++
    else if (operand[at] === ')') depth--
    at += length || word?.length || 1
  }
  return at
}

function stringLength(operand: string, at: number, takesData: boolean): number {
  const counted = matchAt(COUNTED_STRING, operand, at)
  if (counted) {
    const rest = operand.slice(at + counted[0].length)
    const count = Number(counted[1]) || rest.search(takesData ? /[, ]|$/ : /[-+*/&,) ]|$/)
    return counted[0].length + Math.min(count, rest.length)
  }
  const mayBeDelimited = takesData || operand[at] === '='
  return (mayBeDelimited && matchAt(DELIMITED_STRING, operand, at)?.[0].length) || 0
}

function wordToken(word: string, at: number, add: Add): void {
  const deck = entryIn(COMMON_DECKS, word.replace(/^=[XY]/, ''))
  if (REGISTER.test(word)) add(at, word.length, 'register')
  else if (/^=?\d/.test(word)) add(at, word.length, 'number')
  else if (deck) add(at, word.length, 'macro', deck)
}
