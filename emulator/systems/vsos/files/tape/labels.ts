import { daysAfter } from '#media/calendar'
import { formatLabelDate, NO_DATE, parseLabelDate } from '#media/tape/labelDates'
import { acceptLabel } from '#media/tape/labelGroups'
import {
  fileLabel,
  type Label,
  type LabelCode,
  parseFileLabel,
  parseVolumeLabel,
  volumeLabel,
} from '#media/tape/labels'
import type { Tape } from '#media/tape/tape'

const SYSTEM_CODE = 'CYBER 200 2.3'
const ANSI_VERSION = '3'

export function newVolumeLabel(code: LabelCode, vsn: string, access = '', owner = ''): Label {
  return volumeLabel(code, { vsn, access, owner, standard: ANSI_VERSION })
}

/** A label's accessibility character. IBM writes a zero for none. */
export function accessibilityOf(label: Label): string {
  const { access } = label.id === 'VOL1' ? parseVolumeLabel(label) : parseFileLabel(label)
  return label.code === 'ebcdic' && access === '0' ? '' : access
}

export interface Header {
  name?: string
  sequence: number
  access?: string
  created?: string
  expires?: string
}

export function newHeaderLabel(code: LabelCode, header: Header): Label {
  return fileLabel('HDR1', code, { ...header, system: SYSTEM_CODE })
}

/** No file of a set may expire later than the first, whose date is `latest`. */
export function labelDates(
  now: number,
  retentionDays: number,
  latest: string = NO_DATE,
): { created: string; expires: string } {
  const expires = formatLabelDate(daysAfter(now, retentionDays))
  const limit = parseLabelDate(latest)
  const isTooLate = limit !== undefined && expires > formatLabelDate(limit)
  return { created: formatLabelDate(new Date(now)), expires: isTooLate ? latest : expires }
}

/** Reads labels while their ids match, and leaves the tape before whatever follows. */
export function readLabels(tape: Tape, ids: RegExp): Label[] {
  const labels: Label[] = []
  for (let label; (label = acceptLabel(tape, ids));) labels.push(label)
  return labels
}

export const VOLUME_IDS = /^(VOL|UVL)/
export const HEADER_IDS = /^(HDR|UHL)/
export const TRAILER_IDS = /^(EOF|EOV|UTL)/
