import { ZodError } from 'zod'
import { savedExecution } from '../fortran/execution'
import { RunTimeError } from '../object/errors'
import { isVirtualCode } from '../loader/virtualCode'
import { LOWEST_LEVEL } from './chain'
import type { Controllee } from './controllee'
import type { SavedTask } from './dropFile'
import { SAVED_PARTS } from './parts'

export const ANOMALY = 'SOURCE OR DROP FILE ANOMALY'

/** CHKPNT's codes for a restart that could not bring back the whole chain. */
const RESTART_ERRORS = { tooManyLevels: 11, notFound: 13, notExecutable: 17 }

function restoreChain(task: Controllee, names: readonly string[]): { code: number; name: string } {
  let member = task.member
  for (const name of names) {
    const file = task.files.find(name)
    if (member.level >= LOWEST_LEVEL) return { code: RESTART_ERRORS.tooManyLevels, name: '' }
    if (!file) return { code: RESTART_ERRORS.notFound, name }
    if (!isVirtualCode(file)) return { code: RESTART_ERRORS.notExecutable, name }
    member = member.initialise(name)
  }
  return { code: 0, name: '' }
}

async function restoreParts(task: Controllee, state: SavedTask): Promise<void> {
  for (const part of SAVED_PARTS) {
    if (!part.restore || !Object.hasOwn(state.parts, part.name)) continue
    task.parts.set(part, await part.restore(state.parts[part.name], task))
  }
  const { code, name } = restoreChain(task, state.controllees)
  if (!state.checkpoint) return
  const { rst, err, erlfn, erlfnBytes } = state.checkpoint
  task.memory.setInteger(rst, 1)
  task.memory.setInteger(err, code)
  task.memory.setText(erlfn, erlfnBytes, name)
}

/** Goes on from a saved state, to the program's end. */
export async function resume(task: Controllee, state: SavedTask): Promise<void> {
  try {
    const saved = savedExecution.parse(state.execution)
    await task.execution.resume(saved, () => restoreParts(task, state))
  } catch (error) {
    throw error instanceof ZodError ? new RunTimeError(ANOMALY) : error
  }
}
