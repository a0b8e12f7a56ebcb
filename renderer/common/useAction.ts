import { ref, type Ref } from 'vue'
import { messageOf } from './format'

interface Action {
  busy: Ref<boolean>
  /** Why the last run failed; empty if it did not. */
  error: Ref<string>
  run(work: () => Promise<unknown>): Promise<void>
}

/** Work that a user starts, whose failure is shown where they started it. One runs at a time. */
export function useAction(): Action {
  const busy = ref(false)
  const error = ref('')

  async function run(work: () => Promise<unknown>): Promise<void> {
    if (busy.value) return
    busy.value = true
    error.value = ''
    try {
      await work()
    } catch (failure) {
      error.value = messageOf(failure)
    } finally {
      busy.value = false
    }
  }

  return { busy, error, run }
}
