import { finish, type Work } from '#kernel/work'
import { zeroFilled } from '#media/text/fields'
import { type FileName, formatFileName, MAX_NODES, type Title } from '../../titles'
import { withField } from '../../word'
import { AttributeError, type Parameters } from '../attributes/attribute'
import { classOfFileKind, FileKind } from '../attributes/fileKinds'
import { Protection } from '../attributes/mnemonics'
import type { CloseOption } from '../control'
import type { DirectRequest } from '../direct/directBuffer'
import { DirectDisk } from '../direct/directDisk'
import { crossesNetwork } from '../foreignHosts'
import type { RecordFormat } from '../records/format'
import { blockBytesOf, FileType } from '../records/layout'
import { type Eventually, Refusal, Result, STATE_FIRST_COPY } from '../results'
import { ownersFor } from './directory'
import { DiskDevice } from './diskDevice'
import type { DiskFile } from './diskFile'
import type { DirectoryEntry } from './entry'
import { sizeOfRecords } from './geometry'
import { areaBytesOf, type DiskHeader, MAX_AREAS } from './header'
import { headerOfNewFile, mayAssignKind, specifiedSecurity } from './newFileHeader'
import { owns, requesterOf, SecurityViolation } from './security'
import { areaSectorsOf } from './space'
import { confirmReplacement } from './waits'

const MOVABLE_END_KINDS: number[] = [FileKind.DATA, FileKind.DBDATA, FileKind.DBRESTARTSET]
/** The label and the directory come before the first area. */
const FIRST_DATA_SECTOR = 28

/** A disk file's life with one logical file: its making, its header, and how it is let go. */
export class AssignedDiskFile extends DiskDevice {
  isClaimed = false
  private readonly unhold = this.family.hold(this.file.task.job)
  private directDisk: DirectDisk | undefined

  get isPermanent(): boolean {
    return this.copies[0].hostName !== undefined
  }

  get isOwned(): boolean {
    return owns(requesterOf(this.file), this.title)
  }

  get population(): number {
    return this.copies[0].users
  }

  get rowsInUse(): number {
    return this.header.rows.filter((unit) => unit > 0).length
  }

  get areaLength(): number {
    return this.format.framesOfStored(this.header.areaBlocks * blockBytesOf(this.header.layout))
  }

  get areaSize(): number {
    const { fileType, maxRecord } = this.format
    return fileType === FileType.fixed
      ? Math.floor(this.areaLength / maxRecord)
      : this.header.areaBlocks
  }

  get finalRecord(): number {
    return this.records.count - 1
  }

  /** Counts this logical file among those that have the file open. */
  claim(): void {
    for (const copy of this.copies) copy.openers.set(this, this.file.values.flag('EXCLUSIVE'))
    this.isClaimed = true
  }

  override async begin(format: RecordFormat): Promise<void> {
    const { file } = this
    await super.begin(format)
    if (file.isForeign && !crossesNetwork(format.fileType, format.isBlocked)) {
      throw new Refusal(Result.openError, 'HOST SERVICES DO NOT SUPPORT THIS BLOCKSTRUCTURE')
    }
    if (file.isDirect && file.values.flag('DUPLICATED'))
      throw new Refusal(Result.openError, 'DIRECT I/O ON A DUPLICATED FILE')
    const isNew = this.copies.length === 0
    if (isNew) await this.create(format)
    const isCode = classOfFileKind(this.header.fileKind) !== 'data'
    this.isReadOnly =
      this.family.readOnly ||
      (isCode && !file.task.isCompiler) ||
      (file.isDirect && this.header.duplicated)
    this.layRecords(format)
    this.directDisk = file.isDirect ? new DirectDisk(this) : undefined
    if (!isNew) this.applySpecified()
    this.claim()
  }

  override direct(request: DirectRequest): Eventually<void> {
    this.isUsed = true
    return this.directDisk?.perform(request)
  }

  override seek(record: number): Eventually<number> {
    this.directDisk?.moveTo(Math.max(0, record))
    return super.seek(record)
  }

