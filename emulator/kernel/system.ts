import type { NativeTapeFormat } from '#media/tape/nativeFormat'
import type { DeckAnalysis, Sample } from '#protocol/deck'
import type { EditingAids } from '#protocol/editingAids'
import type { JobResult } from '#protocol/jobs'
import type { DisplayName } from '#protocol/operator'
import type { ReferenceTable } from '#protocol/reference'
import type { PackFile } from '#protocol/units'
import type { Catalog } from './catalog/catalog'
import type { Job } from './job'
import type { Machine } from './machine'
import type { MountedPack } from './packDrives'
import type { Work } from './work'

/** The little that the workstation knows of a system without loading it. */
export interface SystemManifest {
  /** Lower case: the value of `--system`, and the machine's folder in a site. */
  id: string
  name: string
  title: string
  /** Whether a deck is plainly meant for this system and for no other. */
  recognises(deck: string): boolean
  load(): Promise<SystemDefinition>
}

/** One job found in a deck. */
export interface JobCard {
  name: string
  /** This job's part of the deck, which `run` reads again from `job.deck`. */
  text: string
  owner?: string
  priority?: number
  held?: boolean
  /** See JobRecord. Missing means no. */
  rerunnable?: boolean
}

export interface Equipment {
  tapeDrives: readonly string[]
  /** Drives for packs that the operator mounts. */
  packDrives: readonly string[]
  /** Packs that are always there, kept inside the site, each on a drive of its own. */
  residentPacks: readonly { unit: string; name: string }[]
  /** Panes in the window. */
  terminals?: readonly string[]
  /** What an empty terminal says about how to begin. */
  terminalHint?: string
}

/** All that a system hands the kernel. */
export interface SystemDefinition {
  equipment: Equipment
  /** How a host directory reads as a tape here. */
  tapeFormat: NativeTapeFormat
  /** Every table. The operator's commands are the one whose id is CONSOLE_TABLE. */
  reference: readonly ReferenceTable[]
  samples: readonly Sample[]
  logTitle: string
  editingAids?: EditingAids
  /** The range of a job's priority, where the system has one of its own. */
  priorities?: { lowest: number; highest: number }

  jobId(number: number): string
  /** Why a name cannot be a tape's VSN or a pack's name here. Names arrive in upper case. */
  checkVolumeName(kind: 'tape' | 'pack', name: string): string | undefined
  /**
   * The card reader. It throws a UserError that starts `line n` for a deck that cannot be read at
   * all. A deck that reads but is wrong becomes a job, and fails with the system's own message.
   */
  readDeck(text: string): JobCard[]
  /** For the editor. It never throws, whatever the text. */
  analyse(text: string): Work<DeckAnalysis>
  boot(machine: Machine): OperatingSystem | Promise<OperatingSystem>
}

export interface Display extends DisplayName {
  render(): string[]
}

export interface ConsoleResponse {
  lines?: readonly string[]
  /** The name of a display to call up. */
  display?: string
}

/** A system that has been started on a machine. */
export interface OperatingSystem {
  displays: readonly Display[]
  /** The operator's way into the files and users. */
  catalog?: Catalog

  /**
   * Why a queued job cannot start now; undefined starts it at once. `machine.jobs.executing`
   * already counts the jobs admitted before it. Call `machine.jobs.schedule()` when the answer may
   * have changed for any reason other than a job's end.
   */
  admit(job: Job): string | undefined
  /**
   * Runs a job to its end in `job.task`. On a fatal Interruption it logs the system's own message,
   * cleans up without waiting, and returns `aborted`. Drives and requests are freed by the kernel.
   */
  run(job: Job): Promise<JobResult>
  /** An operator's entry. A refusal is a UserError with the system's own message. */
  enter(text: string): ConsoleResponse | Promise<ConsoleResponse>
  /** An entry as the console's history keeps it: without its passwords. */
  conceal?(entry: string): string
  /** Answers another machine's `machine.callRemote`. The request is untrusted JSON. */
  answerRemote?(request: unknown, from: string): unknown
  /** Every host file on a pack, with the name that jobs use or the reason why it has none. */
  listPack(pack: MountedPack): PackFile[]
}
