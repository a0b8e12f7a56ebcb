import { DAY_MILLISECONDS, fullYear } from '#media/calendar'
import type { Call } from '../../statements/call'
import type { Parameter } from '../../statements/statement'
import { status } from '../../status'
import type { FileAttributes } from '../attributes'
import type { DiskFile } from '../diskFile'
import type { JobFiles } from '../jobFiles'
import { isPoolName, PUBLIC_OWNER } from '../names'
import { isAll, listOf, usersOf } from '../statements/values'
import { archiveStatus } from './messages'

const MOST_IN_LIST = 128
/** Two-digit years from this one on are in the 1900s. */
const FIRST_YEAR = 70

export const SELECTION_PARAMETERS: Parameter[] = [
  {
    name: 'lfn',
    kind: 'positions',
    help: 'The files; by default all that the other parameters allow',
  },
  { name: 'USER', kind: 'list', help: 'Owners: 0 for the public files, or * for everyone' },
  { name: 'POOL', kind: 'list', help: 'Pools' },
  { name: 'ACCOUNT', kind: 'list', help: 'Only files of these accounts' },
  { name: 'DSET', kind: 'list', help: 'Device sets that the files are on, or for LOADPF go to' },
  {
    name: 'PACK',
    kind: 'list',
    aliases: ['PN'],
    help: 'Packs that the files are on, or for LOADPF go to',
  },
  {
    name: 'SELECT',
    help:
      'Letters: A accessed, C created or M modified since the date, N not; X expired; ' +
      'I or O the queues; P purge and U update (DUMPF); R replace (LOADPF)',
  },
  { name: 'DATE', aliases: ['DA'], help: 'mmddyy; by default today' },
  { name: 'TIME', help: 'hhmm; by default midnight' },
  { name: 'JCAT', kind: 'list', help: 'Only queued jobs of these categories' },
  { name: 'LID', kind: 'list', help: 'Only queue files for these hosts' },
]

export interface QueuePlace {
  kind: 'I' | 'O'
  jdn: string
  lid: string
  category: string
}

/** A file as the archive utilities choose and list it. */
export interface Summary {
  name: string
  owner: string
  pack: string
  deviceSet: string
  attributes: FileAttributes
  queue?: QueuePlace
  /** The reel, device set or host that holds its archived copy. */
  volume?: string
}

export function summaryOf({ system }: JobFiles, file: DiskFile): Summary {
  const { name, owner, packName: pack } = file
  return {
    name,
    owner,
    pack,
    deviceSet: system.deviceSetOf(pack),
    attributes: { ...file.attributes },
  }
}

/** The files that an AUDIT, DUMPF or LOADPF statement asks for. */
export class Selection {
  readonly letters: string
  private readonly names: string[]
  /** Undefined for everyone. */
  private readonly owners: string[] | undefined
  private readonly since: number

  constructor(
    private readonly call: Call,
    private readonly purpose: 'audit' | 'archive' | 'reload',
    ownLetters: string,
  ) {
    const { parameters } = call
    this.letters = parameters.text('SELECT')?.replaceAll('0', 'O') ?? ''
    if ([...this.letters].some((letter) => !`ACMNXIO${ownLetters}`.includes(letter))) {
      throw parameters.invalid('SELECT')
    }
    this.names = this.list('lfn')
    this.owners = this.ownersWanted()
    this.since = this.dateWanted()
    this.checkCombination()
    this.checkRights()
  }

  get wantsQueues(): boolean {
    return /[IO]/.test(this.letters)
  }

  takes(file: Summary): boolean {
    const { attributes, queue } = file
    const { holder } = this.call.context.files
    const isReload = this.purpose === 'reload'
    const allows = (parameter: string, value: string): boolean =>
      !this.call.parameters.has(parameter) || this.list(parameter).includes(value)
    if (queue ? !this.letters.includes(queue.kind) : this.wantsQueues) return false
    return (
      attributes.securityLevel <= holder.securityLevel &&
      (this.owners?.includes(file.owner) ?? true) &&
      allows('lfn', file.name) &&
      allows('ACCOUNT', attributes.account) &&
      allows(isReload ? 'ODSET' : 'DSET', file.deviceSet) &&
      (isReload || allows('PACK', file.pack)) &&
      (!queue ||
        (allows('LID', queue.lid) && (queue.kind === 'O' || allows('JCAT', queue.category)))) &&
      this.isOfAge(attributes)
    )
  }

