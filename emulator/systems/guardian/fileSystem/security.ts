export interface UserId {
  group: number
  member: number
}

/** Who asks, as far as security goes. */
export interface Accessor {
  readonly user: UserId
  /** For new files: four letters, such as `AAAA`. */
  readonly defaultSecurity: string
}

export const SUPER_ID: UserId = { group: 255, member: 255 }

const RIGHTS = ['read', 'write', 'execute', 'purge'] as const
export type Right = (typeof RIGHTS)[number]

/** By the three-bit code of SETMODE 1. Code 3 has no meaning. */
const LEVELS = 'AGO?NCU-'
const BITS_PER_RIGHT = 3

export const isSecurity = (text: string): boolean => /^[AGONCU-]{4}$/.test(text)

export function isSameUser(one: UserId, other: UserId): boolean {
  return one.group === other.group && one.member === other.member
}

export const userWord = ({ group, member }: UserId): number => group * 256 + member

export function userOfWord(word: number): UserId {
  return { group: (word >> 8) & 0xff, member: word & 0xff }
}

export function securityWord(security: string): number {
  return [...security].reduce((word, level) => (word << BITS_PER_RIGHT) | LEVELS.indexOf(level), 0)
}

export function securityOfWord(word: number): string {
  return RIGHTS.map((_, index) => {
    const shift = (RIGHTS.length - 1 - index) * BITS_PER_RIGHT
    return LEVELS[(word >> shift) % LEVELS.length]
  }).join('')
}

export function actsAsOwner(user: UserId, owner: UserId): boolean {
  return isSameUser(user, owner) || isSameUser(user, SUPER_ID)
}

export function isPermitted(
  user: UserId,
  right: Right,
  file: { owner: UserId; security: string },
): boolean {
  const level = file.security[RIGHTS.indexOf(right)]
  if (isSameUser(user, SUPER_ID) || 'AN'.includes(level)) return true
  if ('GC'.includes(level)) return user.group === file.owner.group
  return 'OU'.includes(level) && isSameUser(user, file.owner)
}
