import { join } from 'node:path'
import type { MountedPack } from '#kernel/packDrives'
import { toHostName } from '#media/pack/hostNames'
import { type Define, FILE_TYPE_NAMES, MAX_RECORDS } from '../controlLanguage/define'
import { DataError } from '../dataManagement/dataError'
import { ORGANISATION_NAMES } from '../dataManagement/fileDefinition'
import { StepError } from '../stepError'
import type { RunningJob } from '../supervisor/runningJob'
import { type DiscAttributes, SYSTEM_ID } from './attributes'
import { SYSTEM_PACK } from './centralCatalog'
import { DiscFile, type Extent, INDEX_SUFFIX, type Label } from './discFile'
import { attributesOn, hostNameOn } from './packCatalog'
import { ScratchPack } from './scratchPack'
import { checkState } from './volumeLabel'

/** Table 2-2 of the manual. */
const LEGAL_ORGANISATIONS = { S: 'SR', T: 'SR', W: 'S', P: 'SRI' }
const NOTED_KEYWORDS = ['SIZE', 'SPREAD', 'LOCATION', 'IVOLUME', 'ILOCATION'] as const

function attributesOf(define: Define): DiscAttributes {
  const { STATUS, ORGANIZATION: organisation = 'S', VOLUME, CATALOG = true } = define
  const type = STATUS?.type ?? 'T'
  if (!LEGAL_ORGANISATIONS[type].includes(organisation)) {
    const [kind, other] = [FILE_TYPE_NAMES[type], ORGANISATION_NAMES[organisation]]
    throw new StepError(`CL010 ILLEGAL TYPE AND ORGANIZATION: A ${kind} FILE CANNOT BE ${other}`)
  }
  const isMultivolume = organisation === 'S' && VOLUME !== undefined && VOLUME.serials.length > 1
  const noted = NOTED_KEYWORDS.filter((keyword) => define[keyword] !== undefined)
  return {
    version: 1,
    type,
    organisation,
    records: define.NUMBER,
    securityCode: type === 'W' || type === 'P' ? define.MSC : undefined,
    isCataloged: CATALOG,
    volumes: isMultivolume ? VOLUME.serials : undefined,
    notes: Object.fromEntries(noted.map((keyword) => [keyword, `${define[keyword]}`])),
  }
}

/** Finds, allocates, expands and purges disc files for one job. */
export class JobDiscs {
  private readonly scratch: ScratchPack
  private readonly ownFiles = new Map<string, DiscFile>()
  /** What the job has put in work files, by each file's identity. */
  private readonly workData = new Map<string, readonly Extent[]>()

  constructor(private readonly job: RunningJob) {
    this.scratch = new ScratchPack(join(job.machine.scratchFolder, `job-${job.job.number}`))
  }

  /** Among the job's own files, and then on the volume that is named or cataloged. */
  async find(name: string, volume?: string): Promise<DiscFile | undefined> {
    const own = this.ownFiles.get(name)
    if (own) return own
    const serial = volume ?? this.job.site.catalog.entries.get(name)
    const file = serial === undefined ? undefined : await this.findOn(serial, name)
    if (file || volume !== undefined) return file
    const onSystemPack = await this.findOn(SYSTEM_PACK, name)
    return onSystemPack?.attributes.isCataloged ? onSystemPack : undefined
  }

  /** For LIB=, which has no VOL: a pack from another site is not in the central catalog. */
  async findOnAnyPack(name: string): Promise<DiscFile | undefined> {
    const file = await this.find(name)
    const holder = file ? undefined : this.packHolding(name)
    return holder ? this.findOn(holder.name, name) : file
  }

  async fileOf({ FILENAME, VOLUME }: Define): Promise<DiscFile> {
    const file = await this.find(FILENAME, VOLUME?.serials[0])
    if (file) return file
    const holder = this.packHolding(FILENAME)
    const hint = holder ? `; IT IS REACHED WITH VOL=${holder.name}` : ', AND NO NUM= ALLOCATES IT'
    throw new DataError('FILE NOT FOUND', `THERE IS NO FILE ${FILENAME}${hint}`)
  }

  /** At the start of a step. */
  async prepare(define: Define): Promise<void> {
    const { FILENAME, VOLUME, NUMBER, EXPAND, PURGE, MSC } = define
    if (NUMBER !== undefined && !(await this.find(FILENAME, VOLUME?.serials[0]))) {
      await this.allocate(define)
    }
    const file = await this.fileOf(define)
    if (EXPAND === undefined && !PURGE) return
    file.checkSecurityCode(MSC)
    for (const { mounted } of file.labels) checkState(mounted, true)
    const { records } = file.attributes
    if (EXPAND === undefined || records === undefined) return
    if (records + EXPAND > MAX_RECORDS) {
      throw new StepError(`CL011 A FILE MAY HAVE ${MAX_RECORDS} RECORDS`)
    }
    file.change({ records: records + EXPAND })
  }

