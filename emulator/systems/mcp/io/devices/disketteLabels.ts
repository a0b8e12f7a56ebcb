// Track zero of a diskette, made from the pack's directory in the industry's exchange layout.
import { daysAfter } from '#media/calendar'
import { digitPairs, zeroFilled } from '#media/text/fields'
import { toEbcdic } from '../../characters'
import { SYSTEM } from '../../titles'
import type { DiskFile } from '../disk/diskFile'
import type { DirectoryEntry } from '../disk/entry'
import type { Family } from '../disk/family'
import { geometryOf, positionOf } from '../disk/geometry'
import { newHeader } from '../disk/header'
import { fixedLayout } from '../records/layout'
import { CARD_COLUMNS } from './cardReader'

export const SECTORS_PER_TRACK = 26
export const MAX_FILES = 15
/** VOL1 is in this sector, counting from 1, and the file labels follow it. */
const VOLUME_LABEL_SECTOR = 7
/** Where each field of HDR1 starts, counting from 1. */
const COLUMNS = {
  name: 6,
  recordLength: 23,
  extentStart: 29,
  extentEnd: 35,
  created: 48,
  expires: 67,
}

/** In sectors. A file that was dropped into the folder has as many as it fills. */
export function extentOf({ header, bytes }: DirectoryEntry): number {
  return header.diskette?.extent ?? Math.ceil(bytes / CARD_COLUMNS)
}

/** `TT0SS`, for a count of sectors from the start of track 1. */
function addressOf(sector: number): string {
  const track = 1 + Math.floor(sector / SECTORS_PER_TRACK)
  return zeroFilled(track, 2) + zeroFilled(1 + (sector % SECTORS_PER_TRACK), 3)
}

/** `YYMMDD` */
function dateOf(time: number, daysLater: number = 0): string {
  const date = daysAfter(time, daysLater)
  return digitPairs([date.getFullYear(), date.getMonth() + 1, date.getDate()], '')
}

function fileLabel({ name, header }: DirectoryEntry, start: number, end: number): string {
  const fields: [number, string][] = [
    [COLUMNS.name, name.nodes[0]],
    [COLUMNS.recordLength, zeroFilled(geometryOf(header.layout).recordBytes, 5)],
    [COLUMNS.extentStart, addressOf(start)],
    [COLUMNS.extentEnd, addressOf(Math.max(start, end - 1))],
    [COLUMNS.created, dateOf(header.created)],
    [COLUMNS.expires, dateOf(header.created, header.saveFactor)],
  ]
  return fields.reduce((label, [column, text]) => label.padEnd(column - 1) + text, 'HDR1')
}

/** The extents follow one another. A place with no file has the null name, DATA and its sector. */
function fileLabels(entries: DirectoryEntry[]): string[] {
  let next = 0
  return Array.from({ length: MAX_FILES }, (_, place) => {
    const entry = entries.at(place)
    if (!entry) return `HDR1 DATA${zeroFilled(VOLUME_LABEL_SECTOR + 1 + place, 2)}`
    const start = next
    next += extentOf(entry)
    return fileLabel(entry, start, next)
  })
}

export function trackZeroOf(family: Family, now: number): DiskFile {
  const unused = Array<string>(VOLUME_LABEL_SECTOR - 1).fill('')
  const sectors = [...unused, `VOL1${family.name}`, ...fileLabels(family.list())]
  const track = family.create(
    newHeader(now, SYSTEM, { layout: fixedLayout(CARD_COLUMNS, CARD_COLUMNS, false) }),
  )
  const geometry = geometryOf(track.header.layout)
  for (let sector = 0; sector < SECTORS_PER_TRACK; sector++) {
    track.bytes.write(positionOf(geometry, sector), toEbcdic(sectors[sector] ?? '', CARD_COLUMNS))
  }
  return track
}