  override *close(): Work<void> {
    const { copies, family } = this
    const now = this.file.io.machine.clock.now()
    for (const copy of copies) copy.openers.delete(this)
    this.file.io.recheck()
    if (this.isWritten)
      for (const copy of copies) copy.header = { ...copy.header, altered: now, used: now }
    // Merely reading a file that the user put on the pack leaves the pack as it was.
    else if (
      this.isUsed &&
      !family.readOnly &&
      this.entriesOf(copies).every((entry) => entry.record)
    )
      this.amend({ used: now })
    this.isWritten = this.isUsed = false
    for (const copy of copies) yield* family.flush(copy)
  }

  override async confirmRelease(option: CloseOption): Promise<CloseOption> {
    const { io, task } = this.file
    if ((option !== 'LOCK' && option !== 'CRUNCH') || this.isPermanent) return option
    return (await confirmReplacement(io, task, this.family, this.nameOfCopy(0)))
      ? option
      : 'RELEASE'
  }

  override *release(option: CloseOption): Work<void> {
    const { family, copies } = this
    if (option === 'PURGE' && this.isPermanent) {
      if (!this.isOwned) throw new SecurityViolation(Result.closeError)
      for (const entry of this.entriesOf(copies)) family.remove(entry)
    }
    const crunchesCode =
      copies.length > 0 &&
      this.file.io.options.CRUNCH &&
      classOfFileKind(this.header.fileKind) === 'code'
    if ((option === 'CRUNCH' || (option === 'LOCK' && crunchesCode)) && this.mayWrite)
      this.amend({ crunched: true })
    if (option === 'LOCK' || option === 'CRUNCH') {
      for (const [index, copy] of copies.entries())
        if (!copy.hostName) yield* family.enter(copy, this.nameOfCopy(index))
    }
    try {
      for (let copy = copies.pop(); copy; copy = copies.pop()) {
        copy.openers.delete(this)
        yield* copy.release()
      }
    } catch (error) {
      this.letGo()
      this.file.device = undefined
      throw error
    }
    this.unhold()
  }

  /** Gives up the copies at once. */
  letGo(): void {
    for (const copy of this.copies.splice(0)) finish(copy.release())
    this.unhold()
  }

  amend(changes: Partial<DiskHeader>): void {
    for (const entry of this.entriesOf(this.copies)) this.family.amend(entry, changes)
    for (const copy of this.copies) copy.header = { ...copy.header, ...changes }
  }

  amendSecurity(changes: Partial<DiskHeader>): void {
    if (!this.isOwned) throw new AttributeError()
    this.amend(changes)
  }

  changeFileKind(fileKind: number): void {
    if (fileKind === this.header.fileKind) return
    const isSystemFile = classOfFileKind(this.header.fileKind) === 'system'
    if (isSystemFile || !this.access.write || !mayAssignKind(this.file, fileKind))
      throw new AttributeError()
    this.amend({ fileKind, privileged: false })
  }

  rename(title: Title): void {
    const requester = requesterOf(this.file)
    const name = {
      owner: ownersFor(title, requester)[0],
      nodes: title.nodes,
      family: this.family.name,
    }
    const movesFamily = title.family !== undefined && title.family !== this.family.name
    if (movesFamily || !this.isOwned || !owns(requester, name)) throw new AttributeError()
    const isSet = this.header.duplicated && this.file.values.flag('DUPLICATED')
    for (const entry of this.entriesOf(this.copies)) {
      this.family.rename(
        entry,
        isSet ? { ...name, nodes: [...name.nodes, ...entry.name.nodes.slice(-1)] } : name,
      )
    }
    this.name = name
  }

