import { inPiecesOf } from '#kernel/collections'
import { MODE_NAMES } from '../../files/modes'
import { writeTextRecord } from '../../files/writer'
import type { ControlPoint } from '../../job/controlPoint'
import { clockText, dateText } from '../../job/timeText'
import { CATEGORY_NAMES } from '../../pfm/attributes'
import type { CatalogEntry } from '../../pfm/catalog'
import { listCatalog, survey, type Listing } from '../../pfm/listing'
import { notFound } from '../../pfm/pfmError'
import { isOwner, type PfmRequest } from '../../pfm/request'
import { ACCESS_CATEGORIES, ACCESS_LEVEL_NAMES } from '../../site/users'
import type { Command, CommandEntry } from '../command'
import { argumentError, choiceOf, fileNameOf, splitAtSlash } from '../parameters'
import { categoryName } from './markings'
import { attempt, helpOf, keywordsWithCommon, optionsIn, type Options } from './options'

const NAMES_PER_LINE = 7
const NAME_WIDTH = 9
const COLUMN_WIDTHS = [NAME_WIDTH, 10, 9, 9, 9, 20, 20, 0]
const TITLES = ['NAME', 'ACCESS', 'CATEGORY', 'MODE', 'PRUS', 'CREATED', 'MODIFIED', 'LEVEL']

interface Catlist {
  format: '0' | 'F' | 'FP' | 'P' | 'X'
  /** A name, in which `*` stands for any one character. */
  pattern: string | undefined
  listFile: string
  options: Options
}

type Surveyed = CatalogEntry & { length?: number }

function read(command: Command): Catlist {
  const { files, options } = splitAtSlash(command)
  const given = keywordsWithCommon([...files, ...options], ['LO', 'FN', 'L', 'UN'])
  const format = choiceOf(given.get('LO'), ['0', 'F', 'FP', 'P', 'X'], '0')
  const pattern = given.get('FN')
  if (given.has('FN')) fileNameOf(pattern?.replaceAll('*', 'X'))
  if (format.includes('P') && !pattern) throw argumentError(`LO=${format} NEEDS FN`)
  return {
    format,
    pattern,
    listFile: fileNameOf(given.get('L'), 'OUTPUT'),
    options: optionsIn(given),
  }
}

function matches(pattern: string | undefined, name: string): boolean {
  if (pattern === undefined) return true
  const fits = (character: string, index: number): boolean => ['*', name[index]].includes(character)
  return name.length <= pattern.length && [...pattern].every(fits)
}

function row(cells: readonly string[]): string {
  return ` ${cells.map((cell, index) => cell.padEnd(COLUMN_WIDTHS[index])).join('')}`.trimEnd()
}

function stamp(time: number): string {
  return time === 0 ? '' : `${dateText(time)} ${clockText(time)}`
}

function nameLines(entries: readonly Surveyed[]): string[] {
  const names = entries.map(({ name }) => name.padEnd(NAME_WIDTH))
  return inPiecesOf(names, NAMES_PER_LINE).map((row) => ` ${row.join('')}`.trimEnd())
}

function fullLines({ name, length, modified, attributes }: Surveyed): string[] {
  const { kind, category, mode, created = modified, accessLevel, accessCategories } = attributes
  const categories =
    accessCategories.length === ACCESS_CATEGORIES
      ? 'ALL'
      : accessCategories.map(categoryName).join(' ')
  const notes = [
    attributes.password && 'HAS A PASSWORD',
    attributes.passwordExpires && `UNTIL ${dateText(attributes.passwordExpires)}`,
    !attributes.isListed && 'AC=N',
    attributes.subsystem && `SS=${attributes.subsystem}`,
    attributes.backup && `BR=${attributes.backup}`,
    attributes.residence && `PR=${attributes.residence}`,
    attributes.codeSet === '6/12' && 'CS=ASCII',
    categories && `CATEGORIES ${categories}`,
  ].filter(Boolean)
  const cells = [name, kind.toUpperCase(), CATEGORY_NAMES[category], MODE_NAMES[mode], `${length}`]
  const first = row([...cells, stamp(created), stamp(modified), ACCESS_LEVEL_NAMES[accessLevel]])
  return notes.length > 0 ? [first, row(['', notes.join('  ')])] : [first]
}

