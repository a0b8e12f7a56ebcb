import { defineStore } from 'pinia'
import { reactive } from 'vue'
import { useNavigation } from '../shell/navigationStore'

export const useFiles = defineStore('files', () => {
  const navigation = useNavigation()
  /** The name of the pack that is shown for each machine. */
  const pack = reactive<Partial<Record<string, string>>>({})

  function show(system: string, name: string): void {
    pack[system] = name
    navigation.showMachine(system, 'files')
  }

  return { pack, show }
})
