import type { Keys } from '../../sil/keys'
import type { SilCall, SilKey } from '../../sil/silCall'
import type { SilTask } from '../../sil/silTask'
import { status } from '../../status'
import { WORD_BYTES } from '../attributes'
import { userNumberOf } from '../names'
import { destroyPool } from '../ownership'
import { key, LARGEST, required } from './keys'

/** The user number that stands for everyone in a list of members. */
const EVERYONE = 1_000_000
const ENTRY_WORDS = 2
const BOSS_OFFSET = 4

const ULIST = key('ULIST=', 'User numbers, as integers')
const NU = key('NU=', 'How many there are', [1, 4096])

function poolCall(
  name: string,
  help: string,
  parameters: SilKey[],
  run: (pool: string, task: SilTask, keys: Keys) => void,
): SilCall {
  return {
    name,
    syntax: `CALL ${name}('POOL=',pool,...)`,
    help,
    origin: 'manual',
    parameters: [required(key('POOL=', 'The pool')), ...parameters],
    run: (keys, task) => run(keys.text('POOL=') ?? '', task, keys),
  }
}

function membersOf({ files, memory }: SilTask, keys: Keys): string[] | '*' {
  const address = keys.argument('ULIST=')?.address
  if (address === undefined || memory.integer(address) === EVERYONE) return '*'
  return Array.from({ length: keys.integer('NU=') ?? 1 }, (_, index) => {
    const user = userNumberOf(memory.integer(address + index * WORD_BYTES))
    if (!user || !files.system.findUser(user)) throw status(434)
    return user
  })
}

const q5pools: SilCall = {
  name: 'Q5POOLS',
  syntax: "CALL Q5POOLS('BUFFER=',bfr,'BUFLEN=',bl,...)",
  help: 'List the pools, each as a word with its user count and boss, and a word with its name',
  origin: 'manual',
  parameters: [
    required(key('BUFFER=', 'The array that receives the list')),
    required(key('BUFLEN=', 'Its length in words', [1, LARGEST])),
    key('RBUFLEN=', 'Returns the words used'),
  ],
  run(keys, { files }) {
    const { pools } = files.system
    const fitting = pools.all.slice(0, Math.floor(keys.required('BUFLEN=').integer / ENTRY_WORDS))
    const list = keys
      .required('BUFFER=')
      .bytes(fitting.length * ENTRY_WORDS * WORD_BYTES)
      .fill(0)
    fitting.forEach(({ name, boss }, index) => {
      const entry = list.subarray(index * ENTRY_WORDS * WORD_BYTES)
      entry.writeUInt16BE(pools.userCount(name))
      entry.writeUInt32BE(Number(boss), BOSS_OFFSET)
      entry.write(name.padEnd(WORD_BYTES), WORD_BYTES, 'latin1')
    })
    keys.setInteger('RBUFLEN=', fitting.length * ENTRY_WORDS)
    if (fitting.length < pools.all.length) throw status(1549)
  },
}

export const poolCalls: SilCall[] = [
  poolCall('Q5PCREAT', 'Create a pool, and become its boss', [], (pool, { files }) =>
    files.system.pools.create(pool, files.user.number),
  ),
  poolCall(
    'Q5PDESTR',
    'Destroy your pool, once it is empty and unattached',
    [],
    (pool, { files }) => destroyPool(files, pool),
  ),
  poolCall('Q5PATACH', 'Attach a pool', [], (pool, { files }) => {
    files.attachPool(pool)
    if (files.system.hasFilesDown(pool)) throw status(1618)
  }),
  poolCall('Q5PDTACH', 'Detach a pool', [], (pool, { files }) => files.detachPool(pool)),
  poolCall(
    'Q5PGRACC',
    'Let some users, or all, attach your pool',
    [ULIST, NU],
    (pool, task, keys) =>
      task.files.system.pools.grant(task.files.user.number, pool, membersOf(task, keys)),
  ),
  poolCall(
    'Q5PREACC',
    'Stop users attaching your pool',
    [required(ULIST), NU],
    (pool, task, keys) =>
      task.files.system.pools.revoke(task.files.user.number, pool, membersOf(task, keys)),
  ),
  poolCall(
    'Q5PUSERL',
    'List the members of your pool; 1000000 stands for everyone',
    [required(ULIST), required(NU), key('RNU=', 'Returns how many were listed')],
    (pool, { files, memory }, keys) => {
      const { members } = files.system.pools.ruledBy(files.user.number, pool)
      const users = members === '*' ? [EVERYONE] : members.map(Number)
      const fitting = users.slice(0, keys.integer('NU='))
      const { address } = keys.required('ULIST=')
      fitting.forEach((user, index) => memory.setInteger(address + index * WORD_BYTES, user))
      keys.setInteger('RNU=', fitting.length)
      if (fitting.length < users.length) throw status(1549)
    },
  ),
  q5pools,
]
