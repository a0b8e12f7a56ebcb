import { UserError } from '#media/errors'
import type { Site } from '../site/site'
import type { ConsoleEntry, TypedEntry } from './entry'
import { incorrectEntry, unitNamed } from './parameters'

function switchEntry(name: string, help: string, act: (site: Site) => void): ConsoleEntry {
  return {
    name,
    syntax: `${name}.`,
    help,
    origin: 'reconstructed',
    run({ site, parameters }) {
      if (parameters.length > 0) throw incorrectEntry(`${name} TAKES NO PARAMETERS AT THIS SITE`)
      act(site)
    },
  }
}

async function turn({ site, parameters }: TypedEntry, isOn: boolean): Promise<void> {
  const unit = unitNamed(site, parameters[0])
  const { packs, tapes, requests } = site.machine
  if (isOn) site.unitsOff.delete(unit)
  else {
    const job = tapes.named(unit)?.job
    if (job) throw new UserError(`${unit} IS ASSIGNED TO ${job.id}.`)
    if (packs.mounted.some((mounted) => mounted.unit === unit)) {
      throw new UserError(`${unit} HOLDS A PACK. UNLOAD IT FIRST.`)
    }
    site.unitsOff.add(unit)
  }
  requests.recheck()
  await site.save()
}

export const SITE_ENTRIES: readonly ConsoleEntry[] = [
  {
    name: 'ON',
    syntax: 'ON,EQ=est.',
    mostParameters: 1,
    help: 'Let jobs use a unit again',
    origin: 'reconstructed',
    run: (entry) => turn(entry, true),
  },
  {
    name: 'OFF',
    syntax: 'OFF,EQ=est.',
    mostParameters: 1,
    help: 'Keep jobs off a unit',
    origin: 'reconstructed',
    isGuarded: true,
    run: (entry) => turn(entry, false),
  },
  {
    name: 'MOUNT',
    syntax: 'MOUNT,est.',
    mostParameters: 1,
    help: 'Offer the volume on a unit to the jobs that wait for one',
    origin: 'reconstructed',
    run({ site, parameters }) {
      const name = unitNamed(site, parameters[0])
      const unit = site.machine.units.find((each) => each.name === name)
      const volume =
        unit?.kind === 'pack' ? unit.pack?.name : unit?.reel && (unit.reel.vsn ?? 'A REEL')
      if (!volume) throw new UserError(`${name} IS NOT READY. PUT A VOLUME ON IT FIRST.`)
      site.machine.requests.recheck()
      return { lines: [`${name}, ${volume} MOUNTED.`] }
    },
  },
  switchEntry('IDLE', 'Start no more jobs', (site) => (site.isIdle = true)),
  switchEntry('AUTO', 'Start jobs again after IDLE', (site) => {
    site.isIdle = false
    site.machine.jobs.schedule()
  }),
  switchEntry(
    'LOCK',
    'Refuse the entries that end jobs or change the site',
    (site) => (site.isConsoleLocked = true),
  ),
  switchEntry(
    'UNLOCK',
    'Take every entry again, as after deadstart',
    (site) => (site.isConsoleLocked = false),
  ),
  {
    name: 'SECURES',
    syntax: 'SECURES,ON.  SECURES,OFF.',
    mostParameters: 1,
    help: 'Enforce access levels and categories, or only record them',
    origin: 'ours',
    isGuarded: true,
    async run({ site, parameters: [setting] }) {
      if (setting !== undefined) {
        if (setting !== 'ON' && setting !== 'OFF') throw incorrectEntry('SECURES TAKES ON OR OFF')
        // A job's access levels are worked out once, when it starts.
        if (site.controlPoints.size > 0) throw new UserError('WAIT UNTIL NO JOB IS EXECUTING.')
        site.secured = setting === 'ON'
        await site.save()
      }
      return { lines: [`THE SITE IS ${site.secured ? 'SECURED' : 'UNSECURED'}.`] }
    },
  },
]
