import { randomBytes, scryptSync, timingSafeEqual } from 'node:crypto'
import { z } from 'zod'

export const HIGHEST_SECURITY_LEVEL = 8

/** Cheap, because every job pays it and its deck holds the password in any case. */
const HASH_COST = 256
const HASH_BYTES = 16

export const userSchema = z.object({
  /** Six digits. */
  number: z.string(),
  password: z.object({ salt: z.string(), hash: z.string() }),
  /** The first is the default. */
  accounts: z.array(z.string()),
  /** The accounts whose files this user may audit, dump and purge. */
  masterOf: z.array(z.string()),
  defaultProject: z.string(),
  /** With no default project, the first statement must be CHARGE. */
  mustCharge: z.boolean(),
  /** The categories that the user may name, beside JDEFAULT. Null means all. */
  categories: z.array(z.string()).nullable(),
  highestLevel: z.number(),
  mayUseTapes: z.boolean(),
  mayLogIn: z.boolean(),
  privileged: z.boolean(),
  systemUser: z.boolean(),
  securityAdministrator: z.boolean(),
})

export type User = z.infer<typeof userSchema>

function hashOf(password: string, salt: string): Buffer {
  return scryptSync(password.trimEnd(), salt, HASH_BYTES, { N: HASH_COST })
}

export function hashPassword(password: string): User['password'] {
  const salt = randomBytes(HASH_BYTES).toString('hex')
  return { salt, hash: hashOf(password, salt).toString('hex') }
}

export function isPasswordOf({ password }: User, attempt: string): boolean {
  return timingSafeEqual(hashOf(attempt, password.salt), Buffer.from(password.hash, 'hex'))
}

export function newUser(number: string, password: string, changes: Partial<User> = {}): User {
  return {
    number,
    password: hashPassword(password),
    accounts: ['ACCT1'],
    masterOf: [],
    defaultProject: '',
    mustCharge: false,
    categories: null,
    highestLevel: 1,
    mayUseTapes: false,
    mayLogIn: true,
    privileged: false,
    systemUser: false,
    securityAdministrator: false,
    ...changes,
  }
}

export function standardUsers(): User[] {
  const programmer = { highestLevel: 4, mayUseTapes: true }
  return [
    newUser('010101', 'ALPHA', programmer),
    newUser('012306', 'MINE', { ...programmer, accounts: ['ACCT1', 'ACCT2'] }),
    newUser('012345', ''),
    newUser('012678', ''),
    newUser('014000', 'SYSTEM', {
      masterOf: ['ACCT1', 'ACCT2'],
      highestLevel: HIGHEST_SECURITY_LEVEL,
      mayUseTapes: true,
      privileged: true,
      systemUser: true,
      securityAdministrator: true,
    }),
    newUser('020202', 'BRAVO', programmer),
  ]
}
