import { useLocalStorage } from '@vueuse/core'
import { defineStore } from 'pinia'
import { reactive } from 'vue'
import { workstation } from '../connection/workstation'
import { useNavigation } from '../shell/navigationStore'

const HISTORY_ENTRIES = 200

export const useConsole = defineStore('console', () => {
  const navigation = useNavigation()
  /** What was typed on each machine, newest first. */
  const history = useLocalStorage<Partial<Record<string, string[]>>>('glasshouse:entries', {})
  /** The name of the display that each machine shows. */
  const display = reactive<Partial<Record<string, string>>>({})

  async function enter(system: string, text: string): Promise<void> {
    const earlier = (history.value[system] ?? []).filter((entry) => entry !== text)
    history.value[system] = [text, ...earlier].slice(0, HISTORY_ENTRIES)
    const answer = await workstation().enter({ system, text })
    if (answer.display === undefined) return
    display[system] = answer.display
    navigation.showMachine(system, 'console')
  }

  return { history, display, enter }
})
