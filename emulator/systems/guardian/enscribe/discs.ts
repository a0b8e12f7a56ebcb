import { mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Machine } from '#kernel/machine'
import type { MountedPack } from '#kernel/packDrives'
import { onHostPath } from '#media/errors'
import { Pack } from '#media/pack/pack'
import { zeroFilled } from '#media/text/fields'
import type { PackFile } from '#protocol/units'
import { DeviceType, type Device } from '../fileSystem/device'
import { Errors, FileError, inNameOf } from '../fileSystem/errors'
import {
  externalName,
  fileName,
  isPermanentName,
  isTemporaryName,
  onVolume,
  partsOf,
  type FileName,
} from '../fileSystem/fileNames'
import { MAX_TRANSFER_BYTES } from '../fileSystem/request'
import {
  actsAsOwner,
  isPermitted,
  SUPER_ID,
  type Accessor,
  type Right,
} from '../fileSystem/security'
import { checkAlteration, checkAttributes, newLabel, withDefaults } from './attributeRules'
import { attributesForBytes, DiscFile } from './discFile'
import { EDIT_FILE, type FileAttributes, type Label } from './label'
import { describeLocks, describeOpens, listPack } from './listings'
import { OpenPartitions } from './openPartitions'
import { Volume, volumeNameOf } from './volume'

/** Lower numbers are for the other devices. */
const FIRST_LOGICAL_NUMBER = 16
/** For `readWhole`. */
const MAX_WHOLE_BYTES = 64 * 1024 * 1024
const TEMPORARY_DIGITS = 7
const SYSTEM_USER: Accessor = { user: SUPER_ID, defaultSecurity: 'A-A-' }

export interface DirectoryEntry {
  name: FileName
  label: Label
  /** Of this partition. For an EDIT file that is not open, the size of its host text. */
  endOfFile: number
  /** By the machine's clock. */
  modified: number
  isOpen: boolean
}

/** A machine's volumes and the files on them. Names are resolved ones; failures are FileErrors. */
export class Discs {
  readonly registry: OpenPartitions
  private readonly deviceByName = new Map<string, Device>()
  private scratch: Pack | undefined
  private temporaryCount = 0

  constructor(private readonly machine: Machine) {
    this.registry = new OpenPartitions(machine, (name) => this.existing(name))
  }

  get devices(): Device[] {
    const names = new Set(this.machine.packs.mounted.map(({ name }) => volumeNameOf(name)))
    return [...names].map((name) => this.deviceByName.get(name) ?? this.addDevice(name))
  }

  find(name: FileName): DirectoryEntry | undefined {
    return inNameOf(name, () => {
      const file = this.locate(name)
      if (!file) return undefined
      const open = this.registry.find(file)
      const { bytes, modified } = file.hostEntry
      const now = this.machine.clock.now()
      return {
        name,
        label: open?.label ?? file.readLabel(),
        endOfFile: open?.isStructured ? open.endOfFile : bytes,
        modified: open?.changes ? now : modified + now - Date.now(),
        isOpen: open !== undefined,
      }
    })
  }

  /** Like `find`, but a missing file is error 11. */
  get(name: FileName): DirectoryEntry {
    const entry = this.find(name)
    if (!entry) throw new FileError(Errors.notFound, name)
    return entry
  }

  /** The permanent files of a volume or of one subvolume, in alphabetical order. */
  list(volume: string, subvolume?: string): FileName[] {
    return inNameOf(fileName(volume), () => this.volumeOf(fileName(volume)).names(subvolume))
  }

