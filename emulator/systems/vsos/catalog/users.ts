import type { UserRegistry } from '#kernel/catalog/catalog'
import { yesOrNo } from '#kernel/catalog/users'
import type { Site } from '../site/site'

const FLAGS = [
  { title: 'Tapes', keyword: 'TAPES', field: 'mayUseTapes' },
  { title: 'Terminal', keyword: 'LOGIN', field: 'mayLogIn' },
  { title: 'Privileged', keyword: 'PRIVILEGED', field: 'privileged' },
] as const

export function usersOf(site: Site): UserRegistry {
  return {
    fields: [
      { title: 'User', kind: 'text', pattern: /^\d{6}$/, rule: 'six digits' },
      {
        title: 'Password',
        kind: 'password',
        pattern: /^[A-Z0-9]{0,8}$/,
        rule: 'up to 8 letters and digits',
      },
      {
        title: 'Accounts',
        kind: 'text',
        pattern: /^(?:[A-Z0-9]{1,8}(?:,[A-Z0-9]{1,8})*)?$/,
        rule: 'names with commas between, such as ACCT1,ACCT2',
      },
      { title: 'Security level', kind: 'text', pattern: /^[1-8]?$/, rule: 'from 1 to 8' },
      ...FLAGS.map(({ title }) => ({ title, kind: 'flag' as const })),
    ],
    list: () =>
      site.settings.users.map((user) => ({
        User: user.number,
        Accounts: user.accounts.join(),
        'Security level': `${user.highestLevel}`,
        ...Object.fromEntries(FLAGS.map(({ title, field }) => [title, yesOrNo(user[field])])),
      })),
    entryToSave(values) {
      const settings = [
        ['PASSWORD', values.Password],
        ['ACCOUNT', values.Accounts],
        ['SECURITY', values['Security level']],
        ...FLAGS.map(({ title, keyword }) => [keyword, values[title][0]]),
      ]
      const given = settings.filter(([, value]) => value !== '')
      return ['USER', values.User, ...given.map((setting) => setting.join('='))].join()
    },
    entryToRemove: (name) => `USER,${name},DELETE`,
  }
}
