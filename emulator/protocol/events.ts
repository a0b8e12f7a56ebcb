import type { EditorEvent } from './editorCalls'
import type { JobSummary } from './jobs'
import type { ConsoleLine, OperatorRequest } from './operator'
import type { TerminalText } from './terminals'
import type { UnitStatus } from './units'

/** What a machine reports. Changes are gathered, so a busy job cannot swamp the window. */
export type MachineEvent =
  | { type: 'jobs'; changed: JobSummary[]; purged: number[] }
  | { type: 'requests'; requests: OperatorRequest[] }
  | { type: 'units'; units: UnitStatus[] }
  | { type: 'console'; lines: ConsoleLine[] }
  | { type: 'terminal'; terminal: TerminalText }

export interface MachineStatus {
  /** After each change to `running`, take a new snapshot. */
  state: 'starting' | 'running' | 'restarting' | 'failed'
  /** Why it is restarting or has failed. */
  message: string
  processId: number | null
}

/** The window's commands that are on the native menu. */
export type MenuAction =
  | 'new'
  | 'open'
  | 'save'
  | 'save-as'
  | 'close'
  | 'submit'
  | 'hopper'
  | 'outline'
  | 'snippet'
  | 'card'
  | 'palette'
  | 'help'
  | 'welcome'

export type WorkstationEvent =
  | EditorEvent
  | (MachineEvent & { system: string })
  | { type: 'status'; system: string; status: MachineStatus }
  /** How far a piece of long work has got, from 0 to 1. */
  | { type: 'progress'; operation: string; fraction: number }
  /** A choice from the native menu. */
  | { type: 'menu'; action: MenuAction }
  /** Decks or tape images named on a later command line, or opened from the desktop. */
  | { type: 'open-decks'; paths: string[] }
