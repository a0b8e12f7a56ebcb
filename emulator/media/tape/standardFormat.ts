import { ASCII } from '../charsets/ascii'
import type { Charset } from '../charsets/charset'
import { EBCDIC_037 } from '../charsets/ebcdic'
import { textBlocks } from './blocking'
import { formatLabelDate } from './labelDates'
import { fileLabel, formatLabel, type Label, type LabelCode, volumeLabel } from './labels'
import type { HostTapeFile, NativeTapeFormat, WrittenTapeFile } from './nativeFormat'
import { deblock, DESCRIPTOR_LENGTH, layoutOfLabels, type RecordLayout } from './records'

export interface StandardFormatOptions {
  name: string
  /** `ascii` gives ANSI labels, and `ebcdic` IBM's. */
  code: LabelCode
  /** By default, ASCII or EBCDIC 037, like the labels. */
  charset?: Charset
  /** True by default. */
  labelled?: boolean
  /** By default F. U gives a block for each line. */
  recordFormat?: RecordLayout['format']
  /** One record in each block. */
  unblocked?: boolean
  /** By default 80, or what the file's longest line needs if that is more. */
  recordLength?: number
  /** Refuse a line that needs a block longer than `blockLength`, rather than lengthen it. */
  strictBlockLength?: boolean
  /** By default, as many records as fit 2,048 bytes, the most that ANSI lets a reader assume. */
  blockLength?: number
}

const CARD_COLUMNS = 80
const USUAL_BLOCK_LENGTH = 2048
/** IBM's limit. It also fits the five digits of HDR2. */
export const LONGEST_STANDARD_BLOCK = 32_760

function longestLine(file: HostTapeFile): number {
  let longest = CARD_COLUMNS
  for (const line of file.lines()) longest = Math.max(longest, line.length)
  return Math.min(longest, LONGEST_STANDARD_BLOCK - 2 * DESCRIPTOR_LENGTH)
}

function chooseLayout(file: HostTapeFile, options: StandardFormatOptions): RecordLayout {
  const { recordFormat: format = 'F', blockLength } = options
  if (!file.isText) {
    return { format: 'U', recordLength: 0, blockLength: blockLength ?? USUAL_BLOCK_LENGTH }
  }
  if (format === 'U') {
    return { format, recordLength: 0, blockLength: blockLength ?? longestLine(file) }
  }
  const descriptor = format === 'F' ? 0 : DESCRIPTOR_LENGTH
  const blockDescriptor = format === 'V' ? DESCRIPTOR_LENGTH : 0
  const limit = options.strictBlockLength && blockLength ? blockLength - blockDescriptor : Infinity
  const recordLength = options.recordLength ?? Math.min(longestLine(file) + descriptor, limit)
  const room = options.unblocked ? 0 : (blockLength ?? USUAL_BLOCK_LENGTH)
  const fitting =
    format === 'F'
      ? recordLength * Math.max(1, Math.floor(room / recordLength))
      : Math.max(room, recordLength + blockDescriptor)
  return { format, recordLength, blockLength: fitting }
}

/** With no HDR2, a block is one line, unless it is a whole number of the format's fixed records. */
function unstatedLayout(file: WrittenTapeFile, options: StandardFormatOptions): RecordLayout {
  const { recordFormat = 'F', recordLength = CARD_COLUMNS } = options
  const [first] = file.blocks()
  const isFixed = recordFormat === 'F' && first?.length % recordLength === 0
  return { format: isFixed ? 'F' : 'U', recordLength, blockLength: 0 }
}

/** Labels and records by the ANSI or IBM standard. Spread it to change a method. */
export function standardFormat(options: StandardFormatOptions): NativeTapeFormat {
  const { name, code, labelled = true } = options
  const charset = options.charset ?? (code === 'ascii' ? ASCII : EBCDIC_037)
  const isAnsi = code === 'ascii'
  return {
    name,

    volumeLabels(vsn): Label[] {
      const fields = isAnsi ? { vsn, standard: '3' } : { vsn, access: '0' }
      return labelled ? [volumeLabel(code, fields)] : []
    },

    headerLabels(file): Label[] {
      if (!labelled) return []
      const { format, recordLength, blockLength } = chooseLayout(file, options)
      const isBlocked = (format === 'V' || (format === 'F' && !isAnsi)) && !options.unblocked
      return [
        fileLabel('HDR1', code, {
          name: file.name,
          setId: file.vsn,
          sequence: file.sequence,
          created: formatLabelDate(file.modified),
          access: isAnsi ? '' : '0',
          system: 'GLASSHOUSE',
        }),
        formatLabel('HDR2', code, {
          recordFormat: format,
          recordLength,
          blockLength,
          blocking: isBlocked ? 'B' : '',
          prefixLength: isAnsi ? '00' : '',
        }),
      ]
    },

    blocks(file, header): Iterable<Uint8Array> {
      const stated = layoutOfLabels(header)
      const layout = stated?.blockLength ? stated : chooseLayout(file, options)
      if (!file.isText) return file.bytes(layout.blockLength)
      return textBlocks(file, layout, charset, options.unblocked)
    },

    *lines(file): Iterable<string> {
      const layout = layoutOfLabels(file.header) ?? unstatedLayout(file, options)
      for (const record of deblock(file.blocks(), layout)) {
        yield charset.decode(record)
      }
    },
  }
}

export const ANSI_FORMAT = standardFormat({ name: 'ANSI', code: 'ascii' })
export const IBM_FORMAT = standardFormat({ name: 'IBM', code: 'ebcdic' })
