import { inPiecesOf } from '#kernel/collections'
import { octal } from '../../cpu/word'
import { FileWriter } from '../../files/writer'
import type { ControlPoint } from '../../job/controlPoint'
import type { Dayfile } from '../../job/dayfile'
import { StepAbort } from '../../job/stepAbort'
import { linesToWords } from '../../text'
import { deckWithEntry } from '../../texts/sources'
import { textWithMacro } from '../../texts/systemTexts'
import { assemble, type AssembledUnit } from '../assemble'
import type { Environment } from '../environment'
import { fullListing, shortListing } from '../listing/listing'
import { countOf } from '../listing/summary'
import { encodeProduct } from '../output/product'
import { isError } from '../problems'
import type { SourceLine } from '../statement'
import type { SystemText } from '../systemText'
import { ExternalTexts, FileNeeded } from './externalTexts'
import { loadText } from './loadTexts'
import type { AssemblyRequest } from './request'

/** The listing has them all. */
const MOST_LOGGED = 10
const LINES_PER_WRITE = 500
const FIELD_LENGTH_UNIT = 0o100

/** Stands in for a unit's binary, so that the loader refuses the file. */
const NO_BINARY = 'ERRORS IN ASSEMBLY'

/** Assembles a source, and writes its binaries, listings and dayfile messages. */
export async function runAssembly(
  controlPoint: ControlPoint,
  request: AssemblyRequest,
  source: readonly SourceLine[],
): Promise<void> {
  const units = await assembleUnits(controlPoint, request, source)
  if (units.length === 0)
    throw new StepAbort('NO SOURCE TO ASSEMBLE.\nTHE RECORD HOLDS NO STATEMENTS.')
  await writeListings(controlPoint, request, units)
  if (request.binary)
    await writeBinaries(new FileWriter(controlPoint, request.binary), request, units)
  logProblems(controlPoint.dayfile, units)
  if (units.every(({ errorCount }) => errorCount === 0)) {
    return controlPoint.dayfile.message(`ASSEMBLY COMPLETE.  ${octal(wordsUsed(units))}B CM USED.`)
  }
  if (request.abortOnErrors && !request.binaryDespiteErrors) throw new StepAbort('ASSEMBLY ERRORS.')
  controlPoint.dayfile.message('ASSEMBLY ERRORS.')
}

/** The first errors or, if there are none, the first warnings; then the counts for each unit. */
function logProblems(dayfile: Dayfile, units: readonly AssembledUnit[]): void {
  const all = units.flatMap(({ problems }) => problems)
  const worst = all.some(isError) ? all.filter(isError) : all
  for (const { line, message } of worst.slice(0, MOST_LOGGED)) {
    dayfile.message(`LINE ${line} - ${message.replace(/\.$/, '')}.`)
  }
  const faulty = units.filter(({ problems }) => problems.length > 0)
  for (const { unit, problems, errorCount } of faulty.slice(0, MOST_LOGGED)) {
    const warningCount = problems.length - errorCount
    if (warningCount > 0) dayfile.message(`${countOf(warningCount, 'WARNING')} IN ${unit.name}`)
    if (errorCount > 0) dayfile.message(`${errorCount} ERRORS IN ${unit.name}`)
  }
}

async function assembleUnits(
  controlPoint: ControlPoint,
  request: AssemblyRequest,
  source: readonly SourceLine[],
): Promise<AssembledUnit[]> {
  const texts: SystemText[] = []
  for (const name of request.texts) texts.push(await loadText(controlPoint, name))
  const externalTexts = new ExternalTexts(controlPoint, request.externalFile)
  const environment: Environment = {
    texts,
    time: controlPoint.machine.clock.now(),
    listOptions: request.listing ? request.listOptions : undefined,
    modificationLevel: request.modificationLevel,
    prefixComment: request.prefixComment,
    externalText: (file, name) => externalTexts.find(file, name),
    deckWithEntry,
    textWithMacro,
  }
  for (;;) {
    try {
      return await controlPoint.drive(assemble(source, environment))
    } catch (error) {
      if (!(error instanceof FileNeeded)) throw error
      await externalTexts.read(error.file)
    }
  }
}

async function writeListings(
  controlPoint: ControlPoint,
  { listing, errorListings, pageLines }: AssemblyRequest,
  units: readonly AssembledUnit[],
): Promise<void> {
  if (listing) {
    const writer = new FileWriter(controlPoint, listing)
    for (const unit of units) {
      const lines = await controlPoint.drive(fullListing(unit, pageLines))
      for (const chunk of inPiecesOf(lines, LINES_PER_WRITE)) await writer.writeLines(chunk)
    }
    await writer.endRecord()
  }
  const faulty = units.filter(({ errorCount }) => errorCount > 0)
  for (const file of new Set(errorListings)) {
    if (file === listing || faulty.length === 0) continue
    const writer = new FileWriter(controlPoint, file)
    for (const unit of faulty) await writer.writeLines(shortListing(unit, pageLines))
    await writer.endRecord()
  }
}

async function writeBinaries(
  writer: FileWriter,
  { binaryDespiteErrors }: AssemblyRequest,
  units: readonly AssembledUnit[],
): Promise<void> {
  for (const { errorCount, products } of units) {
    const isUsable = errorCount === 0 || (binaryDespiteErrors && products.length > 0)
    if (!isUsable) await writer.writeRecord(linesToWords([NO_BINARY]))
    else for (const product of products) await writer.writeRecord(encodeProduct(product))
  }
}

/** The assembler itself takes no central memory here, so this is what its programs take. */
function wordsUsed(units: readonly AssembledUnit[]): number {
  const lengths = units.map(({ unit }) =>
    Math.max(...unit.linkage.overlays.map(({ end }) => Number(end?.offset ?? 0))),
  )
  const total = lengths.reduce((sum, length) => sum + length, 0)
  return Math.max(1, Math.ceil(total / FIELD_LENGTH_UNIT)) * FIELD_LENGTH_UNIT
}
