import { andThen, type Eventual } from '#kernel/eventual'
import type { Keys } from '../../sil/keys'
import type { SilTask } from '../../sil/silTask'
import { status } from '../../status'
import { changesFile } from '../access'
import { BLOCK_BYTES, roundUp } from '../attributes'
import type { OpenFile } from '../openFile'
import { GROUP_LEVEL } from '../tape/blockFormats'
import { checkBufferPages } from './bufferPages'
import { explicitFile } from './explicit'
import type { Fit, Request } from './fit'
import { fitCall } from './fitCall'
import { getWhole, RL } from './getting'
import { hasAny, key, WSA, WSL } from './keys'
import { putWhole } from './putting'
import { issue, returnUnits, RSN, UNIT_KEYS, UNIT_RESULT_KEYS, unitsGiven } from './checks'
import { readFromTape, writeToTape } from './tapeBlocks'

const BYTCNT = key('BYTCNT=', 'The length in bytes, for a tape', [1, 524_288])
const SKIP = key('SKIP', 'Read LRUL= logical record units of a tape, and pass what does not fit')
const BLOCK_KEYS = [
  key('BUFFER=', 'The buffer, which starts on a block boundary'),
  { ...key('BUFLEN=', 'Its length in blocks', [1, 6144]), aliases: ['BUFLN='] },
  BYTCNT,
  key('BUF1', "Use the FIT's first buffer, as by default"),
  key('BUF2', "Use the FIT's second buffer"),
  key('WAIT', 'Report how the transfer ended now, and not to Q5CHECK'),
  key('LEN=', 'Returns the bytes transferred'),
  RSN,
  ...UNIT_KEYS,
  ...UNIT_RESULT_KEYS,
]
const BLOCK_SETS = [
  ['BUFFER=', 'BUF1', 'BUF2'],
  ['BUFLEN=', 'BYTCNT='],
]

function bufferOf(fit: Fit, opened: OpenFile, keys: Keys, task: SilTask): Uint8Array {
  const { memory } = task
  const { name, buffers } = fit
  const given = keys.argument('BUFFER=')?.address
  const own = buffers[keys.has('BUF2') ? 1 : 0]
  const address = given ?? own.address
  if (address === undefined) throw status(1401, name)
  if (given !== undefined && !keys.which('BUFLEN=', 'BYTCNT=')) throw status(250, 'BUFLEN=')
  if (address % BLOCK_BYTES !== 0) throw status(1650, name)
  const length = keys.integer('BYTCNT=') ?? (keys.integer('BUFLEN=') ?? own.blocks) * BLOCK_BYTES
  if (address + length > memory.size) throw status(1653, name)
  checkBufferPages(task, opened, { address, bytes: length })
  // A buffer of the call's own takes the place of those in the FIT.
  if (given !== undefined) for (const buffer of buffers) buffer.address = undefined
  return memory.slice(address, length)
}

type Mover = (opened: OpenFile, buffer: Uint8Array, keys: Keys, request: Request) => Eventual<void>

const readBlocks: Mover = (opened, buffer, keys, request) => {
  const { file, cursor, name } = opened
  const data = file.device === 'NT' ? file.data : undefined
  return opened.reading(() => {
    if (cursor.passed) throw status(1434, name)
    if (data) {
      const wanted = keys.has('SKIP') ? (keys.integer('LRUL=') ?? 1) : undefined
      request.units = readFromTape(opened, data, buffer, wanted)
      request.bytes = request.units.reduce((sum, { bytes }) => sum + bytes, 0)
    } else if (file.device === 'MS') {
      const start = cursor.position - (cursor.position % BLOCK_BYTES)
      const bytes = file.read(start, buffer.length)
      opened.countTransfer(bytes.length)
      buffer.fill(0, bytes.length, roundUp(bytes.length, BLOCK_BYTES)).set(bytes)
      request.bytes = bytes.length
      opened.seek(start + roundUp(bytes.length, BLOCK_BYTES))
    }
    if (request.bytes > 0 || request.units.some(({ level }) => level !== GROUP_LEVEL)) return
    if (request.units.length > 0) throw status(1441, name)
    cursor.passed = 'end'
    throw status(1416, name)
  })
}

const writeBlocks: Mover = (opened, buffer, keys, request) => {
  const { file, cursor } = opened
  if (file.device === 'NT' && file.data) {
    const { data } = file
    return opened.attempt(() => {
      request.units = writeToTape(opened, data, file.request.set.settings, buffer, unitsGiven(keys))
      request.bytes = request.units.reduce((sum, { bytes }) => sum + bytes, 0)
    })
  }
  Object.assign(cursor, {
    position: cursor.position - (cursor.position % BLOCK_BYTES),
    passed: undefined,
  })
  return andThen(opened.writeBytes(buffer), () => {
    request.bytes = buffer.length
    cursor.position = roundUp(cursor.position, BLOCK_BYTES)
  })
}

function transferBlocks(
  fit: Fit,
  keys: Keys,
  task: SilTask,
  direction: 'read' | 'write',
): Eventual<void> {
  const { name } = fit
  const isRead = direction === 'read'
  if (fit.opened?.file.device === 'TE') throw status(isRead ? 1462 : 1465, name)
  const opened = explicitFile(fit, isRead ? direction : undefined)
  if (!isRead && !changesFile(opened.access)) throw status(1442, name)
  const buffer = bufferOf(fit, opened, keys, task)
  const isTape = opened.file.device === 'NT'
  if (!isTape && hasAny(keys, [SKIP, ...UNIT_KEYS, ...UNIT_RESULT_KEYS]))
    keys.warn(status(1472, name, 'MS'))
  keys.setInteger('LEN=', 0)
  return issue(fit, keys, keys.has('WAIT') || fit.suppressesOverlap, (request) =>
    andThen((isRead ? readBlocks : writeBlocks)(opened, buffer, keys, request), () => {
      fit.transferLength = request.bytes
      keys.setInteger('LEN=', request.bytes)
      if (isRead && isTape) returnUnits(keys, request.units)
    }),
  )
}

function transferRecord(fit: Fit, keys: Keys, move: () => Eventual<void>): Eventual<void> {
  explicitFile(fit)
  return issue(fit, keys, !keys.has('RSN='), async (request) => {
    fit.transferLength = 0
    try {
      await move()
    } finally {
      request.bytes = fit.transferLength
    }
  })
}

export const blockCalls = [
  fitCall({
    name: 'Q5READ',
    help: 'Read blocks into a buffer',
    parameters: [...BLOCK_KEYS, SKIP],
    exclusiveSets: BLOCK_SETS,
    run: (fit, keys, task) => transferBlocks(fit, keys, task, 'read'),
  }),
  fitCall({
    name: 'Q5WRITE',
    help: 'Write blocks from a buffer, extending the file',
    origin: 'reconstructed',
    parameters: BLOCK_KEYS,
    exclusiveSets: BLOCK_SETS,
    run: (fit, keys, task) => transferBlocks(fit, keys, task, 'write'),
  }),
  fitCall({
    name: 'Q5GETB',
    help: 'Read a B record from tape with no buffer; on other files it is Q5GETN',
    parameters: [WSA, WSL, RL, RSN],
    run: (fit, keys, task) => transferRecord(fit, keys, () => getWhole(fit, keys, task, true)),
  }),
  fitCall({
    name: 'Q5PUTB',
    help: 'Write a B record to tape with no buffer; on other files it is Q5PUTN',
    parameters: [WSA, WSL, RSN],
    run: (fit, keys, task) => transferRecord(fit, keys, () => putWhole(fit, keys, task, true)),
  }),
]
