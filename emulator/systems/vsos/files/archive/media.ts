import { directoryOf } from '../../remote/hostDirectory'
import type { Call } from '../../statements/call'
import type { Parameter } from '../../statements/statement'
import { status } from '../../status'
import { DENSITY, densityOf } from '../statements/attributeParameters'
import { isVsn } from '../tape/volumeSet'
import type { Archive } from './archive'
import { DiskArchive } from './diskArchive'
import { archiveStatus } from './messages'
import { RemoteArchive } from './remoteArchive'
import { TapeArchive } from './tapeArchive'

const MOST_STRINGS = 10

export const MEDIUM_PARAMETERS: Parameter[] = [
  { name: 'DEVICE', help: 'MS for device sets (the default), NT for tape, or 0 only to purge' },
  { name: 'VSN', kind: 'list', help: 'The reels, or device sets such as DVST02' },
  { name: 'TF', help: 'The tape format: V (the default) or LB' },
  DENSITY,
  { name: 'IU', kind: 'flag', help: 'The last reel stays on its drive' },
  { name: 'ST', help: 'The LID of a host directory that holds the archive' },
  { name: 'SI', help: "The archive's name on that host" },
  { name: 'JCS', kind: 'list', help: 'Directives for the host, of which a directory needs none' },
  { name: 'INPUT', help: 'A file of such directives' },
]

function remoteArchive({ parameters, context }: Call, lid: string): Archive {
  const setName = parameters.text('SI')
  if (setName === undefined) throw status(250, 'SI')
  if (!/^[A-Z][A-Z0-9]{0,5}$/.test(setName)) throw archiveStatus(11, setName)
  if (parameters.has('JCS') && parameters.has('INPUT')) throw archiveStatus(255)
  if (parameters.list('JCS').length > MOST_STRINGS) throw archiveStatus(9)
  return new RemoteArchive(context.files, directoryOf(context.site, lid), setName)
}

async function openArchive(call: Call, writes: boolean): Promise<Archive> {
  const { parameters } = call
  const { files } = call.context
  const lid = parameters.text('ST')
  if (lid !== undefined) return remoteArchive(call, lid)
  const vsns = parameters.list('VSN')
  const isTape = parameters.choice('DEVICE', ['MS', 'NT']) === 'NT'
  if (vsns.length === 0) throw archiveStatus(10)
  const wrong = vsns.find((vsn) => !(isTape ? isVsn(vsn) : /^DVST[0-9A-F]{2}$/.test(vsn)))
  if (wrong !== undefined) throw archiveStatus(20, wrong)
  if (isTape) {
    const format = parameters.choice('TF', ['V', 'LB'])
    const settings = {
      vsns,
      format,
      density: densityOf(parameters),
      inhibitsUnload: parameters.flag('IU'),
    }
    const retentionDays = writes ? parameters.number('RP', { max: 999 }) : undefined
    return TapeArchive.open(files, { settings, writes, retentionDays })
  }
  if (parameters.has('TF')) throw archiveStatus(255)
  const packs = vsns.map((deviceSet) => {
    const mounted = files.system.packOfDeviceSet(deviceSet)
    if (!mounted) throw archiveStatus(312, deviceSet)
    return mounted
  })
  return new DiskArchive(files, packs)
}

/** Opens the archive that a DUMPF or LOADPF statement names, and closes it whatever happens. */
export async function usingArchive<Result>(
  call: Call,
  mode: 'read' | 'write',
  use: (archive: Archive) => Promise<Result>,
): Promise<Result> {
  const archive = await openArchive(call, mode === 'write')
  try {
    return await use(archive)
  } finally {
    archive.close?.()
  }
}
