import { status } from '../../status'
import { allows, type Access } from '../access'
import { withChanges, type FileAttributes } from '../attributes'
import type { JobFiles } from '../jobFiles'
import { blankLabel, type BlankFields } from './blank'
import { Directory } from './directory'
import { onTape } from './ioError'
import {
  APPEND,
  DEFAULT_FILE,
  DEFAULT_SET,
  MAX_VOLUMES,
  type FileSettings,
  type LabelSettings,
  type SetSettings,
} from './settings'
import { TapeFile, type TapeRequest } from './tapeFile'
import { isVsn, VolumeSet } from './volumeSet'

export interface TapeChanges {
  attributes?: Partial<FileAttributes>
  file?: Partial<FileSettings>
}

export interface NewTape extends TapeChanges {
  set?: Partial<SetSettings>
  /** Gives write access too if the reel is on line with its ring in. */
  takesRing?: boolean
}

const DEFAULT_LABEL: LabelSettings = { retentionDays: 30, access: '', originalAccess: '' }

/** The tape requests of a job or session. */
export class JobTapes {
  /** The drives that RESOURCE reserved. A session takes one for each request instead. */
  reserved = 0
  readonly requests = new Set<TapeRequest>()

  constructor(private readonly files: JobFiles) {}

  /** Refuses a job that may not have one more drive. */
  private checkDrive(name: string): void {
    const { user, holder, system, machine } = this.files
    if (!user.mayUseTapes) throw status(1469)
    if (!holder.terminal) {
      if (this.requests.size >= this.reserved) throw status(1637, name)
      return
    }
    if (!system.tapesAreOn) throw status(1769)
    let committed = 0
    for (const { tapes } of system.jobs) committed += Math.max(tapes.reserved, tapes.requests.size)
    if (committed >= machine.tapes.all.length) throw status(1637, name)
  }

  /** Waits until the first reel is on line. */
  async request(name: string, changes: NewTape): Promise<TapeFile> {
    const { files } = this
    const access = changes.attributes?.access ?? 'R'
    const attributes = files.newAttributes(name, { ...changes.attributes, access })
    const settings = withChanges<SetSettings>({ ...DEFAULT_SET }, changes.set)
    settings.vsns = [...settings.vsns]
    if (!allows('RW', attributes.access)) throw status(1727, attributes.access)
    if (attributes.organization === 'D') throw status(1801, name)
    if (settings.vsns.length > MAX_VOLUMES) throw status(1492, name)
    if (!settings.vsns.every(isVsn)) throw status(1497, name)
    if (settings.labelType === 'NS') throw status(1770)
    this.checkDrive(name)

    const set = new VolumeSet(files, name, settings, attributes.access.includes('W'))
    await set.mount(0)
    if (changes.takesRing && set.hasRing) attributes.access = 'RW'
    const directory = new Directory(files, set)
    const request = { set, directory, access: attributes.access, members: new Set<TapeFile>() }
    this.requests.add(request)
    const fileSettings = withChanges<FileSettings>({ ...DEFAULT_FILE }, changes.file)
    return this.add(new TapeFile(files, name, attributes, fileSettings, request))
  }

  /** Gives a reel new labels, whatever it has now. */
  async blank(fields: BlankFields, density: SetSettings['density'] = 'GE'): Promise<void> {
    const { vsn } = fields
    if (!this.files.user.privileged) throw status(1765)
    if (!isVsn(vsn)) throw status(1497, vsn)
    this.checkDrive(vsn)
    const set = new VolumeSet(this.files, vsn, { ...DEFAULT_SET, vsns: [vsn], density }, true)
    try {
      const reel = await set.fetch(0)
      onTape(vsn, 'WRITE', () => blankLabel(reel, fields))
    } finally {
      set.release(false)
    }
  }

  /** Names a file of a multifile set. The set's own name stands for its only file. */
  label(
    name: string,
    setName: string,
    given: Partial<LabelSettings>,
    changes: TapeChanges,
  ): TapeFile {
    const { files } = this
    const base = files.private.get(setName)
    if (base?.device !== 'NT') throw base ? status(1624, setName) : status(1625, setName, name)
    const { request } = base
    if (!request.set.isLabelled) throw name === setName ? status(1624, name) : status(1496, setName)
    const present = files.private.get(name)
    if (present?.device === 'NT' && present.label) throw status(1626, name)
    if (present && files.isOpen(present)) throw status(1690, name)
    const label = withChanges(DEFAULT_LABEL, given)
    if (label.sequence === 0) label.sequence = 1
    const isTaken = [...request.members].some((other) => other.label?.sequence === label.sequence)
    if (label.sequence !== undefined && label.sequence !== APPEND && isTaken) throw status(1627)
    const attributes = withChanges(base.attributes, changes.attributes)
    this.checkAccess(name, request, attributes.access)
    const settings = withChanges(base.settings, changes.file)
    settings.converts ||= base.settings.converts

    if (name === setName) {
      if (request.current?.file === base) this.forgetPosition(request)
      return Object.assign(base, { attributes, settings, label })
    }
    const file = new TapeFile(files, name, files.newAttributes(name, attributes), settings, request)
    file.label = label
    return this.add(file)
  }

  /** A file of a set can have no access that the request did not ask for. */
  checkAccess(name: string, request: TapeRequest, access: Access): void {
    if (!allows('RW', access)) throw status(1630, name)
    if (access.includes('W') && !request.access.includes('W')) throw status(1631, name)
  }

  /** For `JobFiles.return`. Returning a set returns every file in it. */
  return(file: TapeFile, options: { unload?: boolean; releaseDrive?: boolean }): void {
    const { request } = file
    const [base] = request.members
    const leaving = file === base ? [...request.members] : [file]
    const open = leaving.find((member) => member.openings.size > 0)
    if (open) throw status(1690, open.name)
    for (const member of leaving) {
      if (request.current?.file === member) this.forgetPosition(request)
      request.members.delete(member)
      this.files.private.delete(member.name)
    }
    if (file !== base) return
    this.requests.delete(request)
    if (options.releaseDrive && this.reserved > 0) this.reserved--
    request.set.release(options.unload ?? !request.set.settings.inhibitsUnload)
    this.files.machine.jobs.schedule()
  }

  private forgetPosition(request: TapeRequest): void {
    request.current?.data.discard()
    request.current = undefined
  }

  private add(file: TapeFile): TapeFile {
    file.request.members.add(file)
    this.files.private.set(file.name, file)
    return file
  }
}
