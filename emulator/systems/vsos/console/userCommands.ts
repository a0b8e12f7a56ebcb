import { PROJECT_NUMBER } from '../account/charge'
import { PUBLIC_OWNER, userNumberOf } from '../files/names'
import { MAX_NAME_LENGTH } from '../names'
import type { Site } from '../site/site'
import { hashPassword, HIGHEST_SECURITY_LEVEL, newUser, type User } from '../site/users'
import type { Parameters } from '../statements/parameters'
import { position, refuse, type Entry, type SystemCommand } from './command'

const NONE = 'NONE'
const SWITCHES = [
  { name: 'TAPES', field: 'mayUseTapes', help: 'Y or N: may use tapes' },
  { name: 'LOGIN', field: 'mayLogIn', help: 'Y or N: may use a terminal' },
  { name: 'CHARGE', field: 'mustCharge', help: 'Y or N: must name a project first' },
  { name: 'PRIVILEGED', field: 'privileged', help: 'Y or N' },
  { name: 'SYSTEM', field: 'systemUser', help: 'Y or N: is the system user' },
  { name: 'ADMINISTRATOR', field: 'securityAdministrator', help: 'Y or N: administers security' },
] as const

function namesOf(parameters: Parameters, name: string): string[] | undefined {
  const names = parameters.list(name)
  if (names.some((each) => !/^[A-Z0-9]{1,8}$/.test(each))) throw parameters.invalid(name)
  return names.length > 0 ? names.filter((each) => each !== NONE) : undefined
}

function categoriesFor(site: Site, parameters: Parameters, user: User): User['categories'] {
  if (parameters.text('JCAT') === '*') return null
  const names = namesOf(parameters, 'JCAT')
  const unknown = names?.find((name) => !site.findCategory(name))
  return unknown ? refuse(`THERE IS NO CATEGORY ${unknown}`) : (names ?? user.categories)
}

function changed(site: Site, parameters: Parameters, user: User): User {
  const password = parameters.text('PASSWORD')
  const project = parameters.text('PROJECT') ?? (user.defaultProject || NONE)
  const level = parameters.number('SECURITY', { min: 1, max: HIGHEST_SECURITY_LEVEL })
  if (password && password.length > MAX_NAME_LENGTH) refuse('A PASSWORD HAS AT MOST 8 CHARACTERS')
  if (!PROJECT_NUMBER.test(project)) throw parameters.invalid('PROJECT')
  const result: User = {
    ...user,
    password: password === undefined ? user.password : hashPassword(password),
    accounts: namesOf(parameters, 'ACCOUNT') ?? user.accounts,
    masterOf: namesOf(parameters, 'MASTER') ?? user.masterOf,
    defaultProject: project === NONE ? '' : project,
    categories: categoriesFor(site, parameters, user),
    highestLevel: level ?? user.highestLevel,
  }
  if (result.accounts.length === 0) refuse('A USER NEEDS AN ACCOUNT')
  for (const { name, field } of SWITCHES) result[field] = parameters.flag(name) ?? user[field]
  return result
}

async function editUser({ site, parameters }: Entry): Promise<string> {
  const { settings, contexts } = site
  const number = userNumberOf(parameters.text('number') ?? '')
  if (!number || number === PUBLIC_OWNER) refuse('INVALID USER NUMBER')
  const user = site.findUser(number)
  let action = user ? 'CHANGED' : 'ADDED'
  if (parameters.flag('DELETE')) {
    if (!user) refuse('NOT A USER')
    if ([...contexts.values()].some((each) => each.user === user))
      refuse(`USER ${number} IS ACTIVE`)
    settings.users = settings.users.filter((each) => each !== user)
    action = 'DELETED. THE FILES STAY ON THEIR PACKS'
  } else if (user) Object.assign(user, changed(site, parameters, user))
  else settings.users.push(changed(site, parameters, newUser(number, '')))
  await site.saveSettings()
  return `USER ${number} ${action}`
}

export const user: SystemCommand = {
  name: 'USER',
  syntax: 'USER,number,PASSWORD=p,ACCOUNT=a,b,validation=value,DELETE',
  help: 'Add, change or delete a user',
  parameters: [
    position('number', 'Up to six digits'),
    { name: 'PASSWORD', help: 'The new password; " " for a blank one' },
    { name: 'ACCOUNT', kind: 'list', help: 'The accounts, the usual one first' },
    { name: 'MASTER', kind: 'list', help: 'The accounts that the user is master of, or NONE' },
    { name: 'PROJECT', help: 'The default project number, or NONE' },
    {
      name: 'JCAT',
      kind: 'list',
      help: 'The categories beside JDEFAULT: a list, NONE, or * for all',
    },
    { name: 'SECURITY', help: 'The highest security level' },
    ...SWITCHES,
    { name: 'DELETE', kind: 'flag', help: 'Remove the user' },
  ],
  origin: 'ours',
  run: editUser,
}
