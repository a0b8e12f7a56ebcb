import type {
  BlockViewMode,
  RecordFormat,
  ReelMap,
  TapeDamage,
  TapeEncoding,
  TapeFileMap,
  WritableKind,
} from '#protocol/tapes'
import { formatNumber } from '../common/format'

export const BYTE_ENCODINGS = {
  ascii: 'ASCII',
  'ebcdic-037': 'EBCDIC 037',
  'ebcdic-500': 'EBCDIC 500',
  'ebcdic-1047': 'EBCDIC 1047',
}

export const ENCODINGS: Record<TapeEncoding, string> = {
  ...BYTE_ENCODINGS,
  display: 'Display code',
  'display-612': 'Display code 6/12',
}

export const VIEW_MODES: Record<BlockViewMode, string> = {
  hex: 'Hexadecimal',
  octal: 'Octal',
  ...ENCODINGS,
}

export const RECORD_FORMATS: Record<RecordFormat, string> = {
  F: 'F, fixed',
  FB: 'FB, fixed and blocked',
  V: 'V, variable',
  VB: 'VB, variable and blocked',
  VS: 'VS, spanned',
  VBS: 'VBS, blocked and spanned',
  D: 'D, ANSI variable',
  S: 'S, ANSI spanned',
  U: 'U, a record to a block',
  I: 'I, CDC internal',
  stream: 'Stream, with line ends',
}

export const WRITABLE_CONTAINERS: Record<WritableKind, string> = {
  simh: 'SIMH image (.tap)',
  e11: 'Unpadded SIMH image (.e11)',
  aws: 'AWS image (.aws)',
  het: 'HET image (.het)',
  directory: 'Folder of files',
}

export function containerOf({ container, unpadded, gzipped }: ReelMap): string {
  if (container === 'directory') return 'Folder'
  return [gzipped && 'Gzipped', unpadded ? 'E11' : container.toUpperCase(), 'image']
    .filter(Boolean)
    .join(' ')
}

export function describeDamage({ offset, cause, afterBlock, resumedAt }: TapeDamage): string {
  const where = `Damaged at byte ${formatNumber(offset)}, after block ${formatNumber(afterBlock)}`
  const sequel = resumedAt === null ? '' : ` Read on from byte ${formatNumber(resumedAt)}.`
  return `${where}: ${cause}.${sequel}`
}

export function titleOf(file: TapeFileMap): string {
  return file.name || `File ${file.number}`
}

/** What is unusual about a file. */
export function remarksOn(file: TapeFileMap): string[] {
  return [
    file.pastLogicalEnd && 'past the logical end',
    file.section > 1 && `part ${file.section}`,
    file.continuesOnNextReel && 'goes on on the next reel',
    file.flaggedBlocks > 0 && `${formatNumber(file.flaggedBlocks)} flagged as read with errors`,
    ...file.warnings,
  ].filter((remark) => remark !== false)
}
