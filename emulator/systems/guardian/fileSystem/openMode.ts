import { BitField } from './bitFields'

/** In the order of their codes in OPEN's flags. */
export const ACCESS_MODES = ['readWrite', 'read', 'write'] as const
export const EXCLUSION_MODES = ['shared', 'exclusive', undefined, 'protected'] as const

export type Access = (typeof ACCESS_MODES)[number]
export type Exclusion = NonNullable<(typeof EXCLUSION_MODES)[number]>

export interface OpenMode {
  access: Access
  exclusion: Exclusion
  /** How many operations may be outstanding; 0 for a wait file. */
  nowaitDepth: number
  /** `$RECEIVE` only: deliver open, close, control and setmode messages. */
  wantsMessages: boolean
  /** The raw blocks of one partition of a structured file. */
  unstructured: boolean
  /** For `$RECEIVE`, the receive depth. */
  syncDepth: number
  /** For utilities: transfers may exceed what a program can ask for. */
  hasLongTransfers?: boolean
  /** For FUP: leave out the key files, or the other partitions as well. */
  scope?: 'withoutKeyFiles' | 'onePartition'
}

export const DEFAULT_MODE: OpenMode = {
  access: 'readWrite',
  exclusion: 'shared',
  nowaitDepth: 0,
  wantsMessages: false,
  unstructured: false,
  syncDepth: 0,
}

const MESSAGES = new BitField(1)
const UNSTRUCTURED = new BitField(2)
const ACCESS = new BitField(4, 5)
const EXCLUSION = new BitField(10, 11)
const NOWAIT_DEPTH = new BitField(12, 15)

/** Undefined if the access or exclusion field has a code with no meaning. */
export function modeOfFlags(flags: number, syncDepth: number = 0): OpenMode | undefined {
  const access = ACCESS_MODES.at(ACCESS.of(flags))
  const exclusion = EXCLUSION_MODES[EXCLUSION.of(flags)]
  if (!access || !exclusion) return undefined
  return {
    access,
    exclusion,
    nowaitDepth: NOWAIT_DEPTH.of(flags),
    wantsMessages: MESSAGES.isSet(flags),
    unstructured: UNSTRUCTURED.isSet(flags),
    syncDepth,
  }
}

export function flagsOfMode(mode: OpenMode): number {
  return (
    MESSAGES.holding(mode.wantsMessages) +
    UNSTRUCTURED.holding(mode.unstructured) +
    ACCESS.holding(ACCESS_MODES.indexOf(mode.access)) +
    EXCLUSION.holding(EXCLUSION_MODES.indexOf(mode.exclusion)) +
    NOWAIT_DEPTH.holding(mode.nowaitDepth)
  )
}

/** Exclusive tolerates no other open, and protected no other writer. */
export function excludeEachOther(one: OpenMode, other: OpenMode): boolean {
  const excludes = (holder: OpenMode, guest: OpenMode): boolean =>
    holder.exclusion === 'exclusive' ||
    (holder.exclusion === 'protected' && guest.access !== 'read')
  return excludes(one, other) || excludes(other, one)
}
