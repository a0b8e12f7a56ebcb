import {
  decodeAbsolute,
  encodeAbsolute,
  headerLength,
  type AbsoluteProgram,
  type OverlayLevel,
} from '../binary/absolute'
import { octal } from '../cpu/word'
import type { Words } from '../cpu/words'
import { writeTextRecord } from '../files/writer'
import type { ControlPoint } from '../job/controlPoint'
import { FIELD_LENGTH_ENTRIES } from './fieldLength'
import { LibrarySearch } from './libraries'
import { Linkage, UNSATISFIED } from './linkage'
import { loadError } from './loadError'
import { loadMap } from './loadMap'
import type { LoadSequence, UnitGroup } from './loadSequence'
import { stampedPrefix } from './stampedPrefix'

/** A header with one entry point, loaded here, puts the program at 111B. */
const FIRST_LOAD_ADDRESS = 0o100
const MAIN_LEVEL: OverlayLevel = { primary: 0, secondary: 0 }

/** A program or overlay that is ready to be run, or written out as one absolute record. */
export interface LinkedOverlay {
  record: Words
  program: AbsoluteProgram
  /** The unsatisfied externals, by the address that stands in for each reference to one. */
  unsatisfied: Map<number, string>
}

export function levelText({ primary, secondary }: OverlayLevel): string {
  return `(${octal(primary)},${octal(secondary)})`
}

/** Turns the groups of a load sequence, in their order, into absolute programs. */
export class LinkEditor {
  private readonly search: LibrarySearch
  /** The main overlay and the latest primary one: those that the next may refer to. */
  private readonly lower: { level: OverlayLevel; linkage: Linkage }[] = []

  constructor(
    private readonly controlPoint: ControlPoint,
    private readonly sequence: LoadSequence,
  ) {
    this.search = new LibrarySearch(controlPoint, sequence)
  }

  /** The first of `entryNames` is where it starts. With none, that is the transfer address. */
  async link(group: UnitGroup, entryNames: readonly string[]): Promise<LinkedOverlay> {
    const { controlPoint } = this
    const { options } = this.sequence
    const level = group.overlay?.level ?? MAIN_LEVEL
    const parent = this.parentOf(level)
    if (group.units.length === 0) throw loadError(`OVERLAY ${levelText(level)} IS EMPTY`)
    options.used.push(...entryNames)
    const units = await this.search.satisfy(group.units, parent)

    const defined = new Set(units.flatMap(({ module }) => module.entries.map(({ name }) => name)))
    const names = [
      ...(entryNames.length > 0 ? entryNames : [TRANSFER]),
      ...FIELD_LENGTH_ENTRIES.filter((name) => defined.has(name)),
    ]
    const blank = names.map((name) => ({ name, address: 0 }))
    const header = { level, entries: blank, madeByLoader: true }
    const origin = (parent?.end ?? FIRST_LOAD_ADDRESS) + headerLength(header)
    const linkage = new Linkage(units, origin, parent, options.substitutes)
    this.lower.push({ level, linkage })
    const entries = names.map((name) => entryOf(linkage, name))
    const code = await controlPoint.drive(linkage.build(options.preset))

    const { name } = units[0].module
    const parts = options.map ?? controlPoint.loader.map
    if (parts !== '') {
      const title = group.overlay ? `${name}  OVERLAY ${levelText(level)}` : name
      await writeTextRecord(
        controlPoint,
        options.mapFile,
        loadMap(linkage, entries[0], parts, title),
      )
    }
    const unsatisfied = unsatisfiedIn(linkage)
    this.warn(linkage)

    const prefix = stampedPrefix(controlPoint, name, 'LOADER')
    const record = encodeAbsolute(prefix, { ...header, entries }, origin, code)
    return { record, program: decodeAbsolute(record), unsatisfied }
  }

  private parentOf(level: OverlayLevel): Linkage | undefined {
    const depth = level.secondary !== 0 ? 2 : level.primary !== 0 ? 1 : 0
    const isInOrder =
      depth === 0
        ? this.lower.length === 0
        : this.lower.length >= depth &&
          (depth === 1 || this.lower[1].level.primary === level.primary)
    if (!isInOrder) throw loadError(`OVERLAY ${levelText(level)} IS OUT OF ORDER`)
    this.lower.length = depth
    return this.lower.at(-1)?.linkage
  }

  private warn(linkage: Linkage): void {
    const { options } = this.sequence
    const unsatisfied = linkage.references
      .filter(({ external, weak }) => !weak && !options.omitted.has(external))
      .filter(({ external }) => !linkage.findEntry(external))
    const warnings = new Set([
      ...this.search.missing.splice(0).map((name) => `LIBRARY NOT FOUND -- ${name}`),
      ...linkage.duplicates.map((name) => `DUPLICATE ENTRY POINT NAME -- ${name}`),
      ...unsatisfied.map(({ external }) => `UNSATISFIED EXTERNAL REF -- ${external}`),
    ])
    if (warnings.size === 0) return
    this.controlPoint.dayfile.message(['NON-FATAL LOADER ERRORS -', ...warnings].join('\n'))
    if (options.isStrict) throw loadError('ERR=ALL ALLOWS NO ERRORS')
  }
}

/** Stands in a list of entry names for the one that END gave. */
const TRANSFER = ''

function entryOf(linkage: Linkage, name: string): { name: string; address: number } {
  if (name === TRANSFER) return linkage.transfer
  const entry = linkage.findEntry(name)
  if (!entry) throw loadError(`${name} IS NOT AN ENTRY POINT`)
  return { name, address: entry.address }
}

function unsatisfiedIn(linkage: Linkage): Map<number, string> {
  const references = linkage.references.filter(({ external }) => !linkage.findEntry(external))
  return new Map(references.map(({ address, external }) => [UNSATISFIED + address, external]))
}
