import { z } from 'zod'
import { call } from './call'
import type { MachineStatus } from './events'
import { deckText, machineCalls, systemId } from './machineCalls'
import { tapeCalls } from './tapeCalls'
import { hostPath } from './units'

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

export interface DeckFile {
  path: string
  name: string
  text: string
  /** The machine that the text is meant for, when it tells. */
  system: string | null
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

/** Every call that the renderer can make. */
export const workstationCalls = {
  ...machineCalls,
  ...tapeCalls,

  hello: call(z.strictObject({})).returns<WorkstationInfo>(),
  restartMachine: call(z.strictObject({ system: systemId })).returns(),

  openDeck: call(z.strictObject({ path: hostPath })).returns<DeckFile>(),
  saveText: call(z.strictObject({ path: hostPath, text: deckText })).returns<{ name: string }>(),
  /** Lists a host folder; with no path, the user's home. */
  browse: call(z.strictObject({ path: hostPath.optional() })).returns<FolderListing>(),
  /** The host's own dialog. Null when the user cancels. */
  pickPath: call(pathChoice).returns<string | null>(),
}
