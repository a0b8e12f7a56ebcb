import { UserError } from '#media/errors'
import type { FileName } from '../fileSystem/fileNames'
import { RecordFile } from '../fileSystem/recordFile'
import type { Process } from '../processes/process'
import type { Comint } from './command'
import { CommandReader } from './commandReader'
import { parseCommand } from './commands'
import { HOME_TERMINAL } from './commands/run'
import { splitVerb } from './operands'
import type { Session } from './session'

const COMINT_PROMPT = ':'
const MAX_OBEY_DEPTH = 4

/** A command has failed, and has been reported. The rest of its deck or OBEY files is skipped. */
export class CommandFailure extends Error {}

/** COMINT: reads commands from the home terminal, and carries them out. */
export class Interpreter implements Comint {
  readonly session: Session
  private terminal: RecordFile | undefined
  private obeyDepth = 0
  private hasExited = false
  private isBroken = false

  constructor(readonly process: Process) {
    this.session = process.session
  }

  /** Returns at EXIT or at the end of the input. In a deck, it throws at the first failure. */
  async run(): Promise<void> {
    this.terminal = await RecordFile.forReading(this.process, HOME_TERMINAL, {
      access: 'readWrite',
    })
    await this.follow(this.terminal)
  }

  async print(...lines: string[]): Promise<void> {
    for (const line of lines) await this.terminal?.writeLine(line)
  }

  async obey(name: FileName): Promise<void> {
    if (this.obeyDepth >= MAX_OBEY_DEPTH) throw new UserError('OBEY FILES NEST TOO DEEPLY')
    const file = await RecordFile.forReading(this.process, name)
    this.obeyDepth++
    try {
      await this.follow(file)
    } finally {
      this.obeyDepth--
      file.close()
    }
  }

  async waitFor(child: Process): Promise<void> {
    const { changed } = this.session.site.processes
    const outcome = await this.process.task.waitUntil(child.description, changed, () =>
      this.isBroken ? 'break' : child.ending,
    )
    if (outcome === 'break') throw new CommandFailure('BREAK')
    if (outcome === 'abended') throw new CommandFailure(`ABENDED: ${child.description}`)
  }

  exit(): void {
    this.hasExited = true
  }

  /** The BREAK key: back to the prompt, leaving any process running. */
  takeBreak(): void {
    this.isBroken = true
    this.session.site.processes.changed.raise()
  }

  private async follow(input: RecordFile): Promise<void> {
    const reader = new CommandReader(this.process, input, COMINT_PROMPT)
    while (!this.hasExited) {
      const command = await reader.next()
      if (command === undefined) return
      try {
        await this.execute(command, reader)
      } catch (error) {
        if (!(error instanceof CommandFailure) || !reader.isInteractive) throw error
      }
    }
  }

  private async execute(command: string, reader: CommandReader): Promise<void> {
    const { session } = this
    const [verb] = splitVerb(command)
    const { place } = reader
    if (reader.isInteractive) this.isBroken = false
    session.job.update({ step: verb === 'LOGON' ? verb : command })
    try {
      if (!session.isLoggedOn && !['LOGON', 'EXIT', 'COMMENT'].includes(verb)) {
        throw new UserError('NOT LOGGED ON')
      }
      await parseCommand(command, session)(this)
    } catch (error) {
      if (error instanceof UserError) session.announce(error.message)
      else if (!(error instanceof CommandFailure)) throw error
      if (place) session.log(`THE COMMAND IS AT ${place.toUpperCase()}`)
      throw new CommandFailure(error.message)
    }
  }
}
