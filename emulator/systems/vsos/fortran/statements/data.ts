import type { Work } from '#kernel/work'
import { isNumberType, NUMBER_FORMATS, type DataType } from '../../memory/dataTypes'
import { BITS_PER_BYTE, TaskMemory, WORD_BYTES } from '../../memory/taskMemory'
import { asHollerith, constantInteger, convert } from '../code/conversion'
import { constantOf } from '../code/fold'
import type { Entity } from '../code/scope'
import { constantPart } from '../code/storage'
import type { Unit } from '../code/unit'
import { fail, integerConstant, isConstant, literalOf, type Value } from '../code/values'
import { bitsIn, homeOf, isWholeArray } from '../code/variables'
import { parseListItem, parsePrimary, parseReference } from '../syntax/formulas'
import type { Scanner } from '../syntax/scanner'
import type { Formula, ListItem, Reference } from '../syntax/tree'
import { MAX_VECTOR_LENGTH } from '../runtime/dynamicSpace'
import { form } from './form'

const MAX_IMPLIED_TURNS = 2_000_000
const LEFTMOST_BIT = 0x80

export interface Constant {
  repeat?: Formula
  value: Formula
}

/** Elements of one variable that lie end to end. */
interface Run {
  reference: Reference
  entity: Entity
  block: number
  bitOffset: number
  bits: number
  count: number
}

function parseSigned(scanner: Scanner): Formula {
  const start = scanner.position
  const operator = scanner.match(/[-+]/y) as '+' | '-' | undefined
  const operand = parsePrimary(scanner)
  return operator ? { kind: 'unary', span: scanner.spanFrom(start), operator, operand } : operand
}

function parseConstantItem(scanner: Scanner): Constant {
  const first = parseSigned(scanner)
  return scanner.accept('*') ? { repeat: first, value: parseSigned(scanner) } : { value: first }
}

/** The values between slashes. */
export function parseConstants(scanner: Scanner): Constant[] {
  scanner.expect('/')
  const constants = scanner.list(() => parseConstantItem(scanner))
  scanner.expect('/')
  return constants
}

function runOf(unit: Unit, reference: Reference): Run {
  const { offset, bits } = constantPart(unit, reference)
  const entity = unit.scope.entity(reference)
  if (bits === 0) fail(reference, `${entity.name} cannot have length (*)`)
  const total = bitsIn(unit, entity)
  let count = isWholeArray(unit, reference) ? total / unit.scope.elementBits(entity) : 1
  if (reference.tail) count = constantInteger(unit, reference.tail)
  if (offset < 0 || count < 0 || offset + count * bits > total)
    fail(reference, `this is not within ${entity.name}`)
  const { block, bitOffset } = homeOf(unit, entity)
  return { reference, entity, block, bitOffset: bitOffset + offset, bits, count }
}

/** Undefined stands for a turn of an implied DO. */
function* runsOf(
  unit: Unit,
  items: readonly ListItem[],
  bindings: ReadonlyMap<string, Value>,
): Generator<Run | undefined> {
  for (const item of items) {
    unit.size = 0
    if (item.kind === 'reference') yield unit.within({ bindings }, () => runOf(unit, item))
    if (item.kind !== 'implied do') continue
    const [first, last, step] = [item.first, item.last, item.step].map((formula) =>
      formula ? unit.within({ bindings }, () => constantInteger(unit, formula)) : 1,
    )
    if (step === 0) fail(item.variable, 'the step is zero')
    const inner = new Map(bindings)
    for (let at = first; step > 0 ? at <= last : at >= last; at += step) {
      yield undefined
      yield* runsOf(unit, item.items, inner.set(item.variable.name, integerConstant(at)))
    }
  }
}

function bytesOf(value: Value, type: DataType, length: number): Buffer {
  const text = literalOf(value)
  if (text !== undefined) return Buffer.from(text.padEnd(length).slice(0, length), 'latin1')
  const { view, bytes } = new TaskMemory(length)
  const codes =
    'real' in value ? [value.real, value.imaginary] : 'code' in value ? [value.code] : []
  const format = NUMBER_FORMATS[isNumberType(type) ? type : type === 'COMPLEX' ? 'REAL' : 'INTEGER']
  codes.forEach((code, part) => format.set(view, part * WORD_BYTES, constantOf(code) ?? 0))
  return bytes
}

