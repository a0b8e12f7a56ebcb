// The code around a procedure's statements: its frame, its arguments, its entries and its way out.
import { int } from '#compiler/builder'
import type { Expression, Local } from '#compiler/intermediate'
import type { ValueType } from '#compiler/operators'
import { newLevel, type Compilation, type Level } from './compilation'
import { pointerBytes } from './data/declarators'
import { Frame } from './data/frame'
import type { Formal, Procedure } from './data/symbols'
import { bytesOf, INT, INT32, numberTypeOf, valueTypeOf, type NumberType } from './data/types'
import { variablePlace } from './expressions/calls'
import { valueAt } from './expressions/place'
import { constantValue, plus } from './expressions/value'
import { ENTRY_POINT, JUMP_TARGET, STACK, STACK_LIMIT } from './run/registers'
import type { Token } from './source/sourceFile'
import { labelNamed } from './statements/statements'

/** What the real machine keeps between two frames. Counting it bounds recursion as there. */
const MARKER_BYTES = 6

function passedType({ variable }: Formal): NumberType {
  if (variable?.pointer) return variable.pointer === 'extended' ? INT32 : INT
  return !variable || variable.type.name === 'STRUCT' ? INT : numberTypeOf(variable.type)
}

/** Every routine takes the mask of arguments given, a subprocedure its owner's frame, then the rest. */
function parameterTypes({ isSubprocedure, formals }: Procedure): ValueType[] {
  const hidden = isSubprocedure ? (['int', 'int'] as const) : (['int'] as const)
  return [...hidden, ...formals.map((formal) => valueTypeOf(passedType(formal)))]
}

/** Arguments go into the frame, since a program may take their addresses. */
function receive(compilation: Compilation, formal: Formal, parameter: Local): void {
  const { frame, routine } = compilation.level
  if (!formal.variable) return
  const { pointer, type } = formal.variable
  const offset = frame.allocateDirect(pointer ? pointerBytes(pointer) : bytesOf(type))
  const variable = { ...formal.variable, base: frame.base, offset }
  const place = variablePlace(formal.name, variable)
  const given: Expression =
    type.name === 'FIXED' && !pointer ? ['apply', 'fixedOrZero', parameter] : parameter
  frame.initialisers.push(() =>
    routine.withTemporaries(() => valueAt(place.pointerCell ?? place).target?.(routine)(given)),
  )
  compilation.declare(
    formal.name,
    formal.procedure ? { kind: 'procedure formal', ...formal.procedure, variable } : variable,
  )
}

export class Body {
  private readonly level: Level
  private readonly start: Local
  private readonly ownersStart: Local | undefined

  /** Enters the procedure's level. */
  constructor(
    private readonly compilation: Compilation,
    private readonly procedure: Procedure,
  ) {
    const outer = compilation.level
    const routine = compilation.module.routine(procedure.routine, parameterTypes(procedure))
    const [mask, ...parameters] = routine.parameters
    const result = procedure.result && routine.local(valueTypeOf(procedure.result))
    this.start = routine.local('int')
    this.ownersStart = outer.frame.start
    if (procedure.isSubprocedure) outer.frame.start = parameters.shift()
    this.level = compilation.level = newLevel(routine, new Frame(this.start), mask, {
      outer,
      procedure,
      result,
    })
    procedure.formals.forEach((formal, index) => receive(compilation, formal, parameters[index]))
    if (procedure.isVariable && !procedure.isSubprocedure) this.keepMask()
  }

  private keepMask(): void {
    const { frame, routine, mask } = this.level
    const offset = (this.level.maskOffset = frame.allocateDirect(bytesOf(INT32)))
    frame.initialisers.push(() => routine.set(['memory', 'Int32', plus(this.start, offset)], mask))
  }

  /** A second name for the procedure, which starts it at the label of that name. */
  addEntry(name: Token): void {
    const { compilation, procedure, level } = this
    const entry: Procedure = {
      ...procedure,
      name,
      routine: `${procedure.routine}:${name.text}`,
      state: 'defined',
    }
    const forward = level.outer?.symbols.get(name.text)
    if (forward?.kind === 'procedure' && forward.state === 'forward') {
      entry.routine = forward.routine
      level.outer?.symbols.delete(name.text)
    }
    compilation.declare(name, entry, level.outer)
    labelNamed(level, name.text).firstUse = name
    const routine = compilation.module.routine(entry.routine, parameterTypes(procedure))
    const result = routine.local(procedure.result ? valueTypeOf(procedure.result) : 'int')
    routine.set(ENTRY_POINT, int(level.entries.push(name.text)))
    routine.emit(['call', result, procedure.routine, ...routine.parameters])
    routine.emit(['return', result])
  }

  /** After the declarations. */
  beginStatements(): void {
    const { routine, frame, entries, result } = this.level
    const { name, result: type } = this.procedure
    const entry = routine.local('int')
    this.compilation.markLine(name)
    routine.set(this.start, STACK)
    // The size is a symbol, since a USE statement can still add to the frame.
    routine.set(STACK, plus(this.start, ['symbol', routine.name]))
    routine.ifThen(['int.greater', STACK, STACK_LIMIT], () =>
      routine.emit(['evaluate', ['apply', 'stackOverflow']]),
    )
    routine.set(entry, ENTRY_POINT)
    routine.set(ENTRY_POINT, int(0))
    if (result && type?.name === 'FIXED')
      routine.set(result, constantValue(name, type, 0n).emit(routine))
    for (const initialise of frame.initialisers) initialise()
    const labels = entries.map((each) => labelNamed(this.level, each).label)
    if (labels.length > 0) routine.emit(['select', plus(entry, -1), labels])
  }

  /** Leaves the procedure's level. */
  end(): void {
    const { compilation, level, start } = this
    const { routine, outer = compilation.globals } = level
    routine.place(level.exit)
    routine.set(STACK, start)
    routine.emit(['return', level.result ?? null])
    this.resolveLabels(outer)

    routine.place(level.afterJump)
    const target = routine.hold('int', plus(JUMP_TARGET, -1))
    routine.set(JUMP_TARGET, int(0))
    routine.emit(['select', target, level.jumpTargets.map(({ label }) => label)])
    routine.jump(level.exit)

    compilation.frameSizes.set(routine.name, level.frame.bytes + MARKER_BYTES)
    outer.frame.start = this.ownersStart
    compilation.level = outer
  }

  /** A label that a subprocedure lacks is looked for in its procedure. */
  private resolveLabels(outer: Level): void {
    const { routine, labels, exit } = this.level
    for (const [name, { label, isPlaced, firstUse }] of labels) {
      if (isPlaced) continue
      routine.place(label)
      if (this.procedure.isSubprocedure) {
        const target = labelNamed(outer, name)
        target.firstUse ??= firstUse
        routine.set(JUMP_TARGET, int(outer.jumpTargets.push(target)))
      } else if (firstUse) {
        this.compilation.diagnostics.error(firstUse, `there is no label ${name} in this procedure`)
      }
      routine.jump(exit)
    }
  }
}
