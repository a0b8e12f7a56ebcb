import { useLocalStorage } from '@vueuse/core'
import { defineStore } from 'pinia'

export const useOutput = defineStore('output', () => {
  const isGreenbar = useLocalStorage('glasshouse:greenbar', true)
  /** The jobs whose output is on screen, by `jobKey`. Their end needs no notice. */
  const shown = new Set<string>()
  return { isGreenbar, shown }
})
