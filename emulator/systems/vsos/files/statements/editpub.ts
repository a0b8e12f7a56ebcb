import type { Call } from '../../statements/call'
import type { Statement } from '../../statements/statement'
import { StatementError } from '../../statements/statementError'
import { status } from '../../status'
import { PUBLIC_OWNER } from '../names'
import { findOwned, give, purge } from '../ownership'
import { accessOf, accessParameter, forEach, listOf } from './values'

async function askWhichToDestroy(call: Call): Promise<string[]> {
  const names: string[] = []
  for (const { name } of call.context.files.system.index.filesOf(PUBLIC_OWNER)) {
    const answer = (await call.ask(`${name} (D TO DESTROY, STOP TO END)`))?.trim().toUpperCase()
    if (answer === undefined || answer === 'STOP') break
    if (answer === 'D') names.push(name)
  }
  return names
}

export const editpub: Statement = {
  name: 'EDITPUB',
  syntax: 'EDITPUB,D=list,N=list,P=list,ACCESS=acs.',
  help: 'Destroy and add public files (privileged users only)',
  origin: 'manual',
  formatError: 'FORMAT ERROR',
  parameters: [
    { name: 'D', kind: 'list', help: 'Public files to destroy' },
    { name: 'L', kind: 'flag', help: 'Ask at the terminal which to destroy' },
    { name: 'N', kind: 'list', help: 'Files to make public' },
    { name: 'P', kind: 'list', help: 'Files to make public and privileged' },
    accessParameter("Everyone's permissions, by default RX"),
    { name: 'VRI', help: 'A variable accounting rate, of which this site has none' },
  ],
  async run(call) {
    const { parameters } = call
    const { files } = call.context
    const asks = parameters.flag('L')
    if (!files.user.privileged) throw status(310)
    if (parameters.isEmpty) throw new StatementError('FORMAT ERROR')
    if (asks && (!call.controller.isTerminal || parameters.has('D'))) throw parameters.invalid('L')
    if (parameters.has('VRI')) {
      throw new StatementError('VARIABLE RATES NOT DEFINED AT THIS INSTALLATION')
    }
    const access = accessOf(parameters)
    const doomed = asks ? await askWhichToDestroy(call) : listOf(parameters, 'D')
    await forEach(call, 'Q5PURGE', doomed, (name) =>
      purge(files, findOwned(files, PUBLIC_OWNER, name)),
    )
    for (const list of ['N', 'P']) {
      await forEach(call, 'Q5GIVE', listOf(parameters, list), (name) =>
        give(files, files.require(name), { to: PUBLIC_OWNER, access, privileged: list === 'P' }),
      )
    }
  },
}
