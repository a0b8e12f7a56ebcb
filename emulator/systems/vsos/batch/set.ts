import { timeLimitOf, workingSetOf } from '../job/resources'
import { isName } from '../names'
import { BLOCKS_IN_LARGE_PAGE } from '../site/categories'
import type { Parameters } from '../statements/parameters'
import { parseParameters } from '../statements/parse'
import type { Parameter } from '../statements/statement'
import { StatementError } from '../statements/statementError'
import { batchError, JobEnding } from './batchError'
import type { BatchStatement } from './batchStatement'
import type { BatchProcessor } from './processor'
import { operandOf, type Operand } from './variables'

const SETTINGS: readonly Parameter[] = [
  { name: 'WS', help: "The working set in blocks, no more than the job's own" },
  { name: 'LP', help: "The large page limit, no more than the job's own" },
  { name: 'DAYFILE', help: 'ON or OFF: whether the dayfile is kept when the job ends' },
  { name: 'DUMP', help: 'The controllee that lists an aborted task, or 0 for none' },
  { name: 'TASKDUMP', help: 'The same, for the next task alone' },
  { name: 'TASKTL', help: "The next task's time limit, in seconds" },
  { name: 'TL', help: "The job's remaining time, in seconds" },
]

interface Assignment {
  variable: string
  operator: string
  operand: Operand
}

interface Changes {
  assignments: Assignment[]
  workingSet?: number
  largePages?: number
  dayfile?: 'ON' | 'OFF'
  dump?: string
  taskDump?: string
  taskTime?: number
  time?: number
}

function assignmentOf(text: string): Assignment {
  const [, variable, operator, value] = /^(\w+)([^\w"#]*)(.*)$/.exec(text) ?? []
  if (!/^R\d$/.test(variable)) throw batchError(6030)
  if (!/^(=[+-]?|[+-]=)$/.test(operator)) throw batchError(6029)
  if (/^[A-Z]/.test(value) && !/^(R\w*|TV)$/.test(value)) throw batchError(6031)
  return { variable, operator: operator.replace('=', ''), operand: operandOf(value) }
}

function dumpProcessorOf(parameters: Parameters, name: string): string | undefined {
  const program = parameters.text(name)
  if (program !== undefined && program !== '0' && !isName(program)) throw parameters.invalid(name)
  return program
}

function changesOf(text: string): Changes {
  const squeezed = text.replace(/("[^"]*")| *([=+-]) */g, '$1$2')
  const parts = squeezed.match(/(?:"[^"]*"?|[^ ,"])+/g) ?? []
  if (parts.length === 0) throw new StatementError('NO PARAMETERS SPECIFIED')
  const isAssignment = (part: string): boolean => /^(R|TV\b)/.test(part)
  const parameters = parseParameters(SETTINGS, parts.filter((part) => !isAssignment(part)).join())
  return {
    assignments: parts.filter(isAssignment).map(assignmentOf),
    workingSet: workingSetOf(parameters),
    largePages: parameters.number('LP'),
    dayfile: parameters.choice('DAYFILE', ['ON', 'OFF']),
    dump: dumpProcessorOf(parameters, 'DUMP'),
    taskDump: dumpProcessorOf(parameters, 'TASKDUMP'),
    taskTime: timeLimitOf(parameters, 'TASKTL'),
    time: timeLimitOf(parameters, 'TL'),
  }
}

function setMemory({ context }: BatchProcessor, changes: Changes): void {
  const { granted, limits } = context
  const { workingSet = limits.workingSet, largePages = limits.largePages } = changes
  if (workingSet > granted.workingSet) {
    throw new JobEnding(`REQUESTED WS EXCEEDS JOB'S WS LIMIT OF ${granted.workingSet} BLOCKS`)
  }
  if (largePages > granted.largePages) {
    throw new JobEnding(`REQUESTED LP EXCEEDS JOB'S LP LIMIT OF ${granted.largePages} PAGES`)
  }
  if (largePages * BLOCKS_IN_LARGE_PAGE > workingSet) {
    throw new JobEnding(
      changes.largePages === undefined
        ? `REQUESTED WS TOO SMALL FOR JOB'S LP LIMIT OF ${largePages} PAGES`
        : `REQUESTED LP EXCEEDS TASK WS LIMIT OF ${workingSet} BLOCKS`,
    )
  }
  Object.assign(limits, { workingSet, largePages })
}

function setTime(batch: BatchProcessor, seconds: number): void {
  const { site, job, limits } = batch.context
  const time = job.cpuMilliseconds / 1000 + seconds
  const most = site.findCategory(limits.category)?.maxTime ?? 0
  if (seconds > most) throw new StatementError('INVALID TIME LIMIT')
  limits.time = Math.min(time, most)
}

export const set: BatchStatement = {
  name: 'SET',
  syntax: 'SET,Rn=value,WS=w,LP=lp,DAYFILE=ON|OFF,DUMP=dp,TASKDUMP=dp,TASKTL=t,TL=t.',
  help: "Set a variable, or change the job's limits",
  parameters: [
    { name: 'Rn', help: 'R0 to R9. Rn=+value adds, and Rn=-value subtracts' },
    ...SETTINGS,
  ],
  origin: 'manual',
  check: changesOf,
  run(batch, text) {
    const changes = changesOf(text)
    const { variables, context, steps } = batch
    setMemory(batch, changes)
    if (changes.time) setTime(batch, changes.time)
    if (changes.dayfile) batch.keepsDayfile = changes.dayfile === 'ON'
    if (!batch.keepsDayfile) context.dayfile.withhold()
    steps.dumpProcessor = changes.dump ?? steps.dumpProcessor
    steps.next.dumpProcessor = changes.taskDump ?? steps.next.dumpProcessor
    steps.next.seconds = changes.taskTime ?? steps.next.seconds
    for (const { variable, operator, operand } of changes.assignments) {
      const value = variables.valueOf(operand)
      const base = operator === '' ? 0n : variables.valueOf(variable)
      variables.set(variable, operator === '-' ? base - value : base + value)
      context.dayfile.add(variables.describe(variable))
    }
  },
}
