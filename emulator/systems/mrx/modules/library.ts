// A library is a sequential file of variable records. Each member is a system record that names it
// and counts its data records, and then those records: the module as compressed JSON.
import { deflateSync, inflateSync } from 'node:zlib'
import { zeroFilled } from '#media/text/fields'
import { fileChunks } from '#media/text/textFile'
import { fromEbcdic, toEbcdic } from '../characters'
import {
  blocksOf,
  CONTROL,
  HEADER_BYTES,
  MAX_RECORDS_IN_BLOCK,
  recordsOf,
  slotsOf,
  type StoredRecord,
} from '../dataManagement/blocks'
import { type DiscFormat, SYSTEM_ID } from '../disc/attributes'
import type { DiscFile } from '../disc/discFile'
import { NAME_LENGTH } from '../names'
import { StepError } from '../stepError'
import { checkedModule, type Module } from './module'

export const SYSTEM_LIBRARY = '$SYSLIB'
const VERSION = 1
/** A library is read whole. This is room for some hundreds of the largest programs. */
const MAX_LIBRARY_MEGABYTES = 16
const MAX_MODULE_JSON_BYTES = 32 * 2 ** 20
const BLOCK_BYTES = 1024
const FORMAT: DiscFormat = {
  isVariable: true,
  recordSize: BLOCK_BYTES - HEADER_BYTES,
  blockSize: BLOCK_BYTES,
  blockingFactor: MAX_RECORDS_IN_BLOCK,
}
const HEADING = /^MRXLIB (\d{3}) (OBJECT|LOAD {2}) (.{8}) (\d{6})$/

interface Member {
  kind: Module['kind']
  name: string
  packed: Uint8Array
}

function damaged(library: string, cause: string): StepError {
  return new StepError(`LB001 ${library} IS NOT A SOUND LIBRARY`, cause)
}

function tooLarge(library: string): StepError {
  return new StepError(`LB002 ${library} IS OVER THE ${MAX_LIBRARY_MEGABYTES} MB OF A LIBRARY`)
}

function recordsIn(file: DiscFile): Uint8Array[] {
  const { organisation, format = FORMAT } = file.attributes
  const [{ pack, hostName }, ...others] = file.extents
  if (organisation !== 'S' || others.length > 0) {
    throw damaged(file.name, 'A LIBRARY IS A SEQUENTIAL FILE ON ONE PACK')
  }
  if ((pack.find(hostName)?.bytes ?? 0) > MAX_LIBRARY_MEGABYTES * 2 ** 20) throw tooLarge(file.name)
  const bytes = Buffer.concat([...fileChunks(pack.locate(hostName))])
  const records: Uint8Array[] = []
  for (let start = 0; start < bytes.length; start += format.blockSize) {
    const block = bytes.subarray(start, start + format.blockSize)
    const { slots, isSound } = slotsOf(block)
    if (!isSound) throw damaged(file.name, `THE BLOCK AT BYTE ${start} HAS A WRONG HEADER`)
    records.push(...recordsOf(block, slots))
  }
  return records
}

export function membersOf(file: DiscFile): Member[] {
  const records = recordsIn(file)
  const members: Member[] = []
  for (let next = 0; next < records.length;) {
    const [, version, kind, name, count] = HEADING.exec(fromEbcdic(records[next++])) ?? []
    if (!version) throw damaged(file.name, `RECORD ${next} DOES NOT START A MEMBER`)
    if (Number(version) > VERSION) throw damaged(file.name, 'IT IS FROM A NEWER GLASSHOUSE')
    const packed = Buffer.concat(records.slice(next, (next += Number(count))))
    members.push({ kind: kind === 'OBJECT' ? 'object' : 'load', name: name.trimEnd(), packed })
  }
  return members
}

export function unpackMember(library: string, { kind, name, packed }: Member): Module {
  try {
    const json = inflateSync(packed, { maxOutputLength: MAX_MODULE_JSON_BYTES }).toString()
    const stored = JSON.parse(json) as { text: string }
    const text = new Uint8Array(Buffer.from(String(stored.text), 'base64'))
    return checkedModule.parse({ ...stored, kind, name, text })
  } catch {
    throw damaged(library, `MEMBER ${name} IS DAMAGED`)
  }
}

function memberOf({ kind, name, text, statements, ...rest }: Module): Member {
  const stored = {
    ...rest,
    text: Buffer.from(text).toString('base64'),
    statements: statements.map((statement) => ({ ...statement, line: undefined })),
  }
  return { kind, name, packed: deflateSync(JSON.stringify(stored)) }
}

function* recordsOfMember({ kind, name, packed }: Member): Generator<StoredRecord> {
  const { recordSize } = FORMAT
  const count = Math.ceil(packed.length / recordSize)
  const heading = [
    `MRXLIB ${zeroFilled(VERSION, 3)}`,
    kind.toUpperCase().padEnd('OBJECT'.length),
    name.padEnd(NAME_LENGTH),
    zeroFilled(count, 6),
  ]
  yield { data: toEbcdic(heading.join(' ')), control: CONTROL.system }
  for (let index = 0; index < count; index++) {
    const data = packed.subarray(index * recordSize, (index + 1) * recordSize)
    yield { data, control: CONTROL.user + (index === count - 1 ? CONTROL.lastOfMember : 0) }
  }
}

/** Adds a module in place of any of its kind and name. The allocation grows to hold it. */
export function storeInLibrary(file: DiscFile, module: Module): void {
  const kept = membersOf(file).filter(
    ({ kind, name }) => kind !== module.kind || name !== module.name,
  )
  const records = [...kept, memberOf(module)].flatMap((member) => [...recordsOfMember(member)])
  const blocks = [...blocksOf(records, FORMAT)]
  if (blocks.length * BLOCK_BYTES > MAX_LIBRARY_MEGABYTES * 2 ** 20) throw tooLarge(file.name)
  const { attributes } = file
  const change = { format: FORMAT, records: Math.max(attributes.records ?? 0, blocks.length) }
  const [{ pack, hostName }] = file.extents
  const together = { system: SYSTEM_ID, value: { ...attributes, ...change } }
  pack.replace(hostName, Buffer.concat(blocks), together)
  file.change(change)
}