  /** In order of owner, and then of name. */
  permanentFiles(): DiskFile[] {
    const { files } = this.call.context
    const { system, user } = files
    const candidates = this.owners?.flatMap((owner) => system.index.filesOf(owner))
    const keyOf = ({ owner, name }: DiskFile): string => `${owner} ${name}`
    return [...new Set(candidates ?? system.everyFile(user.number))]
      .filter((file) => this.takes(summaryOf(files, file)))
      .sort((one, other) => (keyOf(one) < keyOf(other) ? -1 : 1))
  }

  reportMissing(found: readonly { name: string }[]): void {
    for (const name of this.names) {
      if (found.some((file) => file.name === name)) continue
      this.call.warn(archiveStatus(24, name).describe(this.call.name))
    }
  }

  private list(name: string): string[] {
    return listOf(this.call.parameters, name, MOST_IN_LIST)
  }

  private isOfAge({ accessed, created, modified, retentionDays, dumped }: FileAttributes): boolean {
    const { letters, since } = this
    const times = Object.entries({ A: accessed, C: created, M: modified })
    const hasExpired = this.call.context.files.now > created + retentionDays * DAY_MILLISECONDS
    return (
      times.every(
        ([letter, time]) => !letters.includes(letter) || time >= since !== letters.includes('N'),
      ) &&
      (!letters.includes('X') || hasExpired) &&
      !(letters.includes('U') && dumped)
    )
  }

  private ownersWanted(): string[] | undefined {
    const { parameters, context } = this.call
    if (isAll(parameters, 'USER')) return undefined
    const pools = this.list('POOL')
    if (!pools.every(isPoolName)) throw parameters.invalid('POOL')
    const owners = [...usersOf(parameters, 'USER', MOST_IN_LIST), ...pools]
    if (owners.length > 0) return owners
    return this.wantsQueues ? undefined : [context.files.user.number]
  }

  /** A day past the end of its month is taken as the last. */
  private dateWanted(): number {
    const { parameters, context } = this.call
    const date = new Date(context.files.now)
    const [dateText, timeText = '0000'] = [parameters.text('DATE'), parameters.text('TIME')]
    if (!/^([01]\d|2[0-3])[0-5]\d$/.test(timeText)) throw parameters.invalid('TIME')
    if (dateText !== undefined) {
      if (!/^(0[1-9]|1[0-2])(?!00)\d{4}$/.test(dateText)) throw parameters.invalid('DATE')
      const [month, day, year] = [0, 2, 4].map((at) => Number(dateText.slice(at, at + 2)))
      date.setFullYear(fullYear(year, FIRST_YEAR), month, 0)
      if (day <= date.getDate()) date.setDate(day)
      else {
        const corrected = dateText.slice(0, 2) + date.getDate() + dateText.slice(4)
        this.call.warn(status(314, dateText, corrected).describe(this.call.name))
      }
    }
    return date.setHours(Number(timeText.slice(0, 2)), Number(timeText.slice(2)), 0, 0)
  }

  private checkCombination(): void {
    const { letters, call, wantsQueues } = this
    const { system } = call.context.files
    const hasAny = (...names: string[]): boolean => names.some((name) => call.parameters.has(name))
    const isMixedUpdate = letters.includes('U') && (letters !== 'U' || hasAny('DATE', 'TIME'))
    if (isMixedUpdate || (wantsQueues ? hasAny('POOL') : hasAny('JCAT', 'LID')))
      throw archiveStatus(255)
    const deviceSet = this.list('DSET').find((name) => !system.packOfDeviceSet(name))
    if (deviceSet) throw archiveStatus(312, deviceSet)
    const pack = this.list('PACK').find((name) => !system.machine.packs.find(name))
    if (pack) throw status(312, pack)
  }

  private checkRights(): void {
    const { purpose, owners, letters } = this
    const { user, pools, system } = this.call.context.files
    if (this.wantsQueues && !user.systemUser) throw archiveStatus(23, letters)
    if (user.privileged || this.wantsQueues) return
    const accounts = this.list('ACCOUNT')
    const foreign = accounts.find((each) => ![...user.accounts, ...user.masterOf].includes(each))
    if (foreign) throw archiveStatus(21, foreign)
    for (const pool of this.list('POOL')) {
      if (purpose === 'reload') continue
      if (!pools.includes(system.pools.require(pool).name)) throw status(301, pool)
    }
    const isOwn = (owner: string): boolean =>
      owner === user.number || isPoolName(owner) || (purpose === 'audit' && owner === PUBLIC_OWNER)
    if (owners?.every(isOwn) && !letters.includes('U')) return
    if (purpose !== 'audit' || accounts.length === 0) throw archiveStatus(12, purpose.toUpperCase())
    if (!accounts.every((each) => user.masterOf.includes(each))) throw archiveStatus(22)
  }
}
