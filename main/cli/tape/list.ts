import { UserError } from '#media/errors'
import { mapReel } from '#media/tape/inspector/mapReel'
import { viewBlock } from '#media/tape/inspector/viewBlock'
import { tabulate } from '#media/text/fields'
import type { BlockRequest, BlockViewMode, ReelMap, TapeFileMap } from '#protocol/tapes'
import { withProgress } from './progress'
import {
  count,
  describeDamage,
  encodingName,
  formatName,
  grouped,
  print,
  quoted,
  salvageAdvice,
} from './wording'

export interface ListOptions {
  verbose?: boolean
  block?: number
  as?: BlockViewMode
  salvage?: boolean
  json?: boolean
}

const HEADINGS = ['File', 'Name', 'Created', 'Blocks', 'Block size', 'Bytes', 'Format', 'Contents']
const NUMBER_COLUMNS = [0, 3, 4, 5]

function summary(map: ReelMap): string[] {
  const image = map.unpadded ? 'unpadded SIMH (E11)' : map.container.toUpperCase()
  const kind = map.container === 'directory' ? 'folder' : `${image} image`
  const parts = [
    map.gzipped ? `gzipped ${kind}` : kind,
    map.labelStandard ? `${map.labelStandard.toUpperCase()} labels` : 'no standard labels',
    ...(map.vsn === null ? [] : [`volume ${map.vsn || '(blank)'}`]),
    ...(map.owner ? [`owner ${map.owner}`] : []),
  ]
  if (map.blocks + map.marks === 0) return [`${map.path}: ${parts[0]}, a blank tape`]
  const totals = [
    count(map.fileCount, 'file'),
    count(map.blocks, 'block'),
    count(map.marks, 'tape mark'),
    count(map.bytes, 'byte'),
  ]
  return [`${map.path}: ${parts.join(', ')}`, totals.join(', ')]
}

function fileRow(file: TapeFileMap): string[] {
  const { smallestBlock: least, largestBlock: most, blocks, encoding } = file
  const isPlaceholder = /^0{17}$/.test(file.name ?? '') && blocks === 0
  const other = file.partlyText ? `partly ${encodingName(file.partlyText)} text` : 'binary data'
  const contents = encoding ? `${encodingName(encoding)} text` : other
  return [
    String(file.number),
    file.name === null ? '-' : file.name || '(blank)',
    file.created ?? '-',
    grouped(blocks),
    blocks === 0 ? '-' : least === most ? String(most) : `${least}-${most}`,
    grouped(file.bytes),
    blocks === 0 ? '-' : formatName(file),
    isPlaceholder ? 'none: a newly initialised tape' : blocks === 0 ? 'no data' : contents,
  ]
}

function remarks(file: TapeFileMap): string[] {
  return [
    ...(file.section > 1 ? [`this is part ${file.section}; it began on an earlier reel`] : []),
    ...(file.continuesOnNextReel ? ['it continues on the next reel'] : []),
    ...file.warnings,
  ].map((remark) => `! ${remark}`)
}

function details(file: TapeFileMap): string[] {
  const runs = file.runs.map(({ count, length }) => `${grouped(count)} x ${length}`)
  const listed = file.runs.reduce((sum, run) => sum + run.count, 0)
  if (listed < file.blocks) runs.push(`and ${grouped(file.blocks - listed)} more`)
  const data = file.firstDataBlock
    ? `data from block ${file.firstDataBlock}: ${runs.join(', ')}`
    : 'no data'
  return [
    ...file.labels.map((label) => label.trimEnd()),
    `${data}; then ${count(file.marksAfter, 'tape mark')}`,
  ]
}

function fileTable(map: ReelMap, verbose: boolean | undefined): string[] {
  if (map.files.length === 0) return []
  const [heading, ...rows] = tabulate([HEADINGS, ...map.files.map(fileRow)], {
    rightAligned: NUMBER_COLUMNS,
  })
  const firstPastEnd = map.files.find((file) => file.pastLogicalEnd)
  const lines = map.files.flatMap((file, index) => [
    ...(file === firstPastEnd
      ? ['----  Two tape marks: most systems stop here. What follows may be left from earlier use.']
      : []),
    rows[index],
    ...[...(verbose ? details(file) : []), ...remarks(file)].map((line) => `      ${line}`),
  ])
  const unlisted = map.fileCount - map.files.length
  return ['', heading, ...lines, ...(unlisted > 0 ? [`and ${count(unlisted, 'more file')}`] : [])]
}

function advice(map: ReelMap): string[] {
  const block = map.files.find((file) => file.blocks > 0)?.firstDataBlock
  if (!block) return []
  const path = quoted(map.path)
  return [
    '',
    `To copy the files out:   glasshouse tape extract ${path}`,
    `To look inside a block:  glasshouse tape list ${path} --block ${block}`,
  ]
}

async function showBlock(request: BlockRequest, json: boolean | undefined): Promise<void> {
  const view = await withProgress('Reading', (options) => viewBlock(request, options))
  const { block, offset, length, mode } = view
  for (let page = 1; page < view.pages; page++) {
    view.rows.push(...(await viewBlock({ ...request, page, from: { block, offset } })).rows)
  }
  if (json) return console.log(JSON.stringify({ ...view, pages: 1 }))
  const shown = mode === 'hex' || mode === 'octal' ? mode : encodingName(mode)
  const flag = view.flagged ? ', read from the reel with an error' : ''
  const other = request.mode ? '' : ' (--as chooses another view)'
  print([
    `Block ${block}: ${count(length, 'byte')}${flag}, shown as ${shown}${other}`,
    ...view.rows.map(({ at, text }) => `${String(at).padStart(7)}  ${text}`.trimEnd()),
  ])
}

export async function list(path: string, options: ListOptions): Promise<void> {
  const { block, as: mode, salvage, json, verbose } = options
  if (block !== undefined) return showBlock({ path, block, mode, salvage }, json)
  if (mode) throw new UserError('--as says how to show a block; choose one with --block')
  const map = await withProgress('Reading', (work) => mapReel({ path, salvage }, work))
  if (json) return console.log(JSON.stringify(map))
  const problems = [
    ...map.notes,
    ...map.damage.map(describeDamage),
    ...salvageAdvice(map.damage, salvage),
  ]
  print([
    ...summary(map),
    ...(verbose ? map.volumeLabels.map((label) => label.trimEnd()) : []),
    ...fileTable(map, verbose),
    ...(problems.length > 0 ? ['', ...problems] : []),
    ...advice(map),
  ])
}
