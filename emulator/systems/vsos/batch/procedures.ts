import { readGroups } from '../files/wholeFiles'
import { isName, MAX_NAME_LENGTH } from '../names'
import { isOmitted, ParameterError, scanFields, type Field } from '../statements/items'
import { StatementError } from '../statements/statementError'
import { batchError, type BatchErrorCode } from './batchError'
import type { BatchStatement } from './batchStatement'
import { StatementFile } from './controlStatement'
import { substitute } from './substitution'

const MAX_PARAMETERS = 16
const DEFAULT_FILE = 'PROCFIL'
/** The batch processor replaces or renames these between statements. */
const RESERVED_FILES = /^(INPUT|OUTPUT|Q[5-9].*)$/

interface Header {
  name: string
  formals: string[]
}

interface Request {
  name: string
  file: string
  /** An omitted value is undefined. */
  values: { keyword?: string; value?: string }[]
}

function fieldsOf(text: string, syntaxError: BatchErrorCode): Field[] {
  try {
    const fields = scanFields(text)
    const isPlain = ({ values, isClosed }: Field): boolean =>
      !isClosed && values[0].attributes.length === 0
    if (fields.every(isPlain)) return fields
  } catch (error) {
    if (!(error instanceof ParameterError)) throw error
  }
  throw batchError(syntaxError)
}

function headerOf(text: string): Header {
  const fields = fieldsOf(text, 6027)
  if (fields.some(({ key, values }) => key || values[0].quoted)) throw batchError(6027)
  const [name = '', ...formals] = fields.map(({ values }) => values[0].text)
  if (name === '') throw batchError(6012)
  if (name.length > MAX_NAME_LENGTH) throw batchError(6025)
  if (!isName(name) || formals.some((formal) => !/^\w+$/.test(formal))) throw batchError(6027)
  if (formals.some((formal) => formal.length > MAX_NAME_LENGTH)) throw batchError(6017)
  if (formals.length > MAX_PARAMETERS) throw batchError(6009)
  if (new Set(formals).size < formals.length) throw batchError(6021)
  return { name, formals }
}

function valueOf({ key, values: [item] }: Field): Request['values'][number] {
  if (key && key.text.length > MAX_NAME_LENGTH) throw batchError(6016)
  if (!item.quoted && !/^\w*$/.test(item.text)) throw batchError(6026)
  const value = substitute(item.text, new Map())
  if (value.length > MAX_NAME_LENGTH) throw batchError(6018)
  return { keyword: key?.text, value: isOmitted(item) ? undefined : value }
}

function requestOf(text: string): Request {
  const fields = fieldsOf(text, 6026)
  const takeName = (): string => (fields.at(0)?.key ? '' : (fields.shift()?.values[0].text ?? ''))
  const name = takeName()
  const file = takeName() || DEFAULT_FILE
  if (name.length > MAX_NAME_LENGTH) throw batchError(6024)
  if (name !== '' && !isName(name)) throw batchError(6026)
  if (!isName(file)) throw batchError(6013)
  if (RESERVED_FILES.test(file)) throw batchError(6028, file)
  if (fields.length > MAX_PARAMETERS) throw batchError(6008)
  const firstKeyword = fields.findIndex(({ key }) => key)
  if (firstKeyword >= 0 && fields.slice(firstKeyword).some(({ key }) => !key)) {
    throw batchError(6010)
  }
  return { name, file, values: fields.map(valueOf) }
}

function match({ formals }: Header, { values }: Request): Map<string, string> {
  const matched = new Map<string, string>()
  for (const [position, { keyword, value }] of values.entries()) {
    const formal = keyword ?? formals.at(position)
    if (formal === undefined) throw batchError(6008)
    if (!formals.includes(formal)) throw batchError(6007)
    if (matched.has(formal)) throw batchError(6020)
    if (value !== undefined) matched.set(formal, value)
  }
  return matched
}

/** A file may hold several procedures, one a group. With no name, the first is meant. */
function expand(groups: readonly string[][], request: Request): StatementFile {
  for (const [index, lines] of groups.entries()) {
    const file = new StatementFile(lines)
    const first = file.next()
    if (first?.name !== 'PROC') {
      if (index === 0) throw batchError(6011)
      continue
    }
    if (first.terminator === undefined) throw batchError(6015)
    const header = headerOf(first.text)
    if (request.name !== '' && request.name !== header.name) continue
    const values = match(header, request)
    const body = lines.map((line) => substitute(line, values))
    return new StatementFile(body, file.position, request.file)
  }
  throw groups.length > 0 ? batchError(6006, request.name, request.file) : batchError(6011)
}

export const PROCEDURES: readonly BatchStatement[] = [
  {
    name: 'BEGIN',
    syntax: 'BEGIN,pname,pfile,value,keyword=value.',
    help: 'Run the statements of a procedure',
    parameters: [
      { name: 'pname', help: "The procedure's name; the first in the file if left out" },
      { name: 'pfile', help: 'The file that holds it; PROCFIL if left out' },
      { name: 'value', help: 'Up to 16 values of 8 characters, by position and then by keyword' },
    ],
    origin: 'manual',
    check: requestOf,
    async run(batch, text) {
      const request = requestOf(text)
      batch.stream.enter(expand(await readGroups(batch.context.files, request.file), request))
    },
  },
  {
    name: 'PROC',
    syntax: 'PROC,pname,formal,formal.',
    help: 'Start a procedure file, naming the procedure and its formal parameters',
    parameters: [
      { name: 'formal', help: 'A word to replace; @ before it protects it, and ^ joins two words' },
    ],
    origin: 'manual',
    check: headerOf,
    run() {
      throw new StatementError('PROC IS VALID ONLY AS THE FIRST STATEMENT OF A PROCEDURE FILE')
    },
  },
]
