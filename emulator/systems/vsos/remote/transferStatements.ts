import type { Statement } from '../statements/statement'
import { StatementError } from '../statements/statementError'
import type { JobContext, RemoteTransfer } from '../job/context'
import { rhfError } from './rhfMessages'
import { readTransfer, transferNotice, writeTransfer } from './transfer'

const FILE = {
  name: 'lfn',
  kind: 'position',
  required: true,
  help: 'The file on this side',
} as const

function requestOf({ remoteRequest }: JobContext, name: string): RemoteTransfer {
  if (!remoteRequest)
    throw new StatementError(`${name} IS VALID ONLY IN A REQUEST FROM A REMOTE HOST`)
  return remoteRequest
}

export const mfgive: Statement = {
  name: 'MFGIVE',
  syntax: 'MFGIVE,lfn.',
  help: "In another host's MFLINK: send it a copy of a file",
  parameters: [FILE],
  origin: 'manual',
  async run(call) {
    const { files } = call.context
    const request = requestOf(call.context, call.name)
    const [{ name }] = call.parameters.files('lfn')
    request.given = await readTransfer(files, name, request.format)
    call.say(transferNotice('PTFS', files, name))
  },
}

export const mftake: Statement = {
  name: 'MFTAKE',
  syntax: 'MFTAKE,lfn.',
  help: "In another host's MFLINK: take its file; DEFINE makes the copy permanent",
  parameters: [FILE],
  origin: 'manual',
  async run(call) {
    const { files } = call.context
    const { offered } = requestOf(call.context, call.name)
    const [{ name }] = call.parameters.files('lfn')
    if (!offered) throw rhfError(8288)
    await writeTransfer(files, name, offered)
    call.say(transferNotice('PTFS', files, name))
  },
}
