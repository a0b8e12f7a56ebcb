import type { Expression } from '../assembler/value'
import { WORD_BYTES } from '../cpu/storage'
import {
  type DataFunction,
  flagByte,
  FUNCTIONS,
  OFFSETS,
  packetLength,
} from '../dataManagement/packet'
import { type Call, type Keyword, macro, NO_OR_YES, type SystemMacro, YES_OR_NO } from './macro'

/** A tagged packet names its fields with these after the tag's first six characters. */
const SUFFIXES = [
  { suffix: 'LL', offset: OFFSETS.length, length: WORD_BYTES },
  { suffix: 'FC', offset: OFFSETS.function, length: 1 },
  { suffix: 'BT', offset: OFFSETS.flags, length: 1 },
  { suffix: 'ER', offset: OFFSETS.errorCode, length: WORD_BYTES },
  { suffix: 'BD', offset: OFFSETS.table, length: WORD_BYTES },
  { suffix: 'SZ', offset: OFFSETS.sizeAddress, length: WORD_BYTES },
  { suffix: 'EA', offset: OFFSETS.returnAddress, length: WORD_BYTES },
  { suffix: 'RA', offset: OFFSETS.recordAddress, length: WORD_BYTES },
]
const TAG_STEM = 6

const IDENT: Keyword = { name: 'IDENT', address: 'even', help: 'The name on the DEFxF macro' }
const LIST: Keyword = {
  name: 'LIST',
  choices: YES_OR_NO,
  help: 'Make only the packet, or only the call with the packet in R6; without it, both',
}
const REWIND: Keyword = { name: 'REWIND', choices: YES_OR_NO, help: 'Rewind a tape' }
const RECADR: Keyword = { name: 'RECADR', address: 'any', help: 'The record area, for this call' }
const KEYERR: Keyword = { name: 'KEYERR', address: 'any', help: 'Where to go on a key error' }
const TRANSFER: Keyword[] = [
  { name: 'IDXSA', choices: NO_OR_YES, help: 'YES for sequential access to an indexed file' },
  RECADR,
  { name: 'RECSIZ', address: 'even', help: "The word with a variable record's size" },
  { name: 'RTNADR', address: 'any', help: 'Where to go at the end of the file or on a key error' },
]

type Flags = Parameters<typeof flagByte>[0]

interface Request {
  name: DataFunction
  help: string
  keywords?: Keyword[]
  /** Whether LIST=NO can do without IDENT. */
  isFileControl?: true
  /** Its own bits of byte 3. It may also refuse the call. */
  flags?(call: Call): Flags
}

function emitPacket(call: Call, { name, flags: ownFlags }: Request): void {
  const { assembly } = call
  const addresses = {
    table: call.address('IDENT'),
    sizeAddress: call.address('RECSIZ'),
    labelAddress: call.address('LABDEF'),
    returnAddress: call.address('RTNADR') ?? call.address('KEYERR'),
    recordAddress: call.address('RECADR'),
  }
  const { sizeAddress, labelAddress, returnAddress, recordAddress } = addresses
  const flags = flagByte({
    ...{ sizeAddress, labelAddress, returnAddress, recordAddress },
    indexed: call.is('IDXSA', 'YES'),
    ...ownFlags?.(call),
  })
  const length = packetLength(name, flags)
  const size = (length + 1) * WORD_BYTES
  if (call.is('LIST', 'YES')) {
    assembly.place(call.name, size)
  } else {
    call.request('packetInLine')
    assembly.emitWords(size)
  }
  const { number: start, base } = assembly.location
  for (const { suffix, offset, length: bytes } of call.name ? SUFFIXES : []) {
    const field = { number: start + offset, base, length: bytes }
    if (offset < size) assembly.define(call.name.slice(0, TAG_STEM) + suffix, field, true)
  }
  const words = new Array<Expression | undefined>(length + 1).fill(undefined)
  for (const [field, address] of Object.entries(addresses)) {
    if (address) words[OFFSETS[field as keyof typeof addresses] / WORD_BYTES] = address
  }
  assembly.emitWords(length)
  assembly.emitBytes(Uint8Array.of(FUNCTIONS.indexOf(name), flags))
  assembly.emitWords(...words.slice(OFFSETS.errorCode / WORD_BYTES))
}

