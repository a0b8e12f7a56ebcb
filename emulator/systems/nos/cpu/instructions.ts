// The instruction set. Each entry gives the JavaScript for one instruction; the interpreter runs
// those pieces one at a time, and the translator joins them into a function.
import {
  a,
  add18,
  asArguments,
  b,
  bitwise,
  callUnit,
  complement,
  low18,
  mask,
  negate18,
  RESULT,
  RESULT_FOR_B,
  rotatedLeft,
  setA,
  setB,
  setX,
  setXToDifference,
  setXToShort,
  shiftedRight,
  sign,
  signed18,
  store,
  subtract18,
  x,
  type Control,
  type Halves,
  type Value,
} from './code'
import { FAULT } from './fault'
import { FORM } from './floating'
import { ADDRESS_BITS } from './registers'

/** The fields of an instruction. K is the 18-bit constant of a long one. */
interface Fields {
  i: number
  j: number
  k: number
  K: Value
}

type Code = (fields: Fields, control: Control) => string

/** The top twelve bits of `EQ K`, which RJ leaves in a subroutine's entry word. */
export const JUMP_OPCODE = 0o0400

function illegal(_: Fields, control: Control): string {
  return control.fault(FAULT.illegalInstruction)
}

function returnJump({ K }: Fields, control: Control): string {
  const link = { upper: `${JUMP_OPCODE << ADDRESS_BITS} | ${control.nextWord}`, lower: 0 }
  const body = typeof K === 'number' ? K + 1 : `${K} + 1`
  return `address = ${K}; ${store(link, control)} ${control.jump(body)}`
}

function branch(condition: (fields: Fields) => string): Code {
  return (fields, control) => `if (${condition(fields)}) ${control.jump(fields.K)}`
}

function isZero(value: Halves): string {
  return `(${value.upper} === ${value.lower} && ${value.upper} === ${sign(value)})`
}

function hasExponent(value: Halves, field: number): string {
  return `((${value.upper} ^ ${sign(value)}) >> ${ADDRESS_BITS} === ${field})`
}

function assign(value: (fields: Fields) => Halves): Code {
  return (fields) => setX(fields.i, value(fields))
}

function shiftByB(count: (j: number) => Value): Code {
  return ({ i, j, k }) => `shiftLeftBy(${asArguments(x(k))}, ${count(j)}); ${setX(i, RESULT)}`
}

function normalize(form: number): Code {
  return ({ i, j, k }, control) =>
    callUnit('normalize', [x(k)], form, control) + setX(i, RESULT) + setB(j, RESULT_FOR_B)
}

function floating(unit: 'add' | 'subtract' | 'multiply' | 'divide', form: number): Code {
  return ({ i, j, k }, control) => {
    const right = unit === 'subtract' ? complement(x(k)) : x(k)
    const call = callUnit(unit === 'subtract' ? 'add' : unit, [x(j), right], form, control)
    return call + setX(i, RESULT)
  }
}

/** The operand of SAi, SBi and SXi, by the second digit of the opcode. */
const INCREMENTS: readonly ((fields: Fields) => Value)[] = [
  ({ j, K }) => add18(a(j), K),
  ({ j, K }) => add18(b(j), K),
  ({ j, K }) => add18(low18(x(j)), K),
  ({ j, k }) => add18(low18(x(j)), b(k)),
  ({ j, k }) => add18(a(j), b(k)),
  ({ j, k }) => subtract18(a(j), b(k)),
  ({ j, k }) => add18(b(j), b(k)),
  ({ j, k }) => subtract18(b(j), b(k)),
]

function increments(digit: number, set: typeof setA): Record<string, Code> {
  return Object.fromEntries(
    INCREMENTS.map((operand, form): [string, Code] => [
      `${digit}${form}`,
      (fields, control) => set(fields.i, operand(fields), control),
    ]),
  )
}

