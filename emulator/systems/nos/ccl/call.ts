import type { Command } from '../commands/command'
import { fileNameOf } from '../commands/parameters'
import { headOf } from '../commands/parse'
import { FileReader } from '../files/reader'
import { FileWriter } from '../files/writer'
import type { ControlPoint } from '../job/controlPoint'
import { StepAbort } from '../job/stepAbort'
import { fetchFile } from '../pfm/fetch'
import { wordsToLines, wordsToText } from '../text'
import { expand, Expansion, type DataFile } from './expansion'
import { cclError } from './expression'
import { procedureNameOf, readHeader, splitOutside, unquote } from './header'
import { scopeOf } from './scope'
import type { CclStatement } from './statements'
import { bind } from './substitution'

const DEFAULT_FILE = 'PROCFIL'
const MAX_NESTING = 50
const MAX_PROCEDURE_LINES = 50_000

interface Procedure {
  name: string
  lines: string[]
}

/** A call's values, with their literals still in dollar signs. */
function valuesOf({ text, trailer }: Command): string[] {
  const list = text
    .slice(headOf(text).end, text.length - trailer.length - 1)
    .replace(/(\$[^$]*\$)| /g, (_, literal?: string) => literal ?? '')
    .replace(/^[,(]/, '')
  return list === '' ? [] : splitOutside(list, ',')
}

export function readBegin(
  command: Command,
): CclStatement & { name: string; file: string; values: string[] } {
  const [name = '', file = '', ...values] = valuesOf(command)
  const end = command.text.length - command.trailer.length
  return { name: unquote(name), file: fileNameOf(unquote(file), DEFAULT_FILE), values, end }
}

/** The next record, if it is a procedure. */
async function readProcedure(reader: FileReader): Promise<Procedure | 'other' | 'EOI'> {
  const { words, mark } = await reader.readRecord()
  if (mark === 'EOI') return mark
  if (words.length === 0 || !wordsToText(words.view(0, 1)).startsWith('.PROC')) return 'other'
  const lines = wordsToLines(words)
  const name = procedureNameOf(lines[0])
  return name === undefined ? 'other' : { name, lines }
}

/** Looks from where the file stands to its end, and then from its start. No name fits any. */
async function search(reader: FileReader, name: string): Promise<Procedure | undefined> {
  for (let passesLeft = reader.local.file.isAtBoi ? 1 : 2; ;) {
    const record = await readProcedure(reader)
    if (record === 'EOI') {
      if (--passesLeft === 0) return undefined
      await reader.local.file.rewind()
    } else if (record !== 'other' && (name === '' || record.name === name)) {
      return record
    }
  }
}

async function writeDataFile(
  controlPoint: ControlPoint,
  { name, records }: DataFile,
): Promise<void> {
  await controlPoint.files.release(name)
  const writer = new FileWriter(controlPoint, name)
  for (const { lines, mark } of records) {
    await writer.writeLines(lines)
    if (mark === 'EOF') await writer.endFile()
    else if (mark || writer.isInRecord) await writer.endRecord()
  }
  await writer.local.file.rewind()
}

async function call(
  controlPoint: ControlPoint,
  { name, lines }: Procedure,
  file: string,
  values: readonly string[],
): Promise<void> {
  const { commands, registers } = controlPoint
  if (commands.depth >= MAX_NESTING) throw cclError(`PROCEDURES NEST OVER ${MAX_NESTING} DEEP`)
  if (lines.length > MAX_PROCEDURE_LINES) {
    throw cclError(`${name} HAS OVER ${MAX_PROCEDURE_LINES} LINES`)
  }
  const { header, length } = readHeader(lines)
  const expansion = new Expansion(scopeOf(controlPoint), `ZZCCL${commands.depth}`)
  const substitutions = bind(header, values)
  for (const [keyword, value] of substitutions) {
    if (value === '#DATA') substitutions.set(keyword, expansion.defaultDataFile)
    if (value === '#FILE') substitutions.set(keyword, file)
  }
  try {
    expand(expansion, lines.slice(length), length + 1, substitutions)
  } catch (error) {
    if (!(error instanceof StepAbort)) throw error
    throw new StepAbort(`${error.message}\nSEE LINE ${expansion.line} OF PROCEDURE ${name}.`)
  }
  for (const dataFile of expansion.dataFiles) await writeDataFile(controlPoint, dataFile)
  commands.enter({ name, saved: { ...registers } }, expansion.statements)
}

export async function begin(controlPoint: ControlPoint, command: Command): Promise<void> {
  const { name, file, values } = readBegin(command)
  if (!controlPoint.files.find(file)) await fetchFile(controlPoint, file)
  const procedure = await search(new FileReader(controlPoint, file, { toExecute: true }), name)
  if (!procedure) throw cclError(`PROCEDURE ${name && `${name} `}NOT FOUND ON ${file}`)
  await call(controlPoint, procedure, file, values)
}

/** Calls the procedure on the local file that a command names. False if it holds a program. */
export async function callFileAsProcedure(
  controlPoint: ControlPoint,
  command: Command,
): Promise<boolean> {
  const { verb } = command
  const reader = new FileReader(controlPoint, verb, { toExecute: true })
  await reader.local.file.rewind()
  const first = await readProcedure(reader)
  if (typeof first === 'string') return false
  const named = first.name === verb ? first : await search(reader, verb)
  if (!named) {
    await reader.local.file.rewind()
    await reader.readRecord()
  }
  await call(controlPoint, named ?? first, verb, valuesOf(command))
  return true
}

/** Ends the running procedure, and gives the caller its registers back. False if there is none. */
export function leaveProcedure({ commands, registers }: ControlPoint): boolean {
  const left = commands.leave()
  if (!left) return false
  const { R1, R2, R3, EF } = left.saved
  Object.assign(registers, { R1, R2, R3, EF, EFG: registers.EFG || registers.EF })
  return true
}
