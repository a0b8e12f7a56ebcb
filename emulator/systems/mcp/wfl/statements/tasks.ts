// The statements that start tasks and jobs.
import { SourceError } from '#compiler/diagnostics'
import { UserError } from '#media/errors'
import { readLines } from '../../library/directory'
import type { Value } from '../../tasks/attributeRow'
import { compile } from '../../tasks/compilation'
import { processTask, runTask } from '../../tasks/initiate'
import { programLoader } from '../../tasks/programs'
import { formatTitle } from '../../titles'
import { evaluateAll, type Evaluator } from '../code'
import { expression, fileTitle } from '../expressions'
import type { Parser, Statement } from '../parser'
import { bracketedTask, expectTask } from '../references'
import { setUp, type TaskEquation, taskEquations } from '../taskEquations'

function argumentList(parser: Parser): Evaluator<Value[]> {
  const items = (): Evaluator<Value>[] =>
    parser.at(')') ? [] : parser.separated(',', () => expression(parser).evaluate)
  const list = parser.at('(') ? parser.parenthesised(items) : []
  return (frame) => evaluateAll(list, frame)
}

function compileRun(parser: Parser, inParallel: boolean): void {
  const program = fileTitle(parser)
  const values = argumentList(parser)
  const variable = bracketedTask(parser)
  const equations = taskEquations(parser)
  parser.emitRestartPoint(async (frame) => {
    const title = await program(frame)
    const load = programLoader(title, await values(frame))
    const setup = await setUp(frame, variable, equations)
    await (inParallel ? processTask : runTask)(frame.task, {
      ...setup,
      name: formatTitle(title),
      load,
    })
  }, inParallel)
}

function compileCompile(parser: Parser, inParallel: boolean): void {
  const object = fileTitle(parser)
  const programVariable = bracketedTask(parser)
  parser.accept('WITH')
  if (parser.atStatementEnd || ['GO', 'LIBRARY', 'SYNTAX'].some((word) => parser.at(word))) {
    parser.expected('the name of a compiler')
  }
  const compilerTitle = fileTitle(parser)
  const isAlgol = parser.previous?.text === 'ALGOL'
  const compilerVariable = bracketedTask(parser)
  parser.accept('FOR', 'TO', 'AND')
  const disposition = parser.atStatementEnd ? 'GO' : parser.choice('GO', 'LIBRARY', 'SYNTAX')
  const keepsCode = disposition === 'LIBRARY'
  if (keepsCode) parser.accept('AND')
  const runs = disposition === 'GO' || (keepsCode && !!parser.accept('GO'))
  const compilerEquations: TaskEquation[] = []
  const programEquations = taskEquations(parser, compilerEquations)
  for (const { deck } of compilerEquations)
    if (deck && ['', 'CARD'].includes(deck.name)) deck.isAlgol = isAlgol
  parser.emitRestartPoint(async (frame) => {
    const title = await object(frame)
    const language = (await compilerTitle(frame)).nodes.join('/').replace(/^SYSTEM\//, '')
    const compiler = await setUp(frame, compilerVariable, compilerEquations)
    const program = await setUp(frame, programVariable, programEquations)
    await compile(frame.task, { title, language, keepsCode, runs, compiler, program }, inParallel)
  }, inParallel)
}

function compileStart(parser: Parser): void {
  const at = parser.peek()
  const source = fileTitle(parser)
  const values = argumentList(parser)
  const syntaxOnly = !!(parser.accept('FOR') ? parser.expect('SYNTAX') : parser.accept('SYNTAX'))
  const equations = parser.at('STARTTIME', 1) ? taskEquations(parser) : []
  if (equations.some(({ attribute }) => attribute?.name !== 'STARTTIME')) {
    throw new SourceError(at, 'only STARTTIME may follow START')
  }
  parser.emitRestartPoint(async (frame) => {
    const { task } = frame
    const title = await source(frame)
    const startTime = (await setUp(frame, undefined, equations)).variable.assigned('STARTTIME')
    const attributes: Record<string, Value> = startTime ? { STARTTIME: startTime } : {}
    const origin = { arguments: await values(frame), attributes, syntaxOnly }
    try {
      await task.startJob((await readLines(task, title)).join('\n'), formatTitle(title), origin)
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      task.announce(`${formatTitle(title)} NOT STARTED: ${error.message}`)
      task.taskFaults++
    }
  })
}

export const TASK_STATEMENTS: Statement[] = [
  {
    name: 'RUN',
    aliases: ['EXECUTE'],
    syntax: 'RUN title[(argument, ...)] [[task]]; equation; ...',
    help: 'Run a code file as a task, and wait for it to end',
    parameters: [
      { name: 'FILE name(attribute = value, ...)', help: 'Override what the program declares' },
      { name: 'FILE name = title', help: "Override a file's title" },
      { name: 'FILE name := file', help: "Let the program use one of the job's files" },
      { name: 'attribute = value', help: 'Set a task attribute' },
      { name: 'DATA [name]', help: 'A deck of cards, up to the next ? in column 1' },
    ],
    origin: 'reconstructed',
    startsTask: true,
    compile: compileRun,
  },
  {
    name: 'COMPILE',
    syntax: 'COMPILE title [[task]] [WITH] ALGOL [[task]] GO | LIBRARY | LIBRARY GO | SYNTAX',
    help: 'Compile a program, and run it, keep its code file, or only check it',
    parameters: [
      { name: 'ALGOL DATA', help: 'The source, as a deck' },
      { name: 'COMPILER FILE CARD(...)', help: 'The source, as a file' },
      {
        name: 'equation',
        help: "As for RUN; without a prefix it is the program's, and stays in its code file",
      },
    ],
    origin: 'reconstructed',
    startsTask: true,
    compile: compileCompile,
  },
  {
    name: 'START',
    syntax: 'START title[(argument, ...)] [FOR SYNTAX]',
    help: 'Enter the job in a disk file, which then runs by itself',
    origin: 'reconstructed',
    compile: compileStart,
  },
  {
    name: 'INITIALIZE',
    syntax: 'INITIALIZE(task)',
    help: 'Make a task variable as new',
    origin: 'reconstructed',
    compile(parser) {
      const task = parser.parenthesised(() => expectTask(parser))
      parser.emit((frame) => task(frame).initialise())
    },
  },
]
