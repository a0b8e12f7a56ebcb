/** Some of the letters R, W, X, A and M, in that order: read, write, execute, append, modify. */
export type Access = string

export const FULL_ACCESS: Access = 'RWXAM'

/** The letters of `order` that `access` has. */
export function inOrder(access: Access, order: string): string {
  return [...order].filter((letter) => access.includes(letter)).join('')
}

/** As FILES, AUDIT and the archive listings print it. */
export function listedAccess(access: Access): string {
  return inOrder(access, 'XMARW') || 'NONE'
}

/** Undefined unless the text is NONE or permission letters. */
export function parseAccess(text: string): Access | undefined {
  if (text === 'NONE') return ''
  return /^[RWXAM]+$/.test(text) ? inOrder(text, FULL_ACCESS) : undefined
}

export function union(...sets: (Access | undefined)[]): Access {
  return inOrder(sets.join(''), FULL_ACCESS)
}

export function without(access: Access, letters: string): Access {
  return [...access].filter((letter) => !letters.includes(letter)).join('')
}

export function allows(granted: Access, wanted: Access): boolean {
  return without(wanted, granted) === ''
}

export function changesFile(access: Access): boolean {
  return /[WAM]/.test(access)
}

/** One writer or many readers. */
export function conflicts(one: Access, other: Access): boolean {
  return changesFile(one) || changesFile(other)
}
