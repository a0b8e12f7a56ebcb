import { int } from '#compiler/builder'
import { SourceError } from '#compiler/diagnostics'
import type { Expression } from '#compiler/intermediate'
import { MEMORY_BYTES } from '../../procedures/memory'
import type { Compilation, Level } from '../compilation'
import { variablePlace } from '../expressions/calls'
import { constantBytes } from '../expressions/constants'
import { initialListOrValue, listOf, listOrValue, type List } from '../expressions/lists'
import type { ExpressionParser } from '../expressions/parser'
import { addressOf, asPointer, placeOf, valueAt } from '../expressions/place'
import { convertedTo, intValue, plus, type Value } from '../expressions/value'
import type { Token } from '../source/sourceFile'
import {
  displacement,
  extentOf,
  parseDeclarator,
  pointerBytes,
  shapeOf,
  type Declarator,
} from './declarators'
import { parseStructure } from './structures'
import type { Variable } from './symbols'
import { bytesOf, evenBytes, INT, type DataType, type ScalarType } from './types'

/** Leaves code for when the level's declarations have ended. */
function later(compilation: Compilation, level: Level, at: Token, emit: () => void): void {
  level.frame.initialisers.push(() => {
    compilation.markLine(at)
    compilation.diagnostics.attempt(() => level.routine.withTemporaries(emit))
  })
}

function store({ routine }: Level, left: Value, right: Value): void {
  left.target?.(routine)(convertedTo(left.type, right).emit(routine))
}

/** `= other`: the new name shares the storage of an earlier one, or of that one's pointer. */
function equivalence(
  compilation: Compilation,
  parser: ExpressionParser,
): Pick<Variable, 'base' | 'offset'> {
  if (compilation.cursor.accept("'G'")) {
    return { base: compilation.globals.frame.base, offset: displacement(compilation, parser, 2) }
  }
  const [name, other] = parser.symbol('a variable')
  if (other.kind !== 'variable' || !other.base)
    throw new SourceError(name, `${name.text} has no storage`)
  const unit = other.pointer ? pointerBytes(other.pointer) : bytesOf(other.type)
  return { base: other.base, offset: other.offset + displacement(compilation, parser, unit) }
}

/** Gives a variable room, and for an indirect one with data of its own, sets its pointer. */
function allocate(
  compilation: Compilation,
  level: Level,
  variable: Variable,
  declarator: Declarator,
  hasData: boolean,
): void {
  const { frame } = level
  const { bytes, zeroAt } = extentOf(variable.type, declarator)
  const { pointer } = variable
  variable.base = frame.base
  variable.offset = pointer
    ? frame.allocateDirect(pointerBytes(pointer))
    : frame.allocateDirect(bytes) + zeroAt
  if (!pointer || !hasData) return
  const offset = frame.allocateIndirect(bytes)
  const { name } = declarator
  later(compilation, level, name, () => {
    if (pointer === 'byte' && !frame.start && offset() + bytes > MEMORY_BYTES / 2) {
      throw new SourceError(
        name,
        `${name.text} is a STRING array beyond the lower half of the memory`,
      )
    }
    const address = asPointer(plus(frame.base(), offset() + zeroAt), pointer)
    const { pointerCell } = variablePlace(name, variable)
    if (pointerCell) valueAt(pointerCell).target?.(level.routine)(address)
  })
}

function initialise(
  compilation: Compilation,
  level: Level,
  variable: Variable,
  declarator: Declarator,
  initial: List | Value,
): void {
  const { name, bounds } = declarator
  const place = variablePlace(name, { ...variable, isReadOnly: false })
  if (!bounds && !('bytes' in initial) && (place.pointerCell || initial.text === undefined)) {
    const left = valueAt(place.pointerCell ?? place)
    return later(compilation, level, name, () => store(level, left, initial))
  }
  if (!bounds && place.pointerCell)
    throw new SourceError(name, 'a pointer starts as an address, not a list')
  const { bytes, computed } = 'bytes' in initial ? initial : listOf(initial, variable.type)
  const { bytes: room, zeroAt } = extentOf(variable.type, declarator)
  if (bytes.length > evenBytes(room)) {
    throw new SourceError(
      name,
      `the initial value has ${bytes.length} bytes; ${name.text} has ${room}`,
    )
  }
  later(compilation, level, name, () => {
    const start = plus(addressOf(place, level.routine), -zeroAt)
    const moved: Expression = ['apply', 'moveText', start, compilation.module.data(bytes), int(1)]
    level.routine.emit(['evaluate', moved])
  })
  for (const { offset, type, value } of computed) {
    const item = { type, offset: offset - zeroAt, count: 1 }
    const left = valueAt(placeOf(name, item, place))
    const right = left.type.name === 'FIXED' ? convertedTo(left.type, value) : value
    later(compilation, level, name, () => left.target?.(level.routine)(right.emit(level.routine)))
  }
}