/** By octal opcode: two digits, or three where i picks the instruction. */
const INSTRUCTIONS: Record<string, Code | undefined> = {
  /* PS           */ '00': (_, control) => control.fault(FAULT.programStop),
  /* RJ K         */ '010': returnJump,
  // RA+1 is watched, so the store of a request has stopped the CPU already.
  /* XJ           */ '013': (_, control) => control.jump(control.nextWord),
  /* RE, WE       */ '01': illegal,
  /* JP Bi+K      */ '02': ({ i, K }, control) => control.jump(add18(b(i), K)),
  /* ZR Xj,K      */ '030': branch(({ j }) => isZero(x(j))),
  /* NZ Xj,K      */ '031': branch(({ j }) => `!${isZero(x(j))}`),
  /* PL Xj,K      */ '032': branch(({ j }) => `${sign(x(j))} === 0`),
  /* NG Xj,K      */ '033': branch(({ j }) => `${sign(x(j))} !== 0`),
  /* IR Xj,K      */ '034': branch(({ j }) => `!${hasExponent(x(j), 0o3777)}`),
  /* OR Xj,K      */ '035': branch(({ j }) => hasExponent(x(j), 0o3777)),
  /* DF Xj,K      */ '036': branch(({ j }) => `!${hasExponent(x(j), 0o1777)}`),
  /* ID Xj,K      */ '037': branch(({ j }) => hasExponent(x(j), 0o1777)),
  /* EQ Bi,Bj,K   */ '04': branch(({ i, j }) => `${b(i)} === ${b(j)}`),
  /* NE Bi,Bj,K   */ '05': branch(({ i, j }) => `${b(i)} !== ${b(j)}`),
  /* GE Bi,Bj,K   */ '06': branch(({ i, j }) => `${signed18(b(i))} >= ${signed18(b(j))}`),
  /* LT Bi,Bj,K   */ '07': branch(({ i, j }) => `${signed18(b(i))} < ${signed18(b(j))}`),

  /* BXi Xj       */ '10': assign(({ j }) => x(j)),
  /* BXi Xj*Xk    */ '11': assign(({ j, k }) => bitwise(x(j), '&', x(k))),
  /* BXi Xj+Xk    */ '12': assign(({ j, k }) => bitwise(x(j), '|', x(k))),
  /* BXi Xj-Xk    */ '13': assign(({ j, k }) => bitwise(x(j), '^', x(k))),
  /* BXi -Xk      */ '14': assign(({ k }) => complement(x(k))),
  /* BXi -Xk*Xj   */ '15': assign(({ j, k }) => bitwise(x(j), '&', complement(x(k)))),
  /* BXi -Xk+Xj   */ '16': assign(({ j, k }) => bitwise(x(j), '|', complement(x(k)))),
  /* BXi -Xk-Xj   */ '17': assign(({ j, k }) => bitwise(x(j), '^', complement(x(k)))),

  /* LXi jk       */ '20': assign(({ i, j, k }) => rotatedLeft(x(i), 8 * j + k)),
  /* AXi jk       */ '21': assign(({ i, j, k }) => shiftedRight(x(i), 8 * j + k)),
  /* LXi Bj,Xk    */ '22': shiftByB(b),
  /* AXi Bj,Xk    */ '23': shiftByB((j) => negate18(b(j))),
  /* NXi Bj,Xk    */ '24': normalize(FORM.truncated),
  /* ZXi Bj,Xk    */ '25': normalize(FORM.rounded),
  /* UXi Bj,Xk    */ '26': ({ i, j, k }) =>
    `unpack(${asArguments(x(k))}); ${setX(i, RESULT)} ${setB(j, RESULT_FOR_B)}`,
  /* PXi Bj,Xk    */ '27': ({ i, j, k }) =>
    `pack(${asArguments(x(k))}, ${b(j)}); ${setX(i, RESULT)}`,

  /* FXi Xj+Xk    */ '30': floating('add', FORM.truncated),
  /* FXi Xj-Xk    */ '31': floating('subtract', FORM.truncated),
  /* DXi Xj+Xk    */ '32': floating('add', FORM.lowerHalf),
  /* DXi Xj-Xk    */ '33': floating('subtract', FORM.lowerHalf),
  /* RXi Xj+Xk    */ '34': floating('add', FORM.rounded),
  /* RXi Xj-Xk    */ '35': floating('subtract', FORM.rounded),
  /* IXi Xj+Xk    */ '36': ({ i, j, k }) => setXToDifference(i, x(j), complement(x(k))),
  /* IXi Xj-Xk    */ '37': ({ i, j, k }) => setXToDifference(i, x(j), x(k)),

  /* FXi Xj*Xk    */ '40': floating('multiply', FORM.truncated),
  /* RXi Xj*Xk    */ '41': floating('multiply', FORM.rounded),
  /* DXi Xj*Xk    */ '42': floating('multiply', FORM.lowerHalf),
  /* MXi jk       */ '43': assign(({ j, k }) => mask(8 * j + k)),
  /* FXi Xj/Xk    */ '44': floating('divide', FORM.truncated),
  /* RXi Xj/Xk    */ '45': floating('divide', FORM.rounded),
  // 464 to 467 belong to the compare/move unit, which this machine lacks.
  /* NO           */ '46': (fields, control) => (fields.i < 4 ? '' : illegal(fields, control)),
  /* CXi Xk       */ '47': assign(({ k }) => ({
    upper: 0,
    lower: `countOnes(${x(k).upper}) + countOnes(${x(k).lower})`,
  })),

  /* SAi          */ ...increments(5, setA),
  /* SBi          */ ...increments(6, setB),
  /* SXi          */ ...increments(7, setXToShort),
}

export const PARCEL_BITS = 15
export const PARCELS_PER_WORD = 4

/** Parcel 0 is the leftmost quarter of a word. */
export function parcelOf(upper: number, lower: number, position: number): number {
  const half = position < 2 ? upper : lower
  return position % 2 === 0 ? half >> PARCEL_BITS : half & 0o77777
}

/** Whether the instruction that starts with this parcel takes the next one too. */
export function isLong(parcel: number): boolean {
  const opcode = parcel >> 9
  return opcode < 0o10 || (opcode >= 0o50 && (opcode & 7) <= 2)
}

/** K is the k field of the first parcel and the whole of the second. */
export function constantOf(first: number, second: number): number {
  return ((first & 7) << PARCEL_BITS) | second
}

export function codeOf(parcel: number, K: Value, control: Control): string {
  const digits = parcel.toString(8).padStart(5, '0')
  const [i, j, k] = [...digits.slice(2)].map(Number)
  const code = INSTRUCTIONS[digits.slice(0, 3)] ?? INSTRUCTIONS[digits.slice(0, 2)] ?? illegal
  return code({ i, j, k, K }, control)
}

/** A long instruction cannot start in the last parcel of a word. Zero there is still a stop. */
export function faultOfSplit(parcel: number): number {
  return parcel >> 9 === 0 ? FAULT.programStop : FAULT.illegalInstruction
}
