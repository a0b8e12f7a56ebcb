import { DATA_TYPES } from '../../memory/dataTypes'
import { BLANK_COMMON } from '../../object/objectModule'
import { convert, toNumber } from '../code/conversion'
import type { Entity } from '../code/scope'
import type { Unit } from '../code/unit'
import { fail, isConstant, isNumber, literalOf, partsOf, settled, type Value } from '../code/values'
import { INTRINSICS } from '../intrinsics'
import { parseFormula, parseReference } from '../syntax/formulas'
import type { Name, Scanner } from '../syntax/scanner'
import type { Formula } from '../syntax/tree'
import { form, type Action, type StatementForm } from './form'
import { declarations, parseItem, parseLength, specify } from './declarators'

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
