import type { Channel } from '#protocol/link'
import type { PathChoice } from '#protocol/workstationCalls'

/**
 * For the engine in a machine's process. Left to itself it would size its heap as if it were alone
 * on the computer, and five busy machines would take nearly twice the memory.
 */
export const ENGINE_FLAGS = ['--max-semi-space-size=2', '--heap-growing-percent=20']

export interface MachineProcess extends Channel {
  readonly id: number | undefined
  /** Called once, with words such as "exit code 1". */
  onExit(listener: (how: string) => void): void
  /** Ends the process even if it no longer answers. */
  kill(): void
}

/** The few things that the workstation needs from Electron, or from the browser's server. */
export interface Host {
  /** `name` is what the process is called in a task manager. */
  startProcess(name: string): MachineProcess
  /** Missing where there are no native dialogs. */
  pickPath?(choice: PathChoice): Promise<string | null>
  /** Tells a user who is looking elsewhere. */
  notify?(title: string, body: string): void
}
