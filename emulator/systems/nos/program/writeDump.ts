import { encodePrefix } from '../binary/prefix'
import { Words } from '../cpu/words'
import { FileWriter, writeTextRecord } from '../files/writer'
import type { ControlPoint } from '../job/controlPoint'
import { StepAbort } from '../job/stepAbort'
import { stampedPrefix } from '../loader/stampedPrefix'
import { memoryDump, registerDump } from './dump'
import { exchangePackageOf } from './exchangePackage'
import type { Program } from './program'

export const BINARY_DUMP_FILE = 'ZZZZDMB'

export interface DumpRange {
  first: number
  /** The last word to show. With `first` it may be zero, which asks for the registers. */
  last: number
}

/** A dump after EXIT must not fail the job because the error came before any program ran. */
function dumpable({ program, dayfile }: ControlPoint): Program | undefined {
  if (!program) dayfile.message('NOTHING TO DUMP - NO PROGRAM HAS RUN.')
  if (program?.isProtected) throw new StepAbort('SECURE MEMORY, DUMP DISABLED.', 'PPE')
  return program
}

/** DMP, or with text DMD. A range that runs past the field length stops there. */
export async function printDump(
  controlPoint: ControlPoint,
  { first, last }: DumpRange,
  withText: boolean,
): Promise<void> {
  const program = dumpable(controlPoint)
  if (!program) return
  const { memory } = program
  if (first > last) throw new StepAbort('DUMP FWA IS ABOVE ITS LWA.', 'PPE')
  if (!memory.holds(first)) throw new StepAbort('DUMP FWA IS OUTSIDE THE FIELD LENGTH.', 'PPE')
  const end = Math.min(last + 1, memory.fieldLength)
  const lines = last === 0 ? registerDump(program) : memoryDump(memory, first, end, withText)
  return writeTextRecord(controlPoint, 'OUTPUT', lines)
}

/** One record: a prefix table, the exchange package, and the whole field length. */
export async function writeBinaryDump(controlPoint: ControlPoint): Promise<void> {
  const program = dumpable(controlPoint)
  if (!program) return
  const { cpu, memory } = program
  const record = Words.concat([
    Words.of(encodePrefix(stampedPrefix(controlPoint, 'DUMP', 'DMB'))),
    exchangePackageOf(cpu),
    memory.readWords(0, memory.fieldLength),
  ])
  return new FileWriter(controlPoint, BINARY_DUMP_FILE).writeRecord(record)
}
