import { MAX_DIRECTIVES } from '#kernel/remoteHost'
import { readLines } from '../files/wholeFiles'
import type { Call } from '../statements/call'
import { MAX_STATEMENT_LENGTH } from '../statements/executeLine'
import type { Parameter } from '../statements/statement'
import { rhfError } from './rhfMessages'

export const DIRECTIVE_PARAMETERS: readonly Parameter[] = [
  {
    name: 'JCS',
    kind: 'list',
    help: 'Quoted statements for the other host; they are never logged',
  },
  { name: 'INPUT', alone: 'INPUT', help: 'A file that holds those statements instead' },
]

/** The text for another host, from `JCS=` or `INPUT=`, or else from `defaultFile`. */
export async function directivesOf(call: Call, defaultFile?: string): Promise<string[]> {
  const { parameters, context } = call
  if (parameters.has('JCS') && parameters.has('INPUT')) throw rhfError(8006)
  let directives = parameters.list('JCS')
  const name = parameters.file('INPUT')?.name ?? defaultFile
  if (directives.length === 0 && name) {
    if (!context.files.find(name))
      throw parameters.has('INPUT') ? rhfError(8302, name) : rhfError(8340)
    directives = (await readLines(context.files, name)).filter((line) => line.trim() !== '')
    if (directives.length === 0) throw rhfError(8339, name)
  }
  const isTooLong = (directive: string): boolean => directive.length > MAX_STATEMENT_LENGTH
  if (directives.length > MAX_DIRECTIVES || directives.some(isTooLong)) throw rhfError(8050)
  return directives
}

/** The first word, which is all of a directive that a message may show. */
export function verbOf(directive: string): string {
  return /[A-Z0-9]*/.exec(directive.trimStart().toUpperCase())?.[0] ?? ''
}

/** USER and CHARGE say who the user is, and hold for the rest of an MFLINK session. */
export function isCredential(directive: string): boolean {
  return ['USER', 'CHARGE'].includes(verbOf(directive))
}