  /** LASTRECORD is set. */
  moveEnd(lastRecord: number): void {
    const { header, geometry, copies } = this
    const size =
      this.format.fileType === FileType.fixed
        ? sizeOfRecords(geometry, lastRecord + 1)
        : (lastRecord + 1) * geometry.stride
    const isRigid =
      header.protection === Protection.PROTECTED || header.duplicated || header.crunched
    const isAllowed =
      !this.file.isOpen &&
      this.population === 1 &&
      this.mayWrite &&
      MOVABLE_END_KINDS.includes(header.fileKind)
    if (isRigid || !isAllowed || size > header.areas * areaBytesOf(header))
      throw new AttributeError()
    copies[0].bytes.resize(size)
    copies[0].isAltered = true
  }

  /** 0 for an area that has no space. The sector is synthetic, but areas never overlap. */
  rowAddress(parameters: Parameters): number {
    const [{ header }, area] = this.areaOf(parameters)
    const unit = header.rows[area]
    return unit ? withField(FIRST_DATA_SECTOR + area * areaSectorsOf(header), 41, 8, unit) : 0
  }

  familyIndex(parameters: Parameters): number {
    const [{ header }, area, copy] = this.areaOf(parameters)
    return header.rows[area] || this.areas.placements.get(`${area} ${copy}`) || header.familyIndex
  }

  placeArea(parameters: Parameters, unit: number): void {
    const [{ header }, area, copy] = this.areaOf(parameters)
    if (header.rows[area]) throw new AttributeError()
    this.areas.placements.set(`${area} ${copy}`, unit)
  }

  copyName(copy: number): string {
    return copy > this.copies.length
      ? ''
      : formatFileName(this.copies[copy - 1].name ?? this.nameOfCopy(copy - 1))
  }

  copyFailed(copy: number): boolean {
    return this.failedCopies.includes(copy)
  }

  takeCopyInError(): number {
    const copy = this.failedCopies.shift() ?? 0
    const mark = STATE_FIRST_COPY * 2 ** (copy - 1)
    if (copy && this.file.state & mark) this.file.state -= mark
    return copy
  }

  private areaOf(parameters: Parameters): [file: DiskFile, area: number, copy: number] {
    const [area, copy = this.copies.length > 1 ? 0 : 1] = parameters
    const file = this.copies[copy - 1]
    if (!file || !(area >= 0 && area < MAX_AREAS)) throw new AttributeError()
    return [file, area, copy]
  }

  private entriesOf(copies: DiskFile[]): DirectoryEntry[] {
    return copies.flatMap(({ name }) => (name && this.family.find(name)) ?? [])
  }

  private nameOfCopy(index: number): FileName {
    if (!this.header.duplicated) return this.name
    return {
      ...this.name,
      nodes: [...this.name.nodes, `COPY#${zeroFilled(index + 1, 2)}`],
    }
  }

  private async create(format: RecordFormat): Promise<void> {
    const { file, family, copies } = this
    const header = headerOfNewFile(file, format, this.name.owner)
    if (header.duplicated && this.name.nodes.length >= MAX_NODES - 1)
      throw new Refusal(Result.openError, 'THE NAME LEAVES NO ROOM FOR COPIES')
    const count = header.duplicated ? file.values.number('COPIES') : 1
    while (copies.length < count) copies.push(family.create(header))
    if (header.protection === Protection.TEMPORARY && !header.sensitive) return
    if (!(await confirmReplacement(file.io, file.task, family, this.nameOfCopy(0)))) return
    for (const [index, copy] of copies.entries())
      finish(family.enterEmpty(copy, this.nameOfCopy(index)))
  }

  /** Security and FILEKIND, once specified, are acted on at each open by the file's owner. */
  private applySpecified(): void {
    const { values } = this.file
    if (!this.isOwned || this.family.readOnly) return
    const changes = specifiedSecurity(values)
    const kind = values.number('FILEKIND')
    if (values.has('FILEKIND') && kind !== this.header.fileKind) {
      if (mayAssignKind(this.file, kind) && classOfFileKind(this.header.fileKind) !== 'system')
        Object.assign(changes, { fileKind: kind, privileged: false })
      else this.file.reportAttributeError('FILEKIND', kind)
    }
    if (Object.keys(changes).length > 0) this.amend(changes)
  }
}
