// What the declarations share: lengths, bounds and lists of names.
import { BITS_OF, type DataType } from '../../memory/dataTypes'
import { BITS_PER_BYTE } from '../../memory/taskMemory'
import { MAX_CHARACTER_LENGTH } from '../code/access'
import { constantInteger } from '../code/conversion'
import type { Declarator, Entity, TypeSpecification } from '../code/scope'
import type { Unit } from '../code/unit'
import { fail } from '../code/values'
import { parseFormula } from '../syntax/formulas'
import type { Name, Scanner } from '../syntax/scanner'
import { referenceTo, type Formula } from '../syntax/tree'
import { initialise, parseConstants, type Constant } from './data'
import { type Action } from './form'

const MAX_DIMENSIONS = 7

/** What follows the star of `CHARACTER*8` or `REAL*8`. */
export type Length = Formula | '*' | undefined

export function parseLength(scanner: Scanner): Length {
  if (!scanner.accept('*')) return undefined
  if (scanner.accept('(*)')) return '*'
  if (scanner.at('(')) return scanner.parenthesised(() => parseFormula(scanner))
  const start = scanner.position
  const value = Number(scanner.match(/\d+/y) ?? scanner.expected('a length'))
  scanner.mark(start, 'number')
  return { kind: 'number', span: scanner.spanFrom(start), type: 'INTEGER', value }
}

export function specify(unit: Unit, type: DataType, given: Length): TypeSpecification {
  if (given === undefined) return { type, length: 1 }
  if (given === '*') return { type, length: type === 'CHARACTER' ? given : 1 }
  const length = constantInteger(unit, given)
  if (type === 'CHARACTER') {
    if (length >= 1 && length <= MAX_CHARACTER_LENGTH) return { type, length }
    fail(given, `a length must be from 1 to ${MAX_CHARACTER_LENGTH}`)
  }
  if (type === 'REAL' && length === 16) return { type: 'DOUBLE PRECISION', length: 1 }
  const bytes = BITS_OF[type] / BITS_PER_BYTE
  if (length !== bytes) {
    unit.diagnostics.warning(
      given.span,
      `${type}*${length} is taken as ${type}, of ${BITS_OF[type]} bits`,
    )
  }
  return { type, length: 1 }
}

export function giveType(entity: Entity, type: TypeSpecification, at: Name): void {
  if (entity.declaredType) fail(at, `${at.name} already has a type`)
  entity.declaredType = type
}

function parseDeclarator(scanner: Scanner): Declarator {
  const bound = (): Formula | undefined => (scanner.accept('*') ? undefined : parseFormula(scanner))
  const first = bound()
  return first && scanner.accept(':') ? { lower: first, upper: bound() } : { upper: first }
}

/** A name, perhaps with dimensions. The function declares it. */
export function parseItem(
  scanner: Scanner,
  needsDimensions: boolean = false,
): [Name, (unit: Unit) => Entity] {
  const name = scanner.name()
  const hasDimensions = needsDimensions || scanner.at('(')
  const declarators =
    hasDimensions && scanner.parenthesised(() => scanner.list(() => parseDeclarator(scanner)))
  const declare = ({ scope }: Unit): Entity => {
    if (!declarators) return scope.entity(name)
    const entity = scope.use(name, 'variable')
    if (entity.declarators) fail(name, `${name.name} already has dimensions`)
    if (declarators.length > MAX_DIMENSIONS)
      fail(name, `an array has at most ${MAX_DIMENSIONS} dimensions`)
    entity.declarators = declarators
    return entity
  }
  return [name, declare]
}

/** A list of declarations, of which one that fails does not stop the rest. */
export function declarations(scanner: Scanner, parseOne: () => (unit: Unit) => unknown): Action {
  const items = scanner.list(parseOne)
  return { declare: (unit) => items.forEach((item) => unit.diagnostics.attempt(() => item(unit))) }
}

export function parseTypeList(scanner: Scanner, type: DataType, common: Length): Action {
  if (common) scanner.accept(',')
  const presets: [Name, Constant[]][] = []
  const action = declarations(scanner, () => {
    const [name, declare] = parseItem(scanner)
    const length = parseLength(scanner) ?? common
    if (scanner.at('/')) presets.push([name, parseConstants(scanner)])
    return (unit) => giveType(declare(unit), specify(unit, type, length), name)
  })
  return {
    ...action,
    *initialise(unit) {
      for (const [name, constants] of presets)
        yield* initialise(unit, [referenceTo(name)], constants)
    },
  }
}
