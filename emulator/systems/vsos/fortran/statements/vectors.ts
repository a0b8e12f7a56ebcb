import { toNumber, truthOf } from '../code/conversion'
import type { Block } from '../code/flow'
import { load, store } from '../code/access'
import type { Unit } from '../code/unit'
import { fail } from '../code/values'
import { elementPlace } from '../code/variables'
import { parseFormula, parseReference } from '../syntax/formulas'
import type { Scanner } from '../syntax/scanner'
import type { Formula, Reference } from '../syntax/tree'
import { assignVector } from '../vectors/assignment'
import { pointDescriptor } from '../vectors/descriptors'
import { allocateVector, withDynamicSpace } from '../vectors/dynamicSpace'
import { evaluateInto, overLanes, vectorOf } from '../vectors/lanes'
import { isVector, vectorLength, type Vector } from '../vectors/shape'
import { atAssignment, parseAssignment } from './assignment'
import { form, type Action, type StatementForm } from './form'

export function parseDescriptorAssignment(scanner: Scanner): Action {
  const target = parseReference(scanner, 'a label or a descriptor')
  scanner.expect(',')
  const isDynamic = scanner.keyword('.DYN.')
  const source = parseFormula(scanner)
  return {
    takesDynamicSpace: isDynamic,
    compile(unit) {
      if (!unit.scope.find(target)?.isDescriptor) fail(target, `${target.name} is not a descriptor`)
      const place = elementPlace(unit, target)
      if (isDynamic)
        return pointDescriptor(
          unit,
          place,
          allocateVector(unit, place.type, vectorLength(unit, source)),
        )
      if (source.kind !== 'reference' || unit.scope.find(source)?.role !== 'variable') {
        fail(source, 'expected a vector such as A(1;10), or a descriptor')
      }
      pointDescriptor(unit, place, vectorOf(unit, source))
    },
  }
}

const CONVERSIONS = {
  Q8EXTV: ['HALF PRECISION', 'REAL'],
  Q8CONV: ['REAL', 'HALF PRECISION'],
} as const

/** A call of a Q8 name stands for one machine instruction. Says whether this is one. */
export function specialCall(unit: Unit, reference: Reference): boolean {
  const { name, operands = [] } = reference
  if (!name.startsWith('Q8') || unit.subprograms.has(name)) return false
  if (name !== 'Q8EXTV' && name !== 'Q8CONV') {
    fail(reference, `the special call ${name} is not provided; only Q8EXTV and Q8CONV are`)
  }
  const vectors = operands.filter(
    (one): one is Reference => one.kind === 'reference' && isVector(unit, one),
  )
  if (vectors.length !== 2) fail(reference, `${name} takes a source vector and a result vector`)
  withDynamicSpace(unit, () => {
    const [source, target] = vectors.map((formula, at): Vector => {
      const { start, length } = vectorOf(unit, formula)
      const type = CONVERSIONS[name][at]
      if (start.type !== type) unit.data.expose(start)
      return { start: { ...start, type }, length }
    })
    overLanes(unit, target, (lanes) => {
      const value = load(lanes.read(source))
      store(unit, lanes.placeIn(target), toNumber(unit, value, CONVERSIONS[name][1], reference))
    })
  })
  return true
}

function maskOf(unit: Unit, condition: Formula): Vector {
  return evaluateInto(unit, condition, (value) => ({
    type: 'BIT',
    code: truthOf(value, condition),
  }))
}

const where = form({
  name: 'WHERE',
  syntax: 'WHERE (bit vector) [vector assignment]',
  help: 'Assign only the elements whose bit is set; alone, start a block of such assignments',
  parse(scanner) {
    const span = scanner.spanFrom(0)
    const condition = scanner.parenthesised(() => parseFormula(scanner))
    if (scanner.atEnd) {
      return {
        block: 'opens',
        compile(unit) {
          const mark = unit.flow.sharedLocal('int', 'mask mark')
          const block: Block = { kind: 'WHERE', span, mark, isInverted: false }
          unit.flow.open(block)
          unit.code.set(mark, ['apply', 'dynamicMark'])
          const { start, length } = maskOf(unit, condition)
          const address = unit.flow.sharedLocal('int', 'mask')
          unit.code.set(address, start.address)
          block.mask = { start: { ...start, address }, length }
        },
      }
    }
    if (!atAssignment(scanner)) scanner.expected('a vector assignment')
    const { target, source } = parseAssignment(scanner)
    return {
      compile: (unit) =>
        withDynamicSpace(unit, () =>
          assignVector(unit, target, source, { mask: maskOf(unit, condition), isInverted: false }),
        ),
    }
  },
})

const otherwise = form({
  name: 'OTHERWISE',
  help: 'Go on in a WHERE block with the elements whose bit is clear',
  parse: (scanner) => ({
    block: 'divides',
    compile({ flow }) {
      const at = { span: scanner.spanFrom(0) }
      const block = flow.innermost('WHERE', 'OTHERWISE', at)
      if (block?.isInverted) fail(at, 'the WHERE block already has its OTHERWISE')
      if (block) block.isInverted = true
    },
  }),
})

const endWhere = form({
  name: 'END WHERE',
  help: 'End a WHERE block',
  parse: (scanner) => ({
    block: 'closes',
    compile(unit) {
      const block = unit.flow.innermost('WHERE', 'END WHERE', { span: scanner.spanFrom(0) })
      if (!block) return
      unit.flow.blocks.pop()
      unit.perform('release', block.mark)
    },
  }),
})

const free = form({
  name: 'FREE',
  help: 'Give back the space that this program unit took with .DYN.',
  parse: () => ({
    compile(unit) {
      if (unit.dynamicMark) unit.perform('release', unit.dynamicMark)
    },
  }),
})

export const VECTOR_STATEMENTS: StatementForm[] = [where, otherwise, endWhere, free]
