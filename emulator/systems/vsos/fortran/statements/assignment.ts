import { int } from '#compiler/builder'
import { load, MAX_CHARACTER_LENGTH, trueBitsAt } from '../code/access'
import { ZERO } from '../code/fold'
import type { Unit } from '../code/unit'
import { fail } from '../code/values'
import { assign } from '../code/variables'
import { isInlineReference } from '../intrinsics/apply'
import { parseFormula, parseReference } from '../syntax/formulas'
import type { Name, Scanner } from '../syntax/scanner'
import { isBareName, type Formula, type Reference } from '../syntax/tree'
import { assignVector } from '../vectors/assignment'
import { isVector } from '../vectors/shape'
import type { Action } from './form'

/** With the insides of parentheses left out. The comma of a DO statement rules it out. */
const ASSIGNMENT = /^[A-Z][A-Z0-9]*(\)){0,2}=[^,]*$/

export function atAssignment(scanner: Scanner): boolean {
  return ASSIGNMENT.test(scanner.outline().replaceAll('()', ')'))
}

function defineFunction(unit: Unit, target: Reference, body: Formula, applied: Name[]): boolean {
  const { operands, tail, substring } = target
  const known = unit.scope.find(target)
  if (!operands?.every(isBareName) || tail || substring || known?.declarators) return false
  if (known?.isDummy) fail(target, `${target.name} is not an array`)
  if (known?.definition) fail(target, `the statement function ${target.name} is defined twice`)
  const used = applied.filter((name) => name !== target)
  const recursion = used.find(({ name }) => name === target.name)
  if (recursion)
    unit.diagnostics.error(recursion.span, `${target.name} is not an array, and cannot call itself`)
  const isInline = used.every((name) => isInlineReference(unit, name))
  unit.scope.use(target, 'statement function').definition = {
    dummies: operands,
    body: recursion ? { kind: 'number', span: body.span, type: 'INTEGER', value: 0 } : body,
    isInline,
  }
  return true
}

function verifyFunction(unit: Unit, target: Reference): void {
  const { dummies = [], body = target } = unit.scope.entity(target).definition ?? {}
  const bindings = new Map(
    dummies.map((dummy) => {
      const { type, length } = unit.scope.typeOf(unit.scope.entity(dummy))
      const extent =
        type === 'CHARACTER' ? int(length === '*' ? MAX_CHARACTER_LENGTH : length) : ZERO
      return [dummy.name, load({ ...trueBitsAt(type, ZERO), extent })]
    }),
  )
  const start = unit.code.position
  unit.within({ bindings }, () => unit.value(body))
  unit.code.takeFrom(start)
}

export function parseAssignment(scanner: Scanner): Action & { target: Reference; source: Formula } {
  const target = parseReference(scanner)
  scanner.expect('=')
  const source = parseFormula(scanner)
  return {
    target,
    source,
    isInline: true,
    assigns: target.name,
    define: (unit) => defineFunction(unit, target, source, scanner.applied),
    verify: (unit) => verifyFunction(unit, target),
    compile(unit) {
      const block = unit.flow.blocks.at(-1)
      if (block?.kind === 'WHERE') assignVector(unit, target, source, block)
      else if (isVector(unit, target)) assignVector(unit, target, source)
      else assign(unit, target, unit.value(source), target)
    },
  }
}
