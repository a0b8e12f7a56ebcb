import type { Word } from '../../cpu/word'
import { CHARACTERS_PER_WORD } from '../../text'
import { WORD_BITS } from '../blocks'
import { charactersOf, characterWords } from '../characters'
import { readDataItem } from '../dataItem'
import type { BoundExpression } from '../evaluate'
import { readExpression } from '../expression'
import { generateField, generateWords } from '../fields'
import { LIMITS } from '../limits'
import { Operand } from '../operand'
import { StatementError } from '../problems'
import type { Unit } from '../unit'
import { pseudoOperation, type PseudoCall } from './pseudoOperation'

const BIT_COUNT = /([^/, ]+)\//y
const REPEAT_KEY = /([SDCBI])\//y
const SYMBOL_LIKE = /^[A-Z]/

/** A data item, unless the subfield turns out to be an expression. */
function wholeDataItem(operand: Operand): Word[] | undefined {
  const start = operand.position
  try {
    const words = readDataItem(operand, 'data')
    if (words && operand.atSubfieldEnd) return words
  } catch (error) {
    // O1X and H.NEXT only look like the start of a number or a string.
    const couldBeSymbol =
      SYMBOL_LIKE.test(operand.text[start]) && /[\d.]/.test(operand.text[start + 1])
    if (!(error instanceof StatementError && couldBeSymbol)) throw error
  }
  operand.position = start
  return undefined
}

function bitCount(unit: Unit, operand: Operand): number {
  const written = operand.matchGroups(BIT_COUNT)?.[1]
  if (!written)
    throw new StatementError('V', 'EACH FIELD IS WRITTEN BITS/VALUE', operand.subfield())
  const width = new Operand(unit, written).count('THE BIT COUNT', { least: -Infinity }) ?? 0
  if (width >= 0 && width <= WORD_BITS) return width
  throw new StatementError('V', `A FIELD HAS 0 TO ${WORD_BITS} BITS, NOT ${width}`, written)
}

function repeat({ unit, operand }: PseudoCall): void {
  const addresses: Record<string, BoundExpression | undefined> = {}
  const counts: Record<string, number | undefined> = {}
  operand.list(() => {
    const key = operand.matchGroups(REPEAT_KEY)?.[1]
    if (!key) throw new StatementError('A', 'EXPECTED S/, D/, C/, B/ OR I/', operand.subfield())
    if (key === 'S' || key === 'D') addresses[key] = operand.deferred()
    else
      counts[key] = operand.count(`${key}/`, { most: key === 'B' ? 0o77777 : LIMITS.programLength })
  })
  if (!addresses.S) throw new StatementError('A', 'THE SOURCE ADDRESS S/ IS MISSING')
  const size = counts.B || 1
  const count = counts.C || 1
  unit.storage.budget.spend('words', size * count)
  unit.linkage.repeats.push({
    line: unit.line,
    overlay: unit.linkage.overlay,
    source: addresses.S,
    destination: addresses.D,
    size,
    count,
    increment: counts.I || size,
  })
}

export const DATA_OPERATIONS = [
  pseudoOperation({
    name: 'DATA',
    syntax: 'symbol DATA item,...',
    help: 'Words of numbers and strings, such as 12, 1.5, 0LNAME or C* TEXT.*',
    label: 'word',
    run({ unit, operand }) {
      operand.list(() => {
        const words = wholeDataItem(operand)
        if (words) generateWords(unit, words)
        else generateField(unit, WORD_BITS, readExpression(operand))
      })
    },
  }),
  pseudoOperation({
    name: 'CON',
    syntax: 'symbol CON expression,...',
    help: 'One word for each expression',
    label: 'word',
    run({ unit, operand }) {
      operand.list(() => generateField(unit, WORD_BITS, readExpression(operand)))
    },
  }),
  pseudoOperation({
    name: 'VFD',
    syntax: 'symbol VFD bits/expression,...',
    help: 'Fields of so many bits, from left to right, running on from word to word',
    label: 'optional',
    run({ unit, label, operand }) {
      unit.placeLabel(label)
      unit.storage.settleForce()
      operand.list(() => generateField(unit, bitCount(unit, operand), readExpression(operand)))
    },
  }),
  pseudoOperation({
    name: 'DIS',
    syntax: 'symbol DIS words,text',
    help: 'So many words of text; or, as DIS ,*text*, a line with its terminator',
    label: 'word',
    endsInText: true,
    run({ unit, operand }) {
      const words = operand.count('THE WORD COUNT', {
        most: LIMITS.statementLength / CHARACTERS_PER_WORD,
      })
      operand.expect(',')
      const text = words ? operand.take(words * CHARACTERS_PER_WORD) : operand.delimited()
      generateWords(unit, characterWords(charactersOf(text, words ? 'H' : 'C', unit.notation)))
    },
  }),
  pseudoOperation({
    name: 'LIT',
    syntax: 'symbol LIT item,...',
    help: 'Put data items in the literal pool, and name the first',
    label: 'optional',
    run({ unit, label, operand }) {
      const items = operand.list(() => {
        const words = readDataItem(operand, 'data')
        if (words) return words
        throw new StatementError('A', 'EXPECTED A NUMBER OR A STRING', operand.subfield())
      })
      unit.line.value = unit.storage.literal(items.flat())
      if (label) unit.define(label, unit.line.value, 'D')
    },
  }),
  pseudoOperation({
    name: 'REP',
    syntax: 'REP S/source,D/destination,C/copies,B/words,I/increment',
    help: 'Have the loader copy words into storage that is already reserved',
    run: repeat,
  }),
  pseudoOperation({
    name: 'REPI',
    syntax: 'REPI S/source,D/destination,C/copies,B/words,I/increment',
    help: 'As REP',
    run: repeat,
  }),
]
