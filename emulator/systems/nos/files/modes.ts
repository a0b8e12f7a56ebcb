/** The modes of a permanent file or a permit, in the order of their codes. */
export const MODES = ['W', 'R', 'A', 'E', 'N', 'M', 'RM', 'RA', 'U', 'RU'] as const

export type Mode = (typeof MODES)[number]

export const MODE_NAMES: Record<Mode, string> = {
  W: 'WRITE',
  R: 'READ',
  A: 'APPEND',
  E: 'EXECUTE',
  N: 'NULL',
  M: 'MODIFY',
  RM: 'READMD',
  RA: 'READAP',
  U: 'UPDATE',
  RU: 'READUP',
}

/** Add at EOI, rewrite in place, and write so that what followed is lost. */
export type Change = 'extend' | 'modify' | 'shorten'

const CHANGES: Partial<Record<Mode, readonly Change[]>> = {
  W: ['extend', 'modify', 'shorten'],
  M: ['extend', 'modify'],
  A: ['extend'],
  U: ['modify'],
}

export function changesAllowedIn(mode: Mode): readonly Change[] {
  return CHANGES[mode] ?? []
}

export function isWritingMode(mode: Mode): boolean {
  return changesAllowedIn(mode).length > 0
}
