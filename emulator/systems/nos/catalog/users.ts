import type { UserRegistry } from '#kernel/catalog/catalog'
import { yesOrNo } from '#kernel/catalog/users'
import type { Site } from '../site/site'

const RANGES = { kind: 'text', pattern: /^[\d/-]*$/ } as const

/** `0-3/5`, as MODVAL takes it. */
function rangesOf(numbers: readonly number[]): string {
  const firsts = numbers.filter((each) => !numbers.includes(each - 1))
  const lasts = numbers.filter((each) => !numbers.includes(each + 1))
  return firsts
    .map((first, at) => (first === lasts[at] ? first : `${first}-${lasts[at]}`))
    .join('/')
}

export function usersOf(site: Site): UserRegistry {
  return {
    fields: [
      {
        title: 'User',
        kind: 'text',
        pattern: /^[A-Z0-9]{1,7}$/,
        rule: '1 to 7 letters and digits',
      },
      {
        title: 'Password',
        kind: 'password',
        pattern: /^[A-Z0-9]{0,7}$/,
        rule: 'up to 7 letters and digits',
      },
      { ...RANGES, title: 'Access levels', rule: 'numbers from 0 to 7, such as 0-3/5' },
      { ...RANGES, title: 'Access categories', rule: 'numbers from 0 to 31, such as 1/18-22' },
      { title: 'May lower levels', kind: 'flag' },
    ],
    list: () =>
      [...site.users.values()].map((user) => ({
        User: user.name,
        'Access levels': rangesOf(user.levels),
        'Access categories': rangesOf(user.categories),
        'May lower levels': yesOrNo(user.mayLower),
      })),
    entryToSave(values) {
      const settings = {
        PW: values.Password,
        AL: values['Access levels'],
        AC: values['Access categories'],
        LOWER: values['May lower levels'][0],
      }
      // Only a user who is there already can be left with no categories; a new one has all.
      const given = Object.entries(settings).filter(
        ([keyword, value]) => value !== '' || (keyword === 'AC' && site.users.has(values.User)),
      )
      return ['MODVAL', values.User, ...given.map((setting) => setting.join('='))].join()
    },
    entryToRemove: (name) => `DELUSER,${name}`,
  }
}
