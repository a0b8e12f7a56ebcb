// What the search for a physical file is given, and what it can come to.
import type { Work } from '#kernel/work'
import type { WantedTape } from '#protocol/operator'
import type { Device } from './device'
import type { LogicalFile } from './logicalFile'
import type { Layout } from './records/layout'
import { Result } from './results'

export interface Search {
  file: LogicalFile
  isNew: boolean
  /** The directions that security must allow: one of `Use`. */
  use: number
  /** The unit that the operator named, by IL, UL, OU or FM, or that UNITNO does. */
  unit?: string
  /** UL: any labels are data. */
  ignoresLabels?: boolean
  /** The task is about to wait, so with no operator a reel may be fetched from the shelf. */
  fetches?: boolean
}

/** A file or unit that would do. Nothing is claimed until `take`. */
export interface Candidate {
  stored?: Layout
  take(): Work<Device | Obstacle>
}

export type Finder = (search: Search) => Work<Candidate | Obstacle>

interface Remedies {
  /** Besides DS. Missing when the condition can only clear by itself. */
  replies?: readonly ('OK' | 'FA' | 'IL' | 'UL' | 'OU' | 'OF' | 'FM')[]
  tape?: WantedTape
  pack?: { name: string }
  /** Even AVAILABLE waits for the operator. */
  alwaysWaits?: boolean
}

/** A condition that an open waits on, or that AVAILABLE reports. */
export class Obstacle {
  constructor(
    readonly result: number,
    readonly text: string,
    readonly remedies: Remedies = {},
  ) {}
}

export function noFile(name: string, tape?: WantedTape): Obstacle {
  return new Obstacle(Result.noFile, `NO FILE ${name}`, {
    replies: ['OK', 'FA', 'IL', 'UL', 'OF'],
    tape,
  })
}

export function unmatchedGenealogy(name: string): Obstacle {
  return new Obstacle(Result.genealogy, `UNMATCHED GENEALOGY ${name}`, { replies: ['OK', 'FA'] })
}

export function unmatchedSerial(name: string, serial: string, tape?: WantedTape): Obstacle {
  const text = `UNMATCHED SERIALNO ${name} [${serial}]`
  return new Obstacle(Result.serialNumber, text, { replies: ['OK', 'FA', 'IL', 'OF'], tape })
}

/** Whether a stored file is of the generation that was asked for, if one was. */
export function genealogyMatches(
  { values }: LogicalFile,
  stored: { cycle: number; version: number },
): boolean {
  if (!values.has('CYCLE') && !values.has('VERSION')) return true
  return stored.cycle === values.number('CYCLE') && stored.version === values.number('VERSION')
}
