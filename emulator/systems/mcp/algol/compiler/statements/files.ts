// OPEN, CLOSE, LOCK and REWIND; CHANGEFILE and REMOVEFILE.
import { NOTHING } from '#compiler/builder'
import type { Expression } from '#compiler/intermediate'
import type { CloseOption, OpenOption } from '../../../io/control'
import type { Code } from '../code'
import { asText } from '../conversions'
import { takeArguments } from '../intrinsics/intrinsic'
import type { Parser, Statement } from '../parser'
import { apply, type Value, truth } from '../value'
import { takeControl, takeFile } from './transfers'

type Options = Readonly<Record<string, OpenOption | CloseOption>>

const OPEN_OPTIONS: Options = {
  WAIT: 'WAIT',
  AVAILABLE: 'AVAILABLE',
  OFFER: 'OFFER',
  DONTWAIT: 'DONTWAIT',
  ATEND: 'ATEND',
}
const LOCK_OPTIONS: Options = { CRUNCH: 'CRUNCH', '*': 'CRUNCH', SAVE: 'LOCK', RELEASE: 'LOCK' }
const CLOSE_OPTIONS: Options = {
  REWIND: 'REWIND',
  '*': '*',
  LOCK: 'LOCK',
  SAVE: 'LOCK',
  CRUNCH: 'CRUNCH',
  PURGE: 'PURGE',
  REEL: 'REEL',
  DONTWAIT: 'DONTWAIT',
  WAIT: 'RELEASE',
  RELEASE: 'RELEASE',
}

/** As a statement, a result other than success ends the task. */
function fileAction(
  service: 'open' | 'close',
  options: Options,
  usual?: CloseOption,
): Statement['value'] {
  const words = Object.keys(options)
  return (parser: Parser): Value => {
    const file = takeFile(parser)
    const control = takeControl(parser)
    const word =
      words.length > 0 &&
      parser.accept(',') &&
      (parser.accept(...words) ?? parser.expected(`one of ${words.join(', ')}`))
    const option = word ? options[word.text] : usual
    parser.expect(')')
    const run = (code: Code): [file: Expression, result: Expression] => {
      const target = code.hold('ref', file.emit(code))
      return [
        target,
        code.service(service, target, control.emit(code), option ? code.data(option) : NOTHING),
      ]
    }
    return {
      kind: 'integer',
      at: file.at,
      emit: (code) => run(code)[1],
      perform: (code) =>
        code.evaluate(apply(service === 'open' ? 'checkOpen' : 'checkClose', ...run(code))),
    }
  }
}

function directoryAction(titles: number): Statement['value'] {
  return (parser, at) => {
    const values = takeArguments(parser, at, titles).map(asText)
    const test = (code: Code): Expression => code.service('changeFile', ...code.operands(values))
    return { ...truth(at, test), perform: test }
  }
}

export const DIRECTORY_STATEMENTS: Omit<Statement, 'origin'>[] = [
  {
    name: 'CHANGEFILE',
    syntax: 'CHANGEFILE(title, new title)',
    help: 'Rename a disk file; as a function, TRUE if that failed',
    value: directoryAction(2),
  },
  {
    name: 'REMOVEFILE',
    syntax: 'REMOVEFILE(title)',
    help: 'Remove a disk file; as a function, TRUE if that failed',
    value: directoryAction(1),
  },
]

export const FILE_STATEMENTS: Omit<Statement, 'origin'>[] = [
  {
    name: 'OPEN',
    syntax: 'OPEN(F[SUBFILE n] [, AVAILABLE | WAIT | OFFER | DONTWAIT | ATEND])',
    help: 'Assign a physical file; as a function, give the open result',
    value: fileAction('open', OPEN_OPTIONS),
  },
  {
    name: 'CLOSE',
    syntax: 'CLOSE(F[SUBFILE n] [, REWIND | * | LOCK | CRUNCH | PURGE | REEL | DONTWAIT])',
    help: 'Close a file; with no option, a temporary one is discarded',
    value: fileAction('close', CLOSE_OPTIONS, 'RELEASE'),
  },
  {
    name: 'LOCK',
    syntax: 'LOCK(F [, CRUNCH])',
    help: 'Close a file and make it permanent',
    value: fileAction('close', LOCK_OPTIONS, 'LOCK'),
  },
  {
    name: 'REWIND',
    syntax: 'REWIND(F)',
    help: 'Close a file at its start, and keep it assigned',
    value: fileAction('close', {}, 'REWIND'),
  },
]
