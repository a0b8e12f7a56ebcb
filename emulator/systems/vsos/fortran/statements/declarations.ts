import { BITS_OF, DATA_TYPES, type DataType } from '../../memory/dataTypes'
import { BITS_PER_BYTE } from '../../memory/taskMemory'
import { BLANK_COMMON } from '../../object/objectModule'
import { MAX_CHARACTER_LENGTH } from '../code/access'
import { constantInteger, convert, toNumber } from '../code/conversion'
import type { Declarator, Entity, TypeSpecification } from '../code/scope'
import type { Unit } from '../code/unit'
import { fail, isConstant, isNumber, literalOf, partsOf, settled, type Value } from '../code/values'
import { INTRINSICS } from '../intrinsics'
import { parseFormula, parseReference } from '../syntax/formulas'
import type { Name, Scanner } from '../syntax/scanner'
import type { Formula } from '../syntax/tree'
import { form, type Action, type StatementForm } from './form'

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
function parseItem(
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
function declarations(scanner: Scanner, parseOne: () => (unit: Unit) => unknown): Action {
  const items = scanner.list(parseOne)
  return { declare: (unit) => items.forEach((item) => unit.diagnostics.attempt(() => item(unit))) }
}

export function parseTypeList(scanner: Scanner, type: DataType, common: Length): Action {
  if (common) scanner.accept(',')
  return declarations(scanner, () => {
    const [name, declare] = parseItem(scanner)
    const length = parseLength(scanner) ?? common
    return (unit) => giveType(declare(unit), specify(unit, type, length), name)
  })
}

const dimension = form({
  name: 'DIMENSION',
  syntax: 'DIMENSION name([lower:]upper, ...), ...',
  help: 'Give arrays their bounds',
  parse: (scanner) => declarations(scanner, () => parseItem(scanner, true)[1]),
})

const descriptor = form({
  name: 'DESCRIPTOR',
  syntax: 'DESCRIPTOR name[(bounds)], ...',
  help: 'Declare names that stand for vectors, once ASSIGN or DATA has pointed them at one',
  parse: (scanner) =>
    declarations(scanner, () => {
      const [name, declare] = parseItem(scanner)
      return (unit) => {
        declare(unit)
        unit.scope.use(name, 'variable').isDescriptor = true
      }
    }),
})

/** `/A/ X, Y /B/ Z`, with or without commas before the slashes. */
function parseGroups(
  scanner: Scanner,
  member: (group: Name | undefined) => (unit: Unit) => void,
): Action {
  const items: ((unit: Unit) => void)[] = []
  let group: Name | undefined
  do {
    if (scanner.accept('/')) {
      group = scanner.at('/') ? undefined : scanner.name()
      scanner.expect('/')
    }
    items.push(member(group))
  } while (scanner.accept(',') || scanner.at('/'))
  return { declare: (unit) => items.forEach((item) => item(unit)) }
}

const common = form({
  name: 'COMMON',
  syntax: 'COMMON [/block/] name[(bounds)], ...',
  help: 'Put variables in storage that other program units share',
  parse: (scanner) =>
    parseGroups(scanner, (group) => {
      const [name, declare] = parseItem(scanner)
      return (unit) => {
        const { commons } = unit.scope
        declare(unit)
        const entity = unit.scope.use(name, 'variable')
        if (entity.isDummy) fail(name, `the dummy argument ${name.name} cannot be in COMMON`)
        if (entity.isCommon) fail(name, `${name.name} is already in COMMON`)
        entity.isCommon = true
        const block = commons.get(group?.name ?? BLANK_COMMON) ?? { span: name.span, members: [] }
        commons.set(group?.name ?? BLANK_COMMON, block)
        block.members.push(entity)
      }
    }),
})

const namelist = form({
  name: 'NAMELIST',
  syntax: 'NAMELIST /group/ name, ...',
  help: 'Name a group of variables, to be read and written with their names',
  parse: (scanner) => ({
    isAllowedAnywhere: true,
    ...parseGroups(scanner, (group) => {
      if (!group) return scanner.expected('a group name between slashes')
      const member = scanner.name()
      return ({ scope }) => (scope.use(group, 'namelist group').members ??= []).push(member)
    }),
  }),
})

const equivalence = form({
  name: 'EQUIVALENCE',
  syntax: 'EQUIVALENCE (name, name, ...), ...',
  help: 'Make variables share storage',
  parse: (scanner) =>
    declarations(scanner, () => {
      const group = scanner.parenthesised(() => scanner.list(() => parseReference(scanner)))
      if (group.length < 2) fail(group[0], 'an equivalence needs at least two names')
      return (unit) => unit.equivalences.push(group)
    }),
})

function parseLetters(scanner: Scanner): string[] {
  const start = scanner.position
  const [first, , last = first] =
    scanner.match(/[A-Z](-[A-Z])?(?=[,)])/y) ?? scanner.expected('a letter')
  if (last < first) scanner.fail('the letters are out of order', start)
  return [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'].filter((letter) => letter >= first && letter <= last)
}

const implicit = form({
  name: 'IMPLICIT',
  syntax: 'IMPLICIT type (letter[-letter], ...), ... | IMPLICIT NONE',
  help: 'Set the type that goes with the first letter of a name',
  parse(scanner) {
    if (scanner.keyword('NONE'))
      return { declare: ({ scope }) => void (scope.isImplicitNone = true) }
    return declarations(scanner, () => {
      const start = scanner.position
      const type = DATA_TYPES.find((name) => scanner.keyword(name.replace(' ', '')))
      if (!type) return scanner.expected('a type')
      const length = parseLength(scanner)
      const letters = scanner.parenthesised(() => scanner.list(() => parseLetters(scanner))).flat()
      const at = { span: scanner.spanFrom(start) }
      return (unit) => {
        const { implicitTypes } = unit.scope
        const specification = specify(unit, type, length)
        for (const letter of letters) {
          if (implicitTypes.has(letter)) fail(at, `the letter ${letter} already has a type`)
          implicitTypes.set(letter, specification)
        }
      }
    })
  },
})

function constantFor(unit: Unit, entity: Entity, formula: Formula): Value {
  const { type, length } = unit.scope.typeOf(entity)
  const value = convert(unit, unit.value(formula), type, formula)
  if (!isConstant(value)) fail(formula, `the value of ${entity.name} is not constant`)
  if (type === 'CHARACTER') {
    const text = literalOf(value) ?? ''
    return { type, pieces: [length === '*' ? text : text.padEnd(length).slice(0, length)] }
  }
  if (isNumber(value)) return { type: value.type, code: settled(value) }
  if (value.type === 'COMPLEX') {
    const [real, imaginary] = partsOf(value).map(settled)
    return { type: value.type, real, imaginary }
  }
  const isSmallInteger = type === 'INTEGER' && literalOf(value)?.startsWith('\0\0')
  return isSmallInteger ? toNumber(unit, value, type, formula) : value
}

const parameter = form({
  name: 'PARAMETER',
  syntax: 'PARAMETER (name = constant, ...)',
  help: 'Name constants',
  parse: (scanner) =>
    scanner.parenthesised(() =>
      declarations(scanner, () => {
        const name = scanner.name()
        scanner.expect('=')
        const formula = parseFormula(scanner)
        return (unit) => {
          const entity = unit.scope.use(name, 'constant')
          if (entity.constant || entity.isDummy) fail(name, `${name.name} is already defined`)
          entity.constant = constantFor(unit, entity, formula)
        }
      }),
    ),
})

const external = form({
  name: 'EXTERNAL',
  syntax: 'EXTERNAL name, ...',
  help: 'Say that names are procedures, to be passed as arguments or to hide intrinsic functions',
  parse: (scanner) =>
    declarations(scanner, () => {
      const name = scanner.name()
      return ({ scope }) => scope.use(name, 'procedure')
    }),
})

const intrinsic = form({
  name: 'INTRINSIC',
  syntax: 'INTRINSIC name, ...',
  help: 'Say that names are intrinsic functions, to be passed as arguments',
  parse: (scanner) =>
    declarations(scanner, () => {
      const name = scanner.name()
      if (!INTRINSICS.find(name.name)) fail(name, `${name.name} is not an intrinsic function`)
      return ({ scope }) => scope.use(name, 'intrinsic function')
    }),
})

const save = form({
  name: 'SAVE',
  syntax: 'SAVE [name or /block/, ...]',
  help: 'Keep variables from one call to the next, as all are kept on this machine',
  parse(scanner) {
    if (scanner.atEnd) return { declare() {} }
    return declarations(scanner, () => {
      const isBlock = scanner.accept('/')
      const name = scanner.name()
      if (isBlock) scanner.expect('/')
      return ({ scope }) => isBlock || scope.use(name, 'variable')
    })
  },
})

export const DECLARATIONS: StatementForm[] = [
  dimension,
  descriptor,
  common,
  namelist,
  equivalence,
  implicit,
  parameter,
  external,
  intrinsic,
  save,
]
