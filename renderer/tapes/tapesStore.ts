import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import type { Library, LibrarySettings } from '#protocol/tapeCalls'
import { workstation } from '../connection/workstation'
import { useNavigation } from '../shell/navigationStore'

export const useTapes = defineStore('tapes', () => {
  const navigation = useNavigation()
  const library = shallowRef<Library>()
  /** The path of the tape in the inspector. */
  const inspected = ref<string>()
  /** Counts them, so that inspecting the same path again reads it again. */
  const inspections = ref(0)

  function inspect(path: string): void {
    inspected.value = path
    inspections.value++
    navigation.page = 'tapes'
  }

  async function scan(): Promise<void> {
    library.value = await workstation().readLibrary({})
  }

  async function configure(change: Partial<LibrarySettings>): Promise<void> {
    const { folders, autoMount } = library.value ?? (await workstation().readLibrary({}))
    library.value = await workstation().configureLibrary({ folders, autoMount, ...change })
  }

  return { library, inspected, inspections, inspect, scan, configure }
})
