import { defineStore } from 'pinia'
import { useKept } from '../connection/keptState'

export const useOutput = defineStore('output', () => {
  const isGreenbar = useKept('glasshouse:greenbar', true)
  /** The jobs whose output is on screen, by `jobKey`. Their end needs no notice. */
  const shown = new Set<string>()
  return { isGreenbar, shown }
})
