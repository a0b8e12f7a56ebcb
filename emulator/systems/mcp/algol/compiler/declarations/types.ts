import { WORD_BITS } from '../../../word'
import type { Parser } from '../parser'
import type { Action, ElementType, Kind } from '../value'

export const NO_ACTION: Action = () => {}

export function inTurn(actions: readonly Action[]): Action {
  return (code) => {
    for (const action of actions) code.withTemporaries(() => action(code))
  }
}

/** The words that may come before what a declaration or specification declares. */
export interface Prefix {
  isOwn: boolean
  isDirect: boolean
  /** Missing if no type was named. */
  type?: ElementType
}

const word = (kind: Kind): ElementType => ({ kind, size: WORD_BITS })
const characters = (size: number): ElementType => ({ kind: 'pointer', size })
const object = (kind: Kind): ElementType => ({ kind, size: 0 })

export const REAL = word('real')

const TYPES = new Map<string, ElementType>([
  ['INTEGER', word('integer')],
  ['REAL', REAL],
  ['ALPHA', REAL],
  ['BOOLEAN', word('boolean')],
  ['DOUBLE', { kind: 'double', size: 2 * WORD_BITS }],
  ['POINTER', object('pointer')],
  ['STRING', object('string')],
  ['EVENT', object('event')],
  ['TASK', object('task')],
  ['EBCDIC', characters(8)],
  ['ASCII', characters(8)],
  ['BCL', characters(6)],
  ['HEX', characters(4)],
])

export const isCharacters = ({ kind, size }: ElementType): boolean => kind === 'pointer' && size > 0

export function takePrefix(parser: Parser): Prefix {
  const prefix: Prefix = { isOwn: false, isDirect: false }
  for (;;) {
    const token = parser.peekNewName()
    const type = token.kind === 'word' ? TYPES.get(token.text) : undefined
    const isCodeOfString = prefix.type && isCharacters(prefix.type) && token.text === 'STRING'
    if (type && (!prefix.type || isCodeOfString)) prefix.type = type
    else if (parser.at('OWN')) prefix.isOwn = true
    else if (parser.at('DIRECT') && !prefix.type) prefix.isDirect = true
    else if (!(parser.at('LONG') || parser.at('SAVE')) || prefix.type) return prefix
    parser.next()
  }
}
