import { foldCase } from '#media/text/cards'
import { tabulate } from '#media/text/fields'
import { illegal } from '../comint/operands'
import { USER_ID, USER_NAME } from '../users'
import type { ConsoleCommand } from './command'

export const USER_COMMANDS: readonly ConsoleCommand[] = [
  {
    name: 'USERS',
    help: 'List the users',
    origin: 'ours',
    run: ({ users }) =>
      tabulate(users.all.map(({ name, group, member }) => [name, `${group},${member}`])),
  },
  {
    name: 'ADDUSER',
    syntax: 'ADDUSER group.user, number,number',
    help: 'Add a user, or give one another user ID',
    origin: 'reconstructed',
    async run({ users }, operands) {
      const [, name = '', id = ''] = /^([^,\s]*)\s*,\s*(.*)$/.exec(foldCase(operands)) ?? []
      const [, group, member] = USER_ID.exec(id) ?? []
      if (!USER_NAME.test(name) || !member)
        throw illegal('USER (group.user, number,number)', operands)
      await users.put({ name, group: Number(group), member: Number(member) })
      return [`${name} IS USER ${Number(group)},${Number(member)}`]
    },
  },
  {
    name: 'DELUSER',
    syntax: 'DELUSER group.user',
    help: 'Take a user away; the files stay on their volumes',
    origin: 'reconstructed',
    async run({ users }, operands) {
      await users.remove(foldCase(operands))
      return [`${foldCase(operands)} IS DELETED`]
    },
  },
]
