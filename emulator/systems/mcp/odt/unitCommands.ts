// The commands on tapes, packs, printers and the ODT itself.
import { UserError } from '#media/errors'
import type { Family } from '../io/disk/family'
import { checkVolumeName, ODT_UNIT } from '../io/equipment'
import { serialOfValue } from '../io/serialNumbers'
import type { Site } from '../site/site'
import { formatFileName, parseTitle } from '../titles'
import { type Entry, numberIn, type OdtCommand, pattern, UNIT, unitOf } from './command'
import { familyOn, peripheralLines, unitLine } from './peripherals'

const MAX_UNITS_IN_FAMILY = 255
const MAX_FAULTS = 1000
const ONE_UNIT = pattern(UNIT)
const LABELLING = pattern(String.raw`${UNIT}((?:[ ,]+(?:NAME|SERIAL|UNITS) ?= ?\S+?)+)`)

function serialOf(text: string): string {
  const serial = serialOfValue(/^\d+$/.test(text) ? Number(text) : text.replaceAll('"', ''))
  if (!serial) throw new UserError(`${text} IS NOT A SERIAL NUMBER`)
  return serial
}

function requireIdle({ machine }: Site, unit: string): void {
  const [packUser] = machine.packs.mounted.find((each) => each.unit === unit)?.users ?? []
  const job = machine.tapes.named(unit)?.job ?? packUser
  if (job) throw new UserError(`${unit} IS IN USE BY ${job.id}`)
}

function requireUniqueSerial(site: Site, family: Family, serial: string): void {
  const other = site.io.disk.families.find(
    (each) => each !== family && each.label.serial === serial,
  )
  if (other) throw new UserError(`DUP SN: ${other.unit} HAS THE SERIAL NUMBER ${serial}`)
}

function packOn(site: Site, unit: string): Family {
  const family = familyOn(site, unit)
  if (!family) throw new UserError(`THERE IS NO PACK ON ${unit}`)
  return family
}

function makeUnready({ site, operands }: Entry): string {
  const unit = unitOf(site, operands[0], 'MT', 'PK', 'LP', 'CP')
  if (unit.startsWith('PK')) requireIdle(site, unit)
  site.io.unready.add(unit)
  site.io.recheck()
  return unitLine(site, unit)
}

function unload(...types: string[]): OdtCommand['run'] {
  return ({ site, operands }) => {
    const unit = unitOf(site, operands[0], ...types)
    site.machine.unload(unit)
    return `${unit} UNLOADED`
  }
}

function purge({ site, operands: [operand, serial] }: Entry): string {
  const unit = unitOf(site, operand, 'MT')
  requireIdle(site, unit)
  site.io.tapes.purge(unit, serial === undefined ? undefined : serialOf(serial))
  return unitLine(site, unit)
}

/** A pack is a host folder, so no command erases one: RC takes only a pack that is empty. */
function label({ site, operands: [operand, list = ''] }: Entry, mustBeEmpty: boolean): string {
  const { packs } = site.machine
  const unit = unitOf(site, operand, 'PK', 'DK')
  const family = packOn(site, unit)
  const given = Object.fromEntries(
    [...list.matchAll(/(\w+) ?= ?([^ ,]+)/g)].map(([, name, value]) => [name, value]),
  )
  const { NAME: name = family.name, SERIAL, UNITS } = given
  const serial = SERIAL ? serialOf(SERIAL) : family.label.serial
  const units = UNITS ? numberIn(UNITS, MAX_UNITS_IN_FAMILY) : family.label.units
  requireIdle(site, unit)
  requireUniqueSerial(site, family, serial)
  if (family.readOnly) throw new UserError(`${unit} IS WRITE LOCKED OUT`)
  if (mustBeEmpty && family.list().length > 0)
    throw new UserError(`${unit} HOLDS FILES; REMOVE THEM FIRST, OR USE LB`)
  if (units < (mustBeEmpty ? 1 : family.label.units))
    throw new UserError(`${family.name} CANNOT HAVE SO FEW UNITS`)
  if (name !== family.name) {
    const fault = checkVolumeName('pack', name) ?? (packs.find(name) && 'another family has it')
    if (fault) throw new UserError(`${name} CANNOT BE THE NAME: ${fault.toUpperCase()}`)
    packs.unload(unit)
    packs.mount({ name, unit, path: family.pack.path })
  }
  packOn(site, unit).relabel({ serial, units })
  site.io.duplicateSerials.clear(unit)
  return unitLine(site, unit)
}

