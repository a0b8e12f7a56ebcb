import { tabulate } from '#media/text/fields'
import { statusListing } from '../processes/listings'
import type { SpoolerJob } from '../devices/spooler'
import type { Site } from '../site'

export function jobListing({ machine: { jobs } }: Site): string[] {
  return tabulate([
    ['JOB', 'NAME', 'USER', 'STATE', 'DOING'],
    ...[...jobs.executing, ...jobs.queued].map((job) => {
      const { id, name, owner, state, step, reason } = job.summarise()
      return [id, name, owner, state.toUpperCase(), step || reason]
    }),
  ])
}

export function deviceListing({ machine, fileSystem }: Site): string[] {
  return tabulate([
    ['LDEV', 'NAME', 'TYPE', 'STATE', 'REEL'],
    ...fileSystem.numberedDevices.map(({ logicalNumber = '', name, type }) => {
      const reel = machine.tapes.named(name)?.reel
      const onDrive = reel ? `${reel.vsn ?? ''} ${reel.tape.ring ? 'WITH' : 'NO'} RING` : ''
      const state = fileSystem.conditionOf(name).isDown ? 'DOWN' : 'UP'
      return [`${logicalNumber}`, name, `${type}`, state, onDrive]
    }),
  ])
}

export function mountListing({ machine }: Site): string[] {
  const mounts = machine.requests.pending.filter(({ question }) => question.tape)
  if (mounts.length === 0) return ['NO TAPE MOUNTS ARE WAITING']
  return mounts.map(({ question, job }) => `${question.text} FOR JOB ${job.id}`)
}

export function spoolerListing(jobs: readonly SpoolerJob[]): string[] {
  return tabulate([
    ['JOB', 'STATE', 'LOCATION', 'OWNER', 'LINES', 'FROM'],
    ...jobs.map(({ number, state, location, session, lines }) => [
      `${number}`,
      state,
      location,
      session.user.name,
      `${lines}`,
      session.job.id,
    ]),
  ])
}

export const DISPLAYS: { name: string; title: string; lines(site: Site): string[] }[] = [
  { name: 'STATUS', title: 'Processes', lines: (site) => statusListing(site.processes.all) },
  { name: 'JOBS', title: 'Jobs', lines: jobListing },
  { name: 'LISTDEV', title: 'Devices', lines: deviceListing },
  { name: 'TAPEMOUNT', title: 'Tape mounts', lines: mountListing },
  { name: 'SPOOLCOM', title: 'Spooler', lines: (site) => spoolerListing(site.spooler.jobs) },
  { name: 'LISTOPENS', title: 'Opens', lines: (site) => site.fileSystem.discs.describeOpens() },
  { name: 'LISTLOCKS', title: 'Locks', lines: (site) => site.fileSystem.discs.describeLocks() },
]
