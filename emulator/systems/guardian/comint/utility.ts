import type { Table } from '#kernel/table'
import { UserError } from '#media/errors'
import type { ReferenceEntry } from '#protocol/reference'
import { RecordFile } from '../fileSystem/recordFile'
import type { Process } from '../processes/process'
import type { Ending, Startup } from '../processes/program'
import { CommandReader } from './commandReader'
import { splitVerb } from './operands'

/** What the commands of a small utility work with. */
export interface Utility {
  readonly process: Process
  readonly startup: Startup
  readonly reader: CommandReader
  print(line: string): Promise<void>
}

export interface UtilityCommand<State> extends ReferenceEntry {
  /** `exit` ends the utility. A UserError is a failed command. */
  run(state: State, operands: string, utility: Utility): unknown
}

/** Reads and runs a utility's commands. In a deck or file, the first to fail abends it. */
export async function runUtility<State>(
  process: Process,
  startup: Startup,
  {
    prompt,
    commands,
    state,
  }: { prompt: string; commands: Table<UtilityCommand<State>>; state: State },
  firstCommands: string[],
): Promise<Ending> {
  const input = await RecordFile.forReading(process, startup.inFile)
  const output = await RecordFile.forWriting(process, startup.outFile, { create: true })
  const reader = new CommandReader(process, input, prompt)
  const utility = {
    process,
    startup,
    reader,
    print: async (line: string) => output.writeLine(line),
  }
  for (;;) {
    const command = firstCommands.shift() ?? (await reader.next())
    if (command === undefined) return 'stopped'
    const [verb, operands] = splitVerb(command)
    try {
      const entry = commands.find(verb)
      if (!entry) throw new UserError(`ILLEGAL COMMAND: ${verb || command}`)
      if ((await entry.run(state, operands, utility)) === 'exit') return 'stopped'
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      await utility.print(error.message)
      process.log(reader.place ? `${error.message} (${reader.place})` : error.message)
      if (!reader.isInteractive) return 'abended'
    }
  }
}
