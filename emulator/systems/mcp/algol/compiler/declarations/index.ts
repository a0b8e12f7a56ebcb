import { Table } from '#kernel/table'
import type { Work } from '#kernel/work'
import type { ReferenceEntry } from '#protocol/reference'
import { finishRule, type Parser } from '../parser'
import { isUnsupportedDeclaration, unknownWordMessage } from '../unsupported'
import { refuse, type Action } from '../value'
import { arrays, valueArrays } from './arrays'
import { defines } from './defines'
import { files } from './files'
import { formats, takeFormat } from './formats'
import { labels, switchDeclaration, takeSwitchKind } from './labels'
import { lists, monitor } from './lists'
import { messageArrays } from './messages'
import { procedureDeclaration } from './procedures'
import { tables } from './tables'
import { isCharacters, NO_ACTION, takePrefix, type Prefix } from './types'
import { simpleVariables } from './variables'

interface Declaration extends ReferenceEntry {
  /** Missing for a type, or another word that only qualifies what follows it. */
  parse?(parser: Parser, prefix: Prefix): Action | Work<Action>
  takesType?: boolean
}

function* procedure(parser: Parser, { type }: Prefix): Work<Action> {
  yield* procedureDeclaration(parser, type?.kind ?? 'statement')
  return NO_ACTION
}

function switches(parser: Parser, { isDirect }: Prefix): Action {
  const kind = takeSwitchKind(parser)
  return switchDeclaration(parser, kind, isDirect, () =>
    kind === 'format' && (parser.at('(') || parser.at('<'))
      ? takeFormat(parser)
      : parser.expression(),
  )
}

const ROWS: Omit<Declaration, 'origin'>[] = [
  {
    name: 'INTEGER',
    syntax: 'INTEGER I, J',
    help: 'Whole numbers up to 549755813887; assignment rounds',
  },
  {
    name: 'REAL',
    aliases: ['ALPHA'],
    syntax: 'REAL X, Y',
    help: 'Words of 48 bits, which assignment copies unchanged',
  },
  { name: 'DOUBLE', syntax: 'DOUBLE D', help: 'Numbers of two words, good for 23 digits' },
  { name: 'BOOLEAN', syntax: 'BOOLEAN B', help: 'Words of which bit 0 is tested' },
  { name: 'POINTER', syntax: 'POINTER P, Q', help: 'Places among the characters of an array row' },
  { name: 'STRING', syntax: 'STRING S', help: 'Text that keeps its own length' },
  { name: 'EVENT', syntax: 'EVENT E', help: 'Something to wait for, or to lock with' },
  { name: 'TASK', syntax: 'TASK T', help: 'The attributes of a task that this one starts' },
  {
    name: 'EBCDIC',
    aliases: ['ASCII', 'HEX', 'BCL'],
    syntax: 'EBCDIC ARRAY E[0:79]',
    help: 'An array of characters of 8 bits, or of 4 (HEX) or 6 (BCL)',
  },
  {
    name: 'OWN',
    syntax: 'OWN INTEGER N',
    help: 'Keep the values from one entry of the block to the next',
  },
  {
    name: 'LONG',
    aliases: ['SAVE'],
    syntax: 'LONG ARRAY A[0:9999]',
    help: 'An array in one piece, as every array is here',
  },
  {
    name: 'DIRECT',
    syntax: 'DIRECT FILE F; DIRECT ARRAY A[0:29]',
    help: 'A file or buffer for Direct I/O',
  },
  {
    name: 'ARRAY',
    syntax: '[type] ARRAY A, B[lower:upper, ...] | H[0] = A | REFERENCE R[0]',
    help: 'Arrays, another view of one, or a name to be assigned one later',
    takesType: true,
    parse: arrays,
  },
  {
    name: 'VALUE',
    syntax: '[type] VALUE ARRAY V(1, 2, 3(0))',
    help: 'An array of constants, counted from 0',
    takesType: true,
    parse(parser, prefix) {
      parser.expect('ARRAY')
      return valueArrays(parser, prefix)
    },
  },
  {
    name: 'PROCEDURE',
    syntax: '[type] PROCEDURE P(A, B); VALUE A; specifications; body | FORWARD | EXTERNAL',
    help: 'A procedure; parameters that VALUE does not list are called by name',
    takesType: true,
    parse: procedure,
  },
  {
    name: 'FILE',
    syntax: 'FILE F(attribute = value, ...), G',
    help: 'Logical files, closed when the block is left',
    parse: files,
  },
  { name: 'LABEL', syntax: 'LABEL L, M', help: 'The labels of this block', parse: labels },
  {
    name: 'SWITCH',
    syntax: 'SWITCH [FILE | FORMAT | LIST] S := A, B',
    help: 'A choice by subscript: of labels from 1, or of the others from 0',
    parse: switches,
  },
  {
    name: 'FORMAT',
    syntax: 'FORMAT [IN | OUT] F(phrases)',
    help: 'How READ and WRITE edit a list',
    parse: formats,
  },
  {
    name: 'LIST',
    syntax: 'LIST L(elements)',
    help: 'An I/O list, evaluated at each use',
    parse: lists,
  },
  {
    name: 'DEFINE',
    syntax: 'DEFINE N = text #, M(A, B) = text #',
    help: 'A name for any piece of source text',
    parse: defines,
  },
  {
    name: 'TRUTHSET',
    syntax: 'TRUTHSET T("ABC" OR ALPHA)',
    help: 'A set of characters, for IN',
    parse: (parser) => tables(parser, 'truthset'),
  },
  {
    name: 'TRANSLATETABLE',
    syntax: 'TRANSLATETABLE T(EBCDIC TO EBCDIC, "AB" TO "XY")',
    help: 'A change of characters; later pairs override earlier ones',
    parse: (parser) => tables(parser, 'translatetable'),
  },
  {
    name: 'MONITOR',
    syntax: 'MONITOR F(X, Y)',
    help: 'Print each assignment to these simple variables',
    parse: monitor,
  },
  {
    name: 'OUTPUTMESSAGE',
    syntax: 'OUTPUTMESSAGE ARRAY M(ENGLISH(1 = "text" <1>, ...))',
    help: 'Numbered messages with parameters, for MLSDISPLAY',
    parse: messageArrays,
  },
]

export const declarations = new Table<Declaration>(
  'algol-declarations',
  'ALGOL declarations',
  ROWS.map((row) => ({ ...row, origin: 'reconstructed' })),
)

function isUnsupportedNext(parser: Parser): boolean {
  return isUnsupportedDeclaration(parser.peek()) && !parser.meaningOf(parser.peek())
}

export function isDeclarationNext(parser: Parser): boolean {
  return parser.builtIn(declarations, parser.peek()) !== undefined || isUnsupportedNext(parser)
}

/** Gives what must be done at each entry to the block. */
export function* declaration(parser: Parser): Work<Action> {
  if (isUnsupportedNext(parser)) refuse(parser.peek(), unknownWordMessage(parser.peek()))
  const prefix = takePrefix(parser)
  const { type, isOwn } = prefix
  const { parse, takesType } = parser.entryOf(declarations, parser.peek()) ?? {}
  if (parse && (takesType || !type)) {
    parser.next()
    return yield* finishRule(parse(parser, prefix))
  }
  if (!type || isCharacters(type) || prefix.isDirect) return parser.expected('ARRAY')
  return simpleVariables(parser, type.kind, isOwn)
}
