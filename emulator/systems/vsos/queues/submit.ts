import { readGroups } from '../files/wholeFiles'
import { isName } from '../names'
import { DIRECTIVE_PARAMETERS, directivesOf } from '../remote/directives'
import { requireHost } from '../remote/lids'
import { rhfError } from '../remote/rhfMessages'
import type { Statement } from '../statements/statement'
import { submitJob } from './submission'

export const submit: Statement = {
  name: 'SUBMIT',
  syntax: 'SUBMIT,lfn,ST=lid,JN=name,JCS="string".',
  help: 'Put a copy of a file in the input queue as another job',
  parameters: [
    { name: 'lfn', kind: 'position', required: true, help: 'A job statement, USER, and the rest' },
    { name: 'ST', help: "The host for its output; the same as this job's if left out" },
    { name: 'JN', help: "A name in place of the job statement's" },
    ...DIRECTIVE_PARAMETERS,
  ],
  origin: 'manual',
  async run(call) {
    const { parameters, task } = call
    const { site, files, job } = call.context
    const [{ name: file }] = parameters.files('lfn')
    const name = parameters.text('JN')
    if (name !== undefined && !isName(name)) throw rhfError(8605).from('SUBPRO')
    const host = requireHost(site, parameters.text('ST') ?? site.outputQueue.routeOf(job).lid)
    const lid = host.kind === 'local' ? site.settings.outputLid : host.lid
    const recordType = files.find(file)?.attributes.recordType
    if (!recordType) throw rhfError(8302, file)
    if (recordType !== 'R' && recordType !== 'W') throw rhfError(8604).from('SUBPRO')
    const directives = await directivesOf(call)
    if (directives.length > 0 && host.kind !== 'machine')
      call.say(`JCS HAS NO EFFECT AT LID ${lid}`)

    const groups = await readGroups(files, file)
    const submission = {
      groups,
      name,
      source: `${file} of job ${job.id}`,
      route: { lid, directives },
    }
    const submitted = await task.waitFor(submitJob(site, submission), 'the input queue')
    call.say(`JOB SUBMITTED. JOBNAME=${submitted.name},JDN=${submitted.id}.`)
  },
}
