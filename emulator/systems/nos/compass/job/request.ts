import { argumentError, fileNameOf } from '../../commands/parameters'
import { DEFAULT_LIST_OPTIONS, LIST_OPTIONS, type ListOptions } from '../lines'

/** A text among the system's or in the job's libraries (S), or on a local file (G). */
export interface TextName {
  file?: string
  /** Without one, the first text on the file. */
  name?: string
}

/** What a COMPASS or MODIFY command asks of the assembler. A file that is undefined is not written. */
export interface AssemblyRequest {
  binary: string | undefined
  listing: string | undefined
  /** For the lines with errors, unless it is the listing's file. */
  errorListings: readonly string[]
  listOptions: ListOptions
  pageLines: number
  texts: readonly TextName[]
  /** For an XTEXT that names no file. */
  externalFile: string
  abortOnErrors: boolean
  binaryDespiteErrors: boolean
  modificationLevel?: string
  prefixComment?: string
}

export const DEFAULT_REQUEST: AssemblyRequest = {
  binary: 'LGO',
  listing: 'OUTPUT',
  errorListings: ['OUTPUT'],
  listOptions: DEFAULT_LIST_OPTIONS,
  pageLines: 60,
  texts: [{ name: 'SYSTEXT' }],
  externalFile: 'OPL',
  abortOnErrors: false,
  binaryDespiteErrors: false,
}

/** `S=name`, `S=library/name`, `G=file` or `G=file/name`. Zero names none. */
export function textNamed(keyword: 'S' | 'G', value: string | undefined): TextName[] {
  if (value === '0') return []
  const [first, second, ...others] = (value || 'SYSTEXT').split('/').map((name) => fileNameOf(name))
  if (others.length > 0) throw argumentError(`${value} IS NOT THE NAME OF A TEXT`)
  return [keyword === 'S' && !second ? { name: first } : { file: first, name: second }]
}

/** Each letter of LO reverses that option. */
export function listOptionsOf(letters: string = 'CFGX'): ListOptions {
  const options = new Set(DEFAULT_LIST_OPTIONS)
  for (const letter of letters === '0' ? '' : letters) {
    if (!(letter in LIST_OPTIONS)) throw argumentError(`THERE IS NO LIST OPTION ${letter}`)
    if (!options.delete(letter)) options.add(letter)
  }
  return options
}
