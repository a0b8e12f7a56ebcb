import { z } from 'zod'

export const hostPath = z.string().min(1).max(4096)
const volumeName = z.string().min(1).max(64)
const unitName = z.string().min(1).max(32)

export const tapeMount = z.strictObject({
  path: hostPath,
  /** Missing means the first free drive. */
  unit: unitName.optional(),
  /** The name on the outside of the reel. Missing means the one in its VOL1 label. */
  vsn: volumeName.optional(),
  ring: z.boolean(),
  /** Make a blank tape if nothing is at the path. Only ever set on the user's own word. */
  create: z.boolean().optional(),
  /** Bytes that fit before the end-of-reel marker. Missing means no end. */
  capacity: z.number().int().positive().optional(),
})
export type TapeMount = z.infer<typeof tapeMount>

export const packMount = z.strictObject({
  path: hostPath,
  unit: unitName.optional(),
  name: volumeName,
  readOnly: z.boolean().optional(),
  /** Make an empty folder if nothing is at the path. Only ever set on the user's own word. */
  create: z.boolean().optional(),
})
export type PackMount = z.infer<typeof packMount>

export interface MountedReel {
  unit: string
  /** A blank tape was made. */
  created: boolean
  notes: readonly string[]
}

export interface ReelStatus {
  path: string
  vsn: string | null
  labelled: boolean
  ring: boolean
  container: string
  /** Blocks and marks between the load point and the head. */
  position: number
  /** What the user should know, such as why a folder's file is not on the tape. */
  notes: readonly string[]
}

export interface TapeDriveStatus {
  kind: 'tape'
  name: string
  reel: ReelStatus | null
  /** The id of the job that the drive is assigned to. */
  job: string | null
}

export interface PackStatus {
  name: string
  path: string
  readOnly: boolean
  /** A pack that is part of the site, and cannot be unloaded. */
  resident: boolean
}

export interface PackDriveStatus {
  kind: 'pack'
  name: string
  pack: PackStatus | null
}

export type UnitStatus = TapeDriveStatus | PackDriveStatus

/** One host file on a pack, as the system sees it. */
export interface PackFile {
  /** Relative to the pack's directory. */
  hostName: string
  bytes: number
  modified: number
  /** The name that jobs use; null when they cannot see the file. */
  name: string | null
  /** Why jobs cannot see it. */
  problem?: string
  /** Native attributes by column title, such as owner and file type. */
  attributes: Record<string, string>
}
