import { foldCase } from '#media/text/cards'
import type { Diagnostic } from '#protocol/deck'
import type { ParameterHelp } from '#protocol/reference'
import type { NameRule } from '../names'
import { controlFault, type Item } from './controlCards'

/** A long keyword may be cut to this many letters. */
const SHORTEST_KEYWORD = 3

export interface ValueForm<Value> {
  /** Completes "must be". */
  description: string
  /** Undefined refuses the text. It is in upper case, unless it is in quotes. */
  read(text: string): Value | undefined
}

export interface Keyword<Value = unknown> {
  form: ValueForm<Value>
  help: string
  alias?: string
}

export type Keywords = Record<string, Keyword>
export type Operands<Table extends Keywords> = {
  [Name in keyof Table]?: Table[Name] extends Keyword<infer Value> ? Value : never
}

export function named({ pattern, description }: NameRule): ValueForm<string> {
  return {
    description,
    read: (text) => (pattern.test(unquoted(text)) ? unquoted(text) : undefined),
  }
}

export function wholeNumber(least: number, most: number): ValueForm<number> {
  const fits = (text: string): boolean => Number(text) >= least && Number(text) <= most
  return {
    description: `a number from ${least} to ${most}`,
    read: (text) => (/^\d+$/.test(text) && fits(text) ? Number(text) : undefined),
  }
}

function isShortFor(text: string, word: string): boolean {
  return text === word || (text.length >= SHORTEST_KEYWORD && word.startsWith(text))
}

export function oneOf<const Word extends string>(...words: Word[]): ValueForm<Word> {
  return {
    description: `${words.slice(0, -1).join(', ')} or ${words.at(-1)}`,
    read: (text) => words.find((word) => isShortFor(text, word)),
  }
}

export const YES_OR_NO: ValueForm<boolean> = {
  description: 'YES or NO',
  read: (text) => (text === 'YES' || text === 'NO' ? text === 'YES' : undefined),
}

/** The parts of `(a,b)`, or the one part of `a`. */
export function partsOf(text: string): string[] {
  return /^\(.*\)$/.test(text) ? text.slice(1, -1).split(',') : [text]
}

export function listOf<Value>({ description, read }: ValueForm<Value>): ValueForm<Value[]> {
  return {
    description: `${description}, or a list of these in parentheses`,
    read(text) {
      const values = partsOf(text).map(read)
      return values.every((value) => value !== undefined) ? values : undefined
    },
  }
}

export function unquoted(text: string): string {
  return /^'(?:[^']|'')*'$/.test(text) ? text.slice(1, -1).replaceAll("''", "'") : text
}

export function helpOf(keywords: Keywords): ParameterHelp[] {
  return Object.entries(keywords).map(([name, { form, help, alias }]) => ({
    name,
    help: `${help} (${form.description}${alias ? `; also ${alias}` : ''})`,
  }))
}

function keywordNamed(keywords: Keywords, written: string): string | undefined {
  const matches = (name: string): boolean =>
    isShortFor(written, name) || keywords[name].alias === written
  return Object.hasOwn(keywords, written) ? written : Object.keys(keywords).find(matches)
}

/** Reads `KEY=value` items. What is wrong with them is added to `faults`. */
export function readOperands<Table extends Keywords>(
  keywords: Table,
  items: readonly Item[],
  faults: Diagnostic[],
): Operands<Table> {
  const operands: Record<string, unknown> = {}
  for (const item of items) {
    const [, key = '', text = ''] = /^([^=]+)=(.+)$/.exec(item.text) ?? []
    const written = foldCase(key)
    const name = keywordNamed(keywords, written)
    if (key === '') {
      faults.push(controlFault('badOperand', item, `${item.text || 'it'} is not KEYWORD=value`))
    } else if (name === undefined) {
      faults.push(controlFault('unknownKeyword', item, written))
    } else if (name in operands) {
      faults.push(controlFault('repeated', item, name))
    } else {
      const { read, description } = keywords[name].form
      operands[name] = read(text.startsWith("'") ? text : foldCase(text))
      if (operands[name] !== undefined) continue
      faults.push(controlFault('badValue', item, `${item.text}: ${name} must be ${description}`))
    }
  }
  return operands as Operands<Table>
}
