// The HDR1 label as a job states it, to be checked against a tape or written on one.
import { DAY_MILLISECONDS } from '#media/calendar'
import { formatLabelDate, hasExpired, parseLabelDate } from '#media/tape/labelDates'
import {
  FILE_COLUMNS,
  fileLabel,
  type Label,
  type LabelCode,
  parseFileLabel,
} from '#media/tape/labels'
import { StepAbort } from '../job/stepAbort'

export const SYSTEM_CODE = 'NOS 2'
/** A job's dates have no century. */
const DATE_DIGITS = 5

/** A missing field is not compared on reading, and takes its default on writing. */
export interface StatedHeader {
  name?: string
  setId?: string
  section?: number
  sequence?: number
  generation?: number
  version?: number
  /** `yyddd` */
  created?: string
  expires?: string
  retentionDays?: number
  access?: string
  system?: string
}

const FIELD_TITLES = {
  name: 'FILE IDENTIFIER',
  setId: 'SET IDENTIFIER',
  section: 'SECTION NUMBER',
  sequence: 'SEQUENCE NUMBER',
  generation: 'GENERATION NUMBER',
  version: 'GENERATION VERSION',
  created: 'CREATION DATE',
  expires: 'EXPIRATION DATE',
  access: 'ACCESSIBILITY',
  system: 'SYSTEM CODE',
} as const

export function withoutCentury(date: string): string {
  return date.slice(-DATE_DIGITS)
}

function withCentury(date: string): string {
  const parsed = parseLabelDate(date)
  return parsed ? formatLabelDate(parsed) : ` ${date}`
}

function daysAfter(date: string, days: number): string {
  const start = parseLabelDate(date)
  return start ? formatLabelDate(new Date(start.year, 0, start.day + days)) : date
}

/** The days from a label's creation to its expiry. */
export function retentionOf(header: Label): number {
  const { created, expires } = parseFileLabel(header)
  const [from, to] = [parseLabelDate(created), parseLabelDate(expires)]
  if (!from || !to) return 0
  const elapsed = Date.UTC(to.year, 0, to.day) - Date.UTC(from.year, 0, from.day)
  return Math.max(0, elapsed / DAY_MILLISECONDS)
}

/** The first stated field that the label does not bear out, in words. */
export function mismatchOf(stated: StatedHeader, header: Label): string | undefined {
  const fields = parseFileLabel(header)
  const actual = {
    ...fields,
    name: fields.name.toUpperCase(),
    created: withoutCentury(fields.created),
    expires: withoutCentury(fields.expires),
  }
  const wanted = { ...stated }
  if (stated.retentionDays) {
    wanted.expires ??= withoutCentury(daysAfter(fields.created, stated.retentionDays))
  }
  for (const [field, title] of Object.entries(FIELD_TITLES)) {
    const key = field as keyof typeof FIELD_TITLES
    if (wanted[key] === undefined || wanted[key] === actual[key]) continue
    return `THE ${title} IS ${actual[key] === '' ? 'BLANK' : actual[key]}, NOT ${wanted[key] === '' ? 'BLANK' : wanted[key]}`
  }
  return undefined
}

/** The creation date is always today's, whatever was stated. */
export function newHeader(stated: StatedHeader, code: LabelCode, now: Date): Label {
  const created = formatLabelDate(now)
  const expires = stated.expires
    ? withCentury(stated.expires)
    : daysAfter(created, stated.retentionDays ?? 0)
  return fileLabel('HDR1', code, { ...stated, created, expires, system: SYSTEM_CODE })
}

export function checkExpired(header: Label | undefined, now: Date, fileName: string): void {
  const expires = header?.field(FILE_COLUMNS.expires) ?? ''
  if (hasExpired(expires, now)) return
  const reason = `THE REEL IS PROTECTED UNTIL ${withoutCentury(expires)}.`
  throw new StepAbort(`LABEL NOT EXPIRED ON ${fileName}.\n${reason}`, 'PPE')
}

/** A numeric label field that a program spelled in display code. */
export function digitsOf(text: string, fileName: string): string {
  if (/^\d+$/.test(text)) return text
  const reason = `${text.trim() || 'A BLANK FIELD'} IS NOT A NUMBER.`
  throw new StepAbort(`INCORRECT LABEL FIELD FOR ${fileName}.\n${reason}`, 'PPE')
}
