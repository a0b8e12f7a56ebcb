// Implicit I/O. A region is copied from its file when it is mapped in, and back when it is left.
import type { SilTask } from '../../sil/silTask'
import { BLOCK_BYTES } from '../attributes'
import type { DiskFile } from '../diskFile'
import type { Fit, Mapping } from './fit'

/** What a page holds before anything has been stored in it. */
const UNWRITTEN_PAGE = Buffer.alloc(BLOCK_BYTES, '000C1F1C', 'hex')

export function loadMapping({ memory }: SilTask, file: DiskFile, mapping: Mapping): void {
  const region = memory.slice(mapping.address, mapping.bytes)
  for (let offset = 0; offset < region.length; offset += BLOCK_BYTES) {
    UNWRITTEN_PAGE.copy(region, offset)
    const length = Math.min(BLOCK_BYTES, region.length - offset)
    region.set(file.read(mapping.fileOffset + offset, length), offset)
  }
}

/** Writes the pages that have changed. The file grows to the last page that was stored into. */
export function storeMapping({ memory }: SilTask, fit: Fit, mapping: Mapping): void {
  const { opened } = fit
  if (opened?.file.device !== 'MS' || !opened.access.includes('W') || fit.modifiesDropFile) return
  const { file } = opened
  const region = memory.slice(mapping.address, mapping.bytes)
  const pageAt = (offset: number): Buffer => region.subarray(offset, offset + BLOCK_BYTES)
  const held = Math.min(region.length, Math.max(0, file.length - mapping.fileOffset))

  let end = held
  for (let offset = held - (held % BLOCK_BYTES); offset < region.length; offset += BLOCK_BYTES) {
    const page = pageAt(offset)
    const start = Math.max(0, held - offset)
    const isTouched = page.compare(UNWRITTEN_PAGE, start, page.length, start) !== 0
    if (isTouched) end = offset + page.length
  }
  for (let offset = 0; offset < end; offset += BLOCK_BYTES) {
    const page = pageAt(offset).subarray(0, end - offset)
    const position = mapping.fileOffset + offset
    if (!page.equals(file.read(position, page.length))) file.write(position, page)
  }
}
