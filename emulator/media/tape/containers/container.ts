import { UserError } from '../../errors'
import type { RecordedObject } from '../tape'
import type { ImageFile } from './imageFile'

export type ContainerName = 'simh' | 'e11' | 'tpc' | 'aws' | 'het' | 'p7b'

/** All that SIMH's 24-bit length can say, and 64 times the largest block met on a real reel. */
export const MAX_BLOCK_BYTES = 2 ** 24 - 1

/** A block or mark, where it lies in the host file. */
export interface Frame {
  kind: 'block' | 'mark'
  offset: number
  /** Where the next object starts. */
  next: number
  /** Of the data, uncompressed. */
  length: number
  flagged: boolean
  /** The data of a compressed block. */
  expanded?: Uint8Array
}

export interface Damage {
  kind: 'damage'
  offset: number
  cause: string
}

export type Reading = Frame | Damage | { kind: 'end' }

/** One way of keeping blocks and marks in a host file. */
export interface Container {
  /** It can sharpen as more is read: E11 shows at an odd block, and HET at a compressed one. */
  readonly name: ContainerName
  readonly file: ImageFile
  read(offset: number): Reading
  /** Valid until the next call of either. */
  data(block: Frame): Uint8Array
  /** How many blocks just like this one follow it, up to `most`. It is quicker than reading them. */
  countLike?(block: Frame, most: number): number
  /** A quick test for salvage. Only containers that check their framing have it. */
  mayStartBlock?(offset: number): boolean
}

export interface WritableContainer extends Container {
  /** Cuts the file off after this object, or at its start. Do so before appending. */
  endAfter(last: Frame | undefined): void
  append(data: Uint8Array, flagged: boolean): void
  appendMark(): void
}

export function isWritable(container: Container): container is WritableContainer {
  return 'append' in container
}

export function appendObject(container: WritableContainer, object: RecordedObject): void {
  if (object.kind === 'mark') return container.appendMark()
  const { length } = object.data
  if (length > MAX_BLOCK_BYTES) {
    const { path } = container.file
    throw new UserError(`${path}: a block of ${length} bytes; the limit is ${MAX_BLOCK_BYTES}`)
  }
  container.append(object.data, object.flagged)
}

export const END: Reading = { kind: 'end' }

export function mark(offset: number, next: number): Frame {
  return { kind: 'mark', offset, next, length: 0, flagged: false }
}

export function damage(offset: number, cause: string): Damage {
  return { kind: 'damage', offset, cause }
}

export function cutShort(file: ImageFile, offset: number, length: number): Damage {
  const left = file.size - offset
  return damage(
    offset,
    `a block of ${length} bytes starts here, but the file ends ${left} bytes on`,
  )
}

export function leftOver(file: ImageFile, offset: number): Damage {
  const left = file.size - offset
  return damage(offset, `the file ends with ${left} stray ${left === 1 ? 'byte' : 'bytes'}`)
}
