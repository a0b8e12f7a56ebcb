import { BLANK } from '../characters'
import type { Cpu } from '../cpu/cpu'
import { DataError } from './dataError'
import { organisationOf, type Usage } from './fileDefinition'
import type { DataFunction, Packet } from './packet'
import type { OpenFile } from './stepFiles'

/** R1 holds a record's address under RECREG=YES. */
const RECORD_REGISTER = 1

export interface Request {
  cpu: Cpu
  packet: Packet
  file: OpenFile
}

interface Transfer {
  /** Table 6-3 of the manual. */
  organisations: string
  usages: readonly Usage[]
  perform(request: Request): Promise<void> | void
}

/** Under RECREG, tells a program that writes where to build its next record. */
export function pointAtNextRecord({ cpu, file }: Pick<Request, 'cpu' | 'file'>): void {
  const { definition, usage, method } = file
  const builds = usage === 'output' || (usage === 'update' && definition.isIndexed)
  if (definition.usesRegister && builds) cpu.registers[RECORD_REGISTER] = method.recordAddress
}

function checkSequentialAccess({ packet, file: { definition } }: Request): void {
  if (!definition.isIndexed || definition.isRandom || packet.has('indexed')) return
  throw new DataError('IDXSA MISSING')
}

/** Undefined means the buffer. */
function recordAreaOf({ packet, file: { definition } }: Request): number | undefined {
  const area = packet.field('recordAddress') ?? definition.recordArea
  if (area === undefined && !definition.usesRegister) throw new DataError('NO RECORD AREA')
  return area
}

function recordToPut(request: Request): Uint8Array {
  const { cpu, packet, file } = request
  const { isVariable, recordSize } = file.definition
  const address = recordAreaOf(request) ?? file.method.recordAddress
  if (!isVariable) return cpu.storage.read(address, recordSize)
  const sizeAddress = packet.field('sizeAddress')
  const size = sizeAddress === undefined ? 0 : cpu.storage.unsigned(sizeAddress)
  if (size < 1 || size > recordSize) throw new DataError('BAD OR MISSING RECORD SIZE')
  return cpu.storage.read(address, size)
}

async function get(request: Request): Promise<void> {
  const { cpu, packet, file } = request
  const { storage } = cpu
  const { isVariable, recordSize, usesRegister } = file.definition
  checkSequentialAccess(request)
  const area = recordAreaOf(request)
  const record = await file.method.get?.()
  if (!record) throw new DataError('MACRO NOT ALLOWED')
  const { address, length } = record
  if (area !== undefined) {
    storage.write(area, storage.read(address, length))
    if (!isVariable) storage.fill(area + length, recordSize - length, BLANK)
  }
  if (usesRegister) cpu.registers[RECORD_REGISTER] = address
  const sizeAddress = packet.field('sizeAddress')
  if (isVariable && sizeAddress !== undefined) storage.setWord(sizeAddress, length)
}

async function put(request: Request): Promise<void> {
  checkSequentialAccess(request)
  await request.file.method.put?.(recordToPut(request))
  pointAtNextRecord(request)
}

function setLimit({ packet, file }: Request): void {
  if (packet.has('key') && packet.has('greaterKey')) throw new DataError('BAD PACKET')
  const withKey = packet.has('key') ? 'KEY' : 'GKEY'
  file.method.setLimit?.(packet.has('key') || packet.has('greaterKey') ? withKey : 'BOF')
}

const TRANSFERS: Partial<Record<DataFunction, Transfer>> = {
  GET: { organisations: 'SRI', usages: ['input', 'update'], perform: get },
  PUT: { organisations: 'SRI', usages: ['update', 'output'], perform: put },
  LOCRC: {
    organisations: 'R',
    usages: ['input', 'update', 'output'],
    perform: ({ file }) => file.method.locateRecord?.(),
  },
  SETL: { organisations: 'I', usages: ['input', 'update'], perform: setLimit },
  PUTU: {
    organisations: 'I',
    usages: ['update'],
    perform: (request) => request.file.method.putUpdate?.(recordToPut(request)),
  },
  DELR: {
    organisations: 'I',
    usages: ['update'],
    perform: ({ file }) => file.method.deleteRecord?.(),
  },
}

/** GET, PUT and their fellows. */
export function transfer(name: DataFunction, request: Request): Promise<void> | void {
  const { definition, usage } = request.file
  const entry = TRANSFERS[name]
  if (!entry?.organisations.includes(organisationOf(definition)) || !entry.usages.includes(usage)) {
    throw new DataError('MACRO NOT ALLOWED', `${name} ON A FILE OPEN FOR ${usage.toUpperCase()}`)
  }
  return entry.perform(request)
}
