import { columns } from '../../columns'
import type { Call } from '../../statements/call'
import type { Parameter, Statement } from '../../statements/statement'
import { status, StatusError } from '../../status'
import { destroyPool } from '../ownership'
import { print } from './listing'
import { isAll, through, usersOf } from './values'

const POOL: Parameter = { name: 'poolname', kind: 'position', required: true, help: 'The pool' }
const MEMBERS: Parameter = {
  name: 'USER',
  kind: 'list',
  required: true,
  help: 'Users, or * for all',
}
const HEADINGS = ['POOL NAME', 'POOL BOSS', 'USER COUNT']
const USERS_ON_A_LINE = 4

function poolOf({ parameters }: Call): string {
  return parameters.text('poolname') ?? ''
}

function membersOf({ parameters, context }: Call, most: number): string[] | '*' {
  if (isAll(parameters, 'USER')) return '*'
  const users = usersOf(parameters, 'USER', most)
  if (users.some((user) => !context.files.system.findUser(user))) throw status(434)
  return users
}

const pcreate: Statement = {
  name: 'PCREATE',
  syntax: 'PCREATE,poolname.',
  help: 'Create a pool, and become its boss',
  origin: 'manual',
  parameters: [POOL],
  run: (call) =>
    through('Q5PCREAT', () => {
      const { system, user } = call.context.files
      system.pools.create(poolOf(call), user.number)
      call.say(`POOL ${poolOf(call)} CREATED`)
    }),
}

const paccess: Statement = {
  name: 'PACCESS',
  syntax: 'PACCESS,poolname,USER=list.',
  help: 'Let users attach your pool',
  origin: 'manual',
  parameters: [POOL, MEMBERS],
  run: (call) =>
    through('Q5PGRACC', () => {
      const { system, user } = call.context.files
      system.pools.grant(user.number, poolOf(call), membersOf(call, 32))
    }),
}

const pdelete: Statement = {
  name: 'PDELETE',
  syntax: 'PDELETE,poolname,USER=list.',
  help: 'Stop users attaching your pool',
  origin: 'manual',
  parameters: [POOL, MEMBERS],
  run: (call) =>
    through('Q5PREACC', () => {
      const { system, user } = call.context.files
      system.pools.revoke(user.number, poolOf(call), membersOf(call, 16))
    }),
}

const pattach: Statement = {
  name: 'PATTACH',
  syntax: 'PATTACH,poolname.',
  help: 'Attach a pool, and so all its files',
  origin: 'manual',
  parameters: [POOL],
  run: (call) =>
    through('Q5PATACH', () => {
      const { files } = call.context
      files.attachPool(poolOf(call))
      call.say(`POOL ${poolOf(call)} ATTACHED`)
      if (files.system.hasFilesDown(poolOf(call))) throw status(1618)
    }),
}

const pdetach: Statement = {
  name: 'PDETACH',
  syntax: 'PDETACH,poolname.',
  help: 'Detach a pool',
  origin: 'manual',
  parameters: [POOL],
  run: (call) =>
    through('Q5PDTACH', () => {
      call.context.files.detachPool(poolOf(call))
      call.say(`POOL ${poolOf(call)} DETACHED`)
    }),
}

const pdestroy: Statement = {
  name: 'PDESTROY',
  syntax: 'PDESTROY,poolname.',
  help: 'Destroy your pool, once it is empty and nobody has it attached',
  origin: 'manual',
  parameters: [POOL],
  run(call) {
    try {
      destroyPool(call.context.files, poolOf(call))
      call.say(`POOL ${poolOf(call)} DESTROYED`)
    } catch (error) {
      if (!(error instanceof StatusError)) throw error
      if (error.code !== 1531) throw error.from('Q5PDESTR')
      call.warn(error.message)
    }
  },
}

function memberLines(call: Call): string[] {
  const { system, user } = call.context.files
  const { members } = system.pools.ruledBy(user.number, poolOf(call))
  const lines = ['USERS GRANTED ACCESS TO POOL']
  if (members === '*') return [...lines, 'ALL USERS']
  for (let index = 0; index < members.length; index += USERS_ON_A_LINE) {
    lines.push(members.slice(index, index + USERS_ON_A_LINE).join('   '))
  }
  return lines
}

function poolLines({ parameters, context }: Call): string[] {
  const { pools } = context.files.system
  const bosses = isAll(parameters, 'USER') ? undefined : usersOf(parameters, 'USER')
  const rows = pools.all
    .filter(({ boss }) => bosses?.includes(boss) ?? true)
    .map(({ name, boss }) => [name, boss, pools.userCount(name)])
  return rows.length > 0 ? columns(HEADINGS, rows) : ['NO POOLS TO LIST']
}

const pfiles: Statement = {
  name: 'PFILES',
  syntax: 'PFILES,poolname.  or  PFILES,USER=list.',
  help: 'List the members of your pool, or the pools of some bosses',
  origin: 'manual',
  prompt: 'ENTER A POOL NAME, OR USER= AND POOL BOSSES',
  parameters: [
    { ...POOL, required: false },
    { name: 'USER', kind: 'list', help: 'Pool bosses, or * for all' },
  ],
  run: (call) =>
    through('Q5PUSERL', () => {
      const { parameters } = call
      if (parameters.has('poolname') === parameters.has('USER')) throw parameters.invalid('USER')
      return print(call, parameters.has('USER') ? poolLines(call) : memberLines(call))
    }),
}

export const poolStatements = [paccess, pattach, pcreate, pdelete, pdestroy, pdetach, pfiles]