  /** Makes a file with all its partitions. A volume's name alone makes a temporary file. */
  create(
    creator: Accessor,
    given: FileName,
    attributes: Partial<FileAttributes>,
    { isPartOnly = false }: { isPartOnly?: boolean } = {},
  ): FileName {
    const { volume } = partsOf(given)
    const isTemporary = given === fileName(volume)
    const serial = (): string => zeroFilled(++this.temporaryCount, TEMPORARY_DIGITS)
    const name = isTemporary ? fileName(volume, `#${serial()}`) : given
    if (!isTemporary && !isPermanentName(name)) throw new FileError(Errors.illegalName, name)
    const label = newLabel(withDefaults(attributes), creator)
    checkAttributes(name, label)
    const secondaries = label.partitions.map(
      ({ volume, primaryExtent, secondaryExtent }, index) => ({
        name: onVolume(name, volume),
        label: { ...label, primaryExtent, secondaryExtent, ...secondaryOf(index + 1) },
      }),
    )
    inNameOf(name, () => {
      const parts = [{ name, label }, ...(isPartOnly ? [] : secondaries)]
      const places = parts.map((part) => this.vacant(part.name))
      // The primary comes last, so that a kill leaves no file that lacks a partition.
      for (let index = parts.length - 1; index >= 0; index--) {
        places[index].replace('', parts[index].label)
      }
    })
    return name
  }

  /** Takes the partitions along, but not the key files. Gives warning 3 if one is out of reach. */
  purge(who: Accessor, name: FileName): number {
    return inNameOf(name, () => {
      const label = this.checkRight(who, name, 'purge')
      const parts = this.partitionsOf(name, label)
      parts.forEach((part) => this.checkClosed(part))
      parts.forEach((part) => part.remove())
      return parts.length > label.partitions.length ? Errors.none : Errors.partitionNotOpened
    })
  }

  /** The file may be open. A temporary file becomes permanent. */
  rename(who: Accessor, from: FileName, to: FileName): void {
    inNameOf(from, () => {
      if (!isPermanentName(to) || partsOf(to).volume !== partsOf(from).volume) {
        throw new FileError(Errors.illegalName, to, 'a file is renamed within its own volume')
      }
      const parts = this.partitionsOf(from, this.checkRight(who, from, 'purge'))
      const places = parts.map((part) => this.vacant(onVolume(to, partsOf(part.name).volume)))
      parts.forEach((part, index) => this.registry.move(part, places[index]))
    })
  }

  /** Changes the owner or the security of a file's partitions. Only its owner may. */
  secure(who: Accessor, name: FileName, change: Partial<Pick<Label, 'owner' | 'security'>>): void {
    inNameOf(name, () => {
      const { label } = this.get(name)
      if (!actsAsOwner(who.user, label.owner)) throw new FileError(Errors.security, name)
      for (const part of this.partitionsOf(name, label)) {
        const open = this.registry.find(part)
        if (open) open.relabel(change)
        else part.writeLabel({ ...part.readLabel(), ...change })
      }
    })
  }

  /** Changes the label of a closed file, and nothing else. */
  alter(who: Accessor, name: FileName, attributes: FileAttributes): void {
    inNameOf(name, () => {
      this.checkRight(who, name, 'read')
      const old = this.checkRight(who, name, 'write')
      const label = { ...old, ...withDefaults(attributes) }
      checkAttributes(name, label)
      checkAlteration(name, old, label, this.get(name).endOfFile)
      const [primary, ...secondaries] = this.partitionsOf(name, label)
      this.checkClosed(primary)
      primary.writeLabel(label)
      const { code, maxExtents } = label
      for (const part of secondaries) part.writeLabel({ ...part.readLabel(), code, maxExtents })
    })
  }

  /** Commits every open file of a volume, or of all volumes. */
  refresh(volume?: string): void {
    for (const open of this.registry.opens) {
      const isThere = open.members.some(({ name }) => partsOf(name).volume === volume)
      if (isThere || volume === undefined) inNameOf(open.name, () => this.registry.commit(open))
    }
  }

  readWhole(who: Accessor, name: FileName, right: Right): { label: Label; bytes: Uint8Array } {
    return inNameOf(name, () => {
      const label = this.checkRight(who, name, right)
      const file = this.existing(name)
      for (const open of this.registry.find(file)?.opens ?? []) this.registry.commit(open)
      if (file.hostEntry.bytes > MAX_WHOLE_BYTES) {
        throw new FileError(Errors.badFile, name, `it has over ${MAX_WHOLE_BYTES} bytes`)
      }
      return { label, bytes: onHostPath(file.path, () => readFileSync(file.path)) }
    })
  }

