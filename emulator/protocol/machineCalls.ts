import { z } from 'zod'
import { call } from './call'
import { catalogCalls } from './catalog'
import type { DeckAnalysis, Sample } from './deck'
import type { EditingAids } from './editingAids'
import { SPOOL_STREAMS, type JobSummary, type SpoolChunk } from './jobs'
import type { ConsoleLine, DisplayName, OperatorRequest } from './operator'
import type { ReferenceTable } from './reference'
import type { TerminalText } from './terminals'
import { packMount, tapeMount, type MountedReel, type PackFile, type UnitStatus } from './units'

/** About 200,000 full cards, a hundred boxes. */
export const MAX_DECK_CHARACTERS = 16 * 1024 * 1024

export const deckText = z.string().max(MAX_DECK_CHARACTERS)
export const systemId = z.string().min(1).max(32)
const name = z.string().min(1).max(255)

const onMachine = z.strictObject({ system: systemId })
const onJob = onMachine.extend({ job: z.number().int().positive() })

/** What never changes about a machine. */
export interface MachineDescription {
  reference: readonly ReferenceTable[]
  samples: readonly Sample[]
  displays: readonly DisplayName[]
  /** What the system calls a job's log, such as "Dayfile". */
  logTitle: string
  editingAids?: EditingAids
  /** What an empty terminal says about how to begin. */
  terminalHint?: string
}

/** A machine's state, which the events that follow it keep current. */
export interface MachineSnapshot {
  jobs: JobSummary[]
  requests: OperatorRequest[]
  units: UnitStatus[]
  console: ConsoleLine[]
  /** Empty on a system that has none. */
  terminals: TerminalText[]
}

/** The calls that a machine's process answers. A refusal is an Error with a message for users. */
export const machineCalls = {
  ...catalogCalls,

  describe: call(onMachine).returns<MachineDescription>(),
  snapshot: call(onMachine).returns<MachineSnapshot>(),

  analyse: call(onMachine.extend({ text: deckText })).returns<DeckAnalysis>(),
  /** One deck may hold several jobs. */
  submit: call(onMachine.extend({ text: deckText, source: name })).returns<JobSummary[]>(),
  controlJob: call(
    onJob.extend({ action: z.enum(['hold', 'release', 'cancel', 'rerun', 'purge']) }),
  ).returns(),
  /** Orders the input queue: higher starts first. */
  setPriority: call(onJob.extend({ priority: z.number() })).returns(),
  readSpool: call(
    onJob.extend({ stream: z.enum(SPOOL_STREAMS), offset: z.number().int().nonnegative() }),
  ).returns<SpoolChunk>(),

  /** An operator's entry. Its echo and answer come as console lines; it may call up a display. */
  enter: call(onMachine.extend({ text: z.string().max(8192) })).returns<{ display?: string }>(),
  readDisplay: call(onMachine.extend({ name })).returns<string[]>(),

  typeLine: call(onMachine.extend({ terminal: name, text: z.string().max(8192) })).returns(),
  pressBreak: call(onMachine.extend({ terminal: name })).returns(),

  listUnits: call(onMachine).returns<UnitStatus[]>(),
  mountTape: call(onMachine.extend({ mount: tapeMount })).returns<MountedReel>(),
  mountPack: call(onMachine.extend({ mount: packMount })).returns<{ unit: string }>(),
  unload: call(onMachine.extend({ unit: name })).returns(),
  listPack: call(onMachine.extend({ name })).returns<PackFile[]>(),
}
