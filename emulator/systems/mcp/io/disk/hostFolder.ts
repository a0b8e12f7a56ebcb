// Looking names up among the files of a pack's folder.
import { readdirSync } from 'node:fs'
import { onHostPath } from '#media/errors'
import type { HostEntry, Pack } from '#media/pack/pack'
import { type FileName, MAX_NODES } from '../../titles'
import {
  FOLDER_SUFFIX,
  nameOfHostFile,
  nodeOfSegment,
  pathOfName,
  segmentOfNode,
} from './hostNames'

/** A user's library adds a level to its names. */
export const MAX_DEPTH = MAX_NODES + 1

const within = (folder: string, segment: string): string =>
  folder ? `${folder}/${segment}` : segment

/** The host names in a folder that stand for a node, in name order. */
function matches(pack: Pack, folder: string, node: string, wantsFolders: boolean): string[] {
  const path = folder ? pack.locate(folder) : pack.path
  return onHostPath(path, () => readdirSync(path, { withFileTypes: true }))
    .filter((entry) => (wantsFolders ? entry.isDirectory() : entry.isFile()))
    .filter(
      (entry) => !entry.name.includes('\\') && nodeOfSegment(entry.name, wantsFolders) === node,
    )
    .map((entry) => within(folder, entry.name))
    .sort()
}

/** More than one folder can stand for a directory, as `pay` and `PAY` both do. */
function foldersOf(pack: Pack, nodes: readonly string[]): string[] {
  return nodes.reduce(
    (folders, node) => folders.flatMap((folder) => matches(pack, folder, node, true)),
    [''],
  )
}

/** Of several host files with one name, the first in name order is the file. */
export function findHostFile(pack: Pack, name: FileName): HostEntry | undefined {
  const path = pathOfName(name)
  const [node] = path.splice(-1)
  const [hostName] = foldersOf(pack, path).flatMap((folder) => matches(pack, folder, node, false))
  return hostName === undefined ? undefined : pack.find(hostName)
}

/** Every file below a directory, or on the whole pack, with its name. */
export function listHostFiles(
  pack: Pack,
  directory: FileName | undefined,
): [FileName, HostEntry][] {
  const below = (folder: string): HostEntry[] =>
    pack
      .list(folder)
      .flatMap((entry) =>
        entry.kind === 'folder' && entry.hostName.split('/').length < MAX_DEPTH
          ? below(entry.hostName)
          : entry,
      )
  const path = directory ? pathOfName(directory) : []
  const entries = path.length > 0 ? foldersOf(pack, path).flatMap(below) : pack.walk(MAX_DEPTH)
  const named = new Map<string, [FileName, HostEntry]>()
  for (const entry of entries) {
    const name = nameOfHostFile(entry.hostName)
    if (
      entry.kind !== 'file' ||
      typeof name === 'string' ||
      (directory && name.owner !== directory.owner)
    )
      continue
    const key = pathOfName(name).join('\n')
    if (!named.has(key)) named.set(key, [name, entry])
  }
  return [...named].sort(([one], [other]) => (one < other ? -1 : 1)).map(([, pair]) => pair)
}

/** Where a new file goes: into the folders that are there already, as far as they reach. */
export function newHostName(pack: Pack, name: FileName, extension: string): string {
  const path = pathOfName(name)
  const [last] = path.splice(-1)
  let folder = ''
  for (const node of path) {
    const exists = folder === '' || pack.find(folder) !== undefined
    const plain = within(folder, segmentOfNode(node))
    const [found] = exists ? matches(pack, folder, node, true) : []
    folder = found ?? (exists && pack.find(plain) ? plain + FOLDER_SUFFIX : plain)
  }
  return within(folder, segmentOfNode(last) + extension)
}
