import { isName } from '../names'
import { status } from '../status'

/** The user number that owns the public files. */
export const PUBLIC_OWNER = '000000'

/** A name that a user may give to a new file. */
export function isFileName(name: string): boolean {
  return isPoolName(name) && !/^Q[5-9]/.test(name)
}

/** The system's own names, such as those of drop files, may start with anything. */
export function isSystemFileName(name: string): boolean {
  return /^[A-Z0-9]{1,8}$/.test(name)
}

export function checkFileName(name: string): void {
  if (!isFileName(name)) throw status(303, name)
}

export function isPoolName(name: string): boolean {
  return isName(name)
}

/** Six digits, from a number written with or without its leading zeros. */
export function userNumberOf(text: string | number): string | undefined {
  return /^\d{1,6}$/.test(String(text)) ? String(text).padStart(6, '0') : undefined
}

/** For `SystemDefinition.checkVolumeName`. */
export function checkVolumeName(kind: 'tape' | 'pack', name: string): string | undefined {
  if (/^[A-Z0-9]{1,6}$/.test(name)) return undefined
  return `a ${kind}'s name on VSOS is one to six letters or digits`
}
