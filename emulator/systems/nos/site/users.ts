import { z } from 'zod'

export const ACCESS_LEVELS = 8
export const ACCESS_CATEGORIES = 32
/** Security conflicts that a user may cause before being shut out. */
export const SECURITY_COUNT = 63

export const userSchema = z.object({
  name: z.string(),
  /** Kept as typed: a NOS password keeps one job from another's files, and guards nothing else. */
  password: z.string(),
  /** The user index, which names the user's catalog. */
  index: z.number(),
  /** The access levels, 0 to 7, and the categories, 0 to 31, that the user is validated for. */
  levels: z.array(z.number()),
  categories: z.array(z.number()),
  /** May lower the access level of a job or file, and write to a file of a lower level. */
  mayLower: z.boolean(),
  securityCount: z.number(),
})

export type User = z.infer<typeof userSchema>

export function newUser(name: string, password: string, index: number): User {
  return {
    name,
    password,
    index,
    levels: [...Array(ACCESS_LEVELS).keys()],
    categories: [...Array(ACCESS_CATEGORIES).keys()],
    mayLower: false,
    securityCount: SECURITY_COUNT,
  }
}

/** The user that the operator's own jobs run under. */
export const SYSTEM_USER = 'SYSTEMX'

export function standardUsers(): User[] {
  return [
    newUser('INSTALL', 'INSTALL', 0o1),
    newUser('GUEST', 'GUEST', 0o2),
    newUser('USERNAM', 'PASSWRD', 0o3),
    newUser('LIBRARY', 'LIBRARY', 0o377776),
    { ...newUser(SYSTEM_USER, 'SYSTEMX', 0o377777), mayLower: true },
  ]
}

export const ACCESS_LEVEL_NAMES = Array.from({ length: ACCESS_LEVELS }, (_, level) => `LVL${level}`)
