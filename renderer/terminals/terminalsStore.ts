import { defineStore } from 'pinia'
import { reactive } from 'vue'
import type { TerminalStatus } from '#protocol/terminals'
import { workstation } from '../connection/workstation'
import { withNewest } from '../console/useRecall'

export const useTerminals = defineStore('terminals', () => {
  /** The name of the terminal that each machine shows. */
  const chosen = reactive<Partial<Record<string, string>>>({})
  /** Newest first. It is never stored, since a log-in line holds a password. */
  const history = reactive<Partial<Record<string, string[]>>>({})

  async function type(system: string, terminal: TerminalStatus, text: string): Promise<void> {
    if (!terminal.hidden && text.trim() !== '') history[system] = withNewest(text, history[system])
    await workstation().typeLine({ system, terminal: terminal.name, text })
  }

  return { chosen, history, type }
})
