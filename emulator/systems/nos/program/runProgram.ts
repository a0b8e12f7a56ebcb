import { flushFet } from '../cio/flush'
import { FAULT } from '../cpu/fault'
import { RA_PLUS_1 } from '../cpu/memory'
import { bits } from '../cpu/word'
import { writeTextRecord } from '../files/writer'
import type { ControlPoint } from '../job/controlPoint'
import { waitWhilePaused } from '../job/pause'
import { asStepAbort, type StepAbort } from '../job/stepAbort'
import { serveRequest } from './dispatch'
import { registerDump } from './dump'
import { CpuErrorExit } from './faults'
import { OperatorFlags } from './operatorFlags'
import type { Program } from './program'
import { Recovery } from './recovery'

/** Words to run between looks at the clock: a few milliseconds' worth at the slowest. */
const BUDGET = 50_000

const FET_ADDRESS = bits(17, 0)
const FILE_NAME = bits(59, 18)

/** Runs a loaded program to its end. A program that fails throws StepAbort. */
export async function runProgram(controlPoint: ControlPoint, program: Program): Promise<void> {
  controlPoint.program = program
  const flags = new OperatorFlags(controlPoint, program.memory)
  const recovery = new Recovery(controlPoint, program)
  while (!program.hasEnded) {
    try {
      await controlPoint.breathe()
      flags.exchange()
      if (controlPoint.isPaused) await waitWhilePaused(controlPoint)
      else await runUntilStopped(controlPoint, program, flags)
    } catch (error) {
      const failure = asStepAbort(error)
      if (recovery.attempt(failure)) continue
      await tidyAfterFailure(controlPoint, program, failure)
      throw failure
    }
  }
  await flushListedFiles(controlPoint, program)
}

async function runUntilStopped(
  controlPoint: ControlPoint,
  program: Program,
  flags: OperatorFlags,
): Promise<void> {
  const { cpu, memory } = program
  cpu.exitMode = controlPoint.exitMode
  cpu.run(BUDGET)
  flags.exchange()
  if (cpu.hasRequest) {
    const word = memory.read(RA_PLUS_1)
    memory.write(RA_PLUS_1, 0n)
    await serveRequest(controlPoint, program, word)
  } else if (cpu.fault !== FAULT.none) {
    throw new CpuErrorExit(program)
  }
}

async function tidyAfterFailure(
  controlPoint: ControlPoint,
  program: Program,
  failure: StepAbort,
): Promise<void> {
  try {
    await flushListedFiles(controlPoint, program)
    if (failure instanceof CpuErrorExit && !program.isProtected) {
      await writeTextRecord(controlPoint, 'OUTPUT', registerDump(program))
    }
  } catch (error) {
    // The first failure is the one that the job must see.
    controlPoint.dayfile.message(asStepAbort(error).message)
  }
}

/** SETLOF's list has a word for each file, its name and FET address, and ends with a zero word. */
async function flushListedFiles(controlPoint: ControlPoint, program: Program): Promise<void> {
  const { memory, listOfFiles } = program
  if (listOfFiles === 0) return
  for (let address = listOfFiles; memory.holds(address); address++) {
    const entry = memory.read(address)
    if (entry === 0n) return
    if (FILE_NAME.isSet(entry)) await flushFet(controlPoint, memory, FET_ADDRESS.of(entry))
  }
}
