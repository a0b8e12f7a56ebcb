import { UserError } from '#media/errors'
import type { Site } from '../site/site'
import {
  ACCESS_CATEGORIES,
  ACCESS_LEVELS,
  newUser,
  SECURITY_COUNT,
  SYSTEM_USER,
  type User,
} from '../site/users'
import { isName } from '../text'
import type { ConsoleEntry } from './entry'
import { incorrectEntry } from './parameters'

/** Indexes from here up belong to the system's own users. */
const FIRST_SYSTEM_INDEX = 0o377700
const PERMANENT_USERS = [SYSTEM_USER, 'LIBRARY']

/** `0-3/5` is 0, 1, 2, 3 and 5. */
function setOf(text: string, size: number): number[] {
  const ranges = text
    .split('/')
    .filter(Boolean)
    .map((range) => {
      const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(range) ?? []
      if (!(Number(first) <= Number(last) && Number(last) < size)) {
        throw incorrectEntry(`${range} IS NOT A NUMBER OR RANGE FROM 0 TO ${size - 1}`)
      }
      return [Number(first), Number(last)]
    })
  return [...Array(size).keys()].filter((each) =>
    ranges.some(([first, last]) => each >= first && each <= last),
  )
}

function changeOf(parameter: string): Partial<User> {
  const [keyword, value = ''] = parameter.split('=')
  if (keyword === 'PW' && isName(value)) return { password: value }
  if (keyword === 'AL' && /\d/.test(value)) return { levels: setOf(value, ACCESS_LEVELS) }
  if (keyword === 'AC') return { categories: setOf(value, ACCESS_CATEGORIES) }
  if (keyword === 'LOWER' && /^[YN]$/.test(value)) return { mayLower: value === 'Y' }
  if (keyword === 'SC' && /^\d+$/.test(value) && Number(value) <= SECURITY_COUNT) {
    return { securityCount: Number(value) }
  }
  throw incorrectEntry(`${parameter} IS NOT UNDERSTOOD. TRY HELP,MODVAL`)
}

function nextIndex({ users }: Site): number {
  const indexes = [...users.values()].map(({ index }) => index)
  return Math.max(0, ...indexes.filter((index) => index < FIRST_SYSTEM_INDEX)) + 1
}

export const USER_ENTRIES: readonly ConsoleEntry[] = [
  {
    name: 'MODVAL',
    syntax: 'MODVAL,user,PW=password,AL=levels,AC=categories,LOWER=Y,SC=count.',
    help: 'Add a user, or change one; U. lists them',
    parameters: [
      { name: 'PW', help: 'The password, which a new user must have' },
      { name: 'AL', help: 'Access levels, such as 0-3/5; a new user has all' },
      { name: 'AC', help: 'Access categories, such as 1/6/18-22; a new user has all' },
      { name: 'LOWER', help: 'Y lets the user lower access levels; N forbids it' },
      {
        name: 'SC',
        help: `Security conflicts left before the user is shut out, up to ${SECURITY_COUNT}`,
      },
    ],
    origin: 'ours',
    isGuarded: true,
    async run({ site, parameters: [name = '', ...settings] }) {
      if (!isName(name)) throw incorrectEntry('A USER NAME IS 1-7 LETTERS AND DIGITS')
      const changes: Partial<User> = Object.assign({}, ...settings.map(changeOf))
      const known = site.users.get(name)
      if (!known && !changes.password) throw incorrectEntry('A NEW USER NEEDS PW=')
      site.users.set(name, Object.assign(known ?? newUser(name, '', nextIndex(site)), changes))
      await site.save()
      return { lines: [`USER ${name} ${known ? 'UPDATED' : 'CREATED'}.`] }
    },
  },
  {
    name: 'DELUSER',
    syntax: 'DELUSER,user.',
    mostParameters: 1,
    help: 'Take a user away; the permanent files stay on their packs',
    origin: 'ours',
    isGuarded: true,
    async run({ site, parameters: [name = ''] }) {
      if (PERMANENT_USERS.includes(name)) throw new UserError(`THE SYSTEM NEEDS THE USER ${name}.`)
      if (!site.users.delete(name)) throw new UserError(`USER ${name} NOT FOUND.`)
      await site.save()
      return { lines: [`USER ${name} DELETED.`] }
    },
  },
]
