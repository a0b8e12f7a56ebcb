import { UserError } from '#media/errors'
import { CommandReader } from '../comint/commandReader'
import type { Defaults, FileName } from '../fileSystem/fileNames'
import { RecordFile } from '../fileSystem/recordFile'
import type { BuiltInProgram } from '../processes/program'
import { parseCommand } from './commands'
import { commandsOf, Scanner } from './scanner'
import { FupAbend, FupSession } from './session'

export { FUP_COMMANDS } from './commands'

const PROMPT = '-'
const MAX_OBEY_DEPTH = 4

/** A line that ends in a comma goes on in the next. */
export function continuesFupLine(text: string): boolean {
  return text.trimEnd().endsWith(',')
}

/** For the editor: what is wrong with a line of FUP commands, found without touching any file. */
export function checkFupLine(line: string, defaults: Defaults): string | undefined {
  try {
    for (const command of commandsOf(line)) parseCommand(new Scanner(command, defaults))
    return undefined
  } catch (error) {
    if (error instanceof UserError) return error.message
    throw error
  }
}

async function runLine(session: FupSession, line: string): Promise<void> {
  for (const command of commandsOf(line)) {
    if (session.hasExited) return
    await session.attempt(() => parseCommand(new Scanner(command, session.defaults))(session))
  }
}

async function runFile(session: FupSession, name: FileName): Promise<void> {
  const file = await RecordFile.forReading(session.process, name)
  try {
    const reader = new CommandReader(session.process, file, PROMPT, continuesFupLine)
    while (!session.hasExited) {
      const line = await reader.next()
      if (line === undefined) return
      if (reader.isInteractive) session.allowedErrors = Infinity
      await runLine(session, line)
    }
  } finally {
    file.close()
  }
}

export const fup: BuiltInProgram = {
  name: 'FUP',
  syntax: 'FUP [/run options/] [command; ...]',
  help: 'The File Utility Program: create, load, copy, describe and purge files',
  origin: 'manual',
  async run(process, { defaults, inFile, outFile, text }) {
    const out = await RecordFile.forWriting(process, outFile, { create: true })
    let depth = 0
    const session: FupSession = new FupSession(process, defaults, out, async (name) => {
      if (depth === MAX_OBEY_DEPTH) throw new UserError(`OBEY nests only ${MAX_OBEY_DEPTH} deep`)
      depth++
      await runFile(session, name).finally(() => depth--)
    })
    try {
      await (text.trim() === '' ? runFile(session, inFile) : runLine(session, text))
      return 'stopped'
    } catch (error) {
      if (error instanceof FupAbend) return 'abended'
      throw error
    }
  },
}
