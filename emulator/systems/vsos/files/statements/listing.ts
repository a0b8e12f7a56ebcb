import { dateText, timeText } from '../../calendar'
import type { Call } from '../../statements/call'
import type { Parameter } from '../../statements/statement'
import { checkFileName } from '../names'
import { writeLines } from '../wholeFiles'

export const LIST: Parameter = {
  name: 'LIST',
  help: 'The file for the listing; by default OUTPUT, or the terminal',
}

export function titleOf({ context, name }: Call): string {
  const { now, user } = context.files
  return `CYBER 200 ${name} - USER ${user.number}   ${dateText(now)}   ${timeText(now)}`
}

/** To the named file. With none, to the terminal or else OUTPUT. */
export async function print(call: Call, lines: string[], fileName?: string): Promise<void> {
  if (fileName === undefined && call.controller.isTerminal) return call.page(lines)
  if (fileName !== undefined) checkFileName(fileName)
  await writeLines(call.context.files, fileName ?? 'OUTPUT', lines, { internalFormat: 'PA' })
}

/** For a statement that takes LIST. */
export async function printListing(call: Call, lines: string[]): Promise<void> {
  if (!call.parameters.isOff('LIST')) await print(call, lines, call.parameters.file('LIST')?.name)
}
