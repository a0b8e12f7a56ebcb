// The attributes that a disk file's header keeps: dates, security and the user's own word.
import { formatTitle } from '../../titles'
import { julianNumber, microsecondsOfDay } from '../dates'
import type { LogicalFile } from '../logicalFile'
import { AttributeError, type AttributeRow } from './attribute'
import { titleValue } from './identity'
import { DISK, VOLUMES } from './kinds'
import { SecurityType, SecurityUse } from './mnemonics'

function stamp(
  name: string,
  help: string,
  moment: 'created' | 'altered' | 'used',
  part: (time: number) => number,
): AttributeRow {
  return {
    name,
    help,
    type: 'integer',
    kinds: DISK,
    interrogate: 'assigned',
    stored: 'disk',
    localOnly: name !== 'USEDATE',
    get: ({ disk }) => disk && part(disk.header[moment]),
  }
}

function setSecurityType(file: LogicalFile, type: number): void {
  if (file.isPort && (file.isOpen || type > SecurityType.PUBLIC)) throw new AttributeError()
  if (file.isForeign && type === SecurityType.CONTROLLED) throw new AttributeError()
  file.disk?.amendSecurity({ securityType: type })
  file.values.specify('SECURITYTYPE', type)
}

export const DISK_HEADER: AttributeRow[] = [
  {
    name: 'CREATIONDATE',
    aliases: ['DATE'],
    help: 'The day the file was made, as YYDDD',
    type: 'integer',
    kinds: VOLUMES,
    interrogate: 'assigned',
    stored: 'disk/tape',
    get({ device }) {
      if (!device?.header) throw new AttributeError()
      return julianNumber(device.header.created)
    },
  },
  stamp(
    'CREATIONTIME',
    'The time the file was made, in microseconds since midnight',
    'created',
    microsecondsOfDay,
  ),
  stamp(
    'ALTERDATE',
    'The day the file was last closed after writing, as YYDDD',
    'altered',
    julianNumber,
  ),
  stamp(
    'ALTERTIME',
    'The time of ALTERDATE, in microseconds since midnight',
    'altered',
    microsecondsOfDay,
  ),
  stamp(
    'USEDATE',
    'The day the file was last read, written or run, as YYDDD',
    'used',
    julianNumber,
  ),
  stamp(
    'USETIME',
    'The time of USEDATE, in microseconds since midnight',
    'used',
    microsecondsOfDay,
  ),
  {
    name: 'USERINFO',
    help: 'A word in the header for any purpose',
    type: 'word',
    kinds: DISK,
    interrogate: 'assigned',
    modify: 'assigned',
    stored: 'disk',
    localOnly: true,
    get: (file) => file.disk?.header.userInfo,
    set({ disk }, userInfo: number) {
      if (!disk?.access.write) throw new AttributeError()
      disk.amend({ userInfo })
    },
  },
  {
    name: 'SAVEFACTOR',
    help: 'The days until the file expires; a tape with 0 is scratch once released',
    type: 'integer',
    kinds: VOLUMES,
    modify: 'closed',
    range: [0, 999],
    stored: 'disk/tape',
    get: (file) => file.device?.header?.saveFactor,
  },
  {
    name: 'SECURITYTYPE',
    help: 'Who besides the owner may use the file',
    type: 'mnemonic',
    mnemonics: SecurityType,
    kinds: ['disk', 'port'],
    modify: 'anytime',
    stored: 'disk',
    get({ disk, values, isPort, task }) {
      if (disk) return disk.header.securityType
      if (values.has('SECURITYTYPE')) return undefined
      return isPort || task.usercode ? SecurityType.PRIVATE : SecurityType.PUBLIC
    },
    set: setSecurityType,
  },
  {
    name: 'SECURITYUSE',
    help: 'How those who may use the file may use it',
    type: 'mnemonic',
    mnemonics: SecurityUse,
    kinds: DISK,
    modify: 'anytime',
    default: SecurityUse.IO,
    stored: 'disk',
    get: (file) => file.disk?.header.securityUse,
    set(file, securityUse: number) {
      file.disk?.amendSecurity({ securityUse })
      file.values.specify('SECURITYUSE', securityUse)
    },
  },
  {
    name: 'SECURITYGUARD',
    help: 'The title of the guard file of a GUARDED or CONTROLLED file',
    type: 'pointer',
    kinds: DISK,
    modify: 'anytime',
    stored: 'disk',
    get: ({ disk }) => disk && (disk.isOwned ? disk.header.guard : ''),
    set(file, text: string) {
      const guard = text && formatTitle(titleValue(text))
      file.disk?.amendSecurity({ guard })
      file.values.specify('SECURITYGUARD', guard)
    },
  },
  {
    name: 'SENSITIVEDATA',
    help: 'Enters a new file in the directory at once, and overwrites its space when it is removed',
    type: 'Boolean',
    kinds: DISK,
    modify: 'closed',
    stored: 'disk',
    get: (file) => file.disk?.header.sensitive,
  },
  {
    name: 'APL',
    help: 'Whether only APL may use the file; always FALSE',
    type: 'Boolean',
    kinds: DISK,
    interrogate: 'open',
    modify: 'closed',
    stored: 'disk',
    localOnly: true,
    programOnly: true,
    get: () => false,
  },
]
