import { z } from 'zod'
import type { Ledger } from '#kernel/ledger'
import { UserError } from '#media/errors'
import { isSameUser, SUPER_ID, type UserId } from './fileSystem/security'

const LEDGER_KEY = 'guardian.users'
const LARGEST_NUMBER = 255

export const USER_NAME = /^[A-Z][A-Z0-9]{0,7}\.[A-Z][A-Z0-9]{0,7}$/
export const USER_ID = /^(\d{1,3}) *, *(\d{1,3})$/

export interface User extends UserId {
  name: string
}

const storedUsers = z.object({
  version: z.literal(1),
  users: z.array(z.object({ name: z.string(), group: z.number(), member: z.number() })),
})

/** Every job starts as this user. */
export const FIRST_USER: User = { name: 'APP.DEMO', group: 8, member: 1 }
const SUPER_USER: User = { name: 'SUPER.SUPER', ...SUPER_ID }

const groupOf = ({ name }: User): string => name.split('.')[0]

/** The users that LOGON knows. None has a password. */
export class Users {
  all: readonly User[] = [
    FIRST_USER,
    { name: 'APP.PAT', group: 8, member: 2 },
    { name: 'OPS.SAM', group: 9, member: 1 },
    SUPER_USER,
  ]

  constructor(private readonly ledger: Ledger) {}

  async load(): Promise<void> {
    this.all = (await this.ledger.readRecord(LEDGER_KEY, storedUsers))?.users ?? this.all
  }

  find(name: string): User | undefined {
    return this.all.find((user) => user.name === name)
  }

  /** Adds a user, or gives one another ID. */
  async put(user: User): Promise<void> {
    const old = this.find(user.name)
    if (old && isSameUser(old, user)) return
    if (Math.max(user.group, user.member) > LARGEST_NUMBER) {
      throw new UserError(`GROUP AND USER NUMBERS GO UP TO ${LARGEST_NUMBER}`)
    }
    const others = this.without(user.name)
    for (const other of others) {
      if (isSameUser(other, user)) throw new UserError(`${other.name} HAS THAT USER ID`)
      if ((groupOf(other) === groupOf(user)) !== (other.group === user.group)) {
        throw new UserError(`GROUP ${groupOf(other)} HAS THE NUMBER ${other.group}`)
      }
    }
    await this.save([...others, user].sort((a, b) => a.group - b.group || a.member - b.member))
  }

  async remove(name: string): Promise<void> {
    if (!this.find(name)) throw new UserError(`THERE IS NO USER ${name}`)
    await this.save(this.without(name))
  }

  private without(name: string): User[] {
    if ([FIRST_USER, SUPER_USER].some((user) => user.name === name)) {
      throw new UserError(`THE SYSTEM NEEDS ${name} AS IT IS`)
    }
    return this.all.filter((user) => user.name !== name)
  }

  private save(users: User[]): Promise<void> {
    this.all = users
    return this.ledger.writeRecord(LEDGER_KEY, { version: 1, users })
  }
}
