// What COMPILE does: a task for the compiler, and then perhaps one for the program.
import { UserError } from '#media/errors'
import type { CodeFile } from '../algol/codeFile'
import { FileKind } from '../io/attributes/fileKinds'
import { Kind } from '../io/attributes/mnemonics'
import { newHeader } from '../io/disk/header'
import { writeWhole } from '../io/disk/wholeFiles'
import { confirmReplacement } from '../io/disk/waits'
import { familyOf, ownName, requireOwnership } from '../library/directory'
import { formatFileName, formatTitle, type Title } from '../titles'
import type { Value } from './attributeRow'
import type { Equations, StoredEquations } from './equations'
import { processTask, runTask, type TaskBody, type TaskPlan } from './initiate'
import { bodyOf, hostOf, mayBeCompiledIn } from './programs'
import type { McpTask } from './task'
import { TaskVariable } from './taskVariable'

export interface TaskSetup {
  variable: TaskVariable
  equations: Equations
}

export interface Compilation {
  title: Title
  /** Such as ALGOL. */
  language: string
  keepsCode: boolean
  runs: boolean
  compiler: TaskSetup
  program: TaskSetup
}

function equationsToStore({ variable, equations }: TaskSetup): StoredEquations {
  const attributes: Record<string, Value> = {}
  for (const [name, value] of Object.entries(variable.attributes)) {
    if (variable.assigned(name) !== undefined && mayBeCompiledIn(name, value))
      attributes[name] = value
  }
  // WFL can write no value that is not JSON.
  return { version: 1, attributes, files: equations.files as unknown as StoredEquations['files'] }
}

async function storeCode(
  task: McpTask,
  { title, program }: Compilation,
  code: CodeFile,
): Promise<void> {
  const { writeCodeFile } = await task.kernelTask.waitFor(
    import('../algol/codeFile'),
    'THE COMPILER',
  )
  const family = await familyOf(task, title.family)
  const name = ownName(task, title, family)
  requireOwnership(task, name)
  if (!(await confirmReplacement(task.site.io, task, family, name))) return
  const bytes = writeCodeFile({ ...code, equations: equationsToStore(program) })
  const header = newHeader(task.site.now, name.owner, {
    fileKind: FileKind.ALGOLCODE,
    crunched: true,
  })
  await task.drive(writeWhole(family, name, header, bytes))
}

/** A source that has a title, but neither a kind nor a deck, can only be on disk. */
function defaultSourceToDisk({ equations, context }: McpTask): void {
  const isNamed = equations
    .settingsOf('CARD')
    .some(({ name }) => name === 'TITLE' || name === 'FILENAME')
  if (!isNamed || equations.decks.length + context.globalDecks.length > 0) return
  equations.files.unshift({ intname: 'CARD', settings: [{ name: 'KIND', value: Kind.DISK }] })
}

/** Returns when both tasks have ended, or at once for PROCESS. */
export async function compile(
  parent: McpTask,
  compilation: Compilation,
  inParallel: boolean,
): Promise<void> {
  const { title, language, compiler, program } = compilation
  const name = `*SYSTEM/${language}`
  let compiled: CodeFile | undefined

  const body: TaskBody = async (task) => {
    if (language !== 'ALGOL') throw new UserError(`COMPILER NOT PRESENT: ${name}`)
    task.isCompiler = true
    task.programName = name
    defaultSourceToDisk(task)
    const { runCompiler } = await task.kernelTask.waitFor(
      import('../algol/runCompiler'),
      'THE COMPILER',
    )
    const { ending, code } = await runCompiler(hostOf(task), formatTitle(title))
    if (code && compilation.keepsCode) await storeCode(task, compilation, code)
    compiled = code
    return ending
  }

  async function go(task: McpTask): Promise<void> {
    const code = compiled
    if (!code) return
    const [family] = task.site.io.disk.familyNames(title.family, task)
    const codeName = { ...ownName(task, title), family }
    await runTask(task, {
      ...program,
      name: formatTitle(codeName),
      load(child) {
        child.programName = formatFileName(codeName)
        return bodyOf(code, [])
      },
    })
  }

  const plan: TaskPlan = { ...compiler, name, load: () => body }
  async function compileAndGo(task: McpTask): Promise<void> {
    await runTask(task, plan)
    if (compilation.runs) await go(task)
  }

  if (!inParallel) return compileAndGo(parent)
  if (!compilation.runs) return processTask(parent, plan)
  // Two tasks in turn need a third to see to them while the job goes on.
  const overseer: TaskBody = async (task) => {
    await compileAndGo(task)
    parent.taskFaults += task.taskFaults
    return { kind: 'EOT' }
  }
  return processTask(parent, {
    variable: new TaskVariable(),
    name: parent.name,
    load: () => overseer,
  })
}