function presetBits(unit: Unit, { block, bitOffset }: Run, count: number, isSet: boolean): void {
  for (let bit = bitOffset; bit < bitOffset + count;) {
    const inByte = bit % BITS_PER_BYTE
    const wholeBytes = inByte === 0 ? Math.floor((bitOffset + count - bit) / BITS_PER_BYTE) : 0
    const pattern = wholeBytes > 0 ? 0xff : LEFTMOST_BIT >> inByte
    unit.data.preset(
      block,
      Math.floor(bit / BITS_PER_BYTE),
      Buffer.of(isSet ? pattern : 0),
      wholeBytes || 1,
    )
    bit += wholeBytes * BITS_PER_BYTE || 1
  }
}

function presetDescriptor(unit: Unit, run: Run, formula: Formula): void {
  if (formula.kind !== 'reference' || !formula.tail)
    fail(formula, 'a descriptor takes a vector such as A(1;10)')
  const vector = runOf(unit, formula)
  if (vector.count > MAX_VECTOR_LENGTH)
    fail(formula, `a vector has at most ${MAX_VECTOR_LENGTH} elements`)
  const word = new TaskMemory(WORD_BYTES)
  word.setDescriptor(0, { length: vector.count, bitAddress: vector.bitOffset })
  const offset = run.bitOffset / BITS_PER_BYTE
  unit.data.preset(run.block, offset, word.bytes)
  unit.data.relocations.push({ block: run.block, offset, target: vector.block })
  unit.data.share(run.entity, vector.entity)
  if (unit.scope.typeOf(run.entity).type !== unit.scope.typeOf(vector.entity).type)
    unit.data.expose(run.entity)
}

/** Gives up to `repeat` copies of the value to the start of the run, and says how many of each it used. */
function preset(
  unit: Unit,
  run: Run,
  formula: Formula,
  repeat: number,
): { elements: number; copies: number } {
  if (run.entity.isDescriptor) {
    presetDescriptor(unit, run, formula)
    return { elements: 1, copies: 1 }
  }
  const { type } = unit.scope.typeOf(run.entity)
  const given = unit.value(formula)
  if (!isConstant(given)) fail(formula, 'expected a constant')
  const value = convert(unit, given, type, formula)
  const length = run.bits / BITS_PER_BYTE
  const text = type === 'CHARACTER' ? undefined : literalOf(asHollerith(value))
  // A long Hollerith constant runs on through an array.
  const span = text ? Math.min(Math.ceil(text.length / length), run.count) : 1
  const copies = Math.min(repeat, Math.floor(run.count / span))
  if (text) unit.data.expose(run.entity)
  if (value.type === 'BIT') presetBits(unit, run, copies, constantOf(value.code) === 1)
  else
    unit.data.preset(
      run.block,
      run.bitOffset / BITS_PER_BYTE,
      bytesOf(value, type, span * length),
      copies,
    )
  return { elements: copies * span, copies }
}

export function* initialise(
  unit: Unit,
  items: readonly ListItem[],
  constants: readonly Constant[],
): Work<void> {
  const waiting = constants.map(({ repeat, value }) => {
    const left = repeat ? constantInteger(unit, repeat) : 1
    return left > 0 ? { value, left } : fail(repeat ?? value, 'a repeat count must be positive')
  })
  let next = 0
  let turns = 0
  for (const run of runsOf(unit, items, new Map())) {
    if (++turns > MAX_IMPLIED_TURNS)
      fail(waiting[0].value, 'the implied DO is too long; name the whole array')
    yield
    while (run && run.count > 0) {
      const constant = waiting.at(next)
      if (!constant) {
        return unit.diagnostics.warning(
          run.reference.span,
          `there are too few values for ${run.entity.name}`,
        )
      }
      const { elements, copies } = preset(unit, run, constant.value, constant.left)
      run.count -= elements
      run.bitOffset += elements * run.bits
      constant.left -= copies
      if (constant.left === 0) next++
    }
  }
  const spare = waiting.at(next)
  if (spare) unit.diagnostics.warning(spare.value.span, 'there are more values than variables')
}

export const data = form({
  name: 'DATA',
  syntax: 'DATA name, ... /[count*]constant, .../ ...',
  help: 'Give variables their first values',
  parse(scanner) {
    const sets: [ListItem[], Constant[]][] = []
    do {
      const items = scanner.list(() => parseListItem(scanner, parseReference))
      sets.push([items, parseConstants(scanner)])
    } while (scanner.accept(',') || !scanner.atEnd)
    return {
      *initialise(unit) {
        for (const [items, constants] of sets) yield* initialise(unit, items, constants)
      },
    }
  },
})
