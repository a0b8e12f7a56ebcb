import type { DirectoryEntry } from '../../enscribe/discs'
import { capacityOf, extentsAllocated, PAGE_BYTES } from '../../enscribe/label'
import type { Partition } from '../../enscribe/partition'
import { survey, type LevelStatistics } from '../../enscribe/structures/survey'
import { externalName, partsOf, type FileName } from '../../fileSystem/fileNames'
import { attributeLines, timeText, typeLetterOf } from '../describe'
import { forEachFile, readOptionalFileSets } from '../fileSets'
import { flagOption, readOptions, type Option } from '../options'
import { withDiscFile } from '../rebuild'
import type { FupCommand, FupSession } from '../session'

interface InfoOptions {
  wantsDetail?: boolean
  wantsStatistics?: boolean
  wantsExtents?: boolean
}

const INFO_OPTIONS: readonly Option<InfoOptions>[] = [
  flagOption('DETAIL', 'wantsDetail', 'List every attribute'),
  flagOption('STAT', 'wantsStatistics', 'Check every block, and count blocks, records and slack'),
  flagOption('STATISTICS', 'wantsStatistics', 'The same as STAT'),
  flagOption('EXTENTS', 'wantsExtents', 'List the extents that are allocated'),
]

const SUMMARY_WIDTHS = [6, 11, 15, 9, 6, 5, 6, 6]
const STATISTICS_WIDTHS = [9, 10, 12, 11, 11, 13]
const EXTENT_WIDTHS = [10, 12, 15]

function columns(widths: readonly number[], cells: readonly (string | number)[]): string {
  return cells
    .map((cell, index) => ` ${cell}`.padStart(widths[index]))
    .join('')
    .trimEnd()
}

function summaryLine(name: string, cells: readonly (string | number)[]): string {
  return ` ${name.padEnd(10)}${columns(SUMMARY_WIDTHS, cells)}`
}

function summaryOf({ name, label, endOfFile, modified }: DirectoryEntry): string {
  const { code, owner, security, recordLength, blockLength } = label
  const structure =
    label.type === 'unstructured' ? [] : [typeLetterOf(label), recordLength, blockLength]
  const cells = [
    code || '',
    endOfFile,
    timeText(modified),
    `${owner.group},${owner.member}`,
    security,
  ]
  return summaryLine(partsOf(name).file, [...cells, ...structure])
}

function detailOf({ name, label, endOfFile, modified, isOpen }: DirectoryEntry): string[] {
  const used = ((100 * endOfFile) / capacityOf(label)).toFixed(1)
  const lines = [
    ...(label.partitionNumber > 0 ? [`SECONDARY PARTITION ${label.partitionNumber}`] : []),
    ...attributeLines(label),
    `OWNER ${label.owner.group},${label.owner.member}`,
    `SECURITY (RWEP): ${label.security}`,
    `MODIF: ${timeText(modified)}${isOpen ? ', OPEN' : ''}`,
    `EOF ${endOfFile} (${used}% USED)`,
    `EXTENTS ALLOCATED: ${extentsAllocated(label, endOfFile)}`,
  ]
  return [externalName(name), ...lines.map((line) => `    ${line}`)]
}

function extentsOf({ label, endOfFile }: DirectoryEntry): string[] {
  const { primaryExtent, secondaryExtent } = label
  const rows = Array.from({ length: extentsAllocated(label, endOfFile) }, (_, extent) => {
    const firstPage = extent === 0 ? 0 : primaryExtent + (extent - 1) * secondaryExtent
    return [extent, extent === 0 ? primaryExtent : secondaryExtent, firstPage * PAGE_BYTES]
  })
  return [['EXTENT', 'PAGES', 'FIRST ADDRESS'], ...rows].map((row) => columns(EXTENT_WIDTHS, row))
}

function levelLine(
  { level, blocks, records, slack, blockLength }: LevelStatistics,
  partition: Partition,
): string {
  const percentage = Math.round((100 * slack) / (blocks * blockLength))
  const averages = [(records / blocks).toFixed(1), Math.round(slack / blocks), percentage]
  const line = columns(STATISTICS_WIDTHS, [level || 'DATA', blocks, records, ...averages])
  const isPartitioned = partition.label.partitions.length + partition.label.partitionNumber > 0
  return isPartitioned ? `${line}  ${partsOf(partition.name).volume}` : line
}

async function statisticsOf(fup: FupSession, { name, label }: DirectoryEntry): Promise<string[]> {
  if (label.type === 'unstructured') return []
  const scope = label.partitionNumber > 0 ? 'onePartition' : 'withoutKeyFiles'
  const heading = ['LEVEL', 'BLOCKS', 'RECORDS', 'AVG RECS', 'AVG SLACK', 'AVG % SLACK']
  const lines = [columns(STATISTICS_WIDTHS, heading)]
  await withDiscFile(fup, name, { access: 'read', exclusion: 'protected', scope }, async (disc) => {
    for (const partition of disc.partitions.whole()) {
      const levels = await fup.process.task.drive(survey(partition))
      lines.push(...levels.map((level) => levelLine(level, partition)))
    }
  })
  return lines
}

function subvolumeOf(name: FileName): string {
  const { volume, subvolume } = partsOf(name)
  return `${volume}.${subvolume}`
}

export const info: FupCommand = {
  name: 'INFO',
  syntax: 'INFO [fileset] [, DETAIL | STAT | EXTENTS]',
  help: 'Describe files',
  parameters: INFO_OPTIONS,
  origin: 'reconstructed',
  parse(scanner) {
    const sets = readOptionalFileSets(scanner)
    const { wantsDetail, wantsStatistics, wantsExtents } = readOptions(scanner, INFO_OPTIONS, {})
    return async (fup) => {
      let subvolume: string | undefined
      await forEachFile(fup, sets, async (name) => {
        const entry = fup.discs.get(name)
        if (wantsDetail || wantsStatistics || wantsExtents) {
          await fup.print(
            ...(wantsDetail || wantsStatistics ? detailOf(entry) : [externalName(name)]),
          )
          if (wantsExtents) await fup.print(...extentsOf(entry))
          if (wantsStatistics) await fup.print(...(await statisticsOf(fup, entry)))
          return
        }
        const heading = ['CODE', 'EOF', 'LAST MODIF', 'OWNER', 'RWEP', 'TYPE', 'REC', 'BLOCK']
        if (subvolume === undefined) await fup.print(summaryLine('', heading))
        if (subvolume !== subvolumeOf(name)) await fup.print((subvolume = subvolumeOf(name)))
        await fup.print(summaryOf(entry))
      })
    }
  },
}
