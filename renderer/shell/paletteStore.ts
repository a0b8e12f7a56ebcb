import { defineStore } from 'pinia'
import { shallowRef } from 'vue'

export interface Choice {
  title: string
  /** Follows the title, and is searched with it. */
  detail?: string
  /** At the right edge, such as a command's keys. */
  aside?: string
  /** Whether the title is a line of a deck. */
  isCode?: boolean
  run(): unknown
}

/** A list to search and choose from: all commands, a deck's steps, recent decks. */
export const usePalette = defineStore('palette', () => {
  const open = shallowRef<{ title: string; choices: readonly Choice[] }>()

  function show(title: string, choices: readonly Choice[]): void {
    open.value = { title, choices }
  }

  return { open, show }
})
