import { decodeAbsolute, type AbsoluteProgram, type OverlayLevel } from '../binary/absolute'
import { decodeModule } from '../binary/decodeModule'
import { fileNameOf, numberOf, positionalsOf } from '../commands/parameters'
import { parseCommand } from '../commands/parse'
import type { ControlPoint } from '../job/controlPoint'
import { wordsToLines } from '../text'
import type { Unit } from './linkage'
import { decoded, loadError } from './loadError'
import { applyLoadOptions, LoadOptions } from './loadOptions'
import { isAbsolute, namedRecordsOf, type NamedRecord } from './namedRecords'

/** The units that an OVERLAY directive heads, or all of them if there is none. */
export interface UnitGroup {
  overlay?: { file: string | undefined; level: OverlayLevel }
  units: Unit[]
}

/** What LOAD and LDSET have gathered for the EXECUTE, NOGO or file name that completes the load. */
export class LoadSequence {
  readonly options = new LoadOptions()
  readonly groups: UnitGroup[] = []
  absolute: AbsoluteProgram | undefined
  isExecuteOnly = false

  constructor(private readonly controlPoint: ControlPoint) {}

  /** Takes relocatable records up to the EOF, or one absolute record. */
  async read(file: string, rewind: boolean = this.options.rewinds): Promise<void> {
    const local = this.controlPoint.files.find(file)
    if (!local) throw loadError(`${file} NOT FOUND`)
    this.isExecuteOnly ||= local.isExecuteOnly

    let isEmpty = true
    const records = namedRecordsOf(this.controlPoint, file, { rewind, toExecute: true })
    for await (const record of records) {
      if (record.words.length === 0 || record.type === 'ULIB' || record.type === 'OPLD') continue
      isEmpty = false
      this.add(record, file)
      if (this.absolute) return
    }
    if (isEmpty) throw loadError(`EMPTY LOAD - NO PROGRAM ON ${file}`)
  }

  add(record: NamedRecord, file: string): void {
    if (this.absolute || (isAbsolute(record) && this.groups.length > 0)) {
      throw loadError(`AN ABSOLUTE PROGRAM MUST BE LOADED ALONE - ${record.name} ON ${file}`)
    }
    if (isAbsolute(record)) this.absolute = decoded(decodeAbsolute, record, file)
    else if (record.type === 'REL') this.addUnit(record, file)
    else this.addDirectives(record, file)
  }

  /** Applies the LDSET lines that were assembled into a unit. */
  takeOptionsOf({ module }: Unit): void {
    for (const text of module.loaderOptions) {
      applyLoadOptions(this.options, parseCommand(`LDSET,${text}.`))
    }
  }

  private addUnit(record: NamedRecord, file: string): void {
    const unit = { module: decoded(decodeModule, record, file), source: file }
    this.takeOptionsOf(unit)
    if (this.groups.length === 0) this.groups.push({ units: [] })
    this.groups[this.groups.length - 1].units.push(unit)
  }

  private addDirectives(record: NamedRecord, file: string): void {
    for (const line of wordsToLines(record.words)) {
      if (!/^ *(OVERLAY|LDSET) *[,(]/.test(line)) {
        const start = record.type === 'TEXT' ? line.trim().slice(0, 30) : record.name
        const shown = this.isExecuteOnly ? '' : ` - ${start}`
        throw loadError(`${file} HOLDS A RECORD THAT IS NO PROGRAM${shown}`)
      }
      const directive = parseCommand(`${line}.`)
      if (directive.verb === 'LDSET') applyLoadOptions(this.options, directive)
      else this.groups.push({ overlay: overlayOf(positionalsOf(directive, 3)), units: [] })
    }
  }
}

/** `OVERLAY(file,l1,l2)`, in which the file may be left out. The levels are octal. */
function overlayOf(parameters: (string | undefined)[]): UnitGroup['overlay'] {
  const [file, ...levels] = parameters.length === 3 ? parameters : [undefined, ...parameters]
  const [primary, secondary] = [0, 1].map((n) => numberOf(levels[n], { base: 8, most: 0o77 }))
  return { file: file && fileNameOf(file), level: { primary, secondary } }
}
