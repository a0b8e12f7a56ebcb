import { readLiteral } from '../commands/parse'
import { cclError } from './expression'

/** One alternative of a checklist, such as `*F` or `YES=1`. */
export interface Pattern {
  pattern: string
  /** What is substituted in place of the value given. */
  replacement: string | undefined
}

export interface Formal {
  keyword: string
  /** Substituted when the call leaves the keyword out. Undefined leaves the keyword as it is. */
  omitted: string | undefined
  /** Substituted when the call gives the keyword alone. */
  bare: string | undefined
  /** The values that it may take. Only a `*I` or `*M` procedure has one. */
  checklist?: Pattern[]
}

export interface Header {
  name: string
  formals: Formal[]
}

const HEADER_START = /^\.PROC *[,(] *([A-Z0-9]*)/
const MAX_FORMALS = 50

/** The procedure's name, if this line starts one. */
export function procedureNameOf(line: string): string | undefined {
  return HEADER_START.exec(line)?.[1]
}

/** Splits at a separator, but not inside brackets or a literal. */
export function splitOutside(text: string, separator: string): string[] {
  const parts = ['']
  let depth = 0
  let isInLiteral = false
  for (const character of text) {
    if (character === '$') isInLiteral = !isInLiteral
    else if (!isInLiteral && character === '(') depth++
    else if (!isInLiteral && character === ')') depth--
    if (character === separator && depth === 0 && !isInLiteral) parts.push('')
    else parts[parts.length - 1] += character
  }
  return parts
}

export function unquote(text: string): string {
  return text.startsWith('$') ? readLiteral(text, 0).value : text
}

/** `name=value`. The value is undefined when there is no equals sign. */
export function splitAssignment(text: string): [string, string | undefined] {
  const [name, ...rest] = splitOutside(text, '=')
  return [name, rest.length > 0 ? rest.join('=') : undefined]
}

/**
 * A list of parameters up to its terminator, without blanks or the quoted prompts meant for a
 * terminal. Undefined if the text ends first.
 */
function listBeforeTerminator(text: string): string | undefined {
  let list = ''
  let depth = 0
  for (const [piece] of text.matchAll(/\$[^$]*\$|"[^"]*"|'[^']*'|./g)) {
    if (depth === 0 && (piece === '.' || piece === ')')) return list
    if (piece === '(') depth++
    if (piece === ')') depth--
    if (!/^[ "']/.test(piece)) list += piece
  }
  return undefined
}

function checkedKeyword(keyword: string): string {
  if (/^[A-Z0-9]{1,10}$/.test(keyword)) return keyword
  throw cclError(`${keyword || 'NOTHING'} CANNOT BE A KEYWORD OF A PROCEDURE`)
}

/** `kw`, `kw=default` or `kw=default/bare`. */
function passiveFormal(text: string): Formal {
  const [keyword, defaults] = splitAssignment(text)
  const values = defaults === undefined ? [] : splitOutside(defaults, '/').map(unquote)
  return { keyword: checkedKeyword(keyword), omitted: values.at(0), bare: values.at(1) }
}

/** `kw` or `kw=(pattern,pattern=replacement,...)`. */
function interactiveFormal(text: string): Formal {
  const [name, list = '(*A)'] = splitAssignment(text)
  const keyword = checkedKeyword(name.replace(/\[.*\]$/, ''))
  if (!/^\(.*\)$/.test(list)) throw cclError(`THE CHECKLIST OF ${keyword} NEEDS PARENTHESES`)
  const checklist = splitOutside(list.slice(1, -1), ',').map((item) => {
    const [pattern, replacement] = splitAssignment(item)
    return { pattern, replacement: replacement === undefined ? undefined : unquote(replacement) }
  })
  const find = (wanted: string): Pattern | undefined =>
    checklist.find(({ pattern }) => pattern === wanted)
  const alone = find('*K')
  return {
    keyword,
    omitted: (find('*N') ?? find('*D'))?.replacement,
    bare: alone && (alone.replacement ?? keyword),
    checklist,
  }
}

/** Reads the header that starts a procedure's lines, and says how many of them it takes. */
export function readHeader(lines: readonly string[]): { header: Header; length: number } {
  let text = lines[0].replace(/^\.PROC *[,(]/, '')
  let length = 1
  let list = listBeforeTerminator(text)
  while (list === undefined && length < Math.min(lines.length, 4 * MAX_FORMALS)) {
    text += lines[length++]
    list = listBeforeTerminator(text)
  }
  if (list === undefined) throw cclError('THE .PROC HEADER HAS NO TERMINATOR')

  const [title, ...items] = splitOutside(list, ',').flatMap((item) => splitOutside(item, '\\'))
  const [, name, format] = /^([A-Z0-9]{1,7})(\*[IM])?$/.exec(title) ?? []
  if (!name) throw cclError(`${title || 'NOTHING'} CANNOT BE THE NAME OF A PROCEDURE`)
  if (items.length > MAX_FORMALS) throw cclError(`${name} HAS OVER ${MAX_FORMALS} KEYWORDS`)
  const formals = items.filter(Boolean).map(format ? interactiveFormal : passiveFormal)
  const twice = formals.find(
    ({ keyword }, index) => formals.findIndex((other) => other.keyword === keyword) < index,
  )
  if (twice) throw cclError(`${name} HAS THE KEYWORD ${twice.keyword} TWICE`)
  return { header: { name, formals }, length }
}
