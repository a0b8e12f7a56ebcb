import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import type { PathChoice } from '#protocol/workstationCalls'
import { workstation, workstationInfo } from '../connection/workstation'

/** Gets a host path from the user: by the host's own dialog where it has one, else in the page. */
export const usePicker = defineStore('picker', () => {
  const open = shallowRef<{ choice: PathChoice; replaces: boolean }>()
  /** Where the page's picker last stood. */
  const folder = ref<string>()
  let settle: ((path: string | null) => void) | undefined

  function finish(path: string | null): void {
    settle?.(path)
    open.value = undefined
  }

  /** Null when the user cancels. A file's name needs their consent if saving `replaces` it. */
  function pick(
    choice: PathChoice,
    { replaces = true }: { replaces?: boolean } = {},
  ): Promise<string | null> {
    if (workstationInfo.value?.nativeDialogs) return workstation().pickPath(choice)
    finish(null)
    open.value = { choice, replaces }
    return new Promise((resolve) => (settle = resolve))
  }

  return { open, folder, pick, finish }
})
