import type { Equipment } from '#kernel/system'
import { NODE_LENGTH } from '../titles'

export const LOCAL_HOST = 'LOCAL'
export const FOREIGN_HOSTS = ['D', 'E', 'BLUE']
/** Every host of the site belongs to it. */
export const HOST_GROUP = 'SITE'
export const PRINTERS = ['LP4', 'LP5']
export const PUNCHES = ['CP12']
export const CARD_READER = 'CR10'
export const ODT_UNIT = 'SC1'
export const SERIAL_LENGTH = 6

/** The pack that holds a foreign host's family. No local title can name it. */
export function foreignPackName(host: string, family: string): string {
  return `${host}.${family}`
}

export const EQUIPMENT: Equipment = {
  tapeDrives: ['MT81', 'MT82', 'MT83', 'MT84', 'MT85', 'MT86', 'MT87', 'MT88'],
  packDrives: ['PK48', 'PK49', 'PK50', 'PK51', 'PK52', 'PK53'],
  residentPacks: [
    { unit: 'DK32', name: 'DISK' },
    { unit: 'PK44', name: 'PACK' },
    { unit: 'PK45', name: 'USERPACK' },
    ...FOREIGN_HOSTS.map((host, index) => ({
      unit: `DK${240 + index}`,
      name: foreignPackName(host, 'DISK'),
    })),
  ],
  terminals: ['DC1', 'DC2', 'DC3'],
  terminalHint: 'A program talks to this station through a file of KIND=REMOTE.',
}

export function checkVolumeName(kind: 'tape' | 'pack', name: string): string | undefined {
  if (kind === 'tape') {
    return /^[A-Z0-9]{1,6}$/.test(name) ? undefined : 'a serial number is 1 to 6 letters and digits'
  }
  if (name === 'TAPE') return 'TAPE cannot name a family'
  if (/^[A-Z0-9][A-Z0-9_-]*$/.test(name) && name.length <= NODE_LENGTH) return undefined
  return `a family name is 1 to ${NODE_LENGTH} letters, digits, hyphens and underscores`
}
