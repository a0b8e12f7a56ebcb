import type { LocalFile } from '../files/localFile'
import type { ControlPoint, Registers } from '../job/controlPoint'
import { ERROR_FLAGS } from '../job/stepAbort'
import type { Scope, Value } from './evaluate'
import { cclError, type Expression } from './expression'

export const REGISTER_NAMES: readonly (keyof Registers)[] = ['R1', 'R2', 'R3', 'R1G', 'EF', 'EFG']
export const SWITCH_COUNT = 6

/** Names that stand for a number: error flags for EF, origins for OT, and systems for SYS. */
const CONSTANTS: Record<string, number> = {
  ...ERROR_FLAGS,
  SYO: 0,
  BCO: 1,
  EIO: 2,
  TXO: 3,
  NOS: 1,
  NOSB: 2,
}

const FILE_TESTS: Record<string, (local: LocalFile) => boolean> = {
  AS: () => true,
  LO: ({ type }) => type === 'local',
  PM: ({ type }) => type === 'direct',
  IN: ({ type }) => type === 'input',
  PT: ({ type }) => type === 'primary',
  QF: ({ type }) => type === 'queued',
  LI: ({ type }) => type === 'library',
  MS: ({ file }) => !file.isTape,
  TP: ({ file }) => file.isTape,
  TT: () => false,
  BOI: ({ file }) => file.isAtBoi,
  EOF: ({ file }) => file.lastMark === 'EOF',
  EOI: ({ file }) => file.lastMark === 'EOI',
  OP: ({ hasBeenOpened }) => hasBeenOpened,
  RD: ({ isExecuteOnly }) => !isExecuteOnly,
  WR: ({ isWritable }) => isWritable,
  EX: ({ isExecuteOnly }) => isExecuteOnly,
}

const SYMBOLS = new Map<string, (controlPoint: ControlPoint) => number | boolean>([
  ['TRUE', () => true],
  ['T', () => true],
  ['FALSE', () => false],
  ['F', () => false],
  ['OT', () => CONSTANTS.BCO],
  ['SYS', () => CONSTANTS.NOS],
  ['EM', ({ exitMode }) => exitMode],
  ['FL', ({ limits }) => limits.runningFieldLength],
  ['MFL', ({ limits }) => limits.maxFieldLength],
  ['PNL', ({ commands }) => commands.depth],
])
for (const [name, value] of Object.entries(CONSTANTS)) SYMBOLS.set(name, () => value)
for (const name of REGISTER_NAMES) SYMBOLS.set(name, ({ registers }) => registers[name])
for (let number = 1; number <= SWITCH_COUNT; number++) {
  SYMBOLS.set(`SW${number}`, ({ switches }) => (switches & switchMask(number)) !== 0)
}

export function switchMask(number: number): number {
  return 1 << (number - 1)
}

/** Every test of a file that the job does not have is false. */
function fileScope(local: LocalFile | undefined): Scope {
  return {
    symbol(name): Value {
      if (name.startsWith('DT(')) return name === `DT(${local?.file.deviceType})`
      if (!Object.hasOwn(FILE_TESTS, name)) throw cclError(`${name} IS NOT A TEST OF A FILE`)
      return local !== undefined && FILE_TESTS[name](local)
    },
    file(): Scope {
      throw cclError('FILE CANNOT STAND INSIDE FILE')
    },
  }
}

/** What names mean in a job. With no job, for the editor, it only checks them. */
export function scopeOf(controlPoint: ControlPoint | undefined): Scope {
  return {
    symbol(name): Value {
      const read = SYMBOLS.get(name)
      if (!read) throw cclError(`UNKNOWN NAME ${name}`)
      const value = controlPoint ? read(controlPoint) : 1
      return typeof value === 'number' ? BigInt(value) : value
    },
    file: (name) => fileScope(controlPoint?.files.find(name)),
  }
}

/** Refuses a name that no job would know, without working anything out. */
export function checkNames(expression: Expression, scope: Scope = scopeOf(undefined)): Expression {
  if (expression.kind === 'symbol') scope.symbol(expression.name)
  if (expression.kind === 'unary') checkNames(expression.operand, scope)
  if (expression.kind === 'file') checkNames(expression.test, scope.file(expression.name))
  if (expression.kind === 'binary') {
    checkNames(expression.left, scope)
    checkNames(expression.right, scope)
  }
  return expression
}
