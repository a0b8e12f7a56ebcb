// The messages by which a new process learns its files and parameters.
import { BitField } from '../fileSystem/bitFields'
import { fileName, NAME_BYTES, partsOf, type FileName } from '../fileSystem/fileNames'
import { bytesOf, textOf } from '../fileSystem/recordFile'
import { wordsToBytes } from './mailbox'
import type { Startup } from './program'

export const MessageKind = { startup: -1, assign: -2, param: -3 } as const
export const MAX_PARAM_BYTES = 1024

const STARTUP = { defaults: 2, inFile: 18, outFile: 42, text: 66 }
const ASSIGN = { unit: 2, logicalName: 34, mask: 66, file: 70, numbers: 94, length: 108 }

/** In the order of their bits in the message's mask, after the file name's, and of their words. */
export const ASSIGN_NUMBERS = [
  'primaryExtent',
  'secondaryExtent',
  'code',
  'exclusionBits',
  'accessBits',
  'recordLength',
  'blockLength',
] as const

export interface Assign extends Partial<Record<(typeof ASSIGN_NUMBERS)[number], number>> {
  unit: string
  logicalName: string
  file?: FileName
}

const counted = (text: string): Buffer => bytesOf(String.fromCharCode(text.length) + text)

export function startupMessage({ defaults, inFile, outFile, text }: Startup): Buffer {
  const volumeAndSubvolume = fileName(defaults.volume, defaults.subvolume).slice(0, 16)
  const terminated = text.padEnd(text.length + 2 - (text.length % 2), '\0')
  const body = bytesOf(volumeAndSubvolume + inFile + outFile + terminated)
  return Buffer.concat([wordsToBytes([MessageKind.startup]), body])
}

export function parseStartup(message: Uint8Array): Startup {
  const text = textOf(message).padEnd(STARTUP.text)
  const { volume, subvolume } = partsOf(text.slice(STARTUP.defaults, STARTUP.inFile))
  return {
    defaults: { volume, subvolume },
    inFile: text.slice(STARTUP.inFile, STARTUP.outFile),
    outFile: text.slice(STARTUP.outFile, STARTUP.text),
    text: text.slice(STARTUP.text).split('\0')[0],
  }
}

export function assignMessage(assign: Assign): Buffer {
  const message = Buffer.alloc(ASSIGN.length, ' ')
  const given = [assign.file, ...ASSIGN_NUMBERS.map((field) => assign[field])]
  const mask = given.reduce<number>(
    (word, value, bit) => word + new BitField(bit).holding(value !== undefined),
    0,
  )
  message.writeInt16BE(MessageKind.assign)
  message.set(counted(assign.unit), ASSIGN.unit)
  message.set(counted(assign.logicalName), ASSIGN.logicalName)
  message.set(wordsToBytes([mask, 0]), ASSIGN.mask)
  message.write(assign.file ?? '', ASSIGN.file, 'latin1')
  message.set(wordsToBytes(ASSIGN_NUMBERS.map((field) => assign[field] ?? 0)), ASSIGN.numbers)
  return message
}

export function parseAssign(bytes: Uint8Array): Assign {
  const message = Buffer.concat([bytes], ASSIGN.length)
  const countedAt = (at: number): string => message.toString('latin1', at + 1, at + 1 + message[at])
  const isGiven = (bit: number): boolean =>
    new BitField(bit).isSet(message.readUInt16BE(ASSIGN.mask))
  const assign: Assign = {
    unit: countedAt(ASSIGN.unit),
    logicalName: countedAt(ASSIGN.logicalName),
  }
  if (isGiven(0)) assign.file = message.toString('latin1', ASSIGN.file, ASSIGN.file + NAME_BYTES)
  ASSIGN_NUMBERS.forEach((field, index) => {
    if (isGiven(index + 1)) assign[field] = message.readUInt16BE(ASSIGN.numbers + 2 * index)
  })
  return assign
}

export function paramMessage(params: ReadonlyMap<string, string>): Buffer {
  const pairs = [...params].flatMap(([name, value]) => [counted(name), counted(value)])
  return Buffer.concat([wordsToBytes([MessageKind.param, params.size]), ...pairs])
}
