// How a host directory reads as a tape here: labelled files of unblocked EBCDIC card images.
import { UserError } from '#media/errors'
import { textBlocks } from '#media/tape/blocking'
import { formatLabelDate } from '#media/tape/labelDates'
import type { HostTapeFile, NativeTapeFormat } from '#media/tape/nativeFormat'
import { deblock, type RecordLayout } from '#media/tape/records'
import { EBCDIC } from '../../characters'
import { Density, Mode, Parity, Protection } from '../attributes/mnemonics'
import {
  blockBytesOf,
  bytesOf,
  charsetOf,
  FileType,
  fixedLayout,
  type Layout,
} from '../records/layout'
import { ourHeaderLabels, ourLayoutOf, ourVolumeLabel, VolumeType } from './ourLabels'

const CARD_COLUMNS = 80
const LONGEST_RECORD = 65_535
const BINARY_BLOCK_BYTES = 1800
/** The user's own files must never come up scratch. */
const NEVER = formatLabelDate({ year: 2999, day: 365 })

function layoutOfHostFile(file: HostTapeFile): Layout {
  if (!file.isText)
    return {
      ...fixedLayout(BINARY_BLOCK_BYTES, BINARY_BLOCK_BYTES, false),
      fileType: FileType.external,
      minRecord: 0,
    }
  let longest = CARD_COLUMNS
  for (const line of file.lines()) longest = Math.max(longest, line.length)
  const record = Math.min(longest, LONGEST_RECORD)
  return fixedLayout(record, record, false)
}

/** The layout in bytes, as the standards have it. Undefined if records are not plain text. */
function inBytes(layout: Layout): RecordLayout | undefined {
  const isUnblocked = layout.fileType === FileType.external && layout.block === layout.maxRecord
  const hasDigits = layout.fileType === FileType.decimalSize && !layout.inWords
  const format =
    layout.fileType === FileType.fixed ? 'F' : isUnblocked ? 'U' : hasDigits ? 'D' : undefined
  if (!format || (layout.mode !== Mode.EBCDIC && layout.mode !== Mode.ASCII)) return undefined
  return {
    format,
    recordLength: bytesOf(layout, layout.maxRecord),
    blockLength: blockBytesOf(layout),
  }
}

export const TAPE_FORMAT: NativeTapeFormat = {
  name: 'Burroughs USASI',

  volumeLabels: (vsn) => [ourVolumeLabel(vsn, VolumeType.user)],

  headerLabels(file) {
    const header = {
      ...{
        nodes: [file.name.replace(/(?<=.)\.[^.]*$/, '')],
        section: 1,
        sequence: file.sequence,
        cycle: 1,
        version: 0,
      },
      ...{ created: file.modified.getTime(), expires: NEVER, saveFactor: 0 },
      ...{ protection: Protection.TEMPORARY, density: Density.BPI1600, parity: Parity.ODD },
    }
    return ourHeaderLabels(header, layoutOfHostFile(file), file.vsn)
  },

  blocks(file, header) {
    const layout = ourLayoutOf(header) ?? layoutOfHostFile(file)
    const records = file.isText ? inBytes(layout) : undefined
    return records
      ? textBlocks(file, records, charsetOf(layout), false)
      : file.bytes(blockBytesOf(layout))
  },

  *lines(file) {
    const layout = ourLayoutOf(file.header)
    const records = layout
      ? inBytes(layout)
      : { format: 'U' as const, recordLength: 0, blockLength: 0 }
    if (!records) throw new UserError('the records are not text')
    for (const record of deblock(file.blocks(), records)) {
      yield (layout ? charsetOf(layout) : EBCDIC).decode(record).replace(/\0+$/, '')
    }
  },
}
