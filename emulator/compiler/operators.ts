/** `int` is 32 bits and wraps; `float` is a host double; `ref` is a value made by the runtime. */
export type ValueType = 'int' | 'float' | 'ref'

export interface Operator {
  operands: readonly ValueType[]
  /** A `truth` is an int that is 1 or 0. As an operand, any int but 0 is true. */
  result: ValueType | 'truth'
  /** Whether the operands are only tested for truth. */
  tests?: boolean
  code(a: string, b: string): string
}

function operator(
  operands: readonly ValueType[],
  result: Operator['result'],
  code: Operator['code'],
): Operator {
  return { operands, result, code }
}

const onInts = (code: Operator['code']): Operator => operator(['int', 'int'], 'int', code)
const onFloat = (code: Operator['code']): Operator => operator(['float'], 'float', code)
const onFloats = (code: Operator['code']): Operator => operator(['float', 'float'], 'float', code)

function comparison(type: ValueType, sign: string): Operator {
  return operator([type, type], 'truth', (a, b) => `${a} ${sign} ${b}`)
}

/** Every operator of the intermediate form, with its types and the JavaScript that it becomes. */
export const OPERATORS = {
  'int.add': onInts((a, b) => `${a} + ${b} | 0`),
  'int.subtract': onInts((a, b) => `${a} - ${b} | 0`),
  'int.multiply': onInts((a, b) => `Math.imul(${a}, ${b})`),
  /** Truncates toward zero. Dividing by zero gives zero: the front end checks first. */
  'int.divide': onInts((a, b) => `${a} / ${b} | 0`),
  'int.remainder': onInts((a, b) => `${a} % ${b} | 0`),
  'int.and': onInts((a, b) => `${a} & ${b}`),
  'int.or': onInts((a, b) => `${a} | ${b}`),
  'int.xor': onInts((a, b) => `${a} ^ ${b}`),
  /** Shift counts are taken modulo 32. */
  'int.shiftLeft': onInts((a, b) => `${a} << ${b}`),
  'int.shiftRight': onInts((a, b) => `${a} >> ${b}`),
  'int.shiftRightUnsigned': onInts((a, b) => `${a} >>> ${b} | 0`),
  'int.leadingZeros': operator(['int'], 'int', (a) => `Math.clz32(${a})`),
  /** Truncates toward zero and keeps the low 32 bits. */
  'int.fromFloat': operator(['float'], 'int', (a) => `${a} | 0`),
  'int.equal': comparison('int', '==='),
  'int.notEqual': comparison('int', '!=='),
  'int.less': comparison('int', '<'),
  'int.lessOrEqual': comparison('int', '<='),
  'int.greater': comparison('int', '>'),
  'int.greaterOrEqual': comparison('int', '>='),
  /** With a limit on the right, this is a whole bounds check. */
  'int.lessUnsigned': operator(['int', 'int'], 'truth', (a, b) => `${a} >>> 0 < ${b} >>> 0`),

  'float.add': onFloats((a, b) => `${a} + ${b}`),
  'float.subtract': onFloats((a, b) => `${a} - ${b}`),
  'float.multiply': onFloats((a, b) => `${a} * ${b}`),
  'float.divide': onFloats((a, b) => `${a} / ${b}`),
  'float.remainder': onFloats((a, b) => `${a} % ${b}`),
  'float.minimum': onFloats((a, b) => `Math.min(${a}, ${b})`),
  'float.maximum': onFloats((a, b) => `Math.max(${a}, ${b})`),
  'float.negate': onFloat((a) => `-${a}`),
  'float.absolute': onFloat((a) => `Math.abs(${a})`),
  'float.floor': onFloat((a) => `Math.floor(${a})`),
  'float.truncate': onFloat((a) => `Math.trunc(${a})`),
  'float.squareRoot': onFloat((a) => `Math.sqrt(${a})`),
  'float.fromInt': operator(['int'], 'float', (a) => a),
  'float.fromUnsigned': operator(['int'], 'float', (a) => `${a} >>> 0`),
  /** For -2048 to 2047, the only bits that count; zero or infinity beyond the host's range. */
  'float.powerOfTwo': operator(['int'], 'float', (a) => `powersOfTwo[${a} & 4095]`),
  /** The halves of the IEEE form, for building a machine's own. Every host is little-endian. */
  'float.highBits': operator(['float'], 'int', (a) => `whole[0] = ${a}, halves[1]`),
  'float.lowBits': operator(['float'], 'int', (a) => `whole[0] = ${a}, halves[0]`),
  'float.equal': comparison('float', '==='),
  'float.notEqual': comparison('float', '!=='),
  'float.less': comparison('float', '<'),
  'float.lessOrEqual': comparison('float', '<='),
  'float.greater': comparison('float', '>'),
  'float.greaterOrEqual': comparison('float', '>='),

  'ref.equal': comparison('ref', '==='),
  'ref.length': operator(['ref'], 'int', (a) => `${a}.length | 0`),

  not: { ...operator(['int'], 'truth', (a) => `!${a}`), tests: true },
  /** `and` and `or` evaluate the second operand only if it is needed. */
  and: { ...operator(['int', 'int'], 'truth', (a, b) => `${a} && ${b}`), tests: true },
  or: { ...operator(['int', 'int'], 'truth', (a, b) => `${a} || ${b}`), tests: true },
} satisfies Record<string, Operator>

export type OperatorName = keyof typeof OPERATORS

export function findOperator(name: string): Operator | undefined {
  return Object.hasOwn(OPERATORS, name) ? OPERATORS[name as OperatorName] : undefined
}

/** What a load or store moves, by the name that DataView gives it. All are big-endian. */
export const CELLS = {
  Int8: 'int',
  Uint8: 'int',
  Int16: 'int',
  Uint16: 'int',
  Int32: 'int',
  Float32: 'float',
  Float64: 'float',
  /** The exception: the aligned host double that holds the address. It is much the fastest. */
  HostDouble: 'float',
} as const satisfies Record<string, ValueType>

export type Cell = keyof typeof CELLS