  purge(file: DiscFile): void {
    const { site } = this.job
    site.sharing.check(file.identity, 'output')
    if (file.attributes.type !== 'P') {
      for (const { pack, hostName } of file.extents) pack.remove(hostName)
    }
    for (const { mounted, hostName } of file.labels) {
      mounted.pack.remove(hostName)
      if (file.attributes.organisation === 'I') mounted.pack.remove(hostName + INDEX_SUFFIX)
      site.catalog.strike(file.name, mounted.name)
    }
    this.workData.delete(file.identity)
    this.ownFiles.delete(file.name)
  }

  /** Asks the operator for a pack if it is not on line, and keeps it there for the step. */
  async mount(serial: string, sequence: number = 1): Promise<MountedPack> {
    const { job } = this
    const { packs } = job.machine
    const unit = packs.summarise().find(({ pack }) => !pack)?.name ?? 'ANY DISC'
    return job.operator.ask(job, {
      text: `MOUNT ${serial} SEQ ${sequence} ON ${unit} FOR ${job.name}`,
      pack: { name: serial },
      refusal: new DataError('VOLUME NOT AVAILABLE', `PACK ${serial} IS NOT MOUNTED`),
      check() {
        const mounted = packs.find(serial)
        mounted?.users.add(job.job)
        return mounted
      },
    })
  }

  endStep(): void {
    for (const file of this.ownFiles.values()) if (file.attributes.type === 'S') this.purge(file)
    for (const { users } of this.job.machine.packs.mounted) users.delete(this.job.job)
  }

  endJob(): void {
    this.scratch.remove()
  }

  private packHolding(name: string): MountedPack | undefined {
    return this.job.machine.packs.mounted.find(({ pack }) => hostNameOn(pack, name))
  }

  private async findOn(serial: string, name: string): Promise<DiscFile | undefined> {
    const mounted = await this.mount(serial)
    const hostName = hostNameOn(mounted.pack, name)
    if (hostName === undefined) return undefined
    const attributes = attributesOn(mounted.pack, hostName)
    const labels: Label[] = attributes.volumes ? [] : [{ mounted, hostName }]
    for (const volume of attributes.volumes ?? []) {
      const other = await this.mount(volume, labels.length + 1)
      const part = hostNameOn(other.pack, name)
      if (!part) throw new DataError('FILE NOT FOUND', `ITS PART ON ${volume} IS MISSING`)
      labels.push({ mounted: other, hostName: part })
    }
    const onPacks = labels.map((label) => ({ pack: label.mounted.pack, hostName: label.hostName }))
    const file = new DiscFile(name, attributes, onPacks, labels)
    if (attributes.type !== 'W') return file
    const extents = this.workData.get(file.identity) ?? labels.map(() => this.scratch.newExtent())
    this.workData.set(file.identity, extents)
    return new DiscFile(name, attributes, extents, labels)
  }

  private async allocate(define: Define): Promise<void> {
    const { FILENAME: name, VOLUME } = define
    const attributes = attributesOf(define)
    const packs: MountedPack[] = []
    for (const serial of attributes.volumes ?? [VOLUME?.serials[0] ?? SYSTEM_PACK]) {
      packs.push(await this.mount(serial, packs.length + 1))
    }
    if (attributes.type === 'S' || attributes.type === 'T') {
      const extents = packs.map(() => this.scratch.newExtent())
      return void this.ownFiles.set(name, new DiscFile(name, attributes, extents, []))
    }
    for (const mounted of packs) {
      checkState(mounted, true)
      if (hostNameOn(mounted.pack, name) === undefined) continue
      throw new StepError(`CL012 PACK ${mounted.name} HAS A FILE ${name}; IT IS REACHED WITH VOL=`)
    }
    const hostName = toHostName(name)
    if (attributes.isCataloged) this.catalog(name, packs[0].name)
    // This step must find the file, although later ones need VOL to.
    else define.VOLUME ??= { serials: [SYSTEM_PACK], isList: false }
    // The first volume is last, because that is where the file is looked for after a kill.
    for (const { pack } of packs.toReversed()) {
      if (attributes.organisation === 'I') pack.replace(hostName + INDEX_SUFFIX, '')
      pack.replace(hostName, '', { system: SYSTEM_ID, value: attributes })
    }
  }

  private catalog(name: string, serial: string): void {
    const { site, machine } = this.job
    const other = site.catalog.entries.get(name) ?? serial
    const holder = machine.packs.find(other)
    const isTaken = other !== serial && (!holder || hostNameOn(holder.pack, name) !== undefined)
    if (!isTaken) return site.catalog.enter(name, serial)
    this.job.log(
      `CL013 WARNING: THE CATALOG KEEPS ${name} ON ${other}; THIS ONE NEEDS VOL=${serial}`,
    )
  }
}
