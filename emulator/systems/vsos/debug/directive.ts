import type { ReferenceEntry } from '#protocol/reference'
import { foldOutsideQuotes } from '../statements/executeLine'
import { numberOf } from '../statements/parameters'
import type { Debugger } from './debugger'
import { DirectiveError } from './locations'

/** A directive as it was written. An omitted parameter is empty. */
export interface Written {
  name: string
  /** What follows a slash after the name: H, or MBKPT's R, W or RW. */
  qualifier: string
  parameters: string[]
}

export interface Directive extends ReferenceEntry {
  /** The qualifiers that it takes. */
  qualifiers?: readonly string[]
  mostParameters: number
  /** `run` gives control to the program. */
  run(debug: Debugger, written: Written): void | 'run' | 'end'
}

const PARAMETER = /((?:"[^"]*"|[^ ,"])*) *,? */y

export function readDirective(line: string): Written {
  const text = foldOutsideQuotes(line).trim()
  const parts: string[] = []
  for (PARAMETER.lastIndex = 0; PARAMETER.lastIndex < text.length;) {
    const [whole = '', part = ''] = PARAMETER.exec(text) ?? []
    if (whole === '') throw new DirectiveError()
    parts.push(part)
  }
  // The manual writes the qualifier both against the name and apart from it.
  const head = parts.splice(0, parts.at(1)?.startsWith('/') ? 2 : 1).join('')
  const [name, ...qualifiers] = head.split('/')
  return { name, qualifier: qualifiers.join('/'), parameters: parts }
}

/** Decimal, or hexadecimal after `#`. */
export function countOf(text: string | undefined, most: number, usual: number = 1): number {
  const count = text ? numberOf(text) : usual
  if (!count || count > most) throw new DirectiveError()
  return count
}