function permitLines({ name, attributes }: Surveyed): string[] {
  const lines = attributes.permits.map(({ user, mode, expires }) =>
    row([user, MODE_NAMES[mode], expires === undefined ? '' : `UNTIL ${dateText(expires)}`]),
  )
  return ['', ` ${lines.length} PERMIT(S) FOR ${name}`, ...lines]
}

function section(kind: 'indirect' | 'direct', all: readonly Surveyed[], isFull: boolean): string[] {
  const entries = all.filter(({ attributes }) => attributes.kind === kind)
  if (entries.length === 0) return []
  const title = `${kind.toUpperCase()} ACCESS FILE(S)`
  const prus = entries.reduce((total, { length = 0 }) => total + length, 0)
  const body = isFull ? [row(TITLES), ...entries.flatMap(fullLines)] : nameLines(entries)
  return ['', ` ${title}`, '', ...body, '', ` ${entries.length} ${title}, TOTAL PRUS = ${prus}.`]
}

function report(
  controlPoint: ControlPoint,
  { format }: Catlist,
  { mounted, user }: Listing,
  all: Surveyed[],
): string[] {
  const usable = all.filter(({ problem }) => !problem)
  const refused = all.flatMap(({ hostName, problem }) =>
    problem ? ` ${hostName} - ${problem}` : [],
  )
  const isFull = format.includes('F') || format === 'X'
  const showsPermits = format.includes('P') || format === 'X'
  const place = `${mounted.resident ? 'FM' : 'PN'}/${mounted.name}`
  return [
    `1CATALOG OF ${user.padEnd(NAME_WIDTH)} ${place}  ${stamp(controlPoint.machine.clock.now())}`,
    ...(usable.length === 0 ? ['', ' EMPTY CATALOG.'] : []),
    ...section('indirect', usable, isFull),
    ...section('direct', usable, isFull),
    ...usable
      .filter(({ attributes }) => showsPermits && isOwner(controlPoint, attributes))
      .flatMap(permitLines),
    ...(refused.length > 0 ? ['', ' HOST FILE(S) THAT CANNOT BE USED', '', ...refused] : []),
  ]
}

async function list(
  controlPoint: ControlPoint,
  request: PfmRequest,
  wanted: Catlist,
): Promise<void> {
  const { pattern, listFile } = wanted
  const listing = await listCatalog(controlPoint, request, (name) => matches(pattern, name))
  if (pattern && listing.entries.length === 0) throw notFound(pattern)
  const surveyed: Surveyed[] = []
  for (const entry of listing.entries) {
    surveyed.push({ ...entry, ...(await controlPoint.drive(survey(listing.mounted, entry))) })
    await controlPoint.breathe()
  }
  await writeTextRecord(controlPoint, listFile, report(controlPoint, wanted, listing, surveyed))
  controlPoint.dayfile.message('CATLIST COMPLETE.')
}

export const CATLIST: CommandEntry = {
  name: 'CATLIST',
  syntax: 'CATLIST,options.',
  help: 'List permanent files, and the host files on the pack that cannot be used',
  parameters: [
    { name: 'LO', help: 'F for attributes, FP for attributes and permits, P for permits' },
    { name: 'FN', help: 'Only this file; * stands for any character' },
    { name: 'L', help: 'The file to list on; OUTPUT if it is left out' },
    ...helpOf(['UN']),
  ],
  origin: 'reconstructed',
  check: read,
  async run(controlPoint, command) {
    const wanted = read(command)
    await attempt(controlPoint, wanted.options, { localName: '', name: '' }, (_, request) =>
      list(controlPoint, request, wanted),
    )
  },
}
