// A DDL RECORD or DEF as a record layout.
import { layoutError, type Declaration, type FieldType } from './layout'
import { Tokens } from './tokens'

const TOKEN = /"[^"]*"|[^\s.,"]+|[.,]/g
export const DDL_COMMENT = /^\s*\*.*|![^!]*!?/g
const DEEPEST_LEVEL = 49
/** Names a value of the field before it, and takes no room. */
const CONDITION_LEVEL = 88
/** These say how a field is shown or first filled, and not how it is stored. */
const DESCRIPTIVE_CLAUSES = ['HEADING', 'DISPLAY', 'HELP', 'VALUE', 'NULL']

function pictureType(written: string, usage: string, line: number): FieldType {
  const picture = written
    .toUpperCase()
    .replaceAll('"', '')
    .replace(/(.)\((\d{1,5})\)/g, (_, symbol: string, count: string) => symbol.repeat(+count))
  if (/^[XA9]+$/.test(picture) && /[XA]/.test(picture)) {
    return { kind: 'text', length: picture.length }
  }
  const [, sign, whole, fraction = ''] = /^(S?)(9*)(?:V(9*))?$/.exec(picture) ?? []
  if (whole === undefined) throw layoutError(line, `the picture ${written} is not supported`)
  const digits = whole.length + fraction.length
  const number = { isSigned: sign !== '', scale: fraction.length }
  if (usage === 'COMP-3') return { ...number, kind: 'packed', length: Math.floor(digits / 2) + 1 }
  if (usage === '') return { ...number, kind: 'zoned', length: digits }
  return { ...number, kind: 'binary', length: digits <= 4 ? 2 : digits <= 9 ? 4 : 8 }
}

function namedType(tokens: Tokens): FieldType {
  if (tokens.accept('CHARACTER')) return { kind: 'text', length: tokens.number() }
  if (!tokens.accept('BINARY')) throw tokens.unexpected('BINARY or CHARACTER')
  const bits = Number(['8', '16', '32', '64'].find((each) => tokens.accept(each)) ?? 16)
  const scale = tokens.accept(',') ? tokens.number() : 0
  return { kind: 'binary', length: bits / 8, scale, isSigned: !tokens.accept('UNSIGNED') }
}

function field(tokens: Tokens): Declaration {
  const { line } = tokens
  const item: Declaration = { name: tokens.name(), line, contents: [] }
  let type: FieldType | undefined
  let picture: string | undefined
  let usage = ''
  while (!tokens.accept('.')) {
    if (tokens.accept('PIC', 'PICTURE')) {
      tokens.accept('IS')
      picture = tokens.take(/./, 'a picture')
    } else if (tokens.accept('TYPE')) type = namedType(tokens)
    else if (tokens.accept('COMP', 'COMPUTATIONAL')) usage = 'COMP'
    else if (tokens.accept('COMP-3', 'COMPUTATIONAL-3', 'PACKED-DECIMAL')) usage = 'COMP-3'
    else if (tokens.accept('OCCURS')) item.bounds = [1, tokens.number()]
    else if (tokens.accept('REDEFINES')) item.redefines = tokens.name()
    else if (tokens.accept(...DESCRIPTIVE_CLAUSES)) {
      tokens.accept('IS')
      tokens.take(/^[^.]/, 'a value')
    } else if (!tokens.accept('USAGE', 'IS', 'TIMES')) {
      throw tokens.unexpected('PIC, TYPE, COMP, OCCURS, REDEFINES or a period')
    }
  }
  if (picture !== undefined) type = pictureType(picture, usage, line)
  if (!type) return item
  const isFiller = item.name.toUpperCase() === 'FILLER'
  const startsOnWord = type.kind === 'binary' && type.length > 1
  return { ...item, startsOnWord, contents: isFiller ? { ...type, kind: 'filler' } : type }
}

/** A period inside a file's name does not end its statement, so that goes by what follows. */
function skipStatement(tokens: Tokens): void {
  do while (!tokens.accept('.')) tokens.take(/./, 'a period')
  while (!/^(\d+|KEY|SEQUENCE|END|DEF|DEFINITION|)$/.test(tokens.next))
}

export function parseDdlRecord(text: string): Declaration[] {
  const tokens = new Tokens(text, TOKEN, DDL_COMMENT)
  tokens.take(/^(RECORD|DEF|DEFINITION)$/, 'RECORD')
  tokens.name()
  tokens.expect('.')
  const top: Declaration[] = []
  const groups = [{ level: 0, items: top }]
  while (tokens.next !== '' && !tokens.accept('END')) {
    if (tokens.accept('FILE', 'KEY', 'SEQUENCE', `${CONDITION_LEVEL}`)) {
      skipStatement(tokens)
      continue
    }
    const level = Number(tokens.take(/^\d+$/, 'a level number'))
    if (level < 1 || level > DEEPEST_LEVEL) {
      throw layoutError(tokens.line, `a level is from 1 to ${DEEPEST_LEVEL}`)
    }
    while (groups[0].level >= level) groups.shift()
    const item = field(tokens)
    groups[0].items.push(item)
    if (Array.isArray(item.contents)) groups.unshift({ level, items: item.contents })
  }
  tokens.accept('.')
  if (tokens.next !== '') throw tokens.unexpected('nothing after END')
  return top
}
