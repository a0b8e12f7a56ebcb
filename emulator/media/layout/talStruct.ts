// A TAL STRUCT as a record layout.
import { layoutError, MAX_NESTING, type Declaration, type FieldType } from './layout'
import { Tokens } from './tokens'

const TOKEN = /-?\d+|[\w^]+|\S/g
export const TAL_COMMENT = /![^!]*!?|--.*/g
const FIXED_BYTES = 8

function numberInBrackets(tokens: Tokens, usual: number): number {
  if (!tokens.accept('(')) return usual
  const value = tokens.number()
  tokens.expect(')')
  return value
}

function typeOf(tokens: Tokens): FieldType {
  if (tokens.accept('STRING')) return { kind: 'text', length: 1 }
  if (tokens.accept('FIXED')) {
    const scale = numberInBrackets(tokens, 0)
    return { kind: 'binary', length: FIXED_BYTES, isSigned: true, scale }
  }
  if (!tokens.accept('INT')) throw tokens.unexpected('STRING, INT, FIXED, FILLER, STRUCT or END')
  const bits = numberInBrackets(tokens, 16)
  if (![16, 32, 64].includes(bits)) throw layoutError(tokens.line, 'an INT has 16, 32 or 64 bits')
  return { kind: 'binary', length: bits / 8, isSigned: true }
}

/** A name, with its bounds and what it redefines. */
function declarator(tokens: Tokens): Omit<Declaration, 'contents'> {
  const { line } = tokens
  const name = tokens.name()
  let bounds: Declaration['bounds']
  if (tokens.accept('[')) {
    const low = tokens.number()
    tokens.expect(':')
    bounds = [low, tokens.number()]
    tokens.expect(']')
  }
  return { name, line, bounds, redefines: tokens.accept('=') ? tokens.name() : undefined }
}

function variable(tokens: Tokens, type: FieldType): Declaration {
  const { bounds, ...item } = declarator(tokens)
  if (type.kind !== 'text') return { ...item, bounds, contents: type, startsOnWord: true }
  return { ...item, contents: { ...type, length: bounds ? bounds[1] - bounds[0] + 1 : 1 } }
}

function body(tokens: Tokens, depth: number): Declaration[] {
  if (depth > MAX_NESTING) throw layoutError(tokens.line, 'the structures nest too deeply')
  const items: Declaration[] = []
  tokens.expect(';')
  tokens.expect('BEGIN')
  while (!tokens.accept('END')) {
    const { line } = tokens
    if (tokens.accept('STRUCT')) {
      const item = declarator(tokens)
      const contents = body(tokens, depth + 1)
      items.push({ ...item, contents, startsOnWord: contents.at(0)?.startsOnWord })
    } else if (tokens.accept('FILLER')) {
      items.push({ name: '', line, contents: { kind: 'filler', length: tokens.number() } })
    } else {
      const type = typeOf(tokens)
      do items.push(variable(tokens, type))
      while (tokens.accept(','))
    }
    if (tokens.next !== 'END') tokens.expect(';')
  }
  return items
}

export function parseTalStruct(text: string): Declaration[] {
  const tokens = new Tokens(text, TOKEN, TAL_COMMENT)
  tokens.expect('STRUCT')
  tokens.accept('.')
  declarator(tokens)
  if (tokens.accept('(')) ['*', ')'].forEach((word) => tokens.expect(word))
  const items = body(tokens, 1)
  tokens.accept(';')
  if (tokens.next !== '') throw tokens.unexpected('nothing after the structure')
  return items
}
