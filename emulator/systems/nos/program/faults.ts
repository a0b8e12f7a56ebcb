import { FAULT } from '../cpu/fault'
import { octal } from '../cpu/word'
import { StepAbort, type ErrorFlag } from '../job/stepAbort'
import { UNSATISFIED } from '../loader/linkage'
import type { Program } from './program'

const REASONS: readonly { fault: number; text: string; errorFlag: ErrorFlag }[] = [
  { fault: FAULT.addressOutOfRange, text: 'CM OUT OF RANGE.', errorFlag: 'ARE' },
  {
    fault: FAULT.infiniteOperand,
    text: 'ARITHMETIC OVERFLOW - INFINITE OPERAND.',
    errorFlag: 'ARE',
  },
  { fault: FAULT.indefiniteOperand, text: 'ARITHMETIC INDEFINITE.', errorFlag: 'ARE' },
  { fault: FAULT.programStop, text: 'PROGRAM STOP.', errorFlag: 'PSE' },
  { fault: FAULT.illegalInstruction, text: 'ILLEGAL INSTRUCTION.', errorFlag: 'ITE' },
]

/** The CPU has stopped the program. */
export class CpuErrorExit extends StepAbort {
  readonly fault: number

  constructor(program: Program) {
    const { fault, p } = program.cpu
    const reasons = REASONS.filter((reason) => (reason.fault & fault) !== 0)
    const lines = [`CPU ERROR EXIT AT ${octal(p, 6)}.`, ...reasons.map(({ text }) => text)]
    const external = fault === FAULT.addressOutOfRange ? externalUsed(program) : undefined
    if (external) lines.push(`${external} IS AN UNSATISFIED EXTERNAL.`)
    super(lines.join('\n'), reasons[0].errorFlag)
    this.fault = fault
  }
}

/** P is either the word that refers to the external or, after a jump, the address given to it. */
function externalUsed({ cpu, unsatisfied }: Program): string | undefined {
  return unsatisfied.get(cpu.p) ?? unsatisfied.get(UNSATISFIED + cpu.p)
}
