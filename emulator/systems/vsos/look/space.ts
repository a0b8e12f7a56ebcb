import { InvalidCode } from '#compiler/runtime'
import { finish } from '#kernel/work'
import { BLOCK_BYTES } from '../files/attributes'
import type { DiskFile } from '../files/diskFile'
import { decodeControllee, encodeControllee, type ControlleeFile } from '../loader/controlleeFile'
import { Head } from '../loader/virtualCode'
import type { TaskMemory } from '../memory/taskMemory'
import { loadMemory } from '../object/image'
import { LOCAL_DATA, type ObjectModule } from '../object/objectModule'
import { ignored } from './fields'

/** The bytes that LOOK's addresses refer to. */
export interface Space {
  /** Where the data ends, and searches stop. */
  readonly length: number
  /** Where the addresses end. Between the two, all reads as zero. */
  readonly limit: number
  read(position: number, length: number): Uint8Array
  write(position: number, bytes: Uint8Array): void
}

export function sequentialSpace(file: DiskFile): Space {
  return {
    get length() {
      return file.length
    },
    get limit() {
      return Math.max(file.length, file.attributes.blocks * BLOCK_BYTES)
    },
    read(position, length) {
      const bytes = new Uint8Array(length)
      bytes.set(file.read(position, length))
      return bytes
    },
    write: (position, bytes) => file.write(position, bytes),
  }
}

interface Owner {
  module: ObjectModule
  block: number
  offset: number
}

/** The module that holds a stretch of data. Of those that share a common block, the last is loaded last. */
function ownerOf({ image }: ControlleeFile, position: number, length: number): Owner {
  const holds = (address: number, bytes: number): boolean =>
    position >= address && position + length <= address + bytes
  const common = image.commons.find(({ address, bytes }) => holds(address, bytes))
  for (const { module, dataAddress } of image.modules.toReversed()) {
    const block = module.commons.findIndex(({ name }) => name === common?.name)
    if (common && block >= 0) return { module, block, offset: position - common.address }
    if (holds(dataAddress, module.dataBytes))
      return { module, block: LOCAL_DATA, offset: position - dataAddress }
  }
  throw ignored('ONLY THE DATA OF A MODULE OR COMMON BLOCK CAN BE CHANGED')
}

function loadControllee(file: DiskFile): { controllee: ControlleeFile; memory: TaskMemory } {
  if (new Head(file.read(0, BLOCK_BYTES)).kind === 'drop file')
    throw ignored('USE DUMP OR SEQ ON A DROP FILE')
  try {
    const controllee = finish(decodeControllee(file.read(0, file.length)))
    return { controllee, memory: loadMemory(controllee.image) }
  } catch (error) {
    throw error instanceof InvalidCode ? ignored('CONTROLLEE FORMAT ERROR; USE SEQ') : error
  }
}

/** A controllee's memory as its task will find it. A change becomes one more initial value. */
export function virtualSpace(file: DiskFile): Space {
  const { controllee, memory } = loadControllee(file)
  return {
    length: controllee.image.dynamicAddress,
    limit: controllee.image.dynamicAddress,
    read: (position, length) => memory.slice(position, length),
    write(position, bytes) {
      const { module, block, offset } = ownerOf(controllee, position, bytes.length)
      module.presets.push({ block, offset, hex: Buffer.from(bytes).toString('hex'), count: 1 })
      memory.write(position, bytes)
      const encoded = finish(encodeControllee(controllee))
      file.write(0, encoded)
      file.truncate(encoded.length)
    },
  }
}
