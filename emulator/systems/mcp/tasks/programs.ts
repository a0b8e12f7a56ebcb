// Finding a program's code and running it.
import { InvalidCode } from '#compiler/runtime'
import { UserError } from '#media/errors'
import type { CodeFile } from '../algol/codeFile'
import type { ProgramArgument } from '../algol/host'
import { FileKind } from '../io/attributes/fileKinds'
import { accessTo } from '../io/disk/security'
import { readWhole } from '../io/disk/wholeFiles'
import { awaitFile } from '../library/directory'
import { formatFileName, formatTitle, SYSTEM, type Title } from '../titles'
import { utilities } from '../utilities'
import { taskAttributes } from './attributes'
import { storedEquations } from './equations'
import type { TaskBody, TaskPlan } from './initiate'
import { TaskHost } from './programHost'
import type { McpTask } from './task'
import { faultOfTaskValue } from './taskVariable'

/** MC turns the one into the other. */
const RUNNABLE: number[] = [FileKind.ALGOLCODE, FileKind.COMPILERCODEFILE]

/** A code file may come from any tape, so it cannot say whose task it is. */
export function mayBeCompiledIn(name: string, value: unknown): boolean {
  const attribute = taskAttributes.find(name)
  if (!attribute || ['USERCODE', 'ACCESSCODE', 'STATUS'].includes(attribute.name)) return false
  return faultOfTaskValue(attribute, value) === undefined
}

/** What the COMPILE gave, under whatever the RUN gives. */
function applyCompiledEquations(task: McpTask, code: CodeFile): void {
  const stored = storedEquations.nullish().safeParse(code.equations)
  if (!stored.success)
    throw new UserError(`INVALID CODE FILE ${task.name}: ITS EQUATIONS ARE DAMAGED`)
  if (!stored.data) return
  const { attributes, files } = stored.data
  const allowed = Object.entries(attributes).filter(([name, value]) => mayBeCompiledIn(name, value))
  task.variable.note(Object.fromEntries(allowed))
  task.equations.files.unshift(...files)
  task.attributesChanged()
}

export function hostOf(task: McpTask): TaskHost {
  return new TaskHost(task, programLoader)
}

export function bodyOf(code: CodeFile, args: ProgramArgument[]): TaskBody {
  return async (task) => {
    const { runProgram } = await task.kernelTask.waitFor(
      import('../algol/runProgram'),
      'THE INTRINSICS',
    )
    return runProgram(hostOf(task), code, args)
  }
}

async function readCode(task: McpTask, title: Title): Promise<CodeFile> {
  const { io } = task.site
  const entry = await awaitFile(task, title)
  const { name, header, family } = entry
  task.name = formatTitle(name)
  if (!accessTo(io, entry, task).execute) throw new UserError(`SECURITY VIOLATION: ${task.name}`)
  if (!RUNNABLE.includes(header.fileKind))
    throw new UserError(`${task.name} IS NOT AN ALGOL CODE FILE`)
  task.programName = formatFileName(name)
  task.isPrivilegedProgram = header.privileged
  task.isCompiler = header.fileKind === FileKind.COMPILERCODEFILE
  const bytes = await task.drive(readWhole(entry))
  if (!family.readOnly) family.amend(entry, { used: task.site.now })
  const { readCodeFile } = await task.kernelTask.waitFor(
    import('../algol/codeFile'),
    'THE INTRINSICS',
  )
  try {
    return readCodeFile(bytes)
  } catch (error) {
    if (!(error instanceof InvalidCode)) throw error
    throw new UserError(`INVALID CODE FILE ${task.name}: ${error.message}`)
  }
}

/** A file on disk wins over a system utility of the same name. */
export function programLoader(title: Title, args: ProgramArgument[]): TaskPlan['load'] {
  return async (task) => {
    const utility = utilities.find(formatFileName({ owner: SYSTEM, ...title }))
    if (utility && !task.site.io.disk.locate(title, task)) {
      task.name = task.programName = utility.name
      return async () => {
        await utility.run(task, args)
        return { kind: 'EOT' }
      }
    }
    const code = await readCode(task, title)
    applyCompiledEquations(task, code)
    return bodyOf(code, args)
  }
}
