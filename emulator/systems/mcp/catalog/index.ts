import type { Catalog, UserRegistry } from '#kernel/catalog/catalog'
import { yesOrNo } from '#kernel/catalog/users'
import { EBCDIC } from '../characters'
import type { Site } from '../site/site'
import { planFile } from './newFile'
import { openFile } from './openFile'

const NAME = '[A-Z0-9][A-Z0-9_-]{0,16}'

function usersOf({ settings }: Site): UserRegistry {
  return {
    fields: [
      {
        title: 'Usercode',
        kind: 'text',
        pattern: new RegExp(`^${NAME}$`),
        rule: '1 to 17 letters and digits',
      },
      {
        title: 'Password',
        kind: 'password',
        pattern: new RegExp(`^(?:${NAME})?$`),
        rule: 'up to 17 letters and digits',
      },
      { title: 'Privileged', kind: 'flag' },
    ],
    list: () =>
      settings.users.map((user) => ({
        Usercode: user.usercode,
        Privileged: yesOrNo(user.privileged),
      })),
    entryToSave: ({ Usercode, Password, Privileged }) =>
      `MU ${Usercode}${Password && `/${Password}`}${Privileged === yesOrNo(true) ? ' PRIVILEGED' : ''}`,
    entryToRemove: (name) => `MU - ${name}`,
  }
}

export function catalogOf(site: Site): Catalog {
  const { io } = site
  return {
    naming: 'A title such as PAY/MASTER, or (SMITH)PAY/MASTER for one usercode’s own.',
    code: EBCDIC,
    open: (mounted, hostName) => openFile(io.disk.familyOn(mounted), hostName),
    plan: (mounted, name, contents) => planFile(site, io.disk.familyOn(mounted), name, contents),
    users: usersOf(site),
  }
}
