import { MAX_NAME_LENGTH } from '../names'
import { batchError, type BatchErrorCode } from './batchError'
import type { BatchStatement } from './batchStatement'
import type { BatchProcessor } from './processor'
import { OPERAND_PATTERN, operandOf, type Operand } from './variables'

type Comparison = (left: bigint, right: bigint) => boolean

const COMPARISONS = new Map<string, Comparison>([
  ['=', (left, right) => left === right],
  ['<>', (left, right) => left !== right],
  ['<', (left, right) => left < right],
  ['>', (left, right) => left > right],
  ['<=', (left, right) => left <= right],
  ['>=', (left, right) => left >= right],
])
const CONDITION = new RegExp(
  String.raw`^("[^"]*"|-?[\w#]+) *([^\w"# ,-]+|-) *(${OPERAND_PATTERN}) *(?:[, ] *(.*))?$`,
)
const LABEL = { name: 'label', help: 'Pairs IF with its ELSE and ENDIF; nested IFs need one' }

interface Condition {
  left: Operand
  right: Operand
  compare: Comparison
  label: string
}

function labelOf(text: string, fault: BatchErrorCode): string {
  if (!/^\w*$/.test(text)) throw batchError(fault)
  if (text.length > MAX_NAME_LENGTH) throw batchError(6037)
  return text
}

function conditionOf(text: string): Condition {
  const match = CONDITION.exec(text)
  if (!match) throw batchError(6032)
  const [, left, operator, right, label = ''] = match
  const compare = COMPARISONS.get(operator)
  if (!compare) throw batchError(6029)
  return { left: operandOf(left), right: operandOf(right), compare, label: labelOf(label, 6032) }
}

function skipTo(batch: BatchProcessor, names: readonly string[], label: string): void {
  const found = batch.stream.skipInFile(({ name, text }) => names.includes(name) && text === label)
  if (!found) throw batchError(6036)
  batch.context.dayfile.addStatement(found)
}

export const CONDITIONS: readonly BatchStatement[] = [
  {
    name: 'IF',
    syntax: 'IF,a op b,label.',
    help: 'Skip to the matching ELSE or ENDIF unless a comparison holds',
    parameters: [
      { name: 'a', help: 'Like b: a number, #hex, "string", R0 to R9, RC or TV' },
      { name: 'op', help: 'One of = < > <= >= <>' },
      LABEL,
    ],
    origin: 'reconstructed',
    check: conditionOf,
    run(batch, text) {
      const { left, right, compare, label } = conditionOf(text)
      const holds = compare(batch.variables.valueOf(left), batch.variables.valueOf(right))
      if (!holds) skipTo(batch, ['ELSE', 'ENDIF'], label)
    },
  },
  {
    name: 'ELSE',
    syntax: 'ELSE,label.',
    help: "Start the statements that run when the IF's comparison fails",
    parameters: [LABEL],
    origin: 'manual',
    check: (text) => labelOf(text, 6033),
    run(batch, text) {
      const label = labelOf(text, 6033)
      if (!batch.stream.wasInsideIf) throw batchError(6035)
      skipTo(batch, ['ENDIF'], label)
    },
  },
  {
    name: 'ENDIF',
    syntax: 'ENDIF,label.',
    help: 'End the statements that an IF governs',
    parameters: [LABEL],
    origin: 'manual',
    check: (text) => labelOf(text, 6034),
    run(batch, text) {
      labelOf(text, 6034)
      if (!batch.stream.wasInsideIf) throw batchError(6035)
    },
  },
]
