import { findHost } from '../remote/lids'
import type { Site } from '../site/site'
import type { Statement } from '../statements/statement'
import { StatementError } from '../statements/statementError'
import { JOB_CHOICE, jobChoiceOf } from './jobChoice'

/** The CYBER 205 has no printer, so its own LID will not do. */
export function checkDestination(site: Site, lid: string): void {
  if ((findHost(site, lid)?.kind ?? 'local') === 'local') {
    throw new StatementError(`${lid} IS NOT A VALID DESTINATION LID`)
  }
}

export const divert: Statement = {
  name: 'DIVERT',
  syntax: 'DIVERT,jdn,JN=jobname,ST=lid.',
  help: "Send output that is waiting, or this job's own, to another host",
  parameters: [...JOB_CHOICE, { name: 'ST', required: true, help: "The host's LID" }],
  formatError: 'SYNTAX ERROR',
  origin: 'manual',
  run(call) {
    const { site, job, terminal } = call.context
    const lid = call.parameters.text('ST') ?? ''
    const choice = jobChoiceOf(call)
    const report = (name: string, jdn: string): void =>
      call.say(`OUTPUT FILE ${name} WITH JDN = ${jdn} DIVERTED TO LID ${lid}`)
    checkDestination(site, lid)
    if (!choice) {
      if (terminal) throw new StatementError('JDN OR JN MUST BE SPECIFIED WHEN INTERACTIVE')
      site.outputQueue.setRoute(job, { lid, directives: [] })
      return report(job.name, job.id)
    }
    const entries = site.outputQueue.waiting.filter(choice.selects)
    if (entries.length === 0) {
      throw new StatementError(`NO USER OWNED OUTPUT FILES FOUND WITH ${choice.description}`)
    }
    for (const entry of entries) {
      site.outputQueue.divert(entry, lid)
      report(entry.name, entry.jdn)
    }
  },
}
