import type { DeviceClass } from './attribute'
import { Kind } from './mnemonics'

const CLASSES = new Map<number, DeviceClass>([
  [Kind.DISK, 'disk'],
  [Kind.PACK, 'disk'],
  [Kind.TAPE, 'tape'],
  [Kind.TAPE7, 'tape'],
  [Kind.TAPE9, 'tape'],
  [Kind.TAPEPE, 'tape'],
  [Kind.DISKETTE, 'diskette'],
  [Kind.PAPERREADER, 'paper tape'],
  [Kind.PAPERPUNCH, 'paper tape'],
  [Kind.PRINTER, 'printer'],
  [Kind.PUNCH, 'punch'],
  [Kind.READER, 'reader'],
  [Kind.ODT, 'ODT'],
  [Kind.REMOTE, 'remote'],
  [Kind.PORT, 'port'],
  [Kind.HC, 'host control'],
])

/** Undefined for DONTCARE and VSID. */
export function deviceClassOf(kind: number): DeviceClass | undefined {
  return CLASSES.get(kind)
}

export function allExcept(...excepted: DeviceClass[]): DeviceClass[] {
  return [...new Set(CLASSES.values())].filter((each) => !excepted.includes(each))
}

export const DISK: readonly DeviceClass[] = ['disk']
export const TAPE: readonly DeviceClass[] = ['tape']
export const VOLUMES: readonly DeviceClass[] = ['disk', 'tape', 'diskette']
export const PRINTER: readonly DeviceClass[] = ['printer']
export const BACKUP: readonly DeviceClass[] = ['printer', 'punch']
export const PORT: readonly DeviceClass[] = ['port']
export const REMOTE: readonly DeviceClass[] = ['remote']
export const NOT_PORT = allExcept('port')
