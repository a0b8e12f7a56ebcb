import { z } from 'zod'
import { call } from './call'
import { editorCalls, type DeckContents } from './editorCalls'
import type { MachineStatus } from './events'
import { SPOOL_STREAMS } from './jobs'
import { deckText, machineCalls, systemId } from './machineCalls'
import { tapeCalls } from './tapeCalls'
import { hostPath } from './units'
import { windowCalls } from './windowCalls'

export interface MachineInfo {
  id: string
  /** Short, for the machine list. */
  name: string
  /** Vendor, system and hardware. */
  title: string
  status: MachineStatus
}

export interface WorkstationInfo {
  version: string
  site: string
  machines: MachineInfo[]
  /** Whether `pickPath` works. Where it does not, the page shows its own picker, with `browse`. */
  nativeDialogs: boolean
  /** Decks named on the command line. */
  decks: string[]
}

export interface DeckFile extends DeckContents {
  path: string
}

export interface FolderEntry {
  name: string
  path: string
  isFolder: boolean
  bytes: number
}

export interface FolderListing {
  path: string
  parent: string | null
  separator: string
  entries: FolderEntry[]
}

export const pathChoice = z.strictObject({
  title: z.string().max(200),
  kind: z.enum(['file', 'folder', 'save']),
  suggestedName: z.string().max(255).optional(),
})
export type PathChoice = z.infer<typeof pathChoice>

const spoolSaving = z.strictObject({
  system: systemId,
  job: z.number().int().positive(),
  stream: z.enum(SPOOL_STREAMS),
  path: hostPath,
  format: z.enum(['text', 'pdf']),
  greenbar: z.boolean(),
})
export type SpoolSaving = z.infer<typeof spoolSaving>

/** Every call that the renderer can make. */
export const workstationCalls = {
  ...machineCalls,
  ...tapeCalls,
  ...editorCalls,
  ...windowCalls,

  hello: call(z.strictObject({})).returns<WorkstationInfo>(),
  restartMachine: call(z.strictObject({ system: systemId })).returns(),

  openDeck: call(z.strictObject({ path: hostPath })).returns<DeckFile>(),
  saveText: call(z.strictObject({ path: hostPath, text: deckText })).returns<{ name: string }>(),
  /** It replaces no file: a name that is taken gets a number. */
  saveSpool: call(spoolSaving).returns<{ path: string; wasTaken: boolean }>(),
  /** Lists a host folder; with no path, the user's home. */
  browse: call(z.strictObject({ path: hostPath.optional() })).returns<FolderListing>(),
  /** The host's own dialog. Null when the user cancels. */
  pickPath: call(pathChoice).returns<string | null>(),
}
