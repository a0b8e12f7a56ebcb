import { textToCodes } from '../../text'
import { findMicro } from '../builtInMicros'
import { evaluateNow } from '../evaluate'
import { elementsOf, readExpression, type Element } from '../expression'
import type { Operand } from '../operand'
import { StatementError } from '../problems'
import type { AssemblySymbol } from '../symbols'
import type { Unit } from '../unit'
import { isAbsolute, subtract, type Base } from '../value'
import { pseudoOperation, type PseudoCall, type PseudoOperation } from './pseudoOperation'
import { readRange } from './ranges'

/** Each takes the sign of the first operand less the second. */
const RELATIONS: Record<string, { words: string; holds(sign: number): boolean }> = {
  EQ: { words: 'equal to', holds: (sign) => sign === 0 },
  NE: { words: 'not equal to', holds: (sign) => sign !== 0 },
  GT: { words: 'greater than', holds: (sign) => sign > 0 },
  GE: { words: 'at least', holds: (sign) => sign >= 0 },
  LT: { words: 'less than', holds: (sign) => sign < 0 },
  LE: { words: 'at most', holds: (sign) => sign <= 0 },
}

function skip({ unit, label }: PseudoCall, count: number | undefined): void {
  readRange(unit, { name: label, count, closers: ['ELSE', 'ENDIF'], skipped: true })
}

function conditional(
  entry: Pick<PseudoOperation, 'name' | 'aliases' | 'syntax' | 'help' | 'parameters'>,
  test: (call: PseudoCall) => boolean,
): PseudoOperation {
  return pseudoOperation({
    ...entry,
    label: 'optional',
    run(call) {
      const { unit, operand } = call
      // A test that fails is flagged, and its range is then skipped like any other.
      const holds = unit.attempt(unit.line, () => test(call))
      if (holds === undefined)
        operand.position = Math.max(0, operand.text.split(' ')[0].search(/,\d+$|$/))
      const hasCount = operand.position === 0 || operand.accept(',')
      const count = hasCount ? operand.count('THE LINE COUNT') : undefined
      if (!holds) skip(call, count)
    },
  })
}

function comparison(relation: string): PseudoOperation {
  const { words, holds } = RELATIONS[relation]
  const name = `IF${relation}`
  const help = `Assemble the range if a is ${words} b`
  return conditional({ name, syntax: `name ${name} a,b,lines`, help }, ({ operand }) => {
    const left = operand.value('F')
    operand.expect(',')
    const difference = subtract(left, operand.value('F'))
    if (!isAbsolute(difference) && (relation === 'EQ' || relation === 'NE'))
      return relation === 'NE'
    return holds(Math.sign(Number(difference.offset)))
  })
}

function compareStrings({ operand }: PseudoCall): boolean {
  const negated = operand.accept('-')
  const relation = RELATIONS[operand.choice(Object.keys(RELATIONS))]
  operand.expect(',')
  const delimiter = operand.take(1)
  const [left, right] = [operand.upTo(delimiter), operand.upTo(delimiter)].map((text) =>
    textToCodes(text),
  )
  let sign = 0
  for (let index = 0; sign === 0 && index < Math.max(left.length, right.length); index++) {
    sign = Math.sign((left[index] ?? 0) - (right[index] ?? 0))
  }
  return relation.holds(sign) !== negated
}

type AttributeTest = (unit: Unit, operand: Operand) => boolean

function isDefined(unit: Unit, element: Element): boolean {
  return element.kind !== 'symbol' || unit.symbols.find(element.symbol) !== undefined
}

function ofSymbol(holds: (symbol: AssemblySymbol) => boolean): AttributeTest {
  return (unit, operand) => {
    const [element] = elementsOf(readExpression(operand))
    const symbol = element?.kind === 'symbol' ? unit.symbols.find(element.symbol) : undefined
    return symbol !== undefined && holds(symbol)
  }
}

/** An expression with a register or an undefined symbol has none of these attributes. */
function ofBases(holds: (kinds: Base['kind'][]) => boolean): AttributeTest {
  return (unit, operand) => {
    const expression = readExpression(operand)
    const hasValue = elementsOf(expression).every(
      (item) => item.kind !== 'register' && isDefined(unit, item),
    )
    return (
      hasValue &&
      holds([...evaluateNow(unit, expression, 'F').bases.keys()].map(({ kind }) => kind))
    )
  }
}

