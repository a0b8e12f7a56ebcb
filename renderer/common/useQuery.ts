import { ref, shallowRef, watch, type Ref } from 'vue'
import { connectionState } from '../connection/workstation'
import { messageOf } from './format'

interface Query<Value> {
  /** Undefined until the first answer about the present subject. */
  value: Ref<Value | undefined>
  error: Ref<string>
  askAgain(): void
}

/**
 * Asks the workstation about a subject, and again when that changes or, with `refreshMilliseconds`,
 * for as long as the component is shown. A late answer about an earlier subject is dropped.
 */
export function useQuery<Subject, Value>(
  subject: () => Subject | undefined,
  ask: (subject: Subject) => Promise<Value>,
  refreshMilliseconds?: number,
): Query<Value> {
  const value = shallowRef<Value>()
  const error = ref('')
  const attempts = ref(0)

  watch(
    [subject, connectionState, attempts],
    ([current, state], [previous], onCleanup) => {
      if (current !== previous) {
        value.value = undefined
        error.value = ''
      }
      if (current === undefined || state !== 'connected') return
      let isWanted = true
      let timer: number | undefined
      const refresh = async (): Promise<void> => {
        const outcome = await ask(current).then(
          (answer) => ({ answer, failure: '' }),
          (failure: unknown) => ({ answer: undefined, failure: messageOf(failure) }),
        )
        if (!isWanted) return
        value.value = outcome.answer
        error.value = outcome.failure
        if (refreshMilliseconds) timer = window.setTimeout(refresh, refreshMilliseconds)
      }
      onCleanup(() => {
        isWanted = false
        clearTimeout(timer)
      })
      void refresh()
    },
    { immediate: true },
  )

  function askAgain(): void {
    error.value = ''
    attempts.value++
  }

  return { value, error, askAgain }
}
