import type { Statement } from '../../statements/statement'
import { status } from '../../status'
import { giveToOutputQueue, OUTPUT_PROCESSOR } from '../disposition'
import { isPoolName } from '../names'
import { give as giveFile } from '../ownership'
import {
  accessOf,
  accessParameter,
  forEach,
  isAll,
  listOf,
  usersOf,
  UTILITY_TERMINATED,
} from './values'

export const give: Statement = {
  name: 'GIVE',
  syntax: 'GIVE,lfn-list,U=newown,POOL=poolname,ACCESS=acs.',
  help: 'Give files to another user, a pool or the public',
  origin: 'manual',
  formatError: UTILITY_TERMINATED,
  parameters: [
    {
      name: 'lfn',
      kind: 'positions',
      required: true,
      help: "Up to 16 files, or * for all the job's",
    },
    { name: 'USER', help: 'The new owner; 000000 makes the files public, and 000006 prints them' },
    { name: 'POOL', help: 'The pool that is to own the files' },
    { name: 'PRIVILEGED', help: 'YES lets a controllee in a pool make privileged calls' },
    accessParameter('The new permissions'),
  ],
  run(call) {
    const { parameters } = call
    const { files } = call.context
    const pool = parameters.text('POOL')
    const to = usersOf(parameters, 'USER').at(0) ?? pool
    if (to === undefined) throw parameters.invalid('USER')
    if (pool !== undefined && (pool !== to || !isPoolName(pool))) throw parameters.invalid('POOL')
    if (!pool && parameters.has('PRIVILEGED')) {
      call.warn("WARNING - 'POOL=' PARAM NOT SPECIFIED- 'PRIVI=' PARAM IGNORED")
    }
    const privileged = pool !== undefined && parameters.flag('PRIVILEGED')
    const gift = { to, access: accessOf(parameters), privileged }
    const everything = [...files.private.values()]
      .filter((file) => file.device === 'MS' && file.owner === files.user.number)
      .map(({ name }) => name)
      .filter((name) => !files.spared.has(name))
    const names = isAll(parameters, 'lfn') ? everything : listOf(parameters, 'lfn')
    return forEach(call, 'Q5GIVE', names, async (name) => {
      const file = files.require(name)
      if (privileged && file.attributes.type !== 'VC') throw status(1724, name)
      if (to === OUTPUT_PROCESSOR) await giveToOutputQueue(call.context, file)
      else giveFile(files, file, gift)
      call.say(`FILE ${name} GIVEN TO ${pool ? 'POOL' : 'USER'} ${to}`)
    })
  },
}
