import { Table } from '#kernel/table'
import type { Origin, ReferenceEntry } from '#protocol/reference'
import { parseDate } from '../calendar'
import { MAX_MESSAGE_BYTES } from '../macros/serviceRequests'
import { FILE_NAME, NAME } from '../names'
import { controlFault, type ControlStatement } from './controlCards'
import { DEFINE_KEYWORDS, idleKeywords } from './define'
import type { JobPlan, StepPlan } from './jobPlan'
import {
  helpOf,
  type Keywords,
  named,
  type Operands,
  readOperands,
  unquoted,
  type ValueForm,
  wholeNumber,
  YES_OR_NO,
} from './keywords'

const DAY_MINUTES = 1440

/** The plan so far, and the card that is being added to it. */
export interface Planning {
  plan: JobPlan
  statement: ControlStatement
  /** The step that //PAR and //DEFINE belong to. */
  step?: StepPlan
}

interface StatementEntry extends ReferenceEntry {
  plan(planning: Planning): void
}

function fail(planning: Planning, kind: Parameters<typeof controlFault>[0], text: string): void {
  planning.plan.faults.push(controlFault(kind, planning.statement.verbSpan, text))
}

function statement<Table extends Keywords, Needed extends keyof Table & string>(definition: {
  name: string
  aliases?: string[]
  help: string
  origin: Origin
  keywords: Table
  needs: Needed
  plan(
    planning: Planning,
    operands: Operands<Table> & Required<Pick<Operands<Table>, Needed>>,
  ): void
}): StatementEntry {
  const { name, aliases, help, origin, keywords, needs } = definition
  const more = Object.keys(keywords).length > 1 ? ',...' : ''
  return {
    ...{ name, aliases, help, origin },
    syntax: `${name} ${keywords[needs].alias ?? needs}=value${more}`,
    parameters: helpOf(keywords),
    plan(planning) {
      const operands = readOperands(keywords, planning.statement.items, planning.plan.faults)
      if (!(needs in operands)) fail(planning, 'missing', `${name} needs ${needs}=`)
      if (operands[needs] === undefined) return
      definition.plan(planning, operands as Parameters<typeof definition.plan>[1])
    },
  }
}

/** The current step. A //TELL among its cards is typed before the step runs. */
function stepOf(planning: Planning): StepPlan | undefined {
  const { plan, step } = planning
  if (!step) {
    // After a bad //EXECUTE this would only repeat its error.
    const hasError = plan.faults.some(({ severity }) => severity === 'error')
    if (!hasError) fail(planning, 'outOfPlace', 'it must follow an //EXECUTE')
    return undefined
  }
  const index = plan.actions.findLastIndex(({ action }) => action === step)
  plan.actions.push(...plan.actions.splice(index, 1))
  return step
}

const MINUTES: ValueForm<number> = {
  description: `minutes, above 0 and up to ${DAY_MINUTES}`,
  read(text) {
    const minutes = /^\d*\.?\d+$/.test(text) ? Number(text) : 0
    return minutes > 0 && minutes <= DAY_MINUTES ? minutes : undefined
  },
}

const MESSAGE: ValueForm<string> = {
  description: `up to ${MAX_MESSAGE_BYTES} characters in quotes`,
  read(text) {
    const isSound = unquoted(text) !== text || !text.includes("'")
    return isSound && unquoted(text).length <= MAX_MESSAGE_BYTES ? unquoted(text) : undefined
  },
}

