// Diskette files. A diskette is a pack whose name is its serial number.
import { finish, type Work } from '#kernel/work'
import { type FileName, formatFileName, SYSTEM } from '../../titles'
import { Kind, Mode } from '../attributes/mnemonics'
import type { CloseOption } from '../control'
import { atOnce, Device, type Medium } from '../device'
import type { DiskFile } from '../disk/diskFile'
import type { DirectoryEntry } from '../disk/entry'
import type { Family } from '../disk/family'
import { geometryOf, positionOf, recordCountOf } from '../disk/geometry'
import { type DiskHeader, newHeader } from '../disk/header'
import type { LogicalFile } from '../logicalFile'
import type { RecordFormat } from '../records/format'
import { FileType } from '../records/layout'
import { type Eventually, Refusal, Result, State } from '../results'
import { askOperator } from '../rsvp'
import {
  type Candidate,
  genealogyMatches,
  noFile,
  Obstacle,
  type Search,
  unmatchedGenealogy,
} from '../search'
import { extentOf, MAX_FILES, SECTORS_PER_TRACK, trackZeroOf } from './disketteLabels'

const VOLUME_SECTORS = 73 * SECTORS_PER_TRACK
const LIMIT = { words: 21, characters: 128 }
const LOCKED_SAVE_FACTOR = 7
const TRACK_ZERO = 'TRACKZERO'
const FILE_NAME = /^[A-Z][A-Z0-9]{0,7}$/

/** A diskette serves one file at a time. */
const inUse = new WeakSet<Family>()

function nameOf(file: LogicalFile): FileName {
  return { owner: SYSTEM, nodes: file.title.nodes }
}

/** The diskette for one section of a file: with the file on it, or with room for `wanted` sectors. */
function chooseVolume(
  file: LogicalFile,
  section: number,
  wanted: number | undefined,
): Family | Obstacle {
  const name = formatFileName({ nodes: file.title.nodes })
  const serial = file.serials[section - 1]
  if (!serial)
    throw new Refusal(Result.openError, `A DISKETTE FILE NEEDS A SERIALNO FOR VOLUME ${section}`)
  const family = file.io.disk.family(serial)
  const requires = (what: string): Obstacle =>
    new Obstacle(Result.noFamily, `${name} REQUIRES DISKETTE [${serial}]${what}`, {
      replies: ['OK', 'FA'],
      pack: family ? undefined : { name: serial },
    })
  if (!family || inUse.has(family)) return requires('')
  if (wanted === undefined) {
    const entry = family.find(nameOf(file))
    if (name !== TRACK_ZERO && (entry?.header.diskette?.section ?? (entry ? 1 : 0)) !== section)
      return noFile(name)
    return !entry || genealogyMatches(file, entry.header) ? family : unmatchedGenealogy(name)
  }
  const others = otherFilesOn(family, file)
  const fits =
    others.length < MAX_FILES &&
    freeSectorsOf(others) >= Math.max(1, Math.min(wanted, VOLUME_SECTORS))
  return fits && !family.readOnly ? family : requires(' WITH SPACE')
}

/** A new file takes the place of its namesake. */
function otherFilesOn(family: Family, file: LogicalFile): DirectoryEntry[] {
  return family
    .list()
    .filter((entry) => formatFileName(entry.name) !== formatFileName(nameOf(file)))
}

function freeSectorsOf(entries: DirectoryEntry[]): number {
  return entries.reduce((free, entry) => free - extentOf(entry), VOLUME_SECTORS)
}

export class DisketteFile extends Device {
  readonly deviceClass = 'diskette'
  readonly kind = Kind.DISKETTE
  section = 1
  /** The sectors still to be allocated, this volume's included. */
  extent: number
  private family!: Family
  private contents: DiskFile | undefined
  private unhold: (() => void) | undefined
  /** The next record on this volume. */
  private index = 0

  constructor(
    file: LogicalFile,
    private readonly isNew: boolean,
  ) {
    super(file)
    this.extent = file.values.number('EXTENT')
  }

  get unit(): string {
    return this.family.unit
  }

  get medium(): Medium {
    // One record goes in each sector however they are blocked, so only the record is limited.
    return { defaultWords: LIMIT.words, modes: [Mode.EBCDIC], stored: this.contents?.header.layout }
  }

  override get header(): DiskHeader | undefined {
    return this.contents?.header
  }

  override get serial(): string {
    return this.family.name
  }

  get currentExtent(): number {
    return this.header?.diskette?.extent ?? this.count
  }

  *mount(family: Family, section: number): Work<void> {
    const { io, task } = this.file
    const entry = this.isNew ? undefined : family.find(nameOf(this.file))
    if (!this.isNew)
      this.contents = entry
        ? yield* family.open(entry)
        : trackZeroOf(family, io.machine.clock.now())
    this.family = family
    this.section = section
    this.index = 0
    this.unhold = family.hold(task.job)
    inUse.add(family)
    if (!this.isNew) this.extent = this.currentExtent
  }

