import { dateText, timeText } from '../calendar'
import { columns } from '../columns'
import { writeLines } from '../files/wholeFiles'
import { WORD_BYTES } from '../memory/taskMemory'
import type { ObjectModule } from '../object/objectModule'
import type { Call } from '../statements/call'
import type { FileValue } from '../statements/parameters'

export function stampText(time: number): string {
  return `${dateText(time)} ${timeText(time)}`
}

export function wordsIn(bytes: number): number {
  return Math.ceil(bytes / WORD_BYTES)
}

/** Each statement counts as one word of code. */
export function lengthOf({ lines, dataBytes }: ObjectModule): number {
  return lines.length + wordsIn(dataBytes)
}

/** Lines after a blank one, or nothing if there are none. */
export function section(lines: readonly string[]): string[] {
  return lines.length > 0 ? ['', ...lines] : []
}

export function directoryLines(modules: readonly ObjectModule[]): string[] {
  return columns(
    ['MODULE', 'WORDS', 'CREATED', 'ENTRY POINTS'],
    modules.map((module) => [
      module.name,
      lengthOf(module),
      stampText(module.compiled),
      module.entries.join(' '),
    ]),
  )
}

/** It starts a new page, and gives back the space that it does not need. */
export async function writeListing(
  { context: { files } }: Call,
  { name, length }: FileValue,
  [title, ...lines]: readonly string[],
): Promise<void> {
  await writeLines(files, name, [`\f${title}`, ...lines], { blocks: length })
  const written = files.private.get(name)
  if (written?.device === 'MS') written.reduce()
}