export const UNIT_COMMANDS: OdtCommand[] = [
  {
    name: 'PER',
    syntax: 'PER [MT | PK | LP | CP | CR | SC]',
    help: 'Show the units of one type, or all',
    origin: 'reconstructed',
    pattern: /^(MT|PK|DK|LP|CP|CR|SC)?[ =-]*$/,
    run: ({ site, operands: [type] }) => ({ display: 'PER', lines: peripheralLines(site, type) }),
  },
  {
    name: 'OL',
    syntax: 'OL unit',
    help: 'Show the label of one unit, and the host file or folder on it',
    origin: 'reconstructed',
    pattern: ONE_UNIT,
    run({ site, operands }) {
      const unit = unitOf(site, operands[0])
      const path =
        site.machine.tapes.named(unit)?.reel?.mount.path ?? familyOn(site, unit)?.pack.path
      return [unitLine(site, unit), ...(path ? [path] : [])]
    },
  },
  {
    name: 'RY',
    syntax: 'RY unit',
    help: 'Make a unit ready again',
    origin: 'reconstructed',
    pattern: ONE_UNIT,
    run({ site, operands }) {
      const unit = unitOf(site, operands[0])
      const family = familyOn(site, unit)
      if (family) requireUniqueSerial(site, family, family.label.serial)
      site.io.duplicateSerials.clear(unit)
      site.io.unready.delete(unit)
      site.io.recheck()
      return unitLine(site, unit)
    },
  },
  {
    name: 'SV',
    syntax: 'SV unit',
    help: 'Save a unit: no file gets it until RY',
    origin: 'reconstructed',
    pattern: ONE_UNIT,
    run: makeUnready,
  },
  {
    name: 'UR',
    syntax: 'UR unit',
    help: 'Reserve a unit for maintenance until RY',
    origin: 'reconstructed',
    pattern: ONE_UNIT,
    run: makeUnready,
  },
  {
    name: 'RW',
    syntax: 'RW MT n',
    help: 'Rewind and unload a tape',
    origin: 'reconstructed',
    pattern: ONE_UNIT,
    run: unload('MT'),
  },
  {
    name: 'CLOSE',
    syntax: 'CLOSE PK n',
    help: 'Take a pack off line',
    origin: 'reconstructed',
    pattern: ONE_UNIT,
    run: unload('PK', 'DK'),
  },
  {
    name: 'PG',
    syntax: 'PG MT n',
    help: 'Purge a tape: make it scratch, with the serial number that it has',
    origin: 'reconstructed',
    pattern: ONE_UNIT,
    run: purge,
  },
  {
    name: 'SN',
    syntax: 'SN MT n serial',
    help: 'Purge a tape and give it a serial number',
    origin: 'manual',
    pattern: pattern(`${UNIT} (\\S+)`),
    run: purge,
  },
  {
    name: 'RC',
    syntax: 'RC PK n [NAME = family] [SERIAL = number] [UNITS = count]',
    help: 'Set up an empty pack as a family',
    origin: 'manual',
    pattern: LABELLING,
    run: (entry) => label(entry, true),
  },
  {
    name: 'LB',
    syntax: 'LB PK n [NAME = family] [SERIAL = number] [UNITS = count]',
    help: 'Relabel a pack, and keep its files',
    origin: 'manual',
    pattern: LABELLING,
    run: (entry) => label(entry, false),
  },
  {
    name: 'FORM',
    syntax: 'FORM LP n ["form"]',
    help: 'Say which form is in a printer or punch; without one, that it has plain stock',
    origin: 'manual',
    pattern: pattern(`${UNIT}(?: "([^"]*)"| ([^"]+))?`),
    async run({ site, operands: [operand, quoted, bare] }) {
      const unit = unitOf(site, operand, 'LP', 'CP')
      const form = quoted ?? bare
      if (form) site.io.forms.set(unit, form)
      else site.io.forms.delete(unit)
      site.io.recheck()
      await site.saveSettings()
      return unitLine(site, unit)
    },
  },
  {
    name: 'LABEL',
    syntax: 'LABEL name',
    help: 'Label the ODT as an input file. Start each record with >, and end the file with ?END',
    origin: 'manual',
    pattern: /^(.+)$/,
    run({ site, operands: [text = ''] }) {
      const name = formatFileName(parseTitle(text))
      site.io.odt.label(name)
      return `${ODT_UNIT} IS LABELED ${name}`
    },
  },
  {
    name: 'CL',
    syntax: 'CL [unit]',
    help: "Clear the ODT's label, or a unit's planted faults",
    origin: 'manual',
    pattern: pattern(`${UNIT}?`),
    run({ site, operands: [operand = ODT_UNIT] }) {
      const unit = unitOf(site, operand)
      if (unit === ODT_UNIT) site.io.odt.label(undefined)
      site.io.faults.inject(unit, 0)
      return `${unit} CLEARED`
    },
  },
  {
    name: 'FAULT',
    syntax: 'FAULT unit [count]',
    help: 'Make the next reads from a tape or disk unit fail with parity errors',
    origin: 'ours',
    pattern: pattern(`${UNIT}(?: (\\d+))?`),
    run({ site, operands: [operand, count = '1'] }) {
      const unit = unitOf(site, operand, 'MT', 'PK', 'DK')
      site.io.faults.inject(unit, numberIn(count, MAX_FAULTS))
      return `${unit} WILL FAIL ${count} ${count === '1' ? 'READ' : 'READS'}`
    },
  },
  {
    name: 'MCS',
    syntax: 'MCS station ALLOW | POSTPONE | DENY',
    help: 'Say how the message control system answers remote files that ask for a station',
    origin: 'ours',
    pattern: /^(\w+) (ALLOW|POSTPONE|DENY)$/,
    run({ site, operands: [station = '', decision = ''] }) {
      const { name } = site.machine.terminal(station)
      site.io.stations.decide(name, decision.toLowerCase() as 'allow' | 'postpone' | 'deny')
      return `${name}: ${decision}`
    },
  },
]
