import { createEventHook } from '@vueuse/core'
import { defineStore } from 'pinia'
import { shallowReactive, shallowRef } from 'vue'
import type { MachineStatus } from '#protocol/events'
import { hasEnded, type JobSummary } from '#protocol/jobs'
import { messageOf } from '../common/format'
import { onConnected, onWorkstationEvent, workstation } from '../connection/workstation'
import { useNotices } from '../shell/noticesStore'
import { Machine } from './machine'

export const useMachines = defineStore('machines', () => {
  const notices = useNotices()
  const all = shallowRef<Machine[]>([])
  const jobEnded = createEventHook<[Machine, JobSummary]>()

  function find(system: string | null | undefined): Machine | undefined {
    return all.value.find((machine) => machine.id === system)
  }

  async function load(machine: Machine): Promise<void> {
    const system = machine.id
    try {
      const description = machine.description ?? (await workstation().describe({ system }))
      machine.restore(await workstation().snapshot({ system }))
      machine.description = description
    } catch (error) {
      // A machine that stopped meanwhile is loaded again when it runs.
      if (machine.isRunning) notices.show('danger', `${machine.name}: ${messageOf(error)}`)
    }
  }

  async function changeStatus(machine: Machine, status: MachineStatus): Promise<void> {
    const before = machine.status
    machine.status = status
    if (!machine.isRunning) {
      machine.requests = []
      return
    }
    await load(machine)
    if (before.state === 'restarting') {
      const text = `${machine.name} was restarted, and its history is reloaded.\n${before.message}`
      notices.show('warning', text)
    }
  }

  function noteEnds(machine: Machine, changed: readonly JobSummary[]): void {
    for (const job of changed) {
      const before = machine.jobs.get(job.number)?.state ?? 'queued'
      if (hasEnded(job.state) && !hasEnded(before)) void jobEnded.trigger(machine, job)
    }
  }

  onConnected(({ machines }) => {
    all.value = machines.map((info) => find(info.id) ?? shallowReactive(new Machine(info)))
    all.value.forEach((machine, index) => void changeStatus(machine, machines[index].status))
  })

  onWorkstationEvent((event) => {
    if (!('system' in event)) return
    const machine = find(event.system)
    if (!machine) return
    if (event.type === 'jobs') noteEnds(machine, event.changed)
    if (event.type === 'status') void changeStatus(machine, event.status)
    else machine.apply(event)
  })

  return { all, find, onJobEnded: jobEnded.on }
})
