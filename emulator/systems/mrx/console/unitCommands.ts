import type { ConsoleResponse } from '#kernel/system'
import type { TapeDrive } from '#kernel/tapeDrives'
import { FILE_NAME } from '../names'
import type { Site } from '../supervisor/site'
import { READER_UNIT, readHostDeck } from '../unitRecord/hopper'
import { answer, type ConsoleCommand, type Entry, refusal } from './command'

/** A job lets go of its reel while it waits for an answer about that reel. */
function unloadTape({ machine }: Site, drive: TapeDrive): void {
  const isAskedAbout = machine.requests.pending.some(({ question }) =>
    question.choices?.some(({ entry }) => entry === `UNLOAD ${drive.name}`),
  )
  machine.tapes.unload(drive.name, isAskedAbout ? drive.job : undefined)
}

/** With no path: names the reel that is on the unit, or moves the named one there. */
async function placeTape(site: Site, volume: string, drive: TapeDrive): Promise<void> {
  const { tapes } = site.machine
  const holder = tapes.find(volume)
  if (holder === drive) return
  if (holder?.reel && !drive.reel) {
    const { mount } = holder.reel
    unloadTape(site, holder)
    return void (await tapes.mount({ ...mount, unit: drive.name }))
  }
  if (!drive.reel) throw refusal(`${volume} IS NOT ON LINE; GIVE ITS PATH AFTER THE UNIT`)
  if (holder || drive.reel.tape.labelVsn !== null) {
    throw refusal(`${drive.name} HOLDS ${drive.reel.vsn ?? 'A TAPE'}; UNLOAD IT FIRST`)
  }
  tapes.nameReel(drive.name, volume)
}

async function mount({ site, operands, typed }: Entry): Promise<ConsoleResponse> {
  const { tapes, packs } = site.machine
  const [volume, unit] = operands
  const ring = operands.length > 3 && operands.at(-1) === 'RING'
  const path = typed.slice(2, ring ? -1 : undefined).join(',')
  const drive = tapes.named(unit)
  if (drive) {
    if (path) await tapes.mount({ path, unit, vsn: volume, ring })
    else await placeTape(site, volume, drive)
  } else if (packs.hasDrive(unit)) {
    const present = packs.find(volume)?.unit
    if (path) packs.mount({ path, unit, name: volume })
    else if (!present) throw refusal(`${volume} IS NOT ON LINE; GIVE ITS PATH AFTER THE UNIT`)
    else if (present !== unit) throw refusal(`${volume} IS ON ${present}`)
  } else if (unit === READER_UNIT) {
    if (!path || !FILE_NAME.pattern.test(volume)) throw refusal('THE FORM IS MOUNT name,CR,path')
    site.hopper.load(volume, readHostDeck(path))
  } else {
    throw refusal(`NOTHING CAN BE MOUNTED ON ${unit}`)
  }
  return answer(`${volume} IS ON ${unit}`)
}

export const unitCommands: ConsoleCommand[] = [
  {
    name: 'MOUNT',
    syntax: 'MOUNT vol,unit[,path[,RING]]',
    help: 'Put a tape on T0-T3, a pack on D2-D7, or a deck in CR',
    parameters: [
      { name: 'vol', help: 'The volume serial, or the FIL name of a deck' },
      { name: 'path', help: 'A host file or folder; without it, a reel on line is named or moved' },
      { name: 'RING', help: 'Put the write ring in' },
    ],
    origin: 'ours',
    operandCount: [2, Infinity],
    run: mount,
  },
  {
    name: 'UNLOAD',
    syntax: 'UNLOAD unit',
    help: 'Take off a tape or a pack, or empty the card reader',
    origin: 'ours',
    operandCount: [1, 1],
    run({ site, operands: [unit] }) {
      const { tapes, packs } = site.machine
      const drive = tapes.named(unit)
      if (drive) unloadTape(site, drive)
      else if (packs.hasDrive(unit)) packs.unload(unit)
      else if (unit === READER_UNIT) site.hopper.empty()
      else throw refusal(`NOTHING CAN BE UNLOADED FROM ${unit}`)
      return answer(`${unit} UNLOADED`)
    },
  },
]
