import { DAY_MILLISECONDS } from '#media/calendar'
import { hexadecimal } from '#media/text/fields'
import { dateText, timeText } from '../../calendar'
import { columns } from '../../columns'
import type { Call } from '../../statements/call'
import type { Parameter } from '../../statements/statement'
import { listedAccess } from '../access'
import { isPoolName, PUBLIC_OWNER } from '../names'
import { LIST } from '../statements/listing'
import type { Summary } from './selection'

export const LISTING_PARAMETERS: Parameter[] = [
  { name: 'LO', help: 'P for a short listing (the default), or F for the dates too' },
  LIST,
]

type Cells = Record<string, string | number>

function day(time: number): string {
  return dateText(time).replaceAll('/', '')
}

function minute(time: number): number {
  return Number(timeText(time).slice(0, 5).replace('.', ''))
}

function shortCells({ name, owner, attributes, queue, pack, deviceSet }: Summary): Cells {
  const isShared = isPoolName(owner) || owner === PUBLIC_OWNER
  const access = isShared ? (attributes.generalAccess ?? 'RX') : attributes.access
  const space = (attributes.segmentable ? 'S' : '') + (attributes.extendable ? 'X' : '')
  return {
    NAME: name + (attributes.production ? '*' : ''),
    OWNER: isPoolName(owner) ? owner : Number(owner),
    ...(!queue && { TYP: attributes.type }),
    FC: queue?.kind ?? attributes.category,
    RT: attributes.recordType,
    BT: attributes.blocking,
    ...(queue
      ? { LID: queue.lid, JCAT: queue.category }
      : { ACS: listedAccess(access), EXT: space }),
    SL: attributes.securityLevel,
    DEVICE: pack,
    DSET: deviceSet,
    FLEN: attributes.blocks,
  }
}

function dateCells({ attributes }: Summary): Cells {
  const { account, created, accessed, modified, retentionDays } = attributes
  return {
    FACT: account,
    DORG: day(created),
    TORG: minute(created),
    DOLA: day(accessed),
    TLR: minute(accessed),
    DOLM: day(modified),
    TOLM: minute(modified),
    EXP: day(created + retentionDays * DAY_MILLISECONDS),
  }
}

/** The table of AUDIT. Those of DUMPF and LOADPF start with the volume. */
export function auditTable({ parameters }: Call, files: readonly Summary[]): string[] {
  const isFull = parameters.choice('LO', ['F', 'P']) === 'F'
  const rows = files.map((file, index): Cells => {
    const isNewVolume = index === 0 || files[index - 1].volume !== file.volume
    return {
      ...(file.volume !== undefined && { VSN: isNewVolume ? file.volume : '' }),
      FSN: hexadecimal(index + 1).padStart(3),
      ...shortCells(file),
      ...(isFull && dateCells(file)),
    }
  })
  return columns(Object.keys(rows[0]), rows.map(Object.values), ' ')
}

/** Logs each file, and its owner when that changes. */
export class Announcer {
  private owner = ''

  constructor(
    private readonly call: Call,
    private readonly verb: string,
  ) {}

  announce({ name, owner }: Summary): void {
    const whose = owner === this.owner ? '' : ` ${isPoolName(owner) ? 'POOL' : 'USER'}=${owner}`
    this.owner = owner
    this.call.say(`${this.verb} ${name}${whose}`)
  }
}
