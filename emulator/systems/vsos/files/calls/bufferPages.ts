import { BLOCKS_IN_LARGE_PAGE } from '../../site/categories'
import type { Region, SilTask } from '../../sil/silTask'
import { status } from '../../status'
import { blocksFor } from '../attributes'
import type { OpenFile } from '../openFile'

const MOST_PAGES_FOR_DISK = 24
const MOST_PAGES_FOR_TAPE = 48

/** One transfer can lock only so many pages in memory, so a long buffer needs large ones. */
export function checkBufferPages(task: SilTask, { file, name }: OpenFile, buffer: Region): void {
  const isLarge = task.mayBeInLargePages(buffer.address)
  const pages = blocksFor(buffer.bytes) / (isLarge ? BLOCKS_IN_LARGE_PAGE : 1)
  const isTape = file.device === 'NT'
  if (pages <= (isTape ? MOST_PAGES_FOR_TAPE : MOST_PAGES_FOR_DISK)) return
  const error = status(isTape ? 1488 : isLarge ? 1411 : 1409, name)
  throw isLarge ? error : error.because('LOAD IT WITH GRLP')
}
