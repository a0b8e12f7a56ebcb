import { InvalidCode } from '#compiler/runtime'
import type { LineHook } from '#compiler/threadState'
import { startingAnywhere } from '../debug/startAnywhere'
import type { DiskFile } from '../files/diskFile'
import { makeExecutable } from '../fortran/execution'
import { fingerprintOfImage } from '../object/fingerprint'
import { contentsOf, Head, isVirtualCode } from '../loader/virtualCode'
import type { Invocation, Outcome } from '../statements/statement'
import { FATAL, StatementError, WARNING } from '../statements/statementError'
import { status, StatusError } from '../status'
import { Controllee } from './controllee'
import { decodeDropFile, type DropFile } from './dropFile'
import { runTask } from './lifecycle'
import { link } from './program'
import { ANOMALY, resume } from './restart'

/** A restarted task gets these afresh. */
const JOB_FILES = ['INPUT', 'OUTPUT']

/** Gives a damaged file its message. */
async function checked<Result>(file: DiskFile, step: () => Result): Promise<Awaited<Result>> {
  try {
    return await step()
  } catch (error) {
    if (!(error instanceof InvalidCode)) throw error
    throw new StatementError(`BAD MINUS PAGE - FILE ${file.name}: ${error.message.toUpperCase()}`)
  }
}

/** A task that is ready to start. Throws a StatementError or a StatusError. */
export function prepare(
  invocation: Invocation,
  file: DiskFile,
  bytes: Uint8Array,
  onLine?: LineHook,
): Promise<Controllee> {
  const { context, controller } = invocation
  return checked(file, async () => {
    const program = await link(context.files, file, bytes)
    const image = onLine ? startingAnywhere(program.image) : program.image
    const executable = await invocation.task.drive(makeExecutable(image, onLine !== undefined))
    const task = new Controllee(invocation, program, executable, onLine)
    for (const remark of program.remarks) controller.send(remark.describe('LINKER'))
    if (program.validatesLibraries && program.changes.length > 0) {
      controller.send(status(1738).describe('LINKER'))
      task.returnCode = WARNING
    }
    return task
  })
}

async function restart(invocation: Invocation, name: string, drop: DropFile): Promise<Outcome> {
  const { files } = invocation.context
  const { state, controllee, openFiles } = drop
  if (!state) throw new StatementError(`RESTART OF DROPFILE NOT PERMITTED - ${drop.cause}`)
  const file = files.find(controllee)
  if (!isVirtualCode(file)) throw new StatementError(`UNABLE TO FIND EXECUTE FILE ${controllee}`)
  const missing = openFiles.find((open) => !JOB_FILES.includes(open.name) && !files.find(open.name))
  if (missing) throw new StatementError(`IOC DOESN'T VERIFY - FILE ${missing.name} IS NOT ATTACHED`)

  // Code that was linked for DEBUG stops at other places, so it must be linked so again.
  const onLine = state.isStepping ? (): void => {} : undefined
  const task = await prepare(invocation, file, await contentsOf(files, file, 'X'), onLine)
  if (fingerprintOfImage(task.program.image) !== state.fingerprint) {
    throw new StatementError(`${ANOMALY} - ${controllee} IS NOT THE PROGRAM THAT WROTE ${name}`)
  }
  task.restartedFrom = name
  task.registers.set(drop.head.registers)
  return runTask(task, () => resume(task, state))
}

/** Runs a controllee file, or restarts a drop file. Only an Interruption escapes. */
export async function runControllee(invocation: Invocation, file: DiskFile): Promise<Outcome> {
  const { context, controller } = invocation
  try {
    const bytes = await contentsOf(context.files, file, 'X')
    if (new Head(bytes).kind === 'drop file') {
      return await restart(invocation, file.name, await checked(file, () => decodeDropFile(bytes)))
    }
    const task = await prepare(invocation, file, bytes)
    return await runTask(task, () => task.execution.run())
  } catch (error) {
    if (error instanceof StatusError) controller.send(error.describe('Q5INIT'))
    else if (error instanceof StatementError) controller.send(error.message)
    else throw error
    return { returnCode: FATAL, aborted: true }
  }
}
