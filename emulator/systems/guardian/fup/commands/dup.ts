import { withDefaults } from '../../enscribe/attributeRules'
import type { DiscOpen } from '../../enscribe/discOpen'
import { attributesOf, type Label } from '../../enscribe/label'
import { hasSameLayout } from '../../enscribe/openPartitions'
import type { Partition } from '../../enscribe/partition'
import { Errors, FileError } from '../../fileSystem/errors'
import type { FileName } from '../../fileSystem/fileNames'
import { RENAMING_PARAMETERS } from '../creationParameters'
import { forEachFile, readFileSet, readFileSets, targetName } from '../fileSets'
import { flagOption, readOptions, type Option } from '../options'
import { rebuild, withDiscFile } from '../rebuild'
import type { FupCommand, FupSession } from '../session'
import { attributesIn, initialSettings, type Change } from '../settings'
import { changed } from './create'

const CHUNK_BYTES = 256 * 1024

interface DupOptions {
  target: 'NEW' | 'OLD' | 'PURGE'
  changes: Change[]
  isPartOnly?: boolean
  savesAll?: boolean
}

function targetOption(name: DupOptions['target'], help: string): Option<DupOptions> {
  return { name, help, apply: (options) => void (options.target = name) }
}

const DUP_OPTIONS: readonly Option<DupOptions>[] = [
  targetOption('NEW', 'The copy must not exist yet'),
  targetOption('OLD', 'Overwrite a file of the same type, record, block and key'),
  targetOption('PURGE', 'Purge any file that has the name'),
  flagOption('PARTONLY', 'isPartOnly', 'Copy only the partition that is named'),
  flagOption('SAVEALL', 'savesAll', "Keep the original's owner and security"),
  ...RENAMING_PARAMETERS.map(({ name, help, read }): Option<DupOptions> => ({
    name,
    help,
    apply: (options, scanner) => void options.changes.push(read(scanner, true)),
  })),
]

async function copyPartition(fup: FupSession, from: Partition, to: Partition): Promise<void> {
  const chunk = new Uint8Array(CHUNK_BYTES)
  to.checkRoom(from.endOfFile)
  for (let position = 0; position < from.endOfFile; position += chunk.length) {
    to.writeBytes(position, chunk.subarray(0, from.readBytes(position, chunk)))
    await fup.process.breathe()
  }
  for (const [length, address] of from.freeLists) to.freeLists.set(length, address)
}

/** What decides which partition a record is in. */
function divisionOf({ partitions }: DiscOpen): string {
  const { secondaries, primary } = partitions
  if (secondaries.length === 0) return ''
  if (primary.label.type === 'keySequenced')
    return secondaries.map((each) => each.partialKey).join()
  return partitions
    .whole()
    .map(({ capacity }) => capacity)
    .join()
}

async function copyContents(fup: FupSession, from: DiscOpen, name: FileName): Promise<void> {
  await rebuild(fup, name, from.mode.scope, async (to) => {
    if (!hasSameLayout(from.label, to.label) || divisionOf(from) !== divisionOf(to)) {
      throw new FileError(
        Errors.wrongKindOfFile,
        name,
        'its type, record, block, key or partitions differ',
      )
    }
    const targets = to.partitions.whole()
    for (const [number, partition] of from.partitions.whole().entries()) {
      await copyPartition(fup, partition, targets[number])
    }
  })
  const { label } = fup.discs.get(name)
  if (label.code !== from.label.code) {
    fup.discs.alter(fup.process, name, { ...attributesOf(label), code: from.label.code })
  }
}

function createLike(fup: FupSession, label: Label, name: FileName, options: DupOptions): void {
  const settings = changed(fup, { ...initialSettings(), ...attributesOf(label) }, options.changes)
  if (options.target === 'PURGE' && fup.discs.find(name)) fup.discs.purge(fup.process, name)
  fup.discs.create(fup.process, name, withDefaults(attributesIn(settings)), options)
}

function duplicate(
  fup: FupSession,
  source: FileName,
  name: FileName,
  options: DupOptions,
): Promise<void> {
  const scope = options.isPartOnly ? 'onePartition' : 'withoutKeyFiles'
  const isNew = options.target !== 'OLD'
  return withDiscFile(
    fup,
    source,
    { access: 'read', exclusion: 'protected', scope },
    async (from) => {
      if (isNew) createLike(fup, from.label, name, options)
      try {
        await copyContents(fup, from, name)
      } catch (error) {
        if (isNew && !options.isPartOnly) fup.discs.purge(fup.process, name)
        throw error
      }
      const { owner, security } = from.label
      if (options.savesAll) fup.discs.secure(fup.process, name, { owner, security })
    },
  )
}

export const dup: FupCommand = {
  name: 'DUP',
  aliases: ['DUPLICATE'],
  syntax: 'DUP fileset, target [, option]...',
  help: 'Copy files block for block; * in the target keeps that part of the name',
  parameters: DUP_OPTIONS,
  origin: 'manual',
  parse(scanner) {
    const sources = readFileSets(scanner)
    scanner.expect(',')
    const target = readFileSet(scanner)
    const options = readOptions(scanner, DUP_OPTIONS, { target: 'NEW', changes: [] })
    return async (fup) => {
      const count = await forEachFile(fup, sources, (source) =>
        duplicate(fup, source, targetName(fup, target, source), options),
      )
      await fup.print(`FILES DUPLICATED: ${count}`)
    }
  },
}
