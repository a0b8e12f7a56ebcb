// A task as the ALGOL program in it sees it.
import { UserError } from '#media/errors'
import type { Initiation, ProgramHost, TaskVariable as ProgramTaskVariable } from '../algol/host'
import type { McpEvent } from '../event'
import type { IoSubsystem } from '../io/subsystem'
import { changeFiles, removeFiles } from '../library/changes'
import { parseTitle, type Title, titleOf } from '../titles'
import { asJob } from '../wfl/asJob'
import type { Value } from './attributeRow'
import { Equations } from './equations'
import { processTask, runTask, type TaskPlan } from './initiate'
import type { McpTask } from './task'
import { TaskVariable } from './taskVariable'

/** How the code file of an EXTERNAL procedure is found and run. */
type Loader = (title: Title, args: (Value | object)[]) => TaskPlan['load']

/** A task variable in the hands of one task, which answers for what is done to it. */
class TaskHandle implements ProgramTaskVariable {
  constructor(
    readonly variable: TaskVariable,
    private readonly holder: McpTask,
  ) {}

  get(attribute: string): Value | McpEvent {
    return this.variable.get(attribute)
  }

  set(attribute: string, value: Value | McpEvent): void {
    this.variable.set(attribute, value, this.holder)
  }
}

export class TaskHost implements ProgramHost {
  readonly io: IoSubsystem
  readonly myself: TaskHandle
  readonly myJob: TaskHandle

  constructor(
    readonly task: McpTask,
    private readonly loader: Loader,
  ) {
    this.io = task.site.io
    this.myself = new TaskHandle(task.variable, task)
    this.myJob = new TaskHandle(task.context.variable, task)
  }

  get ioSeconds(): number {
    return this.task.meter.used.ioSeconds
  }

  checkLimits(): void {
    this.task.checkLimits()
  }

  now(): number {
    return this.task.site.now
  }

  display(text: string): void {
    this.task.display(text)
  }

  accept(prompt: string): Promise<string> {
    return this.task.accept(prompt)
  }

  zip(text: string): Promise<void> {
    return this.task.startJob(asJob(text, 'ZIP'), `ZIP by ${this.task.mixNumber}`)
  }

  async changeFile(title: string, newTitle?: string): Promise<boolean> {
    const [from, to] = [titleOf(title), titleOf(newTitle ?? title)]
    if (!from || !to) return false
    const file = { ...from, isDirectory: false }
    if (newTitle === undefined) return removeFiles(this.task, file)
    return changeFiles(
      this.task,
      { ...file, family: from.family ?? to.family },
      { ...to, isDirectory: false },
    )
  }

  newTaskVariable(): TaskHandle {
    return new TaskHandle(new TaskVariable(), this.task)
  }

  initiate({ statement, task: handle, procedureName, program }: Initiation): Promise<void> {
    if (!(handle instanceof TaskHandle)) throw new UserError('INVALID TASK VARIABLE')
    const { task, loader } = this
    const { variable } = handle
    const name = String(variable.assigned('NAME') ?? '') || procedureName
    const plan: TaskPlan =
      'body' in program
        ? {
            variable,
            name,
            // A procedure of this program declares its files under the same equations.
            equations: task.equations,
            load(child) {
              child.programName = task.programName
              child.isPrivilegedProgram = task.isPrivilegedProgram
              return () => program.body(new TaskHost(child, loader))
            },
          }
        : {
            variable,
            name,
            equations: new Equations(),
            isIndependent: statement === 'RUN',
            load: loader(parseTitle(name), program.arguments),
          }
    return statement === 'CALL' ? runTask(task, plan) : processTask(task, plan)
  }

  awaitDependents(): Promise<void> {
    return this.task.awaitDependents()
  }
}