export const controlStatements = new Table<StatementEntry>('control', 'Control Language', [
  statement({
    name: '//JOB',
    help: 'Start a job',
    origin: 'reconstructed',
    needs: 'NAME',
    keywords: {
      NAME: { form: named(NAME), help: 'The name of the job' },
      USER: {
        form: named({ pattern: /^.{1,24}$/, description: 'up to 24 characters' }),
        help: 'Whose job it is; it is only shown',
      },
      PRIORITY: { form: wholeNumber(1, 9), help: 'A higher one starts first; by default 5' },
      TYPE: { form: wholeNumber(1, 2), help: 'The partition; by default P1 if it is free' },
      HOLD: { form: YES_OR_NO, help: 'Wait in the queue until the operator releases it' },
    },
    plan({ plan }, { NAME: name, USER: user, PRIORITY, TYPE: partition, HOLD: held = false }) {
      Object.assign(plan, { name, user, partition, held, priority: PRIORITY ?? plan.priority })
    },
  }),
  statement({
    name: '//EXECUTE',
    aliases: ['//EXEC', '//EXE', '//EX'],
    help: 'Start a step that runs a program',
    origin: 'reconstructed',
    needs: 'PGM',
    keywords: {
      PGM: { form: named(NAME), help: 'A load module, or ASM, LNKEDT or UTIL' },
      LIB: { form: named(FILE_NAME), help: "Search this before the job's modules and $SYSLIB" },
      NAME: { form: named(NAME), help: 'The name of the step in the log' },
      DUMP: { form: YES_OR_NO, help: 'Dump the partition at the end; by default only on ABEND' },
      DEBUG: { form: YES_OR_NO, help: 'Run under CHECKOUT, with the directives in ID=CHECKOUT' },
      TIME: { form: MINUTES, help: 'Processor time before a loop is stopped; by default 1' },
    },
    plan(planning, { PGM, LIB, NAME: name = PGM, DUMP, DEBUG = false, TIME = 1 }) {
      const { plan } = planning
      const { line } = planning.statement.verbSpan
      planning.step = {
        kind: 'step',
        number: plan.steps.length + 1,
        name,
        program: PGM,
        library: LIB,
        dump: DUMP,
        debug: DEBUG,
        minutes: TIME,
        line,
        parameters: [],
        defines: new Map(),
      }
      plan.steps.push(planning.step)
      plan.actions.push({ line, action: planning.step })
    },
  }),
  {
    name: '//PAR',
    syntax: '//PAR text',
    help: "Give parameters to the step's program; a user's reads them as cards from SYSPAR",
    origin: 'reconstructed',
    plan: (planning) => stepOf(planning)?.parameters.push(planning.statement.items),
  },
  statement({
    name: '//DEFINE',
    aliases: ['//DEF'],
    help: 'Tie a file identifier to a file or a device, for this step',
    origin: 'reconstructed',
    needs: 'IDENTIFIER',
    keywords: DEFINE_KEYWORDS,
    plan(planning, operands) {
      const { IDENTIFIER, FILENAME = IDENTIFIER, DEVICE = 'DISC' } = operands
      const define = { ...operands, FILENAME, DEVICE, line: planning.statement.verbSpan.line }
      const defines = stepOf(planning)?.defines
      const idle = idleKeywords(define).join(', ')
      if (idle) fail(planning, 'warning', `DEV=${DEVICE} has no use for ${idle}`)
      if (
        DEVICE !== 'TAPE' &&
        operands.FILENAME !== undefined &&
        !FILE_NAME.pattern.test(FILENAME)
      ) {
        fail(planning, 'badValue', `${FILENAME}: FILENAME must be ${FILE_NAME.description}`)
      }
      if (defines?.has(IDENTIFIER)) fail(planning, 'repeated', `ID=${IDENTIFIER} in this step`)
      defines?.set(IDENTIFIER, define)
    },
  }),
  statement({
    name: '//DATA',
    help: 'Make the cards up to /* a file that any step of the job can name',
    origin: 'reconstructed',
    needs: 'FILENAME',
    keywords: { FILENAME: { form: named(FILE_NAME), alias: 'FIL', help: 'Its name' } },
    plan(planning, { FILENAME }) {
      const { dataFiles } = planning.plan
      if (dataFiles.has(FILENAME)) fail(planning, 'repeated', `//DATA FIL=${FILENAME}`)
      dataFiles.set(FILENAME, planning.statement.data?.cards ?? [])
    },
  }),
  statement({
    name: '//SET',
    help: 'Set the date that JDATE gives in later steps',
    origin: 'reconstructed',
    needs: 'DATE',
    keywords: {
      DATE: { form: { description: 'mmddyy or yyjjj', read: parseDate }, help: 'The job date' },
    },
    plan(planning, { DATE: date }) {
      const { line } = planning.statement.verbSpan
      planning.plan.actions.push({ line, action: { kind: 'set', date } })
      planning.step = undefined
    },
  }),
  statement({
    name: '//TELL',
    help: 'Type a message for the operator',
    origin: 'reconstructed',
    needs: 'OP',
    keywords: {
      OP: { form: MESSAGE, help: 'The message' },
      PAUSE: { form: YES_OR_NO, help: 'Wait for a reply' },
    },
    plan({ plan, statement: { verbSpan } }, { OP: text, PAUSE: pause = false }) {
      plan.actions.push({ line: verbSpan.line, action: { kind: 'tell', text, pause } })
    },
  }),
  { name: '//EOJ', help: 'End the job', origin: 'manual', plan() {} },
])
