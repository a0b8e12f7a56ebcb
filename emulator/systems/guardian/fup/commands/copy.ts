import { StructuredAccess } from '../../enscribe/structuredAccess'
import { Errors, FileError } from '../../fileSystem/errors'
import { externalName } from '../../fileSystem/fileNames'
import { bytesOf, type RecordFile } from '../../fileSystem/recordFile'
import { DUMP_OPTIONS, dumpLines, wantsDump, type DumpOptions } from '../dump'
import { IN_OPTIONS, Input, type InOptions } from '../input'
import { flagOption, numberOption, readOptions, type Option } from '../options'
import { OUT_OPTIONS, Output, type OutOptions } from '../output'
import type { Scanner } from '../scanner'
import type { FupCommand } from '../session'

const MAX_COUNT = 2 ** 31 - 1
const CASE_DISTANCE = 0x20
const LOWER_CASE = { first: 0x61, last: 0x7a }

interface CopyOptions extends InOptions, OutOptions, DumpOptions {
  count?: number
  skipped?: number
  /** A number is a record number, record address or byte address. */
  start?: { specifier: number; value: string | number }
  upshifts?: boolean
}

function readFirst(options: CopyOptions, scanner: Scanner): void {
  if (scanner.acceptWord('KEY')) {
    const value = scanner.seesNumber() ? scanner.number(0, MAX_COUNT) : scanner.keyValue()
    options.start = { specifier: 0, value }
    return
  }
  const isNumber = scanner.seesNumber()
  const number = isNumber ? scanner.number(0, MAX_COUNT) : scanner.specifier()
  if (scanner.acceptWord('ALTKEY')) options.start = { specifier: number, value: scanner.keyValue() }
  else if (isNumber) options.skipped = number
  else scanner.fail('ALTKEY')
}

const COPY_OPTIONS: readonly Option<CopyOptions>[] = [
  numberOption('COUNT', 'count', [0, MAX_COUNT], 'The most records to copy'),
  {
    name: 'FIRST',
    help: 'n (records to skip), KEY value, or specifier ALTKEY value',
    apply: readFirst,
  },
  flagOption('UPSHIFT', 'upshifts', 'Make letters upper case'),
  ...DUMP_OPTIONS,
  ...IN_OPTIONS,
  ...OUT_OPTIONS,
]

function startAt(
  { disc, name, isEditFile }: RecordFile,
  { specifier, value }: NonNullable<CopyOptions['start']>,
): void {
  let error: number = Errors.wrongKindOfFile
  if (disc && typeof value === 'number' && disc.label.type !== 'keySequenced') {
    if (!isEditFile) error = disc.position(value)
  } else if (disc?.access instanceof StructuredAccess) {
    const key = typeof value === 'number' ? Uint8Array.of(value) : bytesOf(value)
    error = disc.access.keyPosition({ specifier, value: key, subset: 'approximate' })
  }
  if (error !== Errors.none) throw new FileError(error, name, 'in the FIRST option')
}

function upshifted(byte: number): number {
  return byte >= LOWER_CASE.first && byte <= LOWER_CASE.last ? byte - CASE_DISTANCE : byte
}

async function copyRecords(input: Input, output: Output, options: CopyOptions): Promise<number> {
  const { count = Infinity, skipped = 0, start, upshifts } = options
  if (start) startAt(input.file, start)
  let copied = 0
  for (let number = 0; copied < count; number++) {
    const read = await input.next()
    if (!read) break
    if (number < skipped) continue
    const record = upshifts ? read.map(upshifted) : read
    if (wantsDump(options)) {
      const heading = `${externalName(input.file.name)} RECORD ${number} LEN ${record.length}`
      for (const line of [heading, ...dumpLines(record, options)]) await output.write(bytesOf(line))
    } else {
      await output.write(record)
    }
    copied++
  }
  return copied
}

export const copy: FupCommand = {
  name: 'COPY',
  syntax: 'COPY in [, [out] [, option]...]',
  help: 'Add records to an existing file, keeping up its alternate keys; or list them',
  parameters: COPY_OPTIONS,
  origin: 'reconstructed',
  parse(scanner) {
    const source = scanner.fileName()
    const hasTarget = scanner.accept(',') && !scanner.at(',') && !scanner.atEnd
    const name = hasTarget ? scanner.fileName() : undefined
    const options = readOptions(scanner, COPY_OPTIONS, {})
    return async (fup) => {
      const count = await Input.use(fup.process, source, options, (input) =>
        Output.use(fup, { name, options, expectedLength: input.recordLength }, (output) =>
          copyRecords(input, output, options),
        ),
      )
      await fup.print(`RECORDS TRANSFERRED: ${count}`)
    }
  },
}
