import { findMicro } from '../builtInMicros'
import { evaluateNow } from '../evaluate'
import {
  elementsOf,
  readExpression,
  registerNamed,
  type Expression,
  type Register,
} from '../expression'
import { assembleInstruction, registerNumber } from '../instruction'
import { StatementError } from '../problems'
import type { Setting } from '../setting'
import { COMMENT_COLUMN, LAST_COLUMN } from '../statement'
import { checkSymbolName } from '../symbols'
import type { Unit } from '../unit'
import { absolute, isAbsolute, type Value } from '../value'
import { pseudoOperation, type PseudoCall, type PseudoOperation } from './pseudoOperation'

const LARGEST_CHARACTER = 0o77
const UNIT_REGISTERS = ['B1', 'B7']

function define({ unit, label }: PseudoCall, value: Value, redefinable: boolean): void {
  unit.line.value = value
  unit.define(label, value, 'D', redefinable)
}

function extreme(
  name: string,
  help: string,
  isBetter: (a: bigint, b: bigint) => boolean,
): PseudoOperation {
  return pseudoOperation({
    name,
    syntax: `symbol ${name} expression,...`,
    help,
    label: 'required',
    run(call) {
      const values = call.operand.list(() => call.operand.value())
      define(
        call,
        values.reduce((best, value) => (isBetter(value.offset, best.offset) ? value : best)),
        true,
      )
    },
  })
}

/** A label on BASE or CODE names a micro that holds the mode being left. */
function changeMode<Mode extends string>(
  call: PseudoCall,
  setting: Setting<Mode>,
  modes: readonly Mode[],
): void {
  if (call.label) call.unit.micros.set(call.label, setting.current)
  const written = call.operand.subfield()
  const mode = modes.find((letter) => letter === written[0])
  if (mode) setting.set(mode)
  else if (written === '*') setting.restore()
  else if (written !== '')
    throw new StatementError('A', `EXPECTED ONE OF ${modes.join(' ')} *`, written)
}

function unitRegister(register: string): PseudoOperation {
  return pseudoOperation({
    name: `${register}=1`,
    help: `Promise that ${register} holds 1, so that R= and macros can use shorter instructions`,
    run({ unit }) {
      unit.symbols.define({ name: `${register}=1`, qualifier: '' }, absolute(1))
    },
  })
}

function isRegister(unit: Unit, expression: Expression, register: Register): boolean {
  const [only, ...others] = elementsOf(expression)
  return (
    only?.kind === 'register' &&
    others.length === 0 &&
    expression[0].operator === '+' &&
    only.letter === register.letter &&
    registerNumber(unit, only) === registerNumber(unit, register)
  )
}

/** An operand of registers alone that gives the same value in half the space. */
function shortOperand(unit: Unit, expression: Expression): string | undefined {
  const isKnown = elementsOf(expression).every(
    (element) =>
      element.kind === 'value' || (element.kind === 'symbol' && unit.symbols.find(element.symbol)),
  )
  if (!isKnown || expression.length === 0) return undefined
  const value = evaluateNow(unit, expression)
  if (!isAbsolute(value) || value.minusZero) return undefined
  if (value.offset === 0n) return 'B0'
  const one = UNIT_REGISTERS.find((register) => unit.symbols.find({ name: `${register}=1` }))
  return one && { '1': one, '2': `${one}+${one}`, '-1': `-${one}` }[String(value.offset)]
}

export const SYMBOL_OPERATIONS = [
  pseudoOperation({
    name: 'EQU',
    aliases: ['='],
    syntax: 'symbol EQU expression',
    help: 'Define a symbol once and for all, from symbols that are already defined',
    label: 'required',
    run: (call) => define(call, call.operand.value(), false),
  }),
  pseudoOperation({
    name: 'SET',
    syntax: 'symbol SET expression',
    help: 'Give a symbol a value that a later SET may change',
    label: 'required',
    run: (call) => define(call, call.operand.value(), true),
  }),
  extreme('MAX', 'Set a symbol to the largest of the values', (a, b) => a > b),
  extreme('MIN', 'Set a symbol to the smallest of the values', (a, b) => a < b),
  pseudoOperation({
    name: 'MICCNT',
    syntax: 'symbol MICCNT micro',
    help: 'Set a symbol to the number of characters in a micro',
    label: 'required',
    run(call) {
      const name = call.operand.subfield()
      const micro = findMicro(call.unit, name)
      if (micro === undefined) throw new StatementError('A', `THERE IS NO MICRO ${name}`, name)
      define(call, absolute(micro.length), true)
    },
  }),
  pseudoOperation({
    name: 'QUAL',
    syntax: 'QUAL name',
    help: 'Qualify the symbols that follow as /name/symbol; blank for none, * for the one before',
    run({ unit: { symbols }, operand }) {
      const name = operand.subfield()
      if (name === '*') return symbols.qualifier.restore()
      if (name !== '' && !/^\w{1,8}$/.test(name)) checkSymbolName(name, 'A')
      symbols.qualifier.set(name)
    },
  }),
  pseudoOperation({
    name: 'BASE',
    syntax: 'micro BASE mode',
    help: 'Read numbers as O octal, D decimal or M mixed (counts decimal); * for the mode before',
    label: 'optional',
    run: (call) => changeMode(call, call.unit.notation.base, ['O', 'D', 'M']),
  }),
  pseudoOperation({
    name: 'CODE',
    syntax: 'micro CODE set',
    help: "Convert characters to D display code, A ASCII, E or I BCD, or O CHAR's; * for the one before",
    label: 'optional',
    run: (call) => changeMode(call, call.unit.notation.code, ['A', 'D', 'E', 'I', 'O']),
  }),
  pseudoOperation({
    name: 'CHAR',
    syntax: 'CHAR display,code',
    help: 'Say what a display code becomes under CODE O',
    run({ unit, operand }) {
      const from = operand.integer('THE DISPLAY CODE', { most: LARGEST_CHARACTER })
      operand.expect(',')
      unit.notation.otherCodes.set(from, operand.integer('THE CODE', { most: LARGEST_CHARACTER }))
    },
  }),
  pseudoOperation({
    name: 'COL',
    syntax: 'COL column',
    help: `Move the column at which comments start from ${COMMENT_COLUMN}`,
    run({ unit, operand }) {
      const column = operand.count('THE COLUMN', { most: LAST_COLUMN + 1 })
      unit.commentColumn = column ? Math.max(column, 12) : COMMENT_COLUMN
    },
  }),
  ...UNIT_REGISTERS.map(unitRegister),
  pseudoOperation({
    name: 'R=',
    syntax: 'R= register,expression',
    help: 'Set a register with the shortest instruction, or with none if it is the operand',
    label: 'optional',
    run({ unit, label, operand, statement }) {
      unit.placeLabel(label)
      const name = operand.subfield()
      const register = registerNamed(name)
      if (!register) throw new StatementError('A', 'R= MUST NAME A REGISTER FIRST', name)
      operand.expect(',')
      const written = operand.text.slice(operand.position)
      const expression = readExpression(operand)
      if (expression.length === 0) throw new StatementError('A', 'AN OPERAND IS MISSING')
      if (isRegister(unit, expression, register)) return
      const source = shortOperand(unit, expression) ?? written
      assembleInstruction(unit, { ...statement, operation: `S${name}`, operand: source })
    },
  }),
]
