import { onScopeDispose, reactive } from 'vue'
import { connectionState, onWorkstationEvent, workstation } from '../connection/workstation'

export interface Operation {
  /** From 0 to 1 while the work is under way, and otherwise undefined. */
  fraction: number | undefined
  /** Cancels the work before, if that is still under way. */
  start<Result>(call: (operation: string) => Promise<Result>): Promise<Result>
  cancel(): void
}

/** Long work on a tape. It reports progress, and is cancelled when its component goes. */
export function useOperation(): Operation {
  let current: string | undefined

  const state = reactive<Operation>({
    fraction: undefined,

    async start(call) {
      state.cancel()
      const operation = (current = crypto.randomUUID())
      state.fraction = 0
      try {
        return await call(operation)
      } finally {
        if (current === operation) current = state.fraction = undefined
      }
    },

    cancel() {
      if (current === undefined || connectionState.value !== 'connected') return
      // If this fails the connection has gone, and the work's own call fails with it.
      workstation()
        .cancelOperation({ operation: current })
        .catch(() => {})
    },
  })

  onWorkstationEvent((event) => {
    if (event.type === 'progress' && event.operation === current) state.fraction = event.fraction
  })
  onScopeDispose(state.cancel)
  return state
}
