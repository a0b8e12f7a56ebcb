// The RSVPs of the disk directory.
import { type FileName, formatTitle } from '../../titles'
import type { IoTask } from '../ioTask'
import { askOperator } from '../rsvp'
import type { IoSubsystem } from '../subsystem'
import type { Family } from './family'

export function awaitFamily(io: IoSubsystem, task: IoTask, name: string): Promise<Family> {
  return askOperator(io, task, {
    text: `REQUIRES PK ${name}`,
    pack: { name },
    check: () => io.disk.family(name),
  })
}

/** Whether a new file may take the place of its namesake. Without AUTORM the operator decides. */
export async function confirmReplacement(
  io: IoSubsystem,
  task: IoTask,
  family: Family,
  name: FileName,
): Promise<boolean> {
  return askOperator(io, task, {
    text: `DUP LIBRARY ${formatTitle({ ...name, family: family.name })}`,
    replies: { RM: () => true, OF: () => false },
    check: () => (io.options.AUTORM || !family.find(name) ? true : undefined),
  })
}
