// Phrases and tables that the tape commands share.
import { printable } from '#media/tape/inspector/fileSurvey'
import type { RecordFormat, TapeDamage, TapeEncoding } from '#protocol/tapes'

/** Extracting or converting gave what it could, but the tape is damaged. */
export const EXIT_DAMAGED = 1

const ENCODING_NAMES: Record<TapeEncoding, string> = {
  ascii: 'ASCII',
  'ebcdic-037': 'EBCDIC',
  'ebcdic-500': 'EBCDIC 500',
  'ebcdic-1047': 'EBCDIC 1047',
  display: 'CDC display code',
  'display-612': 'CDC 6/12 code',
}

export function encodingName(encoding: TapeEncoding): string {
  return ENCODING_NAMES[encoding]
}

/** Not `toLocaleString`, whose first call takes as long as listing a reel. */
export function grouped(value: number): string {
  return String(value).replace(/\B(?=(?:\d{3})+$)/g, ',')
}

export function count(value: number, noun: string): string {
  return `${grouped(value)} ${noun}${value === 1 ? '' : 's'}`
}

export function formatName(file: { recordFormat: RecordFormat; recordLength: number }): string {
  const { recordFormat, recordLength } = file
  if (recordFormat === 'I') return 'CDC I'
  return recordLength > 0 && recordFormat !== 'U' ? `${recordFormat} ${recordLength}` : recordFormat
}

export function describeDamage({ offset, cause, afterBlock, resumedAt }: TapeDamage): string {
  const outcome =
    resumedAt === null ? 'Reading stopped there' : `Blocks were found again at offset ${resumedAt}`
  return `Damage at offset ${offset}, after ${count(afterBlock, 'block')}: ${cause}. ${outcome}.`
}

/** Advice to follow a report of damage. */
export function salvageAdvice(damage: TapeDamage[], salvaged: boolean | undefined): string[] {
  const mayHelp = !salvaged && damage.length > 0
  return mayHelp
    ? ['If the image goes on beyond the damage, --salvage searches it for more blocks.']
    : []
}

/** A path as it can be typed again. */
export function quoted(path: string): string {
  return /^[\w./:\\+-]+$/.test(path) ? path : `"${path}"`
}

export function print(lines: string[]): void {
  if (lines.length > 0) console.log(lines.map(printable).join('\n'))
}

export function warn(lines: string[]): void {
  if (lines.length > 0) console.error(lines.map(printable).join('\n'))
}