function request(definition: Request): SystemMacro {
  const { name, help, keywords = [], isFileControl } = definition
  const made = macro({
    name,
    help,
    keywords: [IDENT, ...keywords, LIST],
    expand(call) {
      const isCallOnly = call.is('LIST', 'NO')
      if (!isCallOnly || !isFileControl) call.require('IDENT')
      if (!isCallOnly) return emitPacket(call, definition)
      call.request('packetInRegister')
      call.address('IDENT')
      const unused = call.given.filter((keyword) => !['IDENT', 'LIST', 'IDXSA'].includes(keyword))
      if (unused.length > 0)
        call.assembly.warn(`with LIST=NO the packet gives ${unused.join(', ')}`)
    },
  })
  return { ...made, syntax: `${name} IDENT=name,...` }
}

function keyedFlags(call: Call): Flags {
  call.require('KEYERR')
  return { indexed: true }
}

export const dataRequests = [
  request({
    name: 'OPENL',
    help: 'Open a file',
    isFileControl: true,
    keywords: [
      { name: 'USAGE', choices: ['I', 'U', 'O'], help: 'Input, update or output' },
      { name: 'CONTROL', choices: ['ANS', 'NATIVE'], help: 'The printer control characters' },
      { name: 'LABDEF', address: 'any', help: 'A DEFLB, used if no //DEFINE has this identifier' },
      REWIND,
    ],
    flags: (call) => ({
      nativeControl: call.is('CONTROL', 'NATIVE'),
      update: call.is('USAGE', 'U'),
      output: call.is('USAGE', 'O'),
      rewind: !call.is('REWIND', 'NO'),
    }),
  }),
  request({
    name: 'CLOSEL',
    help: 'Close a file; what was put in it is then saved',
    isFileControl: true,
    keywords: [
      { name: 'LOCK', choices: NO_OR_YES, help: 'Bar it for the rest of the job; unload a tape' },
      REWIND,
    ],
    flags: (call) => ({ lock: call.is('LOCK', 'YES'), rewind: !call.is('REWIND', 'NO') }),
  }),
  request({
    name: 'CLOVEL',
    help: 'Close this volume of a sequential tape or disc file, and go on to the next',
    isFileControl: true,
  }),
  request({ name: 'GET', help: 'Get a record', keywords: TRANSFER }),
  request({
    name: 'PUT',
    help: 'Put a record; under update it replaces one, but adds one to an indexed file',
    keywords: TRANSFER,
  }),
  request({
    name: 'SETL',
    help: 'Set where sequential access to an indexed file goes on',
    keywords: [
      {
        name: 'START',
        choices: ['KEY', 'GKEY', 'BOF'],
        help: 'At the key in KEYADR2, at that or the next greater, or at the beginning',
      },
      KEYERR,
    ],
    flags(call) {
      const start = call.text('START') ?? 'KEY'
      if (start === 'KEY') call.require('KEYERR', 'START=KEY needs it')
      return { indexed: true, key: start === 'KEY', greaterKey: start === 'GKEY' }
    },
  }),
  request({ name: 'LOCRC', help: 'Seek the record of a relative file whose number is in KEYADR' }),
  request({
    name: 'PUTU',
    help: 'Replace the record of an indexed file that the last GET gave',
    keywords: [KEYERR, RECADR],
    flags: keyedFlags,
  }),
  request({
    name: 'DELR',
    help: 'Delete the record of an indexed file whose key is in KEYADR1',
    keywords: [KEYERR],
    flags: keyedFlags,
  }),
]
