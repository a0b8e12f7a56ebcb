import { z } from 'zod'
import type { MountedPack } from '#kernel/packDrives'
import { VOLUME } from '#media/pack/pack'
import { DataError } from '../dataManagement/dataError'
import { SYSTEM_ID } from './attributes'

export const PACK_STATES = ['UNRESTRICTED', 'RESTRICTED', 'LOCKED'] as const

const volumeLabel = z.object({
  version: z.literal(1),
  serial: z.string(),
  owner: z.string(),
  deviceType: z.string(),
  state: z
    .int()
    .min(0)
    .max(PACK_STATES.length - 1),
  /** On the resident pack, the central catalog: each file's name and its first volume. */
  central: z.array(z.tuple([z.string(), z.string()])),
})
type VolumeLabel = z.infer<typeof volumeLabel>

/** A directory that has never been given a label is an unrestricted pack. */
export function labelOf({ pack, name }: MountedPack): VolumeLabel {
  const stored = pack.attributes(VOLUME, SYSTEM_ID, volumeLabel)
  return (
    stored ?? { version: 1, serial: name, owner: '', deviceType: 'DISC', state: 0, central: [] }
  )
}

export function changeLabel(mounted: MountedPack, change: Partial<VolumeLabel>): void {
  const value = { ...labelOf(mounted), ...change }
  mounted.pack.setAttributes(VOLUME, { system: SYSTEM_ID, value })
}

/** Refuses what the state of a pack, or the way in which it is mounted, forbids. */
export function checkState(mounted: MountedPack, isWriting: boolean): void {
  const state = PACK_STATES[labelOf(mounted).state]
  const detail = `PACK ${mounted.name} IS ${state === 'UNRESTRICTED' ? 'READ-ONLY' : state}`
  if (state === 'LOCKED') throw new DataError('VOLUME NOT AVAILABLE', detail)
  if (isWriting && (state === 'RESTRICTED' || mounted.pack.readOnly)) {
    throw new DataError('USAGE NOT ALLOWED', detail)
  }
}
