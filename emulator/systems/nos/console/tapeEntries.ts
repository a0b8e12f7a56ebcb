import type { Reel } from '#kernel/tapeDrives'
import { UserError } from '#media/errors'
import type { Site } from '../site/site'
import { assignPrefix } from '../tape/equipmentRequest'
import { scratchReels } from '../tape/mountRequest'
import type { ConsoleEntry } from './entry'
import { controlPointNamed, incorrectEntry, unitNamed } from './parameters'

/** The reel on a tape unit that no job holds. */
function idleReel(site: Site, est: string | undefined): { unit: string; reel: Reel } {
  const unit = unitNamed(site, est)
  const drive = site.machine.tapes.named(unit)
  if (!drive) throw new UserError(`${unit} IS NOT A TAPE UNIT.`)
  if (!drive.reel) throw new UserError(`THERE IS NO TAPE ON ${unit}.`)
  if (drive.job) throw new UserError(`${unit} IS ASSIGNED TO ${drive.job.id}.`)
  return { unit, reel: drive.reel }
}

export const TAPE_ENTRIES: readonly ConsoleEntry[] = [
  {
    name: 'VSN',
    syntax: 'VSN,est,vsn.',
    mostParameters: 2,
    help: 'Give the reel on a unit the name that jobs will ask for',
    origin: 'reconstructed',
    run({ site, parameters: [est, vsn] }) {
      const { unit, reel } = idleReel(site, est)
      if (!vsn) throw incorrectEntry('A VSN IS MISSING')
      const other = site.machine.tapes.find(vsn)
      if (other && other.name !== unit) throw new UserError(`${vsn} IS ALREADY ON ${other.name}.`)
      site.machine.tapes.nameReel(unit, vsn)
      scratchReels.delete(reel)
      return { lines: [`${unit}, VSN=${vsn}.`] }
    },
  },
  {
    name: 'SCRATCH',
    syntax: 'SCRATCH,est.',
    mostParameters: 1,
    help: 'Give the reel on a unit to the next job that asks for a scratch tape',
    origin: 'reconstructed',
    run({ site, parameters: [est] }) {
      const { unit, reel } = idleReel(site, est)
      if (!reel.tape.ring) throw new UserError(`THE REEL ON ${unit} HAS NO WRITE RING.`)
      scratchReels.add(reel)
      site.machine.requests.recheck()
      return { lines: [`${unit}, SCRATCH.`] }
    },
  },
  {
    name: 'UNLOAD',
    syntax: 'UNLOAD,est.',
    mostParameters: 1,
    help: 'Take the tape or pack off a unit',
    origin: 'reconstructed',
    run({ site, parameters: [est] }) {
      const unit = unitNamed(site, est)
      if (site.machine.tapes.named(unit)) idleReel(site, est)
      site.machine.unload(unit)
      return { lines: [`${unit} UNLOADED.`] }
    },
  },
  {
    name: 'ASSIGN',
    syntax: 'ASSIGN,jsn,est.',
    mostParameters: 2,
    help: "Answer a job's REQUEST with a unit",
    origin: 'reconstructed',
    run({ site, parameters: [jsn, est] }) {
      const controlPoint = controlPointNamed(site, jsn)
      const request = site.machine.requests.pending.find(
        ({ question }) => question.replyPrefix === assignPrefix(controlPoint),
      )
      if (!request) throw new UserError(`${controlPoint.jsn} HAS NO REQUEST THAT ASSIGN ANSWERS.`)
      if (!est) throw incorrectEntry('AN EST ORDINAL IS MISSING')
      request.reply(est)
    },
  },
]
