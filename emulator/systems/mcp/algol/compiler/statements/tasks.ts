// Starting tasks and jobs, and talking to the operator.
import type { Expression } from '#compiler/intermediate'
import type { InitiationPlan } from '../../runtime/tasks'
import type { AlgolToken } from '../../source/token'
import type { Code } from '../code'
import { asText, convert } from '../conversions'
import { displayMessage } from '../declarations/messages'
import { argumentsFor, signatureEntry } from '../expressions/calls'
import type { Parser, Statement } from '../parser'
import { apply, constant, refuse, type Action, type Kind, type Value } from '../value'

/** These are routines, which only their own program can run. */
const UNSHARED_KINDS: readonly Kind[] = ['procedure', 'label', 'list', 'switch']

function initiation(parser: Parser, keyword: AlgolToken): Action {
  const at = parser.expectKind('word', 'the name of a procedure')
  const procedure =
    parser.meaningOf(at)?.procedure ?? refuse(at, `${at.text} is not a declared procedure`)
  const { formals, activation, parent } = procedure
  const isExternal = procedure.state === 'external'
  if (keyword.text === 'RUN' && !isExternal) refuse(at, 'RUN needs an EXTERNAL procedure')
  if (isExternal && formals.some(({ kind }) => UNSHARED_KINDS.includes(kind))) {
    refuse(at, 'procedures, labels, lists and switches cannot be passed to another program')
  }
  const values = argumentsFor(parser, at, formals, isExternal ? 'external' : 'direct')
  const task = convert(
    parser.within('[]', () => parser.expression()),
    'task',
  )
  const plan = { statement: keyword.text, procedureName: at.text } as InitiationPlan
  return (code) => {
    const parts = code.operands([...values, task])
    const start = [code.data(plan), ...parts.splice(-1)]
    if (!isExternal) {
      return code.service(
        'initiateInternal',
        ...start,
        ['routine', activation.routine],
        code.frameOf(parent),
        ...parts,
      )
    }
    const shared = parts.map((part, index) =>
      apply('sharedArgument', code.data(signatureEntry(formals[index])), part),
    )
    code.service('initiateExternal', ...start, ...shared)
  }
}

const takeText = (parser: Parser): Value => asText(parser.within('()', () => parser.expression()))

function accept(parser: Parser, at: AlgolToken): Value {
  const text = takeText(parser)
  const locate = text.kind === 'string' ? text.locate : undefined
  const perform: Action = (code) => {
    const location = locate?.(code)
    const reply = code.service('accept', location?.load() ?? text.emit(code))
    location?.store(reply)
  }
  const emit = (code: Code): Expression => {
    perform(code)
    return constant('boolean', at, 1).emit(code)
  }
  return { kind: 'boolean', at, emit, perform }
}

export const TASK_STATEMENTS: Omit<Statement, 'origin'>[] = [
  {
    name: 'RUN',
    syntax: 'RUN P(arguments) [task]',
    help: 'Start an EXTERNAL procedure as an independent task',
    parse: initiation,
  },
  {
    name: 'PROCESS',
    syntax: 'PROCESS P(arguments) [task]',
    help: 'Start a procedure as a task that runs beside this one',
    parse: initiation,
  },
  {
    name: 'CALL',
    syntax: 'CALL P(arguments) [task]',
    help: 'Run a procedure as a task, and wait for it to end',
    parse: initiation,
  },
  {
    name: 'ZIP',
    syntax: 'ZIP WITH array | file',
    help: 'Start the WFL job that an array or a file holds',
    parse(parser) {
      parser.expect('WITH')
      const source = parser.expression()
      const job = source.kind === 'file' ? source : asText(source)
      return (code) => code.service(job.kind === 'file' ? 'zipFile' : 'zipText', job.emit(code))
    },
  },
  {
    name: 'DISPLAY',
    syntax: 'DISPLAY(pointer | string)',
    help: 'Show a message, which ends at a null, on the ODT and in the job summary',
    parse(parser) {
      const text = takeText(parser)
      return (code) => code.service('display', text.emit(code))
    },
  },
  {
    name: 'MLSDISPLAY',
    syntax: 'MLSDISPLAY(M[number], string, ...)',
    help: 'Display a message of an OUTPUTMESSAGE ARRAY',
    parse: displayMessage,
  },
  {
    name: 'ACCEPT',
    syntax: 'ACCEPT(pointer | string)',
    help: "Show a message, and replace it with the operator's AX reply",
    value: accept,
  },
]
