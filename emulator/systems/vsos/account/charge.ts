import type { JobContext } from '../job/context'
import type { Statement } from '../statements/statement'
import { StatementError } from '../statements/statementError'
import { numberedMessage } from '../status'
import { chargeLines, timeUnitsLine } from './usage'

export const PROJECT_NUMBER = /^[A-Z0-9*-]{1,20}$/

/** A user under project control may do nothing until a project has been named. */
export function checkCharged(
  { user, project }: JobContext,
  statement: string,
  Refusal: new (message: string) => StatementError = StatementError,
): void {
  if (user.mustCharge && project === '' && statement !== 'CHARGE') {
    throw new Refusal('CHARGE STATEMENT MUST BE SUPPLIED')
  }
}

export const charge: Statement = {
  name: 'CHARGE',
  syntax: 'CHARGE,account,project.',
  help: 'Charge further work, and new files, to an account and project',
  parameters: [
    { name: 'account', kind: 'position', required: true, help: "One of the user's accounts" },
    {
      name: 'project',
      kind: 'position',
      required: true,
      help: 'Up to 20 letters, digits, * and -',
    },
  ],
  formatError: numberedMessage('F', 'CHARGE', 6973, 'PARAMETER OR FORMAT ERROR'),
  origin: 'manual',
  run({ context, parameters }) {
    const { user, job, site } = context
    const account = parameters.text('account') ?? ''
    const project = parameters.text('project') ?? ''
    if (!PROJECT_NUMBER.test(project)) throw parameters.invalid('project')
    if (![...user.accounts, ...user.masterOf].includes(account)) {
      throw new StatementError(numberedMessage('F', 'CHARGE', 6970, 'INVALID ACCOUNT IDENTIFIER'))
    }
    for (const line of [...chargeLines(context), timeUnitsLine(job.cpuMilliseconds)]) {
      site.logToSystemDayfile(job, line)
      if (!context.terminal) context.dayfile.add(line)
    }
    Object.assign(context, { account, project, chargedFrom: job.cpuMilliseconds })
  },
}
