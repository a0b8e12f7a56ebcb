import type { BlockRequest, BlockView, BlockViewMode } from '#protocol/tapes'
import { DISPLAY_CODE, DISPLAY_CODE_612 } from '../../charsets/displayCode'
import { HEX_ROW_BYTES, hexRow, OCTAL_ROW_CODES, octalRow } from '../../dump'
import { UserError } from '../../errors'
import type { Frame } from '../containers/container'
import { readITrailer } from '../iFormat'
import type { WorkOptions } from '../pace'
import { allSixBitCodes, BYTE_CHARSETS, isSevenTrack, isSixBit, sixBitCodesOf } from './encodings'
import { printable } from './fileSurvey'
import {
  guessByteEncoding,
  guessSixBitEncoding,
  likelierByteEncoding,
  MOSTLY_PRINTABLE,
} from './guess'
import { withSource } from './source'

type Row = BlockView['rows'][number]

const ROWS_PER_PAGE = 4096
const TEXT_ROW_CHARACTERS = 80

function likelyMode(data: Uint8Array): BlockViewMode {
  if (readITrailer(data)) return guessSixBitEncoding(data) ?? 'octal'
  // Lenient, for descriptors and packed fields: a view can be changed, and loses nothing.
  const encoding = guessByteEncoding(data, MOSTLY_PRINTABLE)
  if (encoding) return encoding
  return isSevenTrack(data) ? 'octal' : (guessSixBitEncoding(data) ?? 'hex')
}

interface RowStyle {
  units: Uint8Array
  width: number
  format(units: Uint8Array): string
}

function styleOf(data: Uint8Array, mode: BlockViewMode): RowStyle {
  if (mode === 'hex') {
    const charset = BYTE_CHARSETS[likelierByteEncoding(data)]
    const format = (bytes: Uint8Array): string => hexRow(bytes, charset.decode(bytes))
    return { units: data, width: HEX_ROW_BYTES, format }
  }
  if (mode === 'octal') {
    return { units: allSixBitCodes(data), width: OCTAL_ROW_CODES, format: octalRow }
  }
  if (isSixBit(mode)) {
    const charset = mode === 'display' ? DISPLAY_CODE : DISPLAY_CODE_612
    const format = (codes: Uint8Array): string => charset.decode(codes)
    return { units: sixBitCodesOf(data), width: TEXT_ROW_CHARACTERS, format }
  }
  const format = (bytes: Uint8Array): string => printable(BYTE_CHARSETS[mode].decode(bytes))
  return { units: data, width: TEXT_ROW_CHARACTERS, format }
}

function describe(frame: Frame, data: Uint8Array, request: BlockRequest): BlockView {
  const likely = likelyMode(data)
  const { block, mode = likely, page = 0 } = request
  const { units, width, format } = styleOf(data, mode)
  const pageUnits = width * ROWS_PER_PAGE
  const rows: Row[] = []
  const end = Math.min(units.length, (page + 1) * pageUnits)
  for (let at = page * pageUnits; at < end; at += width) {
    rows.push({ at, text: format(units.subarray(at, at + width)) })
  }
  const { offset, length, flagged } = frame
  const pages = Math.max(1, Math.ceil(units.length / pageUnits))
  return { block, offset, length, flagged, mode, likelyMode: likely, page, pages, rows }
}

/** One block, as rows of text. */
export function viewBlock(request: BlockRequest, options: WorkOptions = {}): Promise<BlockView> {
  const { path, block } = request
  const from = request.from && request.from.block <= block ? request.from : { block: 1, offset: 0 }
  return withSource(request, options, async (source) => {
    let view: BlockView | undefined
    source.blocks = from.block - 1
    await source.walk(
      ({ frame }) => {
        if (frame.kind !== 'block' || source.blocks !== block) return undefined
        view = describe(frame, source.container.data(frame), request)
        return 'stop'
      },
      { offset: from.offset },
    )
    if (view) return view
    const where = source.damage.length > 0 ? 'before the damage' : 'on the tape'
    throw new UserError(`${path} has no block ${block}; there are ${source.blocks} ${where}`)
  })
}
