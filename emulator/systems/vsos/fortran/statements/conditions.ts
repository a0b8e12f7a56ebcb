import { float } from '#compiler/builder'
import { toNumber, truthOf, type At } from '../code/conversion'
import type { Unit } from '../code/unit'
import { fail, isNumber, settled } from '../code/values'
import { parseFormula } from '../syntax/formulas'
import type { Scanner } from '../syntax/scanner'
import type { Formula } from '../syntax/tree'
import { form, type Action } from './form'

function arithmeticIf(scanner: Scanner, formula: Formula): Action {
  const labels = scanner.list(() => scanner.label())
  if (labels.length !== 3) fail(labels[0], 'an arithmetic IF takes three labels')
  return {
    isInline: true,
    compile(unit) {
      const [negative, zero, positive] = labels.map((label) => unit.flow.target(label))
      const value = unit.value(formula)
      if (value.type === 'COMPLEX') fail(formula, 'an arithmetic IF cannot test a COMPLEX value')
      const number = isNumber(value) ? value : toNumber(unit, value, 'INTEGER', formula)
      const tested = unit.hold('float', settled(number))
      unit.code.jumpIf(['float.less', tested, float(0)], negative)
      unit.code.jumpIf(['float.equal', tested, float(0)], zero)
      unit.code.jump(positive)
    },
  }
}

function blockIf(condition: Formula, { span }: At): Action {
  return {
    block: 'opens',
    isInline: true,
    compile(unit) {
      const next = unit.code.newLabel()
      unit.flow.open({ kind: 'IF', span, next, end: unit.code.newLabel() })
      unit.code.jumpUnless(truthOf(unit.value(condition), condition), next)
    },
  }
}

export const ifStatement = form({
  name: 'IF',
  syntax: 'IF (condition) statement | IF (condition) THEN | IF (number) label, label, label',
  help: 'Do a statement or a block if the condition holds, or branch on the sign of a number',
  parse(scanner, parseInner) {
    const at = { span: scanner.spanFrom(0) }
    const condition = scanner.parenthesised(() => parseFormula(scanner))
    if (scanner.atLabel) return arithmeticIf(scanner, condition)
    if (scanner.rest === 'THEN' && scanner.keyword('THEN')) return blockIf(condition, at)
    const start = scanner.position
    const { compile, block, endsUnit, declare, ...inner } = scanner.nested(parseInner)
    if (!compile || block || endsUnit || declare) {
      return scanner.fail('this statement cannot follow a logical IF', start)
    }
    return {
      ...inner,
      define: undefined,
      compile(unit, index) {
        unit.code.ifThen(truthOf(unit.value(condition), condition), () => compile(unit, index))
      },
    }
  },
})

function startBranch(unit: Unit, statement: string, at: At, condition?: Formula): void {
  const { code, flow } = unit
  const block = flow.innermost('IF', statement, at)
  if (!block) return
  if (block.next === undefined) fail(at, `${statement} follows the ELSE of its block`)
  code.jump(block.end)
  code.place(block.next)
  code.atLine(at.span.line)
  block.next = undefined
  if (!condition) return
  block.next = code.newLabel()
  code.jumpUnless(truthOf(unit.value(condition), condition), block.next)
}

export const elseIf = form({
  name: 'ELSE IF',
  syntax: 'ELSE IF (condition) THEN',
  help: 'Start another branch of a block IF',
  parse(scanner) {
    const at = { span: scanner.spanFrom(0) }
    const condition = scanner.parenthesised(() => parseFormula(scanner))
    if (!scanner.keyword('THEN')) scanner.expected('THEN')
    const compile = (unit: Unit): void => startBranch(unit, 'ELSE IF', at, condition)
    return { block: 'divides', isInline: true, compile }
  },
})

export const elseStatement = form({
  name: 'ELSE',
  help: 'Start the last branch of a block IF',
  parse: (scanner) => ({
    block: 'divides',
    isInline: true,
    compile: (unit) => startBranch(unit, 'ELSE', { span: scanner.spanFrom(0) }),
  }),
})

export const endIf = form({
  name: 'END IF',
  help: 'End a block IF',
  parse: (scanner) => ({
    block: 'closes',
    isInline: true,
    compile({ code, flow }) {
      const block = flow.innermost('IF', 'END IF', { span: scanner.spanFrom(0) })
      if (!block) return
      flow.blocks.pop()
      if (block.next !== undefined) code.place(block.next)
      code.place(block.end)
    },
  }),
})