  override begin(format: RecordFormat): void {
    const { file } = this
    void super.begin(format)
    if (file.isDirect || file.values.flag('UPDATEFILE'))
      throw new Refusal(Result.openError, 'NO DIRECT OR UPDATE I/O ON A DISKETTE')
    if (
      format.fileType !== FileType.fixed ||
      format.recordBytes < 2 ||
      format.recordBytes > LIMIT.characters
    ) {
      throw new Refusal(Result.openError, 'A DISKETTE NEEDS FIXED RECORDS OF 2 TO 128 CHARACTERS')
    }
    this.contents ??= this.create()
    this.index = 0
  }

  read(): Eventually<number> {
    const contents = this.contents as DiskFile
    if (this.index >= this.count) {
      return contents.header.diskette?.continues
        ? this.switchVolume().then(() => this.read())
        : this.reachEnd()
    }
    const geometry = geometryOf(contents.header.layout)
    const record = new Uint8Array(geometry.recordBytes)
    contents.bytes.read(positionOf(geometry, this.index++), record)
    return this.deliver(record)
  }

  write(bytes: Uint8Array, length: number): Eventually<number> {
    const contents = this.contents as DiskFile
    if (this.family.readOnly || !(this.isNew || contents.hostName))
      throw this.file.error('I/O', 'WRITE ON INPUTFILE')
    if (this.index >= this.currentExtent) {
      const goesOn = this.isNew && this.extent > this.currentExtent
      return goesOn ? this.switchVolume().then(() => this.write(bytes, length)) : this.reachEnd()
    }
    const geometry = geometryOf(contents.header.layout)
    contents.bytes.write(
      positionOf(geometry, this.index++),
      bytes,
      Math.min(length, geometry.recordBytes),
    )
    contents.isAltered = true
    this.advanceBlock()
    return State.ok
  }

  override goToEnd(): void {
    this.index = this.nextRecord = this.count
  }

  override async switchVolume(): Promise<void> {
    const { file, isNew, contents } = this
    const section = this.section + 1
    const remaining = Math.max(0, this.extent - this.currentExtent)
    const choose = (): Family | Obstacle =>
      chooseVolume(file, section, isNew ? remaining : undefined)
    const first = choose()
    const check = (): Family | undefined =>
      [choose()].find((found): found is Family => !(found instanceof Obstacle))
    const family =
      first instanceof Obstacle
        ? await askOperator(file.io, file.task, {
            text: first.text,
            pack: first.remedies.pack,
            check,
          })
        : first
    if (isNew && contents?.header.diskette)
      contents.header = {
        ...contents.header,
        diskette: { ...contents.header.diskette, continues: true },
      }
    await file.task.kernelTask.drive(this.release(isNew ? 'LOCK' : 'RELEASE'))
    this.extent = remaining
    await file.task.kernelTask.drive(this.mount(family, section))
    this.contents ??= this.create()
  }

  override *release(option: CloseOption): Work<void> {
    const { contents, family } = this
    const locks = option === 'LOCK' || option === 'CRUNCH'
    if (contents && this.isNew && option !== 'PURGE' && (locks || contents.header.saveFactor > 0)) {
      const { header } = contents
      const diskette =
        header.diskette && option === 'CRUNCH'
          ? { ...header.diskette, extent: this.count }
          : header.diskette
      contents.header = { ...header, diskette, saveFactor: header.saveFactor || LOCKED_SAVE_FACTOR }
      yield* family.enter(contents, nameOf(this.file))
    }
    const entry = option === 'PURGE' && contents?.name ? family.find(contents.name) : undefined
    if (entry) family.remove(entry)
    this.contents = undefined
    inUse.delete(family)
    this.unhold?.()
    if (contents) finish(contents.release())
  }

  private get count(): number {
    const { contents } = this
    return contents ? recordCountOf(geometryOf(contents.header.layout), contents.size) : 0
  }

  private create(): DiskFile {
    const { family, file } = this
    const free = freeSectorsOf(otherFilesOn(family, file))
    this.extent ||= free
    return family.create(
      newHeader(file.io.machine.clock.now(), SYSTEM, {
        layout: this.format.layout,
        saveFactor: file.values.number('SAVEFACTOR'),
        cycle: file.values.number('CYCLE'),
        version: file.values.number('VERSION'),
        diskette: { extent: Math.min(this.extent, free), section: this.section, continues: false },
      }),
    )
  }
}

export function findDiskette({ file, isNew }: Search): Work<Candidate | Obstacle> {
  const { nodes } = file.title
  const isLegal = nodes.length === 1 && FILE_NAME.test(nodes[0])
  if (isNew && !isLegal) throw new Refusal(Result.openError, 'INVALID DISKETTE FILENAME')
  if (!isLegal && nodes.join('/') !== TRACK_ZERO) return atOnce(noFile(formatFileName(file.title)))
  const section = file.values.number('FILESECTION')
  const family = chooseVolume(file, section, isNew ? file.values.number('EXTENT') : undefined)
  if (family instanceof Obstacle) return atOnce(family)
  return atOnce({
    *take() {
      const device = new DisketteFile(file, isNew)
      yield* device.mount(family, section)
      return device
    },
  })
}
