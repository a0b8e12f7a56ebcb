import { useDark, type BasicColorSchema } from '@vueuse/core'
import { defineStore } from 'pinia'
import { useKept } from '../connection/keptState'

/** Follows the desktop until the user chooses the other theme. */
export const useTheme = defineStore('theme', () => ({
  isDark: useDark({ storageRef: useKept<BasicColorSchema>('glasshouse:theme', 'auto') }),
}))