  /** Makes an unstructured file, in place of any of that name that the user could purge. */
  writeWhole(who: Accessor, name: FileName, bytes: Uint8Array, code: number): void {
    inNameOf(name, () => {
      const old = this.locate(name)
      if (old) {
        this.checkRight(who, name, 'purge')
        this.checkClosed(old)
      }
      const file = old ?? this.vacant(name)
      file.replace(bytes, newLabel(attributesForBytes(bytes.length, code), who))
    })
  }

  /** Puts in place an EDIT file of the system's own, unless it is there already. */
  install(name: FileName, text: string): void {
    inNameOf(name, () => {
      const old = this.locate(name)
      if (old && onHostPath(old.path, () => readFileSync(old.path, 'utf8')) === text) return
      const file = old ?? this.vacant(name)
      file.replace(text, newLabel(withDefaults(EDIT_FILE), SYSTEM_USER))
    })
  }

  listPack(mounted: MountedPack): PackFile[] {
    return listPack(new Volume(mounted))
  }

  describeOpens(wanted: (name: FileName) => boolean = () => true): string[] {
    return describeOpens([...this.registry.opens].filter((open) => wanted(open.name)))
  }

  describeLocks(wanted: (name: FileName) => boolean = () => true): string[] {
    return describeLocks([...this.registry.opens].filter((open) => wanted(open.name)))
  }

  private addDevice(name: string): Device {
    const device: Device = {
      name,
      logicalNumber: FIRST_LOGICAL_NUMBER + this.deviceByName.size,
      type: DeviceType.disc,
      recordLength: MAX_TRANSFER_BYTES,
      open: (request) => this.registry.open(request),
    }
    this.deviceByName.set(name, device)
    return device
  }

  /** A pack that the operator mounts stands in for a resident volume of the same name. */
  private findVolume(name: FileName): Volume | undefined {
    const { volume } = partsOf(name)
    const mounted = this.machine.packs.mounted.findLast(
      (each) => volumeNameOf(each.name) === volume,
    )
    return mounted && new Volume(mounted)
  }

  private volumeOf(name: FileName): Volume {
    const volume = this.findVolume(name)
    if (!volume) throw new FileError(Errors.noSuchDevice, name)
    return volume
  }

  private temporary(name: FileName): DiscFile {
    if (!this.scratch) {
      const folder = join(this.machine.scratchFolder, 'temporary')
      onHostPath(folder, () => mkdirSync(folder, { recursive: true }))
      this.scratch = new Pack(folder, { readOnly: false })
    }
    return new DiscFile(name, this.volumeOf(name).mounted, this.scratch, externalName(name))
  }

  private locate(name: FileName): DiscFile | undefined {
    if (isPermanentName(name)) return this.volumeOf(name).find(name)
    if (!isTemporaryName(name)) throw new FileError(Errors.illegalName, name)
    const file = this.temporary(name)
    return file.pack.find(file.hostName) && file
  }

  /** Where a file is on the host. */
  existing(name: FileName): DiscFile {
    const file = this.locate(name)
    if (!file) throw new FileError(Errors.notFound, name)
    return file
  }

  private vacant(name: FileName): DiscFile {
    if (this.locate(name)) throw new FileError(Errors.alreadyExists, name)
    const file = isTemporaryName(name) ? this.temporary(name) : this.volumeOf(name).placeFor(name)
    file.checkWritable()
    return file
  }

  /** Those that can be reached, the primary first. */
  private partitionsOf(name: FileName, label: Label): DiscFile[] {
    const secondaries = label.partitions
      .map(({ volume }) => onVolume(name, volume))
      .flatMap((part) => (this.findVolume(part) && this.locate(part)) ?? [])
      .filter((part) => part.readLabel().partitionNumber > 0)
    return [this.existing(name), ...secondaries]
  }

  private checkRight(who: Accessor, name: FileName, right: Right): Label {
    const { label } = this.get(name)
    if (!isPermitted(who.user, right, label)) throw new FileError(Errors.security, name)
    return label
  }

  private checkClosed(file: DiscFile): void {
    if (this.registry.find(file)) throw new FileError(Errors.inUse, file.name)
  }
}

/** A secondary partition's label knows nothing of the rest of the file. */
function secondaryOf(partitionNumber: number): Partial<FileAttributes> {
  return { partitionNumber, partitions: [], alternateKeys: [], alternateFiles: [] }
}
