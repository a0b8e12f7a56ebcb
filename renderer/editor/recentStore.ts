import { defineStore } from 'pinia'
import { ref } from 'vue'
import { onConnected, onWorkstationEvent, workstation } from '../connection/workstation'

/** The paths of the decks last opened or saved, newest first. The site keeps them. */
export const useRecent = defineStore('recent', () => {
  const paths = ref<string[]>([])

  onConnected(async () => {
    paths.value = await workstation()
      .listRecentDecks({})
      .catch(() => paths.value)
  })
  onWorkstationEvent((event) => event.type === 'recent-decks' && (paths.value = event.paths))

  return { paths }
})
