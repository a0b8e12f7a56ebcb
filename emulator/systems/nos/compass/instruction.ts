import { callMacro } from './callMacro'
import { bind, evaluateNow, integerOf } from './evaluate'
import { readExpression, type Expression, type Register } from './expression'
import { ADDRESS_BITS, fillCountLater, fillLater } from './fields'
import { INSTRUCTIONS } from './instructionSet'
import {
  parseInstruction,
  parseOperation,
  textOf,
  type ParsedInstruction,
} from './instructionSyntax'
import type { MachineForm } from './operations'
import { StatementError } from './problems'
import { Scanner } from './scanner'
import type { Statement } from './statement'
import { PARCEL_BITS } from './storage'
import type { Unit } from './unit'

const COUNT_BITS = 6
const DIGIT_BITS = 3

/** Their operand is a count of bits, which BASE M reads as decimal. */
const COUNTING = ['LX', 'AX', 'MX']
/** PS and XJ have a word to themselves. */
const STARTS_WORD = /^(00|013)/
/** Nothing after PS, RJ, XJ, JP, or an EQ that always jumps, could run. */
const ENDS_WORD = /^(00|010|013|02|04(.)\2)/
const STORES = /^5.[67]/

/** A machine instruction or the call of an opdef. Its label has been dealt with. */
export function assembleInstruction(unit: Unit, statement: Statement): void {
  const { operation, operand } = statement
  const field = parseOperation(operation)
  if (!field) throw unknownOperation(unit, operation)
  const text = [field.subfields, operand].filter(Boolean).join()
  const use = COUNTING.includes(field.mnemonic) ? 'count' : 'value'
  const parsed = parseInstruction(field, new Scanner(text, unit.notation), use)
  const found = unit.operations.findSyntax(parsed.syntax)
  if (found?.kind === 'macro') {
    const values = parsed.operands.map((item) => ('kind' in item ? item.designator : textOf(item)))
    return callMacro(unit, found, statement, values)
  }
  if (found?.roles.length === parsed.operands.length) return generate(unit, found, parsed)
  if (!found && unit.operations.bySyntax.has(parsed.syntax)) {
    throw new StatementError('O', `THE SYNTAX ${parsed.syntax} HAS BEEN PURGED`, operation)
  }
  if (found || !unit.operations.hasMnemonic(field.mnemonic)) throw unknownOperation(unit, operation)
  const written = text.split(' ')[0]
  const { forms = {} } = INSTRUCTIONS.find(field.mnemonic + (field.register ? 'i' : '')) ?? {}
  const known = Object.keys(forms).join(' ').toUpperCase().trim()
  const fault = written ? `CANNOT TAKE THE OPERAND ${written}` : 'NEEDS AN OPERAND'
  const advice = known ? ` - ITS FORMS ARE ${known}` : ''
  throw new StatementError('A', `${operation} ${fault}${advice}`, written)
}

function unknownOperation(unit: Unit, operation: string): StatementError {
  const text = unit.environment.textWithMacro?.(operation)
  const message = text
    ? `${operation} IS A MACRO OF ${text} - ASSEMBLE WITH S=${text}`
    : `${operation} IS NOT AN INSTRUCTION, PSEUDO-OPERATION OR MACRO`
  return new StatementError('O', message, operation)
}

function generate(unit: Unit, { code, roles }: MachineForm, { operands }: ParsedInstruction): void {
  let digits = code.replace(/[Kn]/, '')
  let expression: Expression = []
  operands.forEach((operand, index) => {
    if ('kind' in operand)
      digits = digits.replaceAll(roles[index], String(registerNumber(unit, operand)))
    else expression = operand
  })

  const { storage } = unit
  const hasAddress = code.endsWith('K')
  if (STARTS_WORD.test(digits) && unit.line.statement.label !== '-') storage.forceUpper()
  storage.alignForInstruction(hasAddress ? 2 * PARCEL_BITS : PARCEL_BITS)
  const bound = bind(unit, expression, STORES.test(digits) ? 'S' : '')
  unit.generate(digits.length * DIGIT_BITS, BigInt(`0o${digits}`))
  if (hasAddress) fillLater(unit, unit.generate(ADDRESS_BITS, 0n), bound)
  else if (code.endsWith('n')) fillCountLater(unit, unit.generate(COUNT_BITS, 0n)[0], bound)
  storage.forcePending = ENDS_WORD.test(digits)
}

export function registerNumber(unit: Unit, { letter, designator }: Register): number {
  if (/^[0-7]$/.test(designator)) return Number(designator)
  const number = integerOf(
    evaluateNow(unit, readExpression(new Scanner(designator, unit.notation))),
  )
  if (number >= 0 && number <= 7) return number
  throw new StatementError('A', `THERE IS NO REGISTER ${letter}${number}`, designator)
}
