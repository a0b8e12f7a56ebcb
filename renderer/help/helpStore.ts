import { defineStore } from 'pinia'
import { ref } from 'vue'

/** The reader's place in Help, kept while they go and try something. */
export const useHelp = defineStore('help', () => ({
  search: ref(''),
  /** The id of a reference table; undefined for the page about the window itself. */
  table: ref<string>(),
}))
