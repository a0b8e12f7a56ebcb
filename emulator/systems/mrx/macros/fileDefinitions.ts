import { AssemblyError } from '../assembler/assemblyError'
import { numberBytes } from '../assembler/constants'
import type { Expression } from '../assembler/value'
import { toEbcdic } from '../characters'
import { alignToWord } from '../cpu/storage'
import { HEADER_BYTES } from '../dataManagement/blocks'
import {
  bitsOf,
  KEY_SIZES,
  LARGEST_DISC_BLOCK,
  LARGEST_TAPE_BLOCK,
  LIMIT_BYTES,
  MAX_BLOCKING_FACTOR,
  type Organisation,
  SMALLEST_BLOCK,
  TABLE_BYTES,
  TABLE_FLAGS,
  TABLE_MARK,
  TABLE_WORDS,
  type TableFlag,
  type TableWord,
} from '../dataManagement/fileDefinition'
import {
  FILE_NAME,
  FILE_NAME_LENGTH,
  NAME_LENGTH,
  SECURITY_CODE,
  SECURITY_CODE_LENGTH,
} from '../names'
import { type Call, type Keyword, macro, NO_OR_YES } from './macro'

const DISC_SIZES = { least: SMALLEST_BLOCK, most: LARGEST_DISC_BLOCK }
const RECORD_NUMBERS = { least: 1, most: 2 ** 32 - 1 }

function commonKeywords(largest: number): Keyword[] {
  const range = { least: SMALLEST_BLOCK, most: largest }
  return [
    { name: 'BLKSIZ', isRequired: true, range, help: 'Bytes in a block, with 4 for each header' },
    { name: 'RECSIZ', isRequired: true, range, help: 'Bytes in a record, or in the longest' },
    {
      name: 'BLKFAC',
      range: { least: 1, most: MAX_BLOCKING_FACTOR },
      help: 'Records in a block; by default as many as fit',
    },
    { name: 'BUFSHR', choices: NO_OR_YES, help: 'Share DATBUF1; the word before it must be zero' },
    { name: 'DATBUF1', address: 'even', help: 'The first buffer; by default one is generated' },
    { name: 'DATBUF2', address: 'even', choices: ['YES'], help: 'A second buffer' },
    {
      name: 'ERROPT',
      address: 'any',
      choices: ['S', 'I'],
      help: 'The error routine; or skip a bad block, or ignore its error',
    },
    { name: 'RECADR', address: 'any', help: 'The record area' },
    { name: 'RECREG', choices: NO_OR_YES, help: 'Work in the buffer, at the address in R1' },
    { name: 'VERIFY', choices: NO_OR_YES, help: 'Verify disc writes; it changes no result here' },
  ]
}

const ACCESS: Keyword = { name: 'ACCESS', choices: ['S', 'R'], help: 'Sequential or random' }
const RECTYP: Keyword = { name: 'RECTYP', choices: ['F', 'V'], help: 'Fixed or variable length' }

function flagsOf(call: Call, organisation: Organisation): Record<TableFlag, boolean> {
  return {
    isRelative: organisation === 'R',
    isIndexed: organisation === 'I',
    isRandom: call.is('ACCESS', 'R'),
    isVariable: call.is('RECTYP', 'V'),
    isBinary: call.is('BINARY', 'YES'),
    sharesBuffer: call.is('BUFSHR', 'YES'),
    usesRegister: call.is('RECREG', 'YES'),
    skipsErrors: call.is('ERROPT', 'S'),
    ignoresErrors: call.is('ERROPT', 'I'),
    isUnlabelled: call.is('LABTYP', 'NONE'),
    hasNonstandardLabels: call.is('LABTYP', 'NSTND'),
    verifies: call.is('VERIFY', 'YES'),
  }
}

/** Generates the Buffer Description Table, and after it the buffers that the user has not. */
function defineFile(call: Call, organisation: Organisation): void {
  const { assembly, name } = call
  call.requireName()
  assembly.place(name, TABLE_BYTES)
  if (call.is('BUFSHR', 'YES')) {
    const isGenerated = !call.has('DATBUF1') || call.is('DATBUF2', 'YES')
    call.refuseIf(isGenerated, 'BUFSHR', 'shared buffers must be named by DATBUF1 and DATBUF2')
  }
  const { number: start, base } = assembly.location
  let generated = 0
  const generate = (size: number = 0): Expression => {
    const value = { number: start + TABLE_BYTES + generated, base }
    generated += alignToWord(size)
    return { text: name, evaluate: () => value }
  }
  const [blockSize, indexBlockSize] = [call.number('BLKSIZ'), call.number('INDSIZ')]
  const needsIndexBuffer = organisation === 'I' && !call.is('INDSHR', 'YES')
  const words: Record<TableWord, number | Expression | undefined> = {
    blockSize,
    recordSize: call.number('RECSIZ'),
    blockingFactor: call.number('BLKFAC'),
    keySize: call.number('KEYSIZ'),
    indexBlockSize,
    firstBuffer: call.address('DATBUF1') ?? generate(blockSize),
    secondBuffer: call.is('DATBUF2', 'YES') ? generate(blockSize) : call.address('DATBUF2'),
    indexBuffer:
      call.address('INDBUF') ?? (needsIndexBuffer ? generate(indexBlockSize) : undefined),
    directoryArea: call.address('INMAIN'),
    recordArea: call.address('RECADR'),
    errorRoutine: call.address('ERROPT'),
    keyAddress: call.address(organisation === 'I' ? 'KEYADR1' : 'KEYADR'),
    forwardKeyAddress: call.address('KEYADR2'),
  }
  const flags = flagsOf(call, organisation)
  assembly.emitWords(TABLE_MARK)
  assembly.emitBytes(toEbcdic(name, NAME_LENGTH))
  assembly.emitWords(
    bitsOf(TABLE_FLAGS, (flag) => flags[flag]),
    bitsOf(TABLE_WORDS, (word) => words[word] !== undefined),
    ...TABLE_WORDS.map((word) => words[word]),
  )
  for (const limit of ['START', 'END']) {
    assembly.emitBytes(numberBytes(call.number(limit) ?? 0, LIMIT_BYTES, limit))
  }
  assembly.reserve(generated)
}

