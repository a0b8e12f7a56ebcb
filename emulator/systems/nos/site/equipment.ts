import type { Equipment } from '#kernel/system'
import { octal } from '../cpu/word'
import { FAMILY } from './site'

/** A unit's name is its device type and its ordinal in the equipment status table (EST). */
function units(type: string, firstOrdinal: number, count: number): string[] {
  return Array.from({ length: count }, (_, index) => type + octal(firstOrdinal + index, 3))
}

export const EQUIPMENT: Equipment = {
  residentPacks: [{ unit: 'DQ010', name: FAMILY }],
  packDrives: units('DQ', 0o11, 7),
  tapeDrives: units('NT', 0o50, 8),
}

export function checkVolumeName(kind: 'tape' | 'pack', name: string): string | undefined {
  const longest = kind === 'tape' ? 6 : 7
  if (/^[A-Z0-9]+$/.test(name) && name.length <= longest) return undefined
  return `NOS takes 1 to ${longest} letters and digits`
}
