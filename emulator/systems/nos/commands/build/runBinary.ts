import type { ControlPoint } from '../../job/controlPoint'
import { loadProgram, takeSequence } from '../../loader/completeLoad'
import { findInGlobalLibraries } from '../../loader/libraries'
import { runProgram } from '../../program/runProgram'
import type { Command } from '../command'

/** Loads and runs the local file that a command names, with whatever LOAD has gathered. */
export async function runBinary(controlPoint: ControlPoint, command: Command): Promise<void> {
  const sequence = takeSequence(controlPoint)
  await sequence.read(command.verb)
  await runProgram(controlPoint, await loadProgram(controlPoint, sequence, command))
}

/** Runs a command that names an entry point in the job's LIBRARY set. False if it names none. */
export async function runFromLibrary(
  controlPoint: ControlPoint,
  command: Command,
): Promise<boolean> {
  const found = await findInGlobalLibraries(controlPoint, command.verb)
  if (!found) return false
  const sequence = takeSequence(controlPoint)
  sequence.isExecuteOnly ||= controlPoint.files.open(found.library).isExecuteOnly
  sequence.add(found.record, found.library)
  await runProgram(controlPoint, await loadProgram(controlPoint, sequence, command, command.verb))
  return true
}
