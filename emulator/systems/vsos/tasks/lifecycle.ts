// A task from its first statement to its outcome: ATC, reprieve, the drop file, and closing files.
import type { Interruption } from '#kernel/interruption'
import { blocksFor } from '../files/attributes'
import type { Outcome } from '../statements/statement'
import { FATAL, NO_ERROR } from '../statements/statementError'
import { dropFileName } from './chain'
import type { Controllee } from './controllee'
import type { DropFile } from './dropFile'
import { endingOf, normalEnding, SYSTEM_ERRORS, type Ending } from './ending'
import { GRACE_MILLISECONDS, HANDLERS } from './interrupts'
import { saveState, snapshotOf, writeDropFile } from './snapshot'

/** Of a deep recursion, the dayfile gets only the innermost calls. */
const MOST_CALLERS_LOGGED = 10

async function attempt(task: Controllee, body: () => unknown): Promise<Ending> {
  try {
    await body()
    return normalEnding()
  } catch (error) {
    return endingOf(task, error)
  }
}

/** To go on from a fault is to meet it again, until the limit on recoveries is reached. */
async function controlAbort(task: Controllee, ending: Ending): Promise<Ending> {
  const code = ending.abort?.code
  if (code === undefined || code === SYSTEM_ERRORS.timeLimit) return ending
  try {
    while (await task.interrupts.recover(code, ending.traceback.at(0)));
    return ending
  } catch (error) {
    return { ...endingOf(task, error), resumption: undefined }
  }
}

function report({ controller, name }: Controllee, ending: Ending): void {
  const { abort, isError, traceback, interruption } = ending
  if (interruption || !(abort ?? isError)) return
  if (abort) controller.send(abort.message)
  traceback.slice(0, MOST_CALLERS_LOGGED + 1).forEach(({ routine, line }, depth) => {
    const how = depth > 0 ? '  CALLED FROM' : `${name} ${abort ? 'ABORTED' : 'ENDED'} IN`
    controller.send(`${how} ${routine} AT LINE ${line}`)
  })
}

/** A plain Q5TERM only hands control back. One that says how the task ended has the last word. */
async function reprieve(task: Controllee, ending: Ending): Promise<Ending> {
  const handlers = task.part(HANDLERS)
  const routine = handlers.reprieve
  if (routine === undefined || ending.interruption?.isFatal) return ending
  Object.assign(handlers, { reprieve: undefined, abnormal: undefined, message: undefined })
  if (ending.abort?.code === SYSTEM_ERRORS.timeLimit) task.member.allow(GRACE_MILLISECONDS)
  const own = await attempt(task, () => task.execution.call(routine, []))
  report(task, own)
  if (own.returnCode === NO_ERROR) return ending
  return { ...own, interruption: own.interruption ?? ending.interruption }
}

function snapshotFor(task: Controllee, ending: Ending): DropFile | undefined {
  const { abort, resumption, traceback, interruption } = ending
  const isWanted = abort ?? resumption ?? task.program.savesDropFile
  if (!isWanted || interruption?.isFatal) return undefined
  return snapshotOf(task, {
    cause: abort?.message ?? (resumption ? 'Q5TERM RESTART' : 'NORMAL TERMINATION'),
    errorCode: abort?.code,
    traceback,
    state: resumption && saveState(task, resumption),
  })
}

/** The steps of an ending. Each is tried, whatever became of those before it. */
class WindingUp {
  interruption: Interruption | undefined

  constructor(private readonly task: Controllee) {}

  async step(action: () => unknown): Promise<boolean> {
    const ending = await attempt(this.task, action)
    report(this.task, { ...ending, traceback: [] })
    this.task.returnCode = Math.max(this.task.returnCode, ending.returnCode)
    if (!this.interruption?.isFatal) this.interruption = ending.interruption ?? this.interruption
    return !ending.abort
  }

  async closeAll(): Promise<void> {
    const { task } = this
    await this.step(() => task.member.disconnect())
    for (const [part, state] of task.parts) await this.step(() => part.end?.(state, task))
    await this.step(() => task.execution.closeFiles())
    for (const left of task.member.openFiles) await this.step(() => left.closeNow())
  }
}

function discardOldDropFile({ files }: Controllee, name: string): void {
  const old = files.private.get(name)
  if (old?.device === 'MS' && !old.home && old.attributes.category === 'S') files.return(name)
}

/** Runs a task to its end. Only an Interruption escapes. */
export async function runTask(task: Controllee, begin: () => Promise<void>): Promise<Outcome> {
  const { context, files, member, program } = task
  const blocks = blocksFor(program.image.dynamicAddress)
  const stopListening = task.interrupts.listen()
  const started = context.job.cpuMilliseconds
  context.usage.blocksInUse += blocks
  member.writeCheckpoint = (name) => {
    const occasion = { cause: 'CHKPNT', traceback: task.traceback() }
    const state = saveState(task, member.resumption)
    writeDropFile(task, name, 'D', snapshotOf(task, { ...occasion, state }))
  }
  const first = await controlAbort(task, await attempt(task, begin))
  stopListening()
  report(task, first)

  const windingUp = new WindingUp(task)
  let snapshot: DropFile | undefined
  // A task that is too large to save still gets its dump.
  if (!(await windingUp.step(() => (snapshot = snapshotFor(task, first))))) {
    await windingUp.step(() => (snapshot = snapshotFor(task, { ...first, resumption: undefined })))
  }
  const ending = await reprieve(task, first)
  windingUp.interruption ??= ending.interruption
  if (ending !== first) await windingUp.step(() => (snapshot ??= snapshotFor(task, ending)))
  await windingUp.closeAll()
  const name = dropFileName(task.level, task.name)
  const isWritten = await windingUp.step(() =>
    snapshot ? writeDropFile(task, name, 'S', snapshot) : discardOldDropFile(task, name),
  )
  context.usage.blocksInUse -= blocks
  context.usage.blockSeconds += (blocks * (context.job.cpuMilliseconds - started)) / 1000
  if (windingUp.interruption) throw windingUp.interruption

  const aborted = ending.abort !== undefined
  const isShown = snapshot && isWritten && files.accessTo(program.file).includes('R')
  return {
    returnCode: aborted ? FATAL : Math.max(ending.returnCode, task.returnCode),
    aborted,
    dropFile: isShown ? name : undefined,
  }
}
