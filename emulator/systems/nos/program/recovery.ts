import { FAULT } from '../cpu/fault'
import { RA_PLUS_1 } from '../cpu/memory'
import { bits } from '../cpu/word'
import type { ControlPoint } from '../job/controlPoint'
import { ERROR_FLAGS, type ErrorFlag, type StepAbort } from '../job/stepAbort'
import { CpuErrorExit } from './faults'
import type { Program } from './program'

/** What EREXIT's routine finds in word 0. */
const REPORT = { mode: bits(53, 48), address: bits(47, 30), errorFlag: bits(29, 24) }

/** A program survives each of these once, so that none can run for ever. */
const ONCE_ONLY: readonly ErrorFlag[] = ['TLE', 'SRE', 'MLE', 'ODE']

/** Gives a failing program to its REPRIEVE or EREXIT routine. */
export class Recovery {
  private readonly survived = new Set<ErrorFlag>()

  constructor(
    private readonly controlPoint: ControlPoint,
    private readonly program: Program,
  ) {}

  /** Says whether the program goes on. */
  attempt(error: StepAbort): boolean {
    const { controlPoint, program } = this
    const { errorFlag, message } = error
    if (program.hasEnded || controlPoint.isPastGrace || this.survived.has(errorFlag)) return false
    if (!program.reprieve?.take(program.cpu, error) && !this.takeErrorExit(error)) return false

    if (message !== '') controlPoint.dayfile.message(message)
    controlPoint.dayfile.message('JOB REPRIEVED.')
    if (ONCE_ONLY.includes(errorFlag)) this.survived.add(errorFlag)
    program.cpu.fault = FAULT.none
    program.memory.write(RA_PLUS_1, 0n)
    return true
  }

  private takeErrorExit(error: StepAbort): boolean {
    const { cpu, memory, errorExit } = this.program
    if (errorExit === 0) return false
    const isModeError = error instanceof CpuErrorExit && error.errorFlag === 'ARE'
    memory.writeField(0, REPORT.mode, isModeError ? error.fault : 0)
    memory.writeField(0, REPORT.address, cpu.p)
    memory.writeField(0, REPORT.errorFlag, ERROR_FLAGS[error.errorFlag])
    this.program.errorExit = 0
    cpu.p = errorExit
    return true
  }
}
