import type { Pack } from '#media/pack/pack'
import { LOCAL_LID, WORKSTATION_LID } from '../site/settings'
import type { Site } from '../site/site'
import { rhfError } from './rhfMessages'

const LID = /^[A-Z0-9]{3}$/
/** The site's other machines that can be a front end, by LID. */
const MACHINES = new Map([['NOS', 'nos']])

/** What a logical identifier stands for. */
export type Host = { lid: string } & (
  | { kind: 'local' | 'workstation' }
  | { kind: 'machine'; system: string }
  | { kind: 'directory'; pack: Pack }
)

/** A mounted pack with a name of three characters is a remote host too. */
export function hostsOf({ machine }: Site): Host[] {
  const directories = machine.packs.mounted.filter(({ name }) => LID.test(name))
  return [
    { lid: LOCAL_LID, kind: 'local' },
    { lid: WORKSTATION_LID, kind: 'workstation' },
    ...[...MACHINES].map(([lid, system]) => ({ lid, kind: 'machine' as const, system })),
    ...directories.map(({ name, pack }) => ({ lid: name, kind: 'directory' as const, pack })),
  ]
}

export function findHost(site: Site, lid: string): Host | undefined {
  return hostsOf(site).find((host) => host.lid === lid)
}

export function requireHost(site: Site, lid: string): Host {
  if (!LID.test(lid)) throw rhfError(8005, lid)
  const host = findHost(site, lid)
  if (host) return host
  throw rhfError(8147, lid).because(`MOUNT A DIRECTORY AS A PACK NAMED ${lid}`)
}

export function lidOfSystem(system: string): string | undefined {
  return [...MACHINES].find(([, each]) => each === system)?.[0]
}

export function isTurnedOff({ settings }: Site, lid: string): boolean {
  return settings.lidsTurnedOff.includes(lid)
}