const ATTRIBUTES: Record<string, { help: string; test: AttributeTest }> = {
  DEF: {
    help: 'Every symbol of the expression is defined by now',
    test: (unit, operand) =>
      elementsOf(readExpression(operand)).every((item) => isDefined(unit, item)),
  },
  SET: { help: 'The symbol can be redefined', test: ofSymbol((symbol) => symbol.redefinable) },
  SST: {
    help: 'The symbol is from a system text',
    test: ofSymbol((symbol) => symbol.fromSystemText),
  },
  ABS: { help: 'The value is absolute', test: ofBases((kinds) => kinds.length === 0) },
  REL: {
    help: 'The value is relocatable',
    test: ofBases((kinds) => kinds.length > 0 && !kinds.includes('external')),
  },
  LOC: { help: 'The value is in the program', test: ofBases((kinds) => kinds.includes('local')) },
  COM: {
    help: 'The value is in a common block',
    test: ofBases((kinds) => kinds.includes('common')),
  },
  EXT: { help: 'The value is external', test: ofBases((kinds) => kinds.includes('external')) },
  REG: {
    help: 'The expression names a register',
    test: (_, operand) =>
      elementsOf(readExpression(operand)).some(({ kind }) => kind === 'register'),
  },
  MIC: {
    help: 'The name is a micro',
    test: (unit, operand) => findMicro(unit, operand.subfield()) !== undefined,
  },
  MAC: {
    help: 'The name is a macro or pseudo-operation',
    test: (unit, operand) => unit.operations.find(operand.subfield()) !== undefined,
  },
}

function hasAttribute({ unit, operand }: PseudoCall): boolean {
  const negated = operand.accept('-')
  const { test } = ATTRIBUTES[operand.choice(Object.keys(ATTRIBUTES))]
  operand.expect(',')
  return test(unit, operand) !== negated
}

function isNegative({ operand }: PseudoCall): boolean {
  if (operand.atSubfieldEnd) throw new StatementError('A', 'THE VALUE TO TEST IS MISSING')
  const { offset, minusZero = false } = operand.value('F')
  return offset < 0n || minusZero
}

export const CONDITIONAL_OPERATIONS = [
  ...Object.keys(RELATIONS).map(comparison),
  conditional(
    {
      name: 'IFPL',
      syntax: 'name IFPL value,lines',
      help: 'Assemble the range if the value is positive',
    },
    (call) => !isNegative(call),
  ),
  conditional(
    {
      name: 'IFMI',
      syntax: 'name IFMI value,lines',
      help: 'Assemble the range if the value is negative',
    },
    isNegative,
  ),
  conditional(
    {
      name: 'IFC',
      syntax: 'name IFC relation,*a*b*,lines',
      help: 'Assemble the range if two strings compare as EQ, NE, GT, GE, LT or LE',
    },
    compareStrings,
  ),
  conditional(
    {
      name: 'IF',
      syntax: 'name IF attribute,operand,lines',
      help: 'Assemble the range if the operand has the attribute or, after a minus, lacks it',
      parameters: Object.entries(ATTRIBUTES).map(([name, { help }]) => ({ name, help })),
    },
    hasAttribute,
  ),
  conditional(
    {
      name: 'IFCP',
      aliases: ['IFCP6'],
      syntax: 'name IFCP lines',
      help: 'Assemble the range in a CPU program: always',
    },
    () => true,
  ),
  conditional(
    {
      name: 'IFPP',
      aliases: ['IFPP6', 'IFPP7', 'IFCP7'],
      syntax: 'name IFPP lines',
      help: 'Assemble the range for another kind of processor: never',
    },
    () => false,
  ),
  conditional(
    {
      name: 'SKIP',
      syntax: 'name SKIP lines',
      help: 'Skip so many lines, or up to the ELSE or ENDIF',
    },
    () => false,
  ),
  conditional(
    {
      name: 'ELSE',
      syntax: 'name ELSE lines',
      help: 'Start assembling if skipping, and start skipping if not',
    },
    () => false,
  ),
  pseudoOperation({
    name: 'ENDIF',
    syntax: 'name ENDIF',
    help: 'End the range of the condition with this name; with no name, of any that has no count',
    label: 'optional',
    run() {},
  }),
]
