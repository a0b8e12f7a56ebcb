import { FileCode, FolderTree, ListChecks, Monitor, SquareTerminal, Voicemail } from '@lucide/vue'

/** The views that every machine has, in the order of their tabs. */
export const MACHINE_VIEWS = [
  { id: 'editor', title: 'Editor', icon: FileCode },
  { id: 'jobs', title: 'Jobs', icon: ListChecks },
  { id: 'console', title: 'Console', icon: SquareTerminal },
  { id: 'devices', title: 'Devices', icon: Voicemail },
  { id: 'files', title: 'Files', icon: FolderTree },
  { id: 'terminal', title: 'Terminal', icon: Monitor },
] as const

export type MachineViewId = (typeof MACHINE_VIEWS)[number]['id']
