import { controlFault, type ControlStatement } from './controlCards'
import type { JobPlan } from './jobPlan'
import { controlStatements, type Planning } from './statements'

const USUAL_PRIORITY = 5
/** A step's number has three digits in the log. */
const MAX_STEPS = 999

function checkFrame(plan: JobPlan, significant: readonly ControlStatement[]): void {
  const [first = plan.statements[0]] = significant
  const last = significant.at(-1) ?? first
  if (first.verb !== 'JOB') {
    plan.faults.push(controlFault('missing', first.verbSpan, 'a job starts with //JOB NAME=name'))
  } else if (last.verb !== 'EOJ') {
    plan.faults.push(controlFault('warning', last.verbSpan, '//EOJ IS MISSING, AND IS SUPPLIED'))
  }
  const extra = plan.steps.at(MAX_STEPS)
  if (!extra) return
  const span = { line: extra.line, column: 1, length: 2 }
  plan.faults.push(controlFault('outOfPlace', span, `a job may have ${MAX_STEPS} steps`))
}

/** Checks the statements of one job. It never throws: what is wrong is in `faults`. */
export function planJob(statements: readonly ControlStatement[]): JobPlan {
  const significant = statements.filter(({ verb }) => verb !== '*' && verb !== '')
  const isDataDeck = significant.length > 0 && significant.every(({ verb }) => verb === 'DATA')
  const plan: JobPlan = {
    name: isDataDeck ? 'READER' : 'NONAME',
    priority: USUAL_PRIORITY,
    held: false,
    statements,
    actions: [],
    steps: [],
    dataFiles: new Map(),
    isDataDeck,
    faults: statements.flatMap(({ faults }) => faults),
  }
  const planning: Planning = { plan, statement: statements[0] }
  for (const statement of significant) {
    const entry = controlStatements.find(`//${statement.verb}`)
    planning.statement = statement
    if (entry) entry.plan(planning)
    else plan.faults.push(controlFault('unknownStatement', statement.verbSpan, statement.verb))
  }
  if (!isDataDeck) checkFrame(plan, significant)
  plan.faults.sort((one, other) => one.line - other.line)
  return plan
}
