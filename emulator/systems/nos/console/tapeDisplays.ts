import type { OpenRequest } from '#kernel/requests'
import type { TapeDrive } from '#kernel/tapeDrives'
import type { Site } from '../site/site'
import { ordinalOf } from '../tape/equipmentRequest'
import { MountQuestion, scratchReels } from '../tape/mountRequest'
import { deviceTypeOf } from '../tape/options'
import { columns } from './columns'
import type { ConsoleDisplay } from './entry'

const LABEL_KINDS = { standard: 'YES', nonstandard: 'NS', none: 'NO' }

function statusOf({ unitsOff }: Site, { name, reel, job }: TapeDrive): string {
  if (unitsOff.has(name)) return 'OFF'
  if (!reel) return 'IDLE'
  if (job) return 'ASSIGNED'
  return scratchReels.has(reel) ? 'SCRATCH' : 'READY'
}

function unitRow(site: Site, drive: TapeDrive): string[] {
  const { name, reel, job } = drive
  const start = [ordinalOf(name), statusOf(site, drive)]
  if (!reel) return start
  const { ring, labelVsn, position } = reel.tape
  const place = position === 0 ? 'LOAD POINT' : `${position}`
  const label = labelVsn === null ? 'NO' : 'YES'
  return [...start, reel.vsn ?? '******', ring ? 'IN' : 'OUT', label, job?.id ?? '', place]
}

function requestRows({ job, question }: OpenRequest): string[][] {
  const { owner } = job.record
  if (question.pack) return [[job.id, 'DQ', question.pack.name, owner, '', '', 'MOUNT']]
  if (!(question instanceof MountQuestion)) return []
  const { options, vsn, unit, needsRing } = question.need
  const ring = needsRing ? 'IN' : options.processing.has('ringOut') ? 'OUT' : ''
  const status = question.replyPrefix === undefined ? question.obstacle : 'ASSIGN'
  const type = unit ?? deviceTypeOf(options)
  return [[job.id, type, vsn ?? '', owner, ring, LABEL_KINDS[options.labels], status]]
}

export const TAPE_DISPLAYS: readonly ConsoleDisplay[] = [
  {
    name: 'E,T',
    title: 'Tape units',
    render(site) {
      const rows = site.machine.tapes.all.map((drive) => unitRow(site, drive))
      return columns(['EST', 'STATUS', 'VSN', 'RING', 'LABEL', 'JSN', 'POSITION'], rows, '')
    },
  },
  {
    name: 'E,P',
    title: 'Waiting mounts',
    render({ machine }) {
      const headings = ['JSN', 'TYPE', 'PN/VSN', 'USER', 'RING', 'LABEL', 'STATUS']
      const rows = machine.requests.pending.flatMap(requestRows)
      return columns(headings, rows, 'NO JOB WAITS FOR A TAPE OR A PACK.')
    },
  },
]
