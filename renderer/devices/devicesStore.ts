import { defineStore } from 'pinia'
import { ref } from 'vue'
import type { PackMount, TapeMount } from '#protocol/units'
import { workstation } from '../connection/workstation'
import { useNotices } from '../shell/noticesStore'

/** What a mount dialog opens with. */
type MountDialog =
  | ({ kind: 'tape'; system: string } & Partial<TapeMount>)
  | ({ kind: 'pack'; system: string } & Partial<PackMount>)

export const useDevices = defineStore('devices', () => {
  const notices = useNotices()
  const dialog = ref<MountDialog>()

  async function mountTape(system: string, mount: TapeMount): Promise<void> {
    const { unit, created, notes } = await workstation().mountTape({ system, mount })
    const what = created ? 'Made a blank tape and mounted it' : 'Mounted the tape'
    notices.report(`${what} on ${unit}.`, notes)
  }

  async function mountPack(system: string, mount: PackMount): Promise<void> {
    const { unit } = await workstation().mountPack({ system, mount })
    notices.show('accent', `Mounted the pack on ${unit}.`)
  }

  function unload(system: string, unit: string): Promise<void> {
    return notices.attempt(() => workstation().unload({ system, unit }))
  }

  return { dialog, mountTape, mountPack, unload }
})
