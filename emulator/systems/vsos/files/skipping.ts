import { BLOCK_BYTES } from './attributes'
import type { OpenFile } from './openFile'
import type { Boundary } from './records/codec'

export type Partition = 'record' | 'group' | 'file'

export interface Skip {
  count: number
  /** What stopped the skip short of its count. */
  stop?: Boundary | 'start'
}

/** A higher delimiter stops the skip, and is passed. */
export function skipForward(file: OpenFile, wanted: number, partition: Partition): Skip {
  let count = 0
  while (count < wanted) {
    const piece = file.take(BLOCK_BYTES)
    if (typeof piece !== 'string') {
      if (partition === 'record' && piece.endsRecord) count++
    } else if (piece === partition) count++
    else if (piece !== 'group' || partition === 'record') return { count, stop: piece }
  }
  return { count }
}

/** Among records, a delimiter counts as one. */
export function skipBack(file: OpenFile, wanted: number, partition: Partition): Skip {
  if (partition === 'group') return skipGroupsBack(file, wanted)
  for (let count = 0; count < wanted;) {
    const item = file.stepBack()
    if (!item) return { count, stop: 'start' }
    if (partition === 'record' || item === 'file') count++
  }
  return { count: wanted }
}

/** Leaves the position at the start of a group, just after the delimiter before it. */
function skipGroupsBack(file: OpenFile, wanted: number): Skip {
  for (let count = 0; count < wanted; count++) {
    let item = file.stepBack()
    if (item === 'file') item = file.stepBack()
    if (!item) return { count, stop: 'start' }
    do item = file.stepBack()
    while (item === 'record')
    if (item) file.take(0)
  }
  return { count: wanted }
}
