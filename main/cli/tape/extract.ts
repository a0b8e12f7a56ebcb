import { existsSync, readdirSync, statSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { UserError } from '#media/errors'
import { extractFiles } from '#media/tape/inspector/extractFiles'
import { tabulate } from '#media/text/fields'
import type { ExtractedFile, ExtractRequest, ExtractResult } from '#protocol/tapes'
import { withProgress } from './progress'
import {
  count,
  describeDamage,
  encodingName,
  EXIT_DAMAGED,
  formatName,
  print,
  quoted,
  salvageAdvice,
  warn,
} from './wording'

type Shared = 'encoding' | 'recordFormat' | 'recordLength' | 'keepBlanks' | 'salvage'

export interface ExtractOptions extends Pick<ExtractRequest, Shared> {
  to?: string
  file?: (number | string)[]
  text?: boolean
  raw?: boolean
  records?: boolean
  force?: boolean
  json?: boolean
}

function defaultFolder(path: string): string {
  return `${basename(resolve(path)).replace(/(?<=.)(?:\.[^.]+)?(?:\.gz)?$/i, '')}-files`
}

/** People expect `extract TAPE FOLDER` to work like a copy, and must not get a second reel. */
function checkLastIsReel(paths: string[]): void {
  const last = paths[paths.length - 1]
  if (existsSync(last) && !(statSync(last).isDirectory() && readdirSync(last).length === 0)) return
  throw new UserError(`${last} is no tape. To extract into that folder, write --to ${quoted(last)}`)
}

function fileRow(file: ExtractedFile): string[] {
  const made = {
    text: `text, from ${encodingName(file.encoding ?? 'ascii')} (${formatName(file)})`,
    records: `the records of format ${formatName(file)}, end to end`,
    raw: 'as on the tape',
  }
  return [file.path, count(file.bytes, 'byte'), file.bytes === 0 ? 'empty' : made[file.as]]
}

function report({ files, damage, notes }: ExtractResult, options: ExtractOptions): void {
  print(
    files.length > 0
      ? tabulate(files.map(fileRow), { rightAligned: [1] })
      : ['The tape has no files.'],
  )
  warn([
    ...files.flatMap(({ path, warnings }) => warnings.map((warning) => `${path}: ${warning}`)),
    ...notes,
    ...damage.map((each) => `${each.path}: ${describeDamage(each)}`),
    ...salvageAdvice(damage, options.salvage),
  ])
}

export async function extract(paths: string[], options: ExtractOptions): Promise<void> {
  if (paths.length > 1 && options.to === undefined) checkLastIsReel(paths)
  const { encoding, recordFormat, recordLength, keepBlanks, salvage } = options
  const request: ExtractRequest = {
    paths,
    folder: options.to ?? defaultFolder(paths[0]),
    files: options.file,
    as: (['text', 'raw', 'records'] as const).find((mode) => options[mode]),
    overwrite: options.force,
    encoding,
    recordFormat,
    recordLength,
    keepBlanks,
    salvage,
  }
  const result = await withProgress('Extracting', (work) => extractFiles(request, work))
  if (options.json) console.log(JSON.stringify(result))
  else report(result, options)
  if (result.damage.length > 0) process.exitCode = EXIT_DAMAGED
}
