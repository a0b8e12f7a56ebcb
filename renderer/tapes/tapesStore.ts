import { defineStore } from 'pinia'
import { ref } from 'vue'
import { useNavigation } from '../shell/navigationStore'

export const useTapes = defineStore('tapes', () => {
  const navigation = useNavigation()
  /** The path of the tape in the inspector. */
  const inspected = ref<string>()

  function inspect(path: string): void {
    inspected.value = path
    navigation.page = 'tapes'
  }

  return { inspected, inspect }
})