/** A sequential file is checked when it is opened, because not every device has headers. */
function checkBlockSize(call: Call): void {
  const needed = (call.number('BLKFAC') ?? 1) * ((call.number('RECSIZ') ?? 0) + HEADER_BYTES)
  const isTooSmall = (call.number('BLKSIZ') ?? 0) < needed
  call.refuseIf(isTooSmall, 'BLKSIZ', `BLKFAC*(RECSIZ+4) is ${needed}`)
}

const defineSequential = macro({
  name: 'DEFSF',
  help: 'Define a sequential file, on any device',
  keywords: [
    ...commonKeywords(LARGEST_TAPE_BLOCK),
    RECTYP,
    { name: 'BINARY', choices: NO_OR_YES, help: 'Cards are column binary: 160 bytes' },
    { name: 'LABTYP', choices: ['STND', 'NONE', 'NSTND'], help: 'Tape labels' },
  ],
  expand: (call) => defineFile(call, 'S'),
})

const defineRelative = macro({
  name: 'DEFRF',
  help: 'Define a relative file, whose records are reached by number',
  keywords: [
    ...commonKeywords(LARGEST_DISC_BLOCK),
    RECTYP,
    ACCESS,
    { name: 'KEYADR', address: 'even', help: 'Four bytes with the record number, if random' },
    { name: 'START', range: RECORD_NUMBERS, help: 'The first record number; it goes with END' },
    { name: 'END', range: RECORD_NUMBERS, help: 'The last record number' },
  ],
  expand(call) {
    checkBlockSize(call)
    if (call.is('ACCESS', 'R')) {
      call.require('KEYADR', 'random access needs it')
      call.refuseIf(call.is('ERROPT', 'S'), 'ERROPT', 'S is illegal for random access')
    }
    if (call.has('START')) call.require('END', 'it goes with START')
    if (call.has('END')) call.require('START', 'it goes with END')
    const isBackwards = (call.number('END') ?? 0) < (call.number('START') ?? 0)
    call.refuseIf(isBackwards, 'END', 'it is less than START')
    defineFile(call, 'R')
  },
})

const defineIndexed = macro({
  name: 'DEFIF',
  help: 'Define an indexed file, whose fixed-length records are reached by key',
  keywords: [
    ...commonKeywords(LARGEST_DISC_BLOCK).map((keyword) =>
      keyword.name === 'ERROPT' ? { ...keyword, choices: ['I'] } : keyword,
    ),
    { name: 'INDSIZ', isRequired: true, range: DISC_SIZES, help: 'Bytes in an index block' },
    { name: 'KEYSIZ', isRequired: true, range: KEY_SIZES, help: 'Bytes in a key' },
    ACCESS,
    { name: 'KEYADR1', alias: 'KEYADR', address: 'any', help: 'The key of the record in hand' },
    { name: 'KEYADR2', address: 'any', help: "The next record's key, and the key for SETL" },
    { name: 'INDBUF', address: 'any', choices: ['YES'], help: 'The buffer for index blocks' },
    { name: 'INDSHR', choices: NO_OR_YES, help: 'Index blocks share DATBUF1' },
    { name: 'INMAIN', address: 'any', help: 'Room for the top directory; it changes no result' },
  ],
  expand(call) {
    checkBlockSize(call)
    if (call.is('ERROPT', 'S')) {
      throw new AssemblyError('keywordOutOfRange', 'ERROPT=S', 'it must be an address or I')
    }
    if (call.is('ACCESS', 'R')) call.require('KEYADR1', 'random access needs it')
    if (call.is('INDSHR', 'YES')) {
      const isAllowed = call.is('ACCESS', 'R') && call.has('DATBUF1') && !call.is('RECREG', 'YES')
      call.refuseIf(!isAllowed, 'INDSHR', 'it needs ACCESS=R and DATBUF1, and no RECREG')
    }
    defineFile(call, 'I')
  },
})

const defineLabel = macro({
  name: 'DEFLB',
  help: 'Define a label that names a disc file for OPENL, in place of a //DEFINE',
  keywords: [
    { name: 'FILENAM', isRequired: true, rule: FILE_NAME, help: 'The name of the file' },
    { name: 'MSC', rule: SECURITY_CODE, help: 'Its modification security code' },
  ],
  expand(call) {
    const { assembly } = call
    call.requireName()
    assembly.place(call.name, FILE_NAME_LENGTH)
    assembly.emitBytes(toEbcdic(call.text('FILENAM') ?? '', alignToWord(FILE_NAME_LENGTH)))
    assembly.emitBytes(toEbcdic(call.text('MSC') ?? '', SECURITY_CODE_LENGTH))
  },
})

export const fileDefinitions = [defineSequential, defineRelative, defineIndexed, defineLabel]
