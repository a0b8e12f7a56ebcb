import { useDark } from '@vueuse/core'
import { defineStore } from 'pinia'

/** Follows the desktop until the user chooses the other theme. */
export const useTheme = defineStore('theme', () => ({
  isDark: useDark({ storageKey: 'glasshouse:theme' }),
}))
