import { status } from '../../status'
import type { RecordFormat } from '../attributes'

export const TAPE_FORMATS = ['I', 'SI', 'LB', 'V', 'NV'] as const
export type TapeFormat = (typeof TAPE_FORMATS)[number]

/** The sequence number that adds a file to the end of its set. */
export const APPEND = 9999
export const IDENTIFIER_LENGTH = 17
export const MAX_VOLUMES = 255
/** Forty-eight large pages. */
export const LARGEST_MPRU = 48 * 128 * 4096

/** What a tape request says of all its volumes. */
export interface SetSettings {
  vsns: string[]
  format: TapeFormat
  labelType: 'AN' | 'NS' | 'U'
  density: 'PE' | 'GE'
  /** The character set. By default that of the labels, or ASCII. */
  code?: 'AS' | 'EB'
  volumeAccess: string
  inhibitsUnload: boolean
  /** Two tape marks together do not end an unlabelled NV tape. */
  ignoresEndOfInformation: boolean
  /** A block of no more bytes than this is noise. */
  noiseSize: number
  /** Without error recovery, a block with a parity error is delivered as it was read. */
  recoversErrors: boolean
  message?: string
}

export const DEFAULT_SET: Readonly<SetSettings> = {
  vsns: [],
  format: 'LB',
  labelType: 'AN',
  density: 'GE',
  volumeAccess: '',
  inhibitsUnload: false,
  ignoresEndOfInformation: false,
  noiseSize: 0,
  recoversErrors: true,
}

/** What LABEL may change for one file of a set. */
export interface FileSettings {
  converts: boolean
  /** Read and verify the labels, or write new ones. By default, write for write-only access. */
  labelProcessing?: 'R' | 'W'
  maximumBlock: number
  recordsPerBlock: number
}

export const DEFAULT_FILE: Readonly<FileSettings> = {
  converts: false,
  maximumBlock: 32_768,
  recordsPerBlock: 1,
}

/** What LABEL says of a HDR1 label. */
export interface LabelSettings {
  identifier?: string
  sequence?: number
  retentionDays: number
  access: string
  originalAccess: string
}

export function isVariable(format: TapeFormat): boolean {
  return format === 'V' || format === 'NV'
}

/** The record types that each tape format takes, by blocking type. */
const RECORD_TYPES: Record<RecordFormat['blocking'], Record<TapeFormat, string>> = {
  C: { I: 'BU', SI: 'BU', LB: 'FRBUW', V: 'FRBUW', NV: 'FRBUW' },
  I: { I: 'L', SI: 'L', LB: '', V: 'L', NV: 'L' },
  K: { I: '', SI: '', LB: '', V: 'FRBUW', NV: 'FRBUW' },
}

export function checkTapeFormat(name: string, format: TapeFormat, records: RecordFormat): void {
  if (records.organization === 'D') throw status(1801, name)
  const isLegal = RECORD_TYPES[records.blocking][format].includes(records.recordType)
  if (!isLegal) throw status(1484, 'NT', name)
}
