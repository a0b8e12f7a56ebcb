// Where fixed records lie among a disk file's bytes.
import { blockBytesOf, bytesOf, type Layout } from '../records/layout'
import { strideOf } from './header'

export interface Geometry {
  recordBytes: number
  recordsPerBlock: number
  /** From the start of one block to the start of the next. */
  stride: number
}

export function geometryOf(layout: Layout, stride: number = strideOf(layout)): Geometry {
  const recordBytes = bytesOf(layout, layout.maxRecord)
  return {
    recordBytes,
    recordsPerBlock: Math.max(1, Math.floor(blockBytesOf(layout) / recordBytes)),
    stride,
  }
}

export function positionOf(
  { recordBytes, recordsPerBlock, stride }: Geometry,
  record: number,
): number {
  return Math.floor(record / recordsPerBlock) * stride + (record % recordsPerBlock) * recordBytes
}

/** A part of a record counts only if it is the first of its block. */
export function recordCountOf(
  { recordBytes, recordsPerBlock, stride }: Geometry,
  size: number,
): number {
  const rest = size % stride
  const inLastBlock = rest && Math.max(1, Math.min(recordsPerBlock, Math.floor(rest / recordBytes)))
  return Math.floor(size / stride) * recordsPerBlock + inLastBlock
}

export function sizeOfRecords(geometry: Geometry, count: number): number {
  return count && positionOf(geometry, count - 1) + geometry.recordBytes
}
