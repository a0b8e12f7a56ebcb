import { isName } from '../text'
import { cclError } from './expression'
import { splitAssignment, unquote, type Formal, type Header, type Pattern } from './header'

/** Each keyword that is to be replaced, and its replacement. */
export type Substitutions = Map<string, string>

const CHARACTER_CLASSES: Record<string, RegExp> = { A: /[A-Z]/, B: /[0-7]/, D: /[0-9]/ }
/** `*A`, `*F` or `*S`; a longest length, or a range; for `*S`, its own characters and classes. */
const GENERAL_PATTERN = /^\*([AFS])(?:(\d+)\.\.)?(\d*)(?:\((.*)\))?(?:\/([ABD]+))?$/

function fits(value: string, { pattern }: Pattern): boolean {
  if (!pattern.startsWith('*')) return value === unquote(pattern)
  const match = GENERAL_PATTERN.exec(pattern)
  if (!match) return false
  const [, kind, least = '0', most, characters = '', classes = ''] = match
  if (value.length < Number(least) || (most !== '' && value.length > Number(most))) return false
  if (kind !== 'S') return kind === 'A' || isName(value)
  const isAllowed = (character: string): boolean =>
    unquote(characters).includes(character) ||
    [...classes].some((letter) => CHARACTER_CLASSES[letter].test(character))
  return [...value].every(isAllowed)
}

function checkedValue({ keyword, checklist }: Formal, value: string): string {
  if (!checklist) return value
  const pattern = checklist.find((each) => fits(value, each))
  if (!pattern) throw cclError(`${value || 'NOTHING'} IS NOT A VALUE THAT ${keyword} MAY TAKE`)
  return pattern.replacement ?? value
}

function isRequired({ checklist }: Formal): boolean {
  return checklist?.every(({ pattern }) => pattern !== '*N' && pattern !== '*D') ?? false
}

/** Matches a call's values to a procedure's keywords: by place, until one is given by keyword. */
export function bind({ name, formals }: Header, values: readonly string[]): Substitutions {
  const given = new Map<Formal, string | undefined>()
  const formalNamed = (keyword: string): Formal | undefined =>
    formals.find((formal) => formal.keyword === keyword)
  let place = 0
  let isByKeyword = false
  for (const text of values) {
    const [keyword, value] = splitAssignment(text)
    const named = formalNamed(keyword)
    if (value !== undefined) {
      if (!named) throw cclError(`${name} HAS NO KEYWORD ${keyword}`)
      given.set(named, checkedValue(named, unquote(value)))
      isByKeyword = true
    } else if (named && (named.bare !== undefined || (isByKeyword && !named.checklist))) {
      given.set(named, named.bare ?? named.omitted)
      isByKeyword = true
    } else if (text !== '') {
      const formal = formals.at(place)
      if (!formal) throw cclError(`TOO MANY VALUES FOR ${name}, WHICH TAKES ${formals.length}`)
      if (given.has(formal)) throw cclError(`${formal.keyword} IS GIVEN TWICE`)
      given.set(formal, checkedValue(formal, unquote(text)))
    }
    place = named && isByKeyword ? formals.indexOf(named) + 1 : place + 1
  }

  const substitutions: Substitutions = new Map()
  for (const formal of formals) {
    if (!given.has(formal) && isRequired(formal)) {
      throw cclError(`${name} NEEDS A VALUE FOR ${formal.keyword}`)
    }
    const value = given.has(formal) ? given.get(formal) : formal.omitted
    if (value !== undefined) substitutions.set(formal.keyword, value)
  }
  return substitutions
}

/** Replaces keywords. `_` joins and vanishes; `#` protects the word or mark after it. */
export function substitute(line: string, substitutions: Substitutions): string {
  return line.replace(/#([A-Z0-9]+|[#_])|[A-Z0-9]+|_/g, (piece, guarded?: string) => {
    if (guarded !== undefined) return guarded
    return piece === '_' ? '' : (substitutions.get(piece) ?? piece)
  })
}
