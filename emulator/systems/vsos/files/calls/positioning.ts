import { andThen, type Eventual } from '#kernel/eventual'
import { status } from '../../status'
import { BLOCK_BYTES, blocksFor } from '../attributes'
import type { DiskFile } from '../diskFile'
import type { OpenFile } from '../openFile'
import type { Skip } from '../skipping'
import { skipTape } from '../tape/systemBlocks'
import { boundaryStatus, checkGroups, explicitFile } from './explicit'
import { fitCall } from './fitCall'
import { key } from './keys'
import { issue, RSN } from './checks'

const q5rewind = fitCall({
  name: 'Q5REWIND',
  help: 'Go to the beginning of a file, ending it first if it was being written',
  parameters: [],
  run(fit) {
    if (!fit.opened) throw status(1405, fit.name)
    fit.undelivered = ''
    return fit.opened.rewind()
  },
})

/** Moves among places that are all one size, from `at` to somewhere between 0 and `last`. */
function stepWithin(at: number, count: number, last: number): Skip & { to: number } {
  const to = Math.max(0, Math.min(at + count, Math.max(at, last)))
  const stop = count < 0 ? 'start' : 'end'
  return { to, count: Math.abs(to - at), stop: to === at + count ? undefined : stop }
}

function skipRecords(opened: OpenFile, file: DiskFile, count: number): Skip {
  const last = Math.ceil(file.length / (opened.format.maximumLength || Infinity))
  const skip = stepWithin(opened.cursor.recordNumber, count, last)
  opened.seekRecord(skip.to + 1)
  return skip
}

function skipBlocks(opened: OpenFile, file: DiskFile, count: number): Eventual<Skip> {
  if (count > 0 && opened.lastWasWrite) throw status(1413, opened.name)
  return andThen(opened.endWriting(), () => {
    const skip = stepWithin(blocksFor(opened.cursor.position), count, blocksFor(file.length))
    opened.seek(skip.to * BLOCK_BYTES)
    return skip.stop === 'end' && file.length > 0 ? { ...skip, stop: 'file' } : skip
  })
}

function skipPartitions(opened: OpenFile, count: number, part: 'R' | 'G' | 'F'): Eventual<Skip> {
  const { file, name, format, cursor } = opened
  if (format.recordType === 'U') throw status(1412, name)
  if (part === 'G' && format.recordType === 'F') throw status(1415, name)
  if (part === 'G') checkGroups(opened)
  if (file.device === 'MS' && file.length === 0 && count > 0) return { count: 0, stop: 'end' }
  // F and B records that were just written have no file delimiter to be crossed.
  const lacksDelimiter = count < 0 && opened.lastWasWrite && 'FB'.includes(format.recordType)
  return andThen(lacksDelimiter ? opened.endWriting() : undefined, () => {
    if (lacksDelimiter) cursor.passed = undefined
    return opened.skip(count, ({ R: 'record', G: 'group', F: 'file' } as const)[part])
  })
}

function skip(opened: OpenFile, count: number, part: 'R' | 'G' | 'F' | 'B' | 'L'): Eventual<Skip> {
  const { file } = opened
  if (file.device === 'TE' || count === 0) return { count: 0 }
  if (file.device === 'MS' && opened.isDirect) return skipRecords(opened, file, count)
  if (part !== 'B' && part !== 'L') return skipPartitions(opened, count, part)
  if (file.device === 'NT') return skipTape(opened, count, part === 'B' ? 'block' : 'unit')
  if (part === 'L') throw status(1472, opened.name, 'MS')
  return skipBlocks(opened, file, count)
}

const q5skip = fitCall({
  name: 'Q5SKIP',
  help: 'Move forward or backward by records, groups, blocks or the file',
  parameters: [
    key('COUNT=', 'How many; a negative number goes backward'),
    key(
      'PART=',
      'R records (the default), G groups, F the file, B blocks or L logical record units',
    ),
    key('RCOUNT=', 'Returns how many were passed'),
    RSN,
  ],
  run(fit, keys) {
    const opened = explicitFile(fit, 'read')
    const part = keys.choice('PART=', ['R', 'G', 'F', 'B', 'L']) ?? 'R'
    const move = (): Eventual<void> =>
      andThen(skip(opened, keys.integer('COUNT=') ?? 1, part), ({ count, stop }) => {
        fit.undelivered = ''
        keys.setInteger('RCOUNT=', count)
        if (stop) throw stop === 'start' ? status(1414, fit.name) : boundaryStatus(stop, fit.name)
      })
    return keys.has('RSN=') ? issue(fit, keys, false, move) : move()
  },
})

export const positioningCalls = [q5rewind, q5skip]
