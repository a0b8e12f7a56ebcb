import { defineStore } from 'pinia'
import { reactive } from 'vue'
import { useKept } from '../connection/keptState'
import { workstation } from '../connection/workstation'
import { useNavigation } from '../shell/navigationStore'
import { withNewest } from './useRecall'

export const useConsole = defineStore('console', () => {
  const navigation = useNavigation()
  /** What was typed on each machine, newest first. */
  const history = useKept<Partial<Record<string, string[]>>>('glasshouse:entries', {})
  /** The name of the display that each machine shows. */
  const display = reactive<Partial<Record<string, string>>>({})

  async function enter(system: string, text: string): Promise<void> {
    history.value[system] = withNewest(text, history.value[system])
    const answer = await workstation().enter({ system, text })
    if (answer.display === undefined) return
    display[system] = answer.display
    navigation.showMachine(system, 'console')
  }

  return { history, display, enter }
})
