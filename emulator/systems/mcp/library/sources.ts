// Which files a COPY means, and what they are to be called.
import { finish } from '#kernel/work'
import { UserError } from '#media/errors'
import type { DirectoryEntry } from '../io/disk/entry'
import type { Family } from '../io/disk/family'
import type { McpTask } from '../tasks/task'
import { type FileName, formatFileName, SYSTEM } from '../titles'
import { familyOf, filesOn, findFiles, isVisible, ownName, requireReadable } from './directory'
import type { LibraryTapeReader } from './libraryTape'
import { covers, formatPattern, type NamePattern, renamed } from './namePattern'
import type { TapeEntry } from './tapeDirectory'
import type { Contents, SourceFile, Volume } from './volume'

export interface CopyRequest {
  from: NamePattern
  /** After AS. */
  to?: NamePattern
}

export interface CopyGroup {
  names: CopyRequest[]
  volume: Volume
}

export interface Selection {
  source: SourceFile
  diskName: FileName
  /** On tape a file keeps its owner, whoever dumps it. */
  tapeName: FileName
}

export async function familyNamed(task: McpTask, { name, host }: Volume): Promise<Family> {
  if (!host) return familyOf(task, name)
  if (!task.usercode) throw new UserError('HOST SERVICES DO NOT SUPPORT A TASK WITHOUT A USERCODE')
  const family = task.site.io.disk.family(name, host)
  if (!family) throw new UserError(`NO FAMILY ${name} AT ${host}`)
  return family
}

export async function contentsOnDisk(task: McpTask, entry: DirectoryEntry): Promise<Contents> {
  const file = await task.drive(entry.family.open(entry))
  const chunks = file.chunks()
  return {
    header: file.header,
    size: file.size,
    read: () => chunks.next().value ?? new Uint8Array(),
    close: () => finish(file.release()),
  }
}

async function entriesOnDisk(
  task: McpTask,
  pattern: NamePattern,
  volume: Volume,
): Promise<DirectoryEntry[]> {
  const located = { ...pattern, family: pattern.family ?? volume.name }
  const found = volume.host ? [] : findFiles(task, located)
  if (found.length > 0) return found
  const family = await familyNamed(task, { ...volume, name: located.family })
  return filesOn(family, ownName(task, pattern), pattern.isDirectory).filter((entry) =>
    isVisible(task, entry),
  )
}

/** A bare `=` is all one's own files; to a privileged task without a usercode it is everybody's. */
function meansEveryFile(task: McpTask, { owner, nodes }: NamePattern): boolean {
  return task.privileged && nodes.length === 0 && owner === undefined && !task.usercode
}

function entriesOnTape(
  task: McpTask,
  pattern: NamePattern,
  directory: readonly TapeEntry[],
): TapeEntry[] {
  if (meansEveryFile(task, pattern)) return [...directory]
  const owners = pattern.owner ? [pattern.owner] : [task.usercode ?? SYSTEM, SYSTEM]
  const lists = owners.map((owner) =>
    directory.filter(({ name }) => name.owner === owner && covers(pattern, name)),
  )
  return lists.find((entries) => entries.length > 0) ?? []
}

function selectionOf(task: McpTask, source: SourceFile, { from, to }: CopyRequest): Selection {
  if (to) {
    const name = renamed(source.name, from, to, ownName(task, to).owner)
    return { source, diskName: name, tapeName: name }
  }
  const { owner, nodes } = source.name
  const keepsOwner = task.privileged && (from.owner !== undefined || !task.usercode)
  return {
    source,
    diskName: keepsOwner ? { owner, nodes } : ownName(task, { nodes }),
    tapeName: { owner, nodes },
  }
}

async function sourcesOnDisk(
  task: McpTask,
  pattern: NamePattern,
  volume: Volume,
): Promise<SourceFile[]> {
  const entries = meansEveryFile(task, pattern)
    ? (await familyNamed(task, volume)).list()
    : await entriesOnDisk(task, pattern, volume)
  return entries.map((entry) => ({
    name: entry.name,
    volumeName: entry.family.name,
    place: 0,
    check: () => requireReadable(task, entry),
    open: () => contentsOnDisk(task, entry),
  }))
}

async function finderOnTape(
  task: McpTask,
  reader: LibraryTapeReader,
): Promise<(pattern: NamePattern) => SourceFile[]> {
  const directory = await reader.directory()
  return (pattern) =>
    entriesOnTape(task, pattern, directory).map((entry) => ({
      name: entry.name,
      volumeName: reader.volume.name,
      place: entry.number,
      open: () => reader.load(entry),
    }))
}

/** `report` is told of each name that gives nothing to copy. */
export async function selectFiles(
  task: McpTask,
  { names, volume }: CopyGroup,
  report: (text: string) => void,
  reader?: LibraryTapeReader,
): Promise<Selection[]> {
  const findOnTape = reader && (await finderOnTape(task, reader))
  const selections: Selection[] = []
  for (const request of names) {
    const { from } = request
    const sources = findOnTape?.(from) ?? (await sourcesOnDisk(task, from, volume))
    if (sources.length === 0) {
      report(
        `${formatPattern({ ...from, family: undefined })} NOT ON ${from.family ?? volume.name}`,
      )
    }
    for (const source of sources) {
      try {
        source.check?.()
        selections.push(selectionOf(task, source, request))
      } catch (error) {
        if (!(error instanceof UserError)) throw error
        report(`${formatFileName(source.name)} NOT COPIED: ${error.message}`)
      }
    }
  }
  return selections.sort((one, other) => one.source.place - other.source.place)
}
