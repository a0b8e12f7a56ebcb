import { UserError } from '#media/errors'
import { foldCase } from '#media/text/cards'
import { Errors } from '../fileSystem/errors'
import { errorText } from '../fileSystem/errorTexts'
import { parseFileName, type Defaults, type FileName } from '../fileSystem/fileNames'

/** A command's first word, in upper case, and what follows it. */
export function splitVerb(command: string): [verb: string, rest: string] {
  const verb = /^[^\s/,;"]*/.exec(command)?.[0] ?? ''
  return [foldCase(verb), command.slice(verb.length).trim()]
}

/** Items between commas that are outside quotes and parentheses. */
export function splitList(text: string): string[] {
  const items = ['']
  for (const [piece] of text.matchAll(/"[^"]*"?|\([^)]*\)?|[^]/g)) {
    if (piece === ',') items.push('')
    else items[items.length - 1] += piece
  }
  return text.trim() === '' ? [] : items.map((item) => item.trim())
}

export function illegal(what: string, text: string): UserError {
  return new UserError(text === '' ? `MISSING ${what}` : `ILLEGAL ${what}: ${text}`)
}

export function nameOperand(text: string, defaults: Defaults): FileName {
  if (text === '') throw illegal('FILE NAME', text)
  const name = parseFileName(text, defaults)
  if (name !== undefined) return name
  throw new UserError(`ERROR ${Errors.illegalName} ${text}: ${errorText(Errors.illegalName)}`)
}

/** Decimal, or octal after `%`. */
export function numberOperand(text: string, least: number, most: number): number {
  const value = /^(?:\d+|%[0-7]+)$/.test(text) ? Number(text.replace('%', '0o')) : NaN
  if (value >= least && value <= most) return value
  throw illegal(`NUMBER (${least} TO ${most})`, text)
}

export function unquoted(text: string): string {
  return /^"[^]*"$/.test(text) ? text.slice(1, -1).replaceAll('""', '"') : text
}

export function noOperands(text: string): void {
  if (text !== '') throw illegal('PARAMETER', text)
}
