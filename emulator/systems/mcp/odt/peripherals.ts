// What PER and OL show of the units.
import type { Family } from '../io/disk/family'
import { CARD_READER, ODT_UNIT } from '../io/equipment'
import type { Site } from '../site/site'
import { unitNames } from './command'

export function familyOn({ machine, io }: Site, unit: string): Family | undefined {
  const mounted = machine.packs.mounted.find((each) => each.unit === unit)
  return mounted && io.disk.familyOn(mounted)
}

function tapeState({ machine, io }: Site, unit: string): string {
  const drive = machine.tapes.named(unit)
  const description = drive && io.tapes.describe(drive)
  if (!drive?.reel || !description) return 'EMPTY'
  const { serial, density, reel, name } = description
  const user = drive.job ? `  IN USE BY ${drive.job.id}` : ''
  return `${drive.reel.tape.ring ? 'RING' : '    '}  ${String(density).padStart(4)}  [${serial.padEnd(6)}]  #${reel}  ${name}${user}`
}

function packState(site: Site, unit: string): string {
  const family = familyOn(site, unit)
  if (!family) return 'EMPTY'
  const { serial, units } = family.label
  const notes = [units > 1 ? `${units} UNITS` : '', family.readOnly ? 'WRITE LOCKED OUT' : '']
  return [`[${serial}]`, family.name, ...notes].filter(Boolean).join('  ')
}

function stateOf(site: Site, unit: string): string {
  if (unit.startsWith('MT')) return tapeState(site, unit)
  if (/^[PD]K/.test(unit)) return packState(site, unit)
  if (unit === CARD_READER) return site.settings.secureReader ? 'SECURED' : 'READY'
  if (unit === ODT_UNIT) return 'THIS ODT'
  const form = site.io.forms.get(unit)
  return form ? `FORM "${form}"` : 'READY'
}

export function unitLine(site: Site, unit: string): string {
  const state = stateOf(site, unit)
  if (!site.io.unready.has(unit)) return `${unit.padEnd(5)} ${state}`
  if (site.io.duplicateSerials.has(unit)) return `${unit.padEnd(5)} DUP SN  ${state}`
  return `${unit.padEnd(5)} NOT READY${state === 'READY' ? '' : `  ${state}`}`
}

/** For units of one type, or of all. PK takes in DK. */
export function peripheralLines(site: Site, type?: string): string[] {
  const typeOf = (unit: string): string => unit.slice(0, 2).replace('DK', 'PK')
  const units = unitNames(site).filter((unit) => !type || typeOf(unit) === typeOf(type))
  return [...new Set(units.map(typeOf))].flatMap((each) => [
    `-----${each} STATUS-----`,
    ...units.filter((unit) => typeOf(unit) === each).map((unit) => unitLine(site, unit)),
  ])
}
