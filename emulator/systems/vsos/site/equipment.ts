import type { Equipment } from '#kernel/system'

export const EQUIPMENT: Equipment = {
  tapeDrives: ['NT0', 'NT1', 'NT2', 'NT3'],
  packDrives: ['DK3', 'DK4', 'DK5', 'DK6', 'DK7', 'DK8'],
  residentPacks: [
    { unit: 'DK1', name: 'PACK01' },
    { unit: 'DK2', name: 'PACK02' },
  ],
  terminals: ['TTY1', 'TTY2'],
}

export function checkVolumeName(_kind: 'tape' | 'pack', name: string): string | undefined {
  return /^[A-Z0-9]{1,6}$/.test(name) ? undefined : 'it must be 1 to 6 letters and digits'
}
