import { askRemoteHost, type FilesRequest, type RemoteAnswer } from '#kernel/remoteHost'
import { messageOf, UserError } from '#media/errors'
import { WAITING_FOR_HOST } from '../job/programState'
import type { Call } from '../statements/call'
import type { Statement } from '../statements/statement'
import { DIRECTIVE_PARAMETERS, directivesOf, isCredential } from './directives'
import { linkToDirectory } from './directoryLink'
import { directoryOf } from './hostDirectory'
import { isTurnedOff, requireHost } from './lids'
import { rhfError, rhfNotice } from './rhfMessages'
import { DATA_FORMAT, formatOf, readTransfer, transferNotice, writeTransfer } from './transfer'

const MINUTE = 60_000
const WAIT_REPLY = /^WAIT(?:,(\d{1,3}))?$/

/** Minutes to wait before trying again, or `abort`. */
function answerOf(reply: string): number | 'abort' {
  const word = reply.trim().toUpperCase()
  const wait = WAIT_REPLY.exec(word)
  if (wait) return Number(wait[1] ?? 1)
  if (word === 'RETRY') return 0
  if (word === 'ABORT') return 'abort'
  throw new UserError('REPLY RETRY, ABORT OR WAIT,minutes')
}

/** Asks the operator what to do about a host that cannot be reached, unless RT forbids it. */
async function stall(
  call: Call,
  lid: string,
  fault: Error,
  isMended?: () => boolean,
): Promise<void> {
  const { job, machine, terminal } = call.context
  if (call.parameters.flag('RT') || terminal) throw fault
  const entry = (reply: string): string => `${job.id}.${reply}`
  const answer = await machine.requests.ask<number | 'abort'>(
    job,
    {
      text: `${job.id} ${job.name} MFLINK: ${fault.message}. RETRY, ABORT OR WAIT`,
      replyPrefix: entry(''),
      choices: [
        { label: 'Retry', entry: entry('RETRY') },
        { label: 'Wait a minute', entry: entry('WAIT,1') },
        { label: 'Abort', entry: entry('ABORT') },
      ],
      check: () => (isMended?.() ? 0 : undefined),
      reply: answerOf,
      unattended() {
        throw fault
      },
    },
    call.task,
  )
  if (answer === 'abort') throw rhfError(8280)
  const [code, option] = answer > 0 ? [8279, 'WAIT'] : [8281, 'RETRY']
  call.say(rhfNotice('MFLINK', code, `OPERATOR SELECTED ${option} OPTION`))
  await call.task.sleep(answer * MINUTE, WAITING_FOR_HOST + lid)
}

async function exchange(
  call: Call,
  host: { lid: string; system: string },
  request: FilesRequest,
): Promise<RemoteAnswer> {
  for (;;) {
    const asking = askRemoteHost(call.context.machine, host.system, request).catch(messageOf)
    const answer = await call.task.waitFor(asking, WAITING_FOR_HOST + host.lid)
    if (typeof answer !== 'string') return answer
    const fault = rhfError(8221).because(answer)
    if (call.parameters.flag('EP')) throw fault
    await stall(call, host.lid, fault)
  }
}

async function linkToMachine(
  call: Call,
  host: { lid: string; system: string },
  name: string | undefined,
  request: FilesRequest,
): Promise<void> {
  const { files } = call.context
  let answer = await exchange(call, host, request)
  const sends = answer.outcome === 'wants file'
  if (sends) {
    if (!name) throw rhfError(8288)
    const file = await readTransfer(files, name, request.format)
    answer = await exchange(call, host, { ...request, file })
  }
  for (const message of answer.messages) call.say(`${host.lid}: ${message}`)
  if (answer.outcome !== 'done') throw rhfError(8160)
  if (!sends && !answer.file) return
  if (!name) throw rhfError(8288)
  if (answer.file) await writeTransfer(files, name, answer.file)
  call.say(transferNotice('MFLINK', files, name))
}

export const mflink: Statement = {
  name: 'MFLINK',
  syntax: 'MFLINK,lfn,ST=lid,DD=dd,EP,RT,JCS="string","string".',
  help: 'Fetch a file from a remote host, or store one there',
  parameters: [
    { name: 'lfn', kind: 'position', help: 'The file on this side' },
    {
      name: 'ST',
      help: 'NOS, or a directory mounted under a three-character name; the last one if left out',
    },
    DATA_FORMAT,
    { name: 'EP', kind: 'flag', help: 'Do not try again if the link fails' },
    {
      name: 'RT',
      kind: 'flag',
      help: 'Fail at once if the host is off, and do not ask the operator',
    },
    ...DIRECTIVE_PARAMETERS,
  ],
  prompt: 'SPECIFY: FILENAME, ST=LID, JCS="STRING"',
  origin: 'manual',
  async run(call) {
    const { parameters, context } = call
    const { site } = context
    const name = parameters.file('lfn')?.name
    const format = formatOf(parameters)
    const newLid = parameters.text('ST')
    const session = newLid === undefined ? context.linkSession : { lid: newLid, credentials: [] }
    if (!session) throw rhfError(8397)
    const { lid } = session
    const host = requireHost(site, lid)
    const directives = [...session.credentials, ...(await directivesOf(call, 'INPUT'))]
    while (isTurnedOff(site, lid)) {
      await stall(call, lid, rhfError(8148, lid), () => !isTurnedOff(site, lid))
    }
    if (host.kind === 'machine')
      await linkToMachine(call, host, name, {
        type: 'files',
        directives,
        format,
        isAscii: parameters.text('DD') === 'C8',
      })
    else await linkToDirectory(call, directoryOf(site, lid), { name, format, directives })
    if (newLid) context.linkSession = { lid, credentials: directives.filter(isCredential) }
  },
}
