// `tape convert` and `tape create`.
import { convertTape } from '#media/tape/inspector/convertTape'
import { createTape } from '#media/tape/inspector/createTape'
import type { CreateRequest, WritableKind, WrittenTape } from '#protocol/tapes'
import { withProgress } from './progress'
import { count, describeDamage, EXIT_DAMAGED, print, salvageAdvice, warn } from './wording'

interface WriteOptions {
  container?: WritableKind
  force?: boolean
  json?: boolean
}

export interface ConvertOptions extends WriteOptions {
  salvage?: boolean
}

export type CreateOptions = WriteOptions & Omit<CreateRequest, 'files' | 'destination'>

function report(tape: WrittenTape, { json, salvage }: ConvertOptions): void {
  if (tape.damage.length > 0) process.exitCode = EXIT_DAMAGED
  if (json) return console.log(JSON.stringify(tape))
  const parts = [
    tape.container === 'directory' ? 'folder' : `${tape.container.toUpperCase()} image`,
    ...(tape.vsn ? [`volume ${tape.vsn}`] : []),
    count(tape.blocks, 'block'),
    count(tape.marks, 'tape mark'),
    count(tape.bytes, 'byte'),
  ]
  print([`Wrote ${tape.path}: ${parts.join(', ')}`])
  warn([...tape.notes, ...tape.damage.map(describeDamage), ...salvageAdvice(tape.damage, salvage)])
}

export async function convert(
  path: string,
  destination: string,
  options: ConvertOptions,
): Promise<void> {
  const request = { ...options, path, destination, overwrite: options.force }
  report(await withProgress('Converting', (work) => convertTape(request, work)), options)
}

export async function create(
  destination: string,
  files: string[],
  options: CreateOptions,
): Promise<void> {
  const request = { ...options, files, destination, overwrite: options.force }
  report(await withProgress('Writing', (work) => createTape(request, work)), options)
}
