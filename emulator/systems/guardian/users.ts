import { isSameUser, SUPER_ID, type UserId } from './fileSystem/security'

export interface User extends UserId {
  name: string
}

/** The first is the one that every job starts as. None has a password. */
export const USERS: readonly User[] = [
  { name: 'APP.DEMO', group: 8, member: 1 },
  { name: 'APP.PAT', group: 8, member: 2 },
  { name: 'OPS.SAM', group: 9, member: 1 },
  { name: 'SUPER.SUPER', ...SUPER_ID },
]

export function userName(id: UserId): string {
  return USERS.find((user) => isSameUser(user, id))?.name ?? `${id.group},${id.member}`
}