/** `name = 'P' := constants`. There is no code space, so it lies among the globals. */
function declareReadOnly(
  compilation: Compilation,
  parser: ExpressionParser,
  variable: Variable,
  declarator: Declarator,
): void {
  compilation.cursor.expect(':=')
  const initial = listOrValue(compilation, parser, variable.type)
  const bytes = typeof initial === 'string' ? initial : constantBytes(initial, variable.type)
  const count = Math.ceil(bytes.length / bytesOf(variable.type))
  const sized = { ...declarator, bounds: declarator.bounds ?? { low: 0, count } }
  Object.assign(variable, { isReadOnly: true, pointer: undefined, count: sized.bounds.count })
  allocate(compilation, compilation.globals, variable, sized, true)
  initialise(compilation, compilation.globals, variable, sized, { bytes, computed: [] })
}

function declare(compilation: Compilation, declared: DataType, declarator: Declarator): Variable {
  const count = declarator.bounds?.count ?? 1
  const variable: Variable = {
    kind: 'variable',
    offset: 0,
    count,
    ...shapeOf(declared, declarator),
  }
  compilation.declare(declarator.name, variable)
  return variable
}

function share(
  variable: Variable,
  declarator: Declarator,
  { base, offset }: Pick<Variable, 'base' | 'offset'>,
): void {
  variable.base = base
  variable.offset = offset + (variable.pointer ? 0 : extentOf(variable.type, declarator).zeroAt)
}

/** The list of variables after a type. */
export function declareVariables(
  compilation: Compilation,
  parser: ExpressionParser,
  type: ScalarType,
): void {
  const { cursor, level } = compilation
  cursor.separated(',', () => {
    const declarator = parseDeclarator(compilation, parser)
    const variable = declare(compilation, type, declarator)
    if (cursor.accept('=')) {
      if (cursor.accept("'P'")) return declareReadOnly(compilation, parser, variable, declarator)
      return share(variable, declarator, equivalence(compilation, parser))
    }
    allocate(compilation, level, variable, declarator, declarator.bounds !== undefined)
    if (!cursor.accept(':=')) return
    const isList = declarator.bounds !== undefined || cursor.at('[')
    const initial = isList
      ? initialListOrValue(compilation, parser, variable.type)
      : parser.expression()
    // For a simple variable, a string is the number that it makes in an expression.
    const value = isList || 'bytes' in initial ? initial : { ...initial, text: undefined }
    initialise(compilation, level, variable, declarator, value)
  })
}

/** After STRUCT: a definition, a template or a referral. */
export function declareStructure(compilation: Compilation, parser: ExpressionParser): void {
  const { cursor, level } = compilation
  const declarator = parseDeclarator(compilation, parser)
  const shared = cursor.accept('=') && equivalence(compilation, parser)
  const { layout } = declarator
  const isReferral = typeof layout === 'object'
  // Declared before its fields, which may point at another of its kind.
  const type = {
    name: 'STRUCT',
    fields: new Map(),
    bytes: 0,
    ...(isReferral && layout),
    isInner: false,
  } as const
  const variable = declare(compilation, type, declarator)
  if (!isReferral) {
    const { fields, bytes } = parseStructure(compilation, parser)
    for (const [name, field] of fields) type.fields.set(name, field)
    Object.assign(type, { bytes })
  }
  if (shared) share(variable, declarator, shared)
  else if (layout !== 'template') allocate(compilation, level, variable, declarator, true)
}

/** After LITERAL. A name without a value is one more than the last. */
export function declareLiterals(compilation: Compilation, parser: ExpressionParser): void {
  let next = 0
  compilation.cursor.separated(',', () => {
    const name = compilation.expectName('a name')
    const value = compilation.cursor.accept('=') ? parser.expression() : intValue(name, next)
    if (value.constant === undefined)
      throw new SourceError(value.at, 'a LITERAL must be a constant')
    next = Number(value.constant) + 1
    compilation.declare(name, { kind: 'literal', value: { ...value, text: undefined } })
  })
}

/** After DEFINE. Its text is kept as it stands; any DEFINEs in it are expanded when it is used. */
export function declareDefines(compilation: Compilation): void {
  const { cursor, expander } = compilation
  expander.isOn = false
  try {
    cursor.separated(',', () => {
      const name = compilation.expectName('a name')
      const formals = cursor.accept('(')
        ? cursor.separated(',', () => cursor.expectKind('word', 'a name').text)
        : []
      if (formals.length > 0) cursor.expect(')')
      cursor.expect('=')
      const body: Token[] = []
      while (!cursor.accept('#')) {
        if (cursor.atEnd) throw new SourceError(name, `the text of ${name.text} has no closing #`)
        body.push(cursor.next())
      }
      compilation.declare(name, { kind: 'define', formals, body })
    })
  } finally {
    expander.isOn = true
  }
}

/** A name in a USE statement. There are no index registers, so it is an INT among the locals. */
export function declareUse(compilation: Compilation): void {
  const name = compilation.expectName('a name')
  const { frame, symbols } = compilation.level
  if (symbols.get(name.text)?.kind === 'variable') return
  const offset = frame.allocateIndirect(bytesOf(INT))()
  compilation.declare(name, { kind: 'variable', type: INT, count: 1, base: frame.base, offset })
}
