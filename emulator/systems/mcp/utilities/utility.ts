// What the system's own programs share. They use logical files, so that equations apply to them.
import type { ReferenceEntry } from '#protocol/reference'
import type { ProgramArgument } from '../algol/host'
import { toEbcdic, visibleText } from '../characters'
import type { AttributeValue } from '../io/attributes/attribute'
import { Kind } from '../io/attributes/mnemonics'
import type { LogicalFile } from '../io/logicalFile'
import { shows, State } from '../io/results'
import type { McpTask } from '../tasks/task'

export interface Utility extends ReferenceEntry {
  /** A UserError ends the task P-DS. */
  run(task: McpTask, args: readonly ProgramArgument[]): Promise<void>
}

export function declareFile(
  task: McpTask,
  intname: string,
  attributes: Record<string, AttributeValue>,
): LogicalFile {
  const settings = Object.entries(attributes).map(([name, value]) => ({ name, value }))
  return task.site.io.declare(task, { intname, settings })
}

/** The records of the file CARD. */
export async function* cardsOf(task: McpTask): AsyncGenerator<string> {
  const file = declareFile(task, 'CARD', { KIND: Kind.READER, DEPENDENTSPECS: true })
  for (
    let state = await file.readLine();
    !shows(state, State.endOfFile);
    state = await file.readLine()
  ) {
    file.check(state)
    yield visibleText(file.line).trimEnd()
    await task.pause()
  }
}

export async function writeLines(
  task: McpTask,
  file: LogicalFile,
  lines: Iterable<string> | AsyncIterable<string>,
): Promise<void> {
  for await (const line of lines) {
    file.check(await file.writeLine(toEbcdic(line)))
    await task.pause()
  }
}

/** To the file LINE. */
export function printLines(
  task: McpTask,
  lines: Iterable<string> | AsyncIterable<string>,
): Promise<void> {
  return writeLines(task, declareFile(task, 'LINE', { KIND: Kind.PRINTER }), lines)
}
