import { useLocalStorage } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed } from 'vue'
import { useMachines } from '../machines/machinesStore'
import type { MachineViewId } from '../machines/views'

export type Page = 'welcome' | 'machine' | 'tapes' | 'help'

export const useNavigation = defineStore('navigation', () => {
  const machines = useMachines()
  const options = { listenToStorageChanges: false }
  const page = useLocalStorage<Page>('glasshouse:page', 'welcome', options)
  const system = useLocalStorage('glasshouse:system', '', options)
  const view = useLocalStorage<MachineViewId>('glasshouse:view', 'editor', options)

  /** The machine that is shown, or was last. */
  const machine = computed(() => machines.find(system.value) ?? machines.all.at(0))

  function showMachine(id: string, wanted: MachineViewId = view.value): void {
    page.value = 'machine'
    system.value = id
    view.value = wanted
  }

  return { page, system, view, machine, showMachine }
})
