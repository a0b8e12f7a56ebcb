import { identifyRecord, type RecordIdentity } from '../binary/records'
import type { Words } from '../cpu/words'
import { FileReader } from '../files/reader'
import type { ControlPoint } from '../job/controlPoint'
import { StepAbort } from '../job/stepAbort'

/** What the loader and the library commands will read from one file: 16 times the largest program. */
const MAX_WORDS = 2 ** 21
/** Each record counts for at least this much, which bounds their number too. */
const LEAST_RECORD_WORDS = 0o100

export interface NamedRecord extends RecordIdentity {
  words: Words
}

export interface ReadingOptions {
  rewind?: boolean
  /** Whether to read on past an EOF. */
  toEoi?: boolean
  toExecute?: boolean
}

/** The records of a file, up to its first EOF. */
export async function* namedRecordsOf(
  controlPoint: ControlPoint,
  file: string,
  { rewind = true, toEoi = false, toExecute = false }: ReadingOptions = {},
): AsyncGenerator<NamedRecord> {
  const reader = new FileReader(controlPoint, file, { toExecute })
  if (rewind) await reader.local.file.rewind()
  for (let total = 0; ;) {
    const { words, mark } = await reader.readRecord()
    if (mark === 'EOI' || (mark === 'EOF' && !toEoi)) return
    total += Math.max(words.length, LEAST_RECORD_WORDS)
    if (total > MAX_WORDS) throw new StepAbort(`${file} IS TOO LONG - OVER ${MAX_WORDS} WORDS.`)
    if (mark === 'EOR') yield { ...identifyRecord(words), words }
  }
}

export async function readNamedRecords(
  controlPoint: ControlPoint,
  file: string,
  options?: ReadingOptions,
): Promise<NamedRecord[]> {
  const records: NamedRecord[] = []
  for await (const record of namedRecordsOf(controlPoint, file, options)) records.push(record)
  return records
}

export function isAbsolute({ type }: RecordIdentity): boolean {
  return type === 'ABS' || type === 'OVL'
}
