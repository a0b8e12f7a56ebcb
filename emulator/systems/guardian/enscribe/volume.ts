import type { MountedPack } from '#kernel/packDrives'
import { fromHostName, toHostName } from '#media/pack/hostNames'
import type { HostEntry } from '#media/pack/pack'
import {
  fileName,
  isIdentifier,
  isVolumeName,
  partsOf,
  type FileName,
} from '../fileSystem/fileNames'
import { DiscFile } from './discFile'

export const RESIDENT_VOLUMES = [
  ...['$SYSTEM', '$DATA', '$VOLUME', '$VOL1', '$VOL2', '$VOL3'],
  ...['$PART0', '$PART1', '$PART2', '$PART3', '$PART4', '$PART5'],
].map((name) => ({ unit: name, name }))

/** Files at the top of a host directory are in everyone's first subvolume. */
const TOP_SUBVOLUME = 'WORK'
const NAME_RULE = 'a letter, then up to 7 letters and digits'

/** A host file with the name that jobs use for it, or the reason why it has none. */
export type HostFile = HostEntry & { name?: FileName }

/** A pack may be named with its `$` or without. */
export function volumeNameOf(packName: string): string {
  return packName.startsWith('$') ? packName : `$${packName}`
}

/** Why a pack cannot have this name. */
export function checkVolumeName(packName: string): string | undefined {
  if (isVolumeName(volumeNameOf(packName))) return undefined
  return 'a volume name is $, a letter, then up to 6 letters and digits'
}

function identifierOf(hostSegment: string): string | undefined {
  const name = /^\w+$/.test(hostSegment) ? fromHostName(hostSegment).toUpperCase() : ''
  return isIdentifier(name) ? name : undefined
}

/** Of host files that would have the same name, the one that is least changed by it wins. */
function distanceOf({ hostName }: HostEntry): number {
  return Number(!hostName.includes('/')) * 2 + Number(hostName.includes('.'))
}

/** A mounted pack as a volume: its folders are subvolumes. Case and an extension do not count. */
export class Volume {
  readonly name: string

  constructor(readonly mounted: MountedPack) {
    this.name = volumeNameOf(mounted.name)
  }

  /** Every host file, or those that might be in one subvolume. */
  hostFiles(subvolume?: string): HostFile[] {
    const entries = subvolume === undefined ? this.mounted.pack.walk(2) : this.entriesOf(subvolume)
    const taken = new Map<FileName, string>()
    const files = entries
      .toSorted((one, other) => distanceOf(one) - distanceOf(other))
      .map((entry): HostFile => {
        const file = this.named(entry)
        if (file.name === undefined) return file
        const holder = taken.get(file.name)
        if (holder) return { ...entry, problem: `${holder} has the name that it would have` }
        taken.set(file.name, entry.hostName)
        return file
      })
    return files.sort((one, other) => (one.hostName < other.hostName ? -1 : 1))
  }

  /** In alphabetical order. */
  names(subvolume?: string): FileName[] {
    return this.hostFiles(subvolume)
      .flatMap((file) => file.name ?? [])
      .sort()
  }

  find(name: FileName): DiscFile | undefined {
    const { subvolume, file } = partsOf(name)
    // A file that a job made has its exact name and a label, and is found without a listing.
    const exact = this.fileAt(name, `${toHostName(subvolume)}/${toHostName(file)}`)
    if (exact.isLabelled) return exact
    const found = this.hostFiles(subvolume).find((each) => each.name === name)
    return found && this.fileAt(name, found.hostName)
  }

  /** Where a new file goes. */
  placeFor(name: FileName): DiscFile {
    const { subvolume, file } = partsOf(name)
    const folder = this.foldersOf(subvolume).at(0)?.hostName ?? toHostName(subvolume)
    return this.fileAt(name, `${folder}/${toHostName(file)}`)
  }

  fileAt(name: FileName, hostName: string): DiscFile {
    return new DiscFile(name, this.mounted, this.mounted.pack, hostName)
  }

  private foldersOf(subvolume: string): HostEntry[] {
    return this.mounted.pack
      .list()
      .filter(({ kind, hostName }) => kind === 'folder' && identifierOf(hostName) === subvolume)
  }

  private entriesOf(subvolume: string): HostEntry[] {
    const { pack } = this.mounted
    const top = subvolume === TOP_SUBVOLUME ? pack.list() : []
    const inFolders = this.foldersOf(subvolume).flatMap((folder) => pack.list(folder.hostName))
    return [...inFolders, ...top].filter((entry) => entry.kind === 'file')
  }

  private named(entry: HostEntry): HostFile {
    if (entry.kind === 'unusable') return entry
    if (entry.kind === 'folder') return { ...entry, problem: 'a subvolume holds no folders' }
    const [last, folder = TOP_SUBVOLUME] = entry.hostName.split('/').reverse()
    const subvolume = identifierOf(folder)
    const file = identifierOf(last.replace(/\.[^.]*$/, ''))
    if (!subvolume) return { ...entry, problem: `a subvolume's name is ${NAME_RULE}` }
    if (!file) return { ...entry, problem: `a file's name, less any extension, is ${NAME_RULE}` }
    return { ...entry, name: fileName(this.name, subvolume, file) }
  }
}
