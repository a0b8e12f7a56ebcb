import { StepAbort } from '../job/stepAbort'
import { ACCESS_LEVEL_NAMES } from '../site/users'
import { isName } from '../text'
import type { Argument, Command } from './command'

/** What stands between two commas: `name`, `name=value` or `name=value/value`. */
export interface Parameter {
  name: string
  /** Undefined when there is no equals sign. Separators inside it are kept: `A/B`. */
  value: string | undefined
}

/** The refusal of a parameter, with the reason on a line of its own. */
export function argumentError(reason: string): StepAbort {
  return new StepAbort(`ERROR IN ARGUMENTS.\n${reason}.`)
}

function group(items: readonly Argument[]): Parameter[] {
  const parameters: Parameter[] = []
  let current: Parameter = { name: '', value: undefined }
  items.forEach(({ text, separator }, index) => {
    const isLast = separator === ',' || index === items.length - 1
    const startsValue = !isLast && separator === '=' && current.value === undefined
    const piece = isLast || startsValue ? text : text + separator
    if (current.value === undefined) current.name += piece
    else current.value += piece
    if (startsValue) current.value = ''
    if (!isLast) return
    parameters.push(current)
    current = { name: '', value: undefined }
  })
  return parameters
}

/** The command's parameters, parted at commas only. */
export function parametersOf(command: Command): Parameter[] {
  return group(command.arguments)
}

/** For `GET,A,B=C/UN=X,NA.`: the parameters before the first slash, and those after it. */
export function splitAtSlash(command: Command): { files: Parameter[]; options: Parameter[] } {
  const slash = command.arguments.findIndex(({ separator }) => separator === '/')
  const end = slash < 0 ? command.arguments.length : slash + 1
  return {
    files: group(command.arguments.slice(0, end)),
    options: group(command.arguments.slice(end)),
  }
}

/** A parameter as it was written. */
export function spell({ name, value }: Parameter): string {
  return value === undefined ? name : `${name}=${value}`
}

/** Parameters known by their place. One that is left empty, or left off, is undefined. */
export function positionalsOf(command: Command, most: number = Infinity): (string | undefined)[] {
  const texts = parametersOf(command).map((parameter) => spell(parameter) || undefined)
  if (texts.slice(most).some((text) => text !== undefined)) {
    throw argumentError(`${command.verb} TAKES ${most === 0 ? 'NO' : `AT MOST ${most}`} PARAMETERS`)
  }
  return texts
}

/**
 * Parameters known by their keyword. A bare keyword is in the map with the value undefined, so ask
 * `has`. One that is unknown or given twice is refused.
 */
export function keywordsOf<Keyword extends string>(
  parameters: readonly Parameter[],
  known: readonly Keyword[],
): Map<Keyword, string | undefined> {
  const keywords = new Map<Keyword, string | undefined>()
  for (const parameter of parameters) {
    if (spell(parameter) === '') continue
    const keyword = known.find((each) => each === parameter.name)
    if (keyword === undefined) throw argumentError(`UNKNOWN PARAMETER ${spell(parameter)}`)
    if (keywords.has(keyword)) throw argumentError(`${keyword} IS GIVEN TWICE`)
    keywords.set(keyword, parameter.value)
  }
  return keywords
}

/** As `keywordsOf`, for a command whose values may also stand alone, in the order of `known`. */
export function keywordsOrPlacesOf<Keyword extends string>(
  command: Command,
  known: readonly Keyword[],
): Map<Keyword, string | undefined> {
  const parameters = parametersOf(command).map((parameter, place) => {
    const isByPlace = parameter.value === undefined && parameter.name !== '' && place < known.length
    return isByPlace ? { name: known[place], value: parameter.name } : parameter
  })
  return keywordsOf(parameters, known)
}

/** A file's name. Without a `fallback`, it must be there. */
export function fileNameOf(text: string | undefined, fallback?: string): string {
  const name = text || fallback
  if (name === undefined) throw argumentError('A FILE NAME IS MISSING')
  if (!isName(name)) throw new StepAbort(`FILE NAME ERROR.\n${name} IS NOT 1-7 LETTERS AND DIGITS.`)
  return name
}

/** What a file keyword means when it is absent, and when it has no value. `=0` means no file. */
export function fileKeyword<Keyword extends string>(
  keywords: ReadonlyMap<Keyword, string | undefined>,
  keyword: Keyword,
  absent: string | undefined,
  bare: string | undefined = absent,
): string | undefined {
  if (!keywords.has(keyword)) return absent
  return keywords.get(keyword) === '0' ? undefined : fileNameOf(keywords.get(keyword), bare)
}

export interface NumberRules {
  /** Without it, the number must be there. */
  fallback?: number
  /** For a number with no B or D after it. Missing means 10. One with an 8 or 9 in it is decimal. */
  base?: 8 | 10
  least?: number
  most?: number
}

/** A whole number: decimal, or octal with a B after it. */
export function numberOf(text: string | undefined, rules: NumberRules = {}): number {
  const { fallback, base = 10, least = 0, most = Number.MAX_SAFE_INTEGER } = rules
  if (!text) {
    if (fallback === undefined) throw argumentError('A NUMBER IS MISSING')
    return fallback
  }
  if (!/^([0-7]+B|[0-9]+D?)$/.test(text)) throw argumentError(`${text} IS NOT A NUMBER`)
  const isOctal = text.endsWith('B') || (base === 8 && /^[0-7]+$/.test(text))
  const value = parseInt(text, isOctal ? 8 : 10)
  const shown = (limit: number): string => (base === 8 ? `${limit.toString(8)}B` : `${limit}`)
  if (value < least) throw argumentError(`${text} IS LESS THAN ${shown(least)}`)
  if (value > most) throw argumentError(`${text} IS MORE THAN ${shown(most)}`)
  return value
}

/** One of a few words. */
export function choiceOf<Choice extends string>(
  text: string | undefined,
  choices: readonly Choice[],
  fallback?: Choice,
): Choice {
  const choice = text ? choices.find((each) => each === text) : fallback
  if (choice !== undefined) return choice
  throw argumentError(`${text || 'AN EMPTY VALUE'} IS NOT ONE OF ${choices.join(' ')}`)
}

/** LVL0 to LVL7, as a number. */
export function accessLevelOf(text: string | undefined): number {
  return ACCESS_LEVEL_NAMES.indexOf(choiceOf(text, ACCESS_LEVEL_NAMES))
}

/** The lines that follow a command's terminator, each after the character that comes first there. */
export function trailingLinesOf({ trailer }: Command): string[] {
  return trailer.trimEnd().split(trailer.charAt(0)).slice(1)
}
