import type { Keys } from '../../sil/keys'
import type { SilTask } from '../../sil/silTask'
import { status } from '../../status'
import { BLOCK_BYTES, blocksFor, roundUp } from '../attributes'
import type { DiskFile } from '../diskFile'
import type { OpenFile } from '../openFile'
import type { Fit } from './fit'
import { fitsOf, nameCall } from './fitCall'
import { key, LARGEST, required, setYesOrNo } from './keys'
import { loadMapping, storeMapping } from './mapping'

const REGION_KEYS = [
  required(key('VBA=', 'The array, which starts on a page boundary')),
  required(key('LEN=', 'Its length in blocks')),
  key('DROPF', 'The drop file, to which memory belongs in any case'),
]

function regionOf(keys: Keys, name: string): { address: number; bytes: number } {
  const { address } = keys.required('VBA=')
  const blocks = keys.required('LEN=').integer
  if (address < BLOCK_BYTES) throw status(1538, name)
  if (address % BLOCK_BYTES !== 0) throw status(1553, name)
  if (blocks <= 0) throw status(1813)
  return { address, bytes: blocks * BLOCK_BYTES }
}

function implicitFile(task: SilTask, name: string): { fit: Fit; opened: OpenFile; file: DiskFile } {
  const fit = fitsOf(task).named(name)
  const file = fit?.opened?.file ?? task.files.find(name)
  if (file?.device === 'TE') throw status(1458, name)
  if (fit?.state !== 'I' || !fit.opened || file?.device !== 'MS') throw status(1421, name)
  return { fit, opened: fit.opened, file }
}

function overlap(start: number, length: number, otherStart: number, otherLength: number): boolean {
  return start < otherStart + otherLength && otherStart < start + length
}

function checkUnmapped(task: SilTask, name: string, address: number, bytes: number): void {
  const all = fitsOf(task).all.flatMap(({ mappings }) => mappings)
  if (
    all.some((each) => overlap(address, bytes, each.address, Math.min(each.bytes, each.askedBytes)))
  )
    throw status(1519, name)
}

/** Nothing beyond the enclosing common block is ever overwritten. */
function roomInBlock(task: SilTask, address: number): number {
  const common = task.commonBlockAt(address)
  const end = common ? roundUp(common.address + common.bytes, BLOCK_BYTES) : Infinity
  return Math.min(end, task.memory.size) - address
}

function roomAt(task: SilTask, address: number): number {
  const later = fitsOf(task).all.flatMap(({ mappings }) => mappings.map((each) => each.address))
  const gaps = later.map((start) => start - address).filter((gap) => gap > 0)
  return Math.min(roomInBlock(task, address), ...gaps)
}

/** A region that ran on gives way to one that is mapped into its tail, in memory or in the file. */
function trimOthers(task: SilTask, fit: Fit, address: number, fileOffset: number): void {
  for (const other of fitsOf(task).all) {
    for (const mapping of other.mappings.filter(({ bytes, askedBytes }) => bytes > askedBytes)) {
      const offsets = [
        address - mapping.address,
        other === fit ? fileOffset - mapping.fileOffset : 0,
      ]
      storeMapping(task, other, mapping)
      mapping.bytes = Math.min(mapping.bytes, ...offsets.filter((offset) => offset > 0))
    }
  }
}

const q5mapin = nameCall({
  name: 'Q5MAPIN',
  help: 'Make an array stand for part of a file',
  instead: ['DROPF'],
  parameters: [
    ...REGION_KEYS,
    key('LMA=', "The file's first block to map, counted from 0", [0, LARGEST]),
    key('LPAGE', 'Use large pages, which changes nothing here'),
    key('EXT=', 'N if the file is not to grow; a variable returns whether it can'),
    key('CONT=', 'Returns whether the file is contiguous'),
    key('RLEN=', 'Returns the blocks that are mapped'),
  ],
  run(name, keys, task) {
    if (keys.has('DROPF')) {
      const { address, bytes } = regionOf(keys, 'DROPFILE')
      checkUnmapped(task, 'DROPFILE', address, bytes)
      return keys.setInteger('RLEN=', blocksFor(bytes))
    }
    const { fit, opened, file } = implicitFile(task, name)
    const { address, bytes: asked } = regionOf(keys, name)
    const fileOffset = (keys.integer('LMA=') ?? 0) * BLOCK_BYTES
    const { extendable, blocks, segmentable, type } = file.attributes
    const extension = keys.text('EXT=')
    const writes = opened.access.includes('W')
    const grows = writes && extendable && opened.mayExtend && extension !== 'N'
    const beyond = fileOffset + asked - blocks * BLOCK_BYTES
    if (type === 'VC') throw status(1724, name)
    if (beyond > 0 && !grows) throw status(writes ? 1539 : 1551, name)
    checkUnmapped(task, name, address, Math.min(asked, roomInBlock(task, address)))
    const isTaken = fit.mappings.some((each) =>
      overlap(fileOffset, asked, each.fileOffset, each.askedBytes),
    )
    if (isTaken) throw status(1707)

    trimOthers(task, fit, address, fileOffset)
    const room = roomAt(task, address)
    const isLast = fit.mappings.every((each) => each.fileOffset < fileOffset)
    const runsOn = grows && beyond >= 0 && isLast && task.commonBlockAt(address) !== undefined
    const mapping = {
      address,
      bytes: runsOn ? room : Math.min(asked, room),
      askedBytes: asked,
      fileOffset,
    }
    loadMapping(task, file, mapping)
    fit.mappings.push(mapping)
    keys.setInteger('RLEN=', blocksFor(Math.min(asked, room)))
    setYesOrNo(keys, 'CONT=', !segmentable)
    if (extension !== 'Y' && extension !== 'N') setYesOrNo(keys, 'EXT=', grows)
  },
})

const q5mapout = nameCall({
  name: 'Q5MAPOUT',
  help: 'Write a mapped array to its file, and part the two',
  instead: ['DROPF', 'CONTF'],
  parameters: [...REGION_KEYS, key('CONTF', 'The controllee file, whose pages stay in memory')],
  run(name, keys, task) {
    if (keys.which('DROPF', 'CONTF')) {
      const { address, bytes } = regionOf(keys, task.name)
      return checkUnmapped(task, task.name, address, bytes)
    }
    const { fit } = implicitFile(task, name)
    const { address, bytes } = regionOf(keys, name)
    const mapping = fit.mappings.find((each) => overlap(address, 1, each.address, each.bytes))
    if (!mapping) throw status(1562, name)
    const start = address - mapping.address
    const end = start + bytes
    if (end > Math.max(mapping.bytes, mapping.askedBytes)) throw status(1565, name)
    storeMapping(task, fit, mapping)

    const stretch = (from: number, to: number): Fit['mappings'] => {
      const askedBytes = Math.min(to, mapping.askedBytes) - from
      const place = { address: mapping.address + from, fileOffset: mapping.fileOffset + from }
      return askedBytes > 0 ? [{ ...place, bytes: to - from, askedBytes }] : []
    }
    fit.mappings.splice(
      fit.mappings.indexOf(mapping),
      1,
      ...stretch(0, start),
      ...stretch(end, mapping.bytes),
    )
  },
})

export const mapCalls = [q5mapin, q5mapout]
