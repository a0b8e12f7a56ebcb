import type { QueueFile } from '#kernel/remoteHost'
import { readGroups } from '../files/wholeFiles'
import { printLine } from '../job/printFamily'
import { WAITING_FOR_HOST } from '../job/programState'
import { holdupAt } from '../queues/delivery'
import { submitJob } from '../queues/submission'
import { WORKSTATION_LID } from '../site/settings'
import type { Call } from '../statements/call'
import type { Statement } from '../statements/statement'
import { DIRECTIVE_PARAMETERS, directivesOf } from './directives'
import { findHost, requireHost } from './lids'
import { rhfError, rhfNotice } from './rhfMessages'
import { checkRecordType, DATA_FORMAT, formatOf } from './transfer'

const QUEUES = { IN: 'input', IX: 'input', LP: 'print', SP: 'print', CP: 'punch' } as const

async function queueFileOf(call: Call, name: string): Promise<QueueFile> {
  const { parameters, context } = call
  const code = parameters.choice('DC', ['IN', 'IX', 'LP', 'SP', 'CP', 'P8', 'PB']) ?? 'LP'
  if (code === 'P8' || code === 'PB') throw rhfError(8173).because('NO HOST HAS A BINARY PUNCH')
  const format = formatOf(parameters)
  if (format === 'bytes') throw rhfError(8012, parameters.text('DD') ?? '')
  checkRecordType(context.files, name, format)
  const directives = await directivesOf(call)
  let groups = await readGroups(context.files, name)
  if (groups.length === 0) throw rhfError(8073, name)
  const queue = QUEUES[code]
  if (queue === 'print' && context.files.require(name).attributes.internalFormat !== 'AS') {
    groups = groups.map((group) => group.map((line) => ` ${line}`))
  }
  return { name, queue, groups, directives, listing: code === 'IN' ? 'returns' : 'stays' }
}

/** The workstation's printer and punch are the job's own listing and cards. */
async function addToOwnOutput(call: Call, { queue, groups }: QueueFile): Promise<void> {
  const { job } = call.context
  for (const line of groups.flat()) {
    if (queue === 'punch') job.punch(line)
    else printLine(job, line, true)
    if (call.task.shouldYield) await call.pause()
  }
}

/** Gives the JDN under which the file went. */
async function route(call: Call, file: QueueFile): Promise<string> {
  const { site, job } = call.context
  const { outputQueue, settings } = site
  const home = outputQueue.routeOf(job).lid
  const host = requireHost(site, call.parameters.text('ST') ?? home)
  if (file.queue === 'input' && (host.kind === 'local' || host.kind === 'workstation')) {
    const route = { lid: settings.outputLid, directives: file.directives }
    const submission = { groups: file.groups, source: `${file.name} of job ${job.id}`, route }
    return (await call.task.waitFor(submitJob(site, submission), 'the input queue')).id
  }
  const lid = host.kind === 'local' ? settings.outputLid : host.lid
  if (lid !== host.lid) {
    call.say(
      rhfNotice('MFQUEUE', 8394, `${host.lid} IS A LOCAL LID, DESTINATION IS CHANGED TO ${lid}`),
    )
  }
  if (file.directives.length > 0 && findHost(site, lid)?.kind !== 'machine') {
    call.say(`JCS HAS NO EFFECT AT LID ${lid}`)
  }
  if (lid === WORKSTATION_LID && !holdupAt(site, lid)) await addToOwnOutput(call, file)
  else {
    if (!outputQueue.hasRoomFor(file)) throw rhfError(8172).because('THE OUTPUT QUEUE IS FULL')
    const holdup = await call.task.waitFor(
      outputQueue.sendFile(job, lid, file),
      WAITING_FOR_HOST + lid,
    )
    if (holdup)
      call.say(`${file.name} WAITS IN THE OUTPUT QUEUE - ${holdup.status} ${holdup.detail ?? ''}`)
  }
  return job.id
}

export const mfqueue: Statement = {
  name: 'MFQUEUE',
  syntax: 'MFQUEUE,lfn,ST=lid,DD=dd,DC=dc,SAVE,JCS="string".',
  help: 'Send a file to be printed, punched or run as a job',
  parameters: [
    { name: 'lfn', kind: 'position', required: true, help: 'The file to send' },
    { name: 'ST', help: "The host: CYB is this one. The job's own front end if left out" },
    DATA_FORMAT,
    { name: 'DC', help: 'LP print (if left out), CP punch, IN run and return the output, IX run' },
    { name: 'SAVE', kind: 'flag', help: 'Keep a local file, which otherwise goes' },
    ...DIRECTIVE_PARAMETERS,
  ],
  origin: 'manual',
  async run(call) {
    const { files } = call.context
    const [{ name }] = call.parameters.files('lfn')
    const jdn = await route(call, await queueFileOf(call, name))
    const isLocal = files.ownershipOf(files.require(name)) === 'local' && files.private.has(name)
    if (isLocal && !call.parameters.flag('SAVE')) files.return(name)
    // The spelling is the manual's.
    call.say(`${name} MFQUEUEED - JDN = ${jdn}`)
  },
}
