import { defineStore } from 'pinia'
import { computed } from 'vue'
import { useKept } from '../connection/keptState'
import { useMachines } from '../machines/machinesStore'
import type { MachineViewId } from '../machines/views'

export type Page = 'welcome' | 'machine' | 'tapes' | 'help'

export const useNavigation = defineStore('navigation', () => {
  const machines = useMachines()
  const page = useKept<Page>('glasshouse:page', 'welcome')
  const system = useKept('glasshouse:system', '')
  const view = useKept<MachineViewId>('glasshouse:view', 'editor')

  /** The machine that is shown, or was last. */
  const machine = computed(() => machines.find(system.value) ?? machines.all.at(0))

  function showMachine(id: string, wanted: MachineViewId = view.value): void {
    page.value = 'machine'
    system.value = id
    view.value = wanted
  }

  return { page, system, view, machine, showMachine }
})
