import { ExternalSort } from '#kernel/externalSort'
import { Table } from '#kernel/table'
import { UserError } from '#media/errors'
import { foldCase } from '#media/text/cards'
import {
  illegal,
  nameOperand,
  noOperands,
  numberOperand,
  splitList,
  splitVerb,
} from '../comint/operands'
import { runUtility, type Utility, type UtilityCommand } from '../comint/utility'
import { MAX_EXTENTS, PAGE_BYTES, STANDARD_EXTENTS, type FileAttributes } from '../enscribe/label'
import { DeviceType } from '../fileSystem/device'
import type { FileName } from '../fileSystem/fileNames'
import { RecordFile } from '../fileSystem/recordFile'
import { Control, MAX_TRANSFER_BYTES } from '../fileSystem/request'
import type { BuiltInProgram } from '../processes/program'

const SORT_PROMPT = '<'
const BLANK = 0x20

interface Key {
  start: number
  end: number
  isDescending: boolean
}

interface Plan {
  inputs: { name: FileName; recordLength?: number }[]
  output?: FileName
  keys: Key[]
}

const column = (text: string): number => numberOperand(text, 1, MAX_TRANSFER_BYTES)

function keysOf(operands: string, isDescending: boolean): Key[] {
  if (operands === '') throw illegal('KEY', operands)
  return splitList(foldCase(operands)).map((item) => {
    const [, first, form, second] = /^(\S+?)\s*(:|FOR)\s*(\S+)$/.exec(item) ?? []
    if (!form) throw illegal('KEY (a:b OR a FOR n)', item)
    const start = column(first) - 1
    const end = form === ':' ? column(second) : start + column(second)
    if (end <= start) throw illegal('KEY', item)
    return { start, end, isDescending }
  })
}

/** Bytes that sort as the record should. One that ends before its key counts as filled with blanks. */
function sortKeyOf(record: Uint8Array, keys: readonly Key[]): Uint8Array {
  const parts = keys.map(({ start, end, isDescending }) => {
    const part = Buffer.alloc(end - start, BLANK)
    part.set(record.subarray(start, end))
    return isDescending ? part.map((byte) => ~byte) : part
  })
  return Buffer.concat(parts)
}

/** The output, if SORT has to make it, is like the first input and large enough. */
function newFile({ label, isEditFile }: RecordFile, bytes: number): Partial<FileAttributes> | true {
  if (!label || isEditFile) return true
  const pages = Math.ceil(bytes / PAGE_BYTES / STANDARD_EXTENTS) * 2 + 1
  const space = { primaryExtent: pages, secondaryExtent: pages, maxExtents: MAX_EXTENTS }
  if (label.type === 'unstructured') return { ...space, isOddUnstructured: true }
  const { recordLength, blockLength } = label
  return { ...space, type: 'entrySequenced', recordLength, blockLength }
}

/** Each is good until the next. An even file moves whole words, so its records are cut two at a time. */
async function* recordsOf(input: RecordFile, recordLength?: number): AsyncGenerator<Uint8Array> {
  const length = input.isByteStream ? recordLength : undefined
  const isPaired = length !== undefined && length % 2 === 1 && !input.label?.isOddUnstructured
  const count = isPaired ? 2 * length : length
  for (let bytes = await input.read(count); bytes; bytes = await input.read(count)) {
    yield bytes.subarray(0, length)
    // A single null after the last record is what rounded the file up.
    const second = bytes.subarray(length ?? bytes.length)
    if (second.length > 1 || second[0] > 0) yield second
  }
}

/** The same bytes, with no odd count but the last, which an even file would round up. */
function* inWholeWords(records: Iterable<Uint8Array>): Generator<Uint8Array> {
  let held: Uint8Array = new Uint8Array()
  for (const record of records) {
    const bytes = Buffer.concat([held, record])
    held = bytes.subarray(bytes.length - (bytes.length % 2))
    yield bytes.subarray(0, bytes.length - held.length)
  }
  yield held
}

