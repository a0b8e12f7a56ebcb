import type { SourcePlace } from '#compiler/runtime'
import { allows } from '../files/access'
import { readLines, using, writeLines } from '../files/wholeFiles'
import { contentsOf, Head, isVirtualCode } from '../loader/virtualCode'
import type { Call } from '../statements/call'
import type { FileValue } from '../statements/parameters'
import { StatementError, WARNING } from '../statements/statementError'
import { status, StatusError } from '../status'
import { Termination } from '../tasks/ending'
import { runTask } from '../tasks/lifecycle'
import { prepare } from '../tasks/runControllee'
import { Debugger, type DebugOutput } from './debugger'
import { readDirective } from './directive'
import { directiveFor } from './directives'
import { DirectiveError } from './locations'
import { startAt } from './startAnywhere'

const PROMPT = '?'
const MOST_LINES = 1_000_000

/** The output file is written last, so that the program may have a file of the same name. */
class Listing implements DebugOutput {
  private readonly lines: string[] = []

  constructor(
    private readonly call: Call,
    private readonly file: FileValue,
  ) {
    const old = call.context.files.private.get(file.name)
    if (old?.device === 'MS' && old.home && 'FU'.includes(old.attributes.recordType)) {
      throw new StatementError(`ILLEGAL RECORD TYPE FOR FILE ${file.name}`)
    }
  }

  show(line: string): void {
    if (this.call.controller.isTerminal) this.call.say(line)
    else this.record(line)
  }

  record(line: string): void {
    if (this.lines.length < MOST_LINES) this.lines.push(line)
    else this.lines[MOST_LINES] = `DEBUG KEEPS ONLY ITS FIRST ${MOST_LINES} LINES`
  }

  async write(): Promise<void> {
    const { files } = this.call.context
    const { name, length } = this.file
    const shared = name === 'OUTPUT' ? files.private.get(name) : undefined
    if (this.lines.length === 0) return
    if (shared?.device !== 'MS') return writeLines(files, name, this.lines, { blocks: length })
    const control = shared.attributes.internalFormat === 'AS' ? ' ' : ''
    await using(files.open(shared), async (file) => {
      await file.seekEnd()
      for (const line of ['', ...this.lines]) await file.writeLine(control + line)
    })
  }
}

/** Takes directives whenever the program has stopped. */
class Conversation {
  constructor(
    private readonly call: Call,
    private readonly debug: Debugger,
    /** Absent at a terminal. */
    private readonly script: Iterator<string, undefined> | undefined,
  ) {}

  /** True if the program is to run. Running out of directives is the same as END. */
  async obey(): Promise<boolean> {
    const { call, debug, script } = this
    for (;;) {
      const line = (script ? script.next().value : await call.ask(PROMPT))?.trim()
      if (line === undefined) return false
      if (line === '') continue
      if (script) debug.output.record(`${PROMPT} ${line}`)
      if (call.task.shouldYield) await call.pause()
      const next = this.perform(line)
      debug.lastDirective = line
      debug.watch?.reset()
      if (next) return next === 'run'
    }
  }

  atLine(place: SourcePlace): void | Promise<void> {
    return this.debug.arrive(place) ? this.takeControl() : undefined
  }

  private async takeControl(): Promise<void> {
    await this.debug.task.execution.thread.stopped()
    if (!(await this.obey())) throw new Termination()
  }

  private perform(line: string): 'run' | 'end' | void {
    const { call, debug, script } = this
    try {
      const written = readDirective(line)
      return directiveFor(written).run(debug, written)
    } catch (error) {
      if (!(error instanceof DirectiveError || error instanceof StatusError)) throw error
      const message = error instanceof StatusError ? error.describe('DEBUG') : error.message
      if (script) debug.output.record(message)
      call.warn(script ? `${message}: ${line}` : message, WARNING)
    }
  }
}

async function scriptOf({ controller, parameters, context }: Call): Promise<string[] | undefined> {
  if (controller.isTerminal) return undefined
  const name = parameters.file('INPUT')?.name ?? (context.files.find('INPUT') && 'INPUT')
  return name ? readLines(context.files, name) : []
}

export async function debug(call: Call): Promise<number> {
  const { parameters, context } = call
  const { files } = context
  const name = parameters.file('fname')?.name
  if (name === undefined) throw new StatementError('NO PARAMETERS SPECIFIED')
  const file = files.find(name)
  if (!file) throw new StatementError(`NO FILE ${name}`)
  if (!isVirtualCode(file)) throw new StatementError(`NONEXECUTABLE FILE ${name}`)
  if (!allows(files.accessTo(file), 'RX')) throw status(1726, name)
  const bytes = await contentsOf(files, file, 'RX')
  if (new Head(bytes).kind === 'drop file') throw new StatementError(`${name} IS A DROP FILE`)

  const listing = new Listing(call, parameters.file('OUTPUT') ?? { name: 'OUTPUT' })
  const script = await scriptOf(call)
  const invocation = { ...call, text: '' }
  const task = await prepare(invocation, file, bytes, (place) => conversation.atLine(place))
  const session = new Debugger(task, listing)
  const conversation: Conversation = new Conversation(call, session, script?.values())
  const { program, execution } = task
  if (program.linking === 'dynamic') listing.show('WARNING. CONTROLLEE REQUIRES DYNAMIC LINKING')
  for (const change of program.changes) call.warn(change.describe('DEBUG'))

  const start = (await conversation.obey()) ? session.start : undefined
  if (start?.statement !== undefined) startAt(execution.thread.ints, start.statement)
  const outcome = start && (await runTask(task, () => execution.run(start.entry)))
  await listing.write()
  call.aborted = outcome?.aborted ?? false
  return outcome?.returnCode ?? 0
}
