import { zeroFilled } from '#media/text/fields'
import { fromEbcdic, hexBytes, hexWord } from '../characters'
import type { Cpu } from '../cpu/cpu'
import { LINKAGE_AREA, STORAGE_BYTES, WORD_BYTES } from '../cpu/storage'
import { organisationOf } from '../dataManagement/fileDefinition'
import type { OpenFile } from '../dataManagement/stepFiles'
import { keywordsOf } from '../disc/attributes'
import type { Step } from '../supervisor/step'
import type { DumpRequest } from './directives'

const LINE_BYTES = 16
const HEX_WIDTH = hexBytes(new Uint8Array(LINE_BYTES)).length

/** Hexadecimal with its EBCDIC translation. A run of identical lines is folded. */
export function* hexLines(bytes: Uint8Array, address: number = 0): Generator<string> {
  const all = Buffer.from(bytes)
  const lineAt = (start: number): Buffer => all.subarray(start, start + LINE_BYTES)
  for (let start = 0; start < all.length;) {
    const line = lineAt(start)
    const text = fromEbcdic(line).replace(/[^ -~]/g, '.')
    yield `${hexWord(address + start)}  ${hexBytes(line).padEnd(HEX_WIDTH)}  *${text}*`
    const firstRepeat = (start += LINE_BYTES)
    while (lineAt(start).equals(line)) start += LINE_BYTES
    if (start === firstRepeat) continue
    const [from, to] = [firstRepeat, start - 1].map((offset) => hexWord(address + offset))
    yield `      LINES ${from} TO ${to} SAME AS ABOVE`
  }
}

function describeFile({ files }: Step, file: OpenFile): string[] {
  const { define, definition, usage, layout, method } = file
  const attributes = {
    IDENT: definition.identifier,
    FILE: define.FILENAME,
    DEVICE: files.cardsOf(define) ? 'CARDS' : define.DEVICE,
    ORG: organisationOf(definition),
    ACCESS: definition.isRandom ? 'R' : 'S',
    USAGE: usage.toUpperCase(),
    ...keywordsOf(layout),
  }
  const keywords = Object.entries(attributes).map(([keyword, value]) => `${keyword}=${value}`)
  return [
    `FDT ${keywords.join(' ')}`,
    `    BUFFER ${hexWord(definition.firstBuffer)}  ${method.position}`,
  ]
}

function controlInformation(step: Step): string[] {
  const { job, plan, files } = step
  return [
    `JOB ${job.name} IN ${job.partition?.name}`,
    `STEP ${zeroFilled(plan.number, 3)} ${plan.name}  PROGRAM ${plan.program}`,
    ...[...files.open].flatMap((file) => describeFile(step, file)),
  ]
}

function storageOf(cpu: Cpu, { type, start = 0, end = 0 }: DumpRequest): Iterable<string> {
  if (type === 'R') return []
  if (type !== 'S')
    return hexLines(cpu.storage.read(0, type === 'A' ? STORAGE_BYTES : LINKAGE_AREA))
  const [first, last] = [start, end].map((address) => address - (address % WORD_BYTES))
  return hexLines(cpu.storage.read(first, last + WORD_BYTES - first), first)
}

export function printDump(step: Step, cpu: Cpu, heading: string, request: DumpRequest): void {
  const { carriage } = step.job
  const registers = Array.from(cpu.registers, (value, number) => `R${number}=${hexWord(value)}`)
  const control = request.type === 'P' || request.type === 'A' ? controlInformation(step) : []
  carriage.print(heading, 2)
  for (const line of [registers.join(' '), ...control, ...storageOf(cpu, request)]) {
    carriage.print(line)
  }
}