async function sortFiles(
  { inputs, output, keys }: Plan,
  { process, print }: Utility,
): Promise<void> {
  if (inputs.length === 0 || output === undefined || keys.length === 0) {
    throw new UserError('RUN NEEDS FROM, TO, AND ASCENDING OR DESCENDING')
  }
  const sorter = new ExternalSort(process.site.machine.scratchFolder)
  const opened: RecordFile[] = []
  let count = 0
  let bytes = 0
  try {
    for (const { name, recordLength } of inputs) {
      const input = await RecordFile.forReading(process, name)
      opened.push(input)
      for await (const record of recordsOf(input, recordLength)) {
        if (sorter.isFull) await process.task.drive(sorter.spill())
        sorter.add(sortKeyOf(record, keys), record)
        count++
        bytes += record.length
        await process.breathe()
      }
      input.close()
    }
    const create = newFile(opened[0], bytes)
    const to = await RecordFile.forWriting(process, output, { create, purgeData: true })
    opened.push(to)
    for (const record of to.isByteStream ? inWholeWords(sorter.sorted()) : sorter.sorted()) {
      await to.write(record)
      await process.breathe()
    }
    if (to.deviceType === DeviceType.tape) {
      for (let marks = 0; marks < 2; marks++) await to.control(Control.writeEndOfFile)
    }
  } finally {
    sorter.dispose()
    for (const file of opened) file.close()
  }
  await print(`${count} RECORDS SORTED`)
}

export const SORT_COMMANDS = new Table<UtilityCommand<Plan>>('sort', 'SORT commands', [
  {
    name: 'FROM',
    syntax: 'FROM file [, RECORD n]',
    help: 'An input. RECORD cuts an unstructured file into records',
    origin: 'manual',
    run(plan, operands, { startup }) {
      const [file = '', option, extra = ''] = splitList(operands)
      const [keyword, length] = splitVerb(option ?? 'RECORD')
      if (keyword !== 'RECORD') throw illegal('FROM OPTION', option)
      noOperands(extra)
      const recordLength = option === undefined ? undefined : column(length)
      plan.inputs.push({ name: nameOperand(file, startup.defaults), recordLength })
    },
  },
  {
    name: 'TO',
    syntax: 'TO file',
    help: 'The output: emptied first, or made if it is not there',
    origin: 'manual',
    run: (plan, operands, { startup }) =>
      void (plan.output = nameOperand(operands, startup.defaults)),
  },
  {
    name: 'ASCENDING',
    aliases: ['ASC'],
    syntax: 'ASCENDING a:b | a FOR n, ...',
    help: 'Keys, by columns from 1, compared as unsigned bytes. Equal records keep their order',
    origin: 'manual',
    run: (plan, operands) => plan.keys.push(...keysOf(operands, false)),
  },
  {
    name: 'DESCENDING',
    aliases: ['DESC'],
    syntax: 'DESCENDING a:b | a FOR n, ...',
    help: 'Keys that go from high to low',
    origin: 'reconstructed',
    run: (plan, operands) => plan.keys.push(...keysOf(operands, true)),
  },
  {
    name: 'RUN',
    help: 'Sort. The files and keys are then forgotten',
    origin: 'manual',
    async run(plan, operands, utility) {
      noOperands(operands)
      await sortFiles(plan, utility)
      Object.assign(plan, { inputs: [], output: undefined, keys: [] })
    },
  },
  { name: 'EXIT', help: 'Leave SORT', origin: 'manual', run: () => 'exit' },
])

export const sort: BuiltInProgram = {
  name: 'SORT',
  help: 'Sort the records of files, which may be larger than the memory',
  origin: 'reconstructed',
  run(process, startup) {
    const first = startup.text.split(';').flatMap((command) => command.trim() || [])
    const state: Plan = { inputs: [], keys: [] }
    return runUtility(
      process,
      startup,
      { prompt: SORT_PROMPT, commands: SORT_COMMANDS, state },
      first,
    )
  },
}
