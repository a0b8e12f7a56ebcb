import { defineStore } from 'pinia'
import { ref } from 'vue'
import type { HopperSettings } from '#protocol/editorCalls'
import { onConnected, onWorkstationEvent, workstation } from '../connection/workstation'
import { useNotices } from '../shell/noticesStore'

export const useHopper = defineStore('hopper', () => {
  const notices = useNotices()
  const settings = ref<HopperSettings | null>(null)
  const isDialogOpen = ref(false)

  onConnected(async () => {
    settings.value = await workstation()
      .readHopper({})
      .catch(() => settings.value)
  })
  onWorkstationEvent((event) => {
    if (event.type === 'hopper') settings.value = event.settings
    if (event.type === 'hopper-news')
      notices.show(event.isTrouble ? 'danger' : 'accent', event.text)
  })

  return { settings, isDialogOpen }
})
