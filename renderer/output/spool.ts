import { onScopeDispose, ref, shallowRef, triggerRef, watch, type Ref } from 'vue'
import type { JobSummary, SpoolStream } from '#protocol/jobs'
import { messageOf } from '../common/format'
import { connectionState, workstation } from '../connection/workstation'
import type { Machine } from '../machines/machine'
import { Printout } from './printout'

export async function readWholeSpool(
  system: string,
  job: JobSummary,
  stream: SpoolStream,
): Promise<string> {
  let text = ''
  for (let offset = 0; offset < job.sizes[stream];) {
    const chunk = await workstation().readSpool({ system, job: job.number, stream, offset })
    if (chunk.next === offset) break
    text += chunk.text
    offset = chunk.next
  }
  return text
}

/** Follows one stream of one job as it grows, for as long as the component is shown. */
export function useSpool(
  machine: Machine,
  job: number,
  stream: SpoolStream,
): { printout: Ref<Printout>; error: Ref<string> } {
  const printout = shallowRef(new Printout())
  const error = ref('')
  let offset = 0
  let isReading = false
  let isShown = true

  const size = (): number => machine.jobs.get(job)?.sizes[stream] ?? 0
  const isReachable = (): boolean => machine.isRunning && connectionState.value === 'connected'

  async function catchUp(): Promise<void> {
    if (isReading) return
    isReading = true
    error.value = ''
    try {
      while (isShown && isReachable() && offset < size()) {
        const chunk = await workstation().readSpool({ system: machine.id, job, stream, offset })
        if (chunk.next === offset) break
        offset = chunk.next
        printout.value.append(chunk.text)
        triggerRef(printout)
      }
    } catch (failure) {
      error.value = messageOf(failure)
    } finally {
      isReading = false
    }
  }

  watch([size, isReachable], catchUp, { immediate: true })
  onScopeDispose(() => (isShown = false))
  return { printout, error }
}
