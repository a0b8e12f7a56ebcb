// The USERDATAFILE: usercodes and their passwords.
import { createHash, randomBytes } from 'node:crypto'
import { z } from 'zod'
import { titleOf } from '../titles'

export const user = z.object({
  usercode: z.string(),
  salt: z.string(),
  /** Of the salt and the password. A usercode without a password has the empty one. */
  digest: z.string(),
  privileged: z.boolean(),
})
type User = z.infer<typeof user>

function digestOf(salt: string, password: string): string {
  return createHash('sha256').update(salt).update(password).digest('hex')
}

export function newUser(usercode: string, password: string, privileged: boolean): User {
  const salt = randomBytes(8).toString('hex')
  return { usercode, salt, digest: digestOf(salt, password), privileged }
}

export function hasPassword({ salt, digest }: User, password: string): boolean {
  return digestOf(salt, password) === digest
}

/** The two halves of `code/password`. The second may be missing. */
export function credentialsOf(text: string): [code: string, password: string] | undefined {
  const title = titleOf(text)
  if (!title || title.owner || title.family || title.nodes.length > 2) return undefined
  return [title.nodes[0], title.nodes.at(1) ?? '']
}

/** The user that `usercode/password` proves. */
export function authenticate(users: readonly User[], text: string): User | undefined {
  const [usercode, password = ''] = credentialsOf(text) ?? []
  return users.find((each) => each.usercode === usercode && hasPassword(each, password))
}
