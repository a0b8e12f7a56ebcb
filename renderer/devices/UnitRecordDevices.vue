<script setup lang="ts">
import { Grip, Layers, Printer } from '@lucide/vue'
import { computed } from 'vue'
import type { JobSummary } from '#protocol/jobs'
import { formatBytes, formatCount } from '../common/format'
import { workstation } from '../connection/workstation'
import { useEditor } from '../editor/editorStore'
import { useJobs } from '../jobs/jobsStore'
import type { Machine } from '../machines/machine'
import { usePicker } from '../picker/pickerStore'
import { useNotices } from '../shell/noticesStore'
import UnitRecordDevice from './UnitRecordDevice.vue'

const props = defineProps<{ machine: Machine }>()

const editor = useEditor()
const jobs = useJobs()
const notices = useNotices()
const picker = usePicker()

const all = computed(() => [...props.machine.jobs.values()])
const queued = computed(
  () => all.value.filter(({ state }) => state === 'queued' || state === 'held').length,
)
const printed = computed(() => all.value.findLast(({ sizes }) => sizes.output > 0))
const punched = computed(() => all.value.findLast(({ sizes }) => sizes.punch > 0))

function describe(job: JobSummary, stream: 'output' | 'punch'): string {
  return `${job.id} ${job.name}, ${formatBytes(job.sizes[stream])}`
}

async function readDeck(): Promise<void> {
  const system = props.machine.id
  const path = await picker.pick({ title: 'Put a deck in the card reader', kind: 'file' })
  if (path === null) return
  const { name: source, text } = await workstation().openDeck({ path })
  const read = await workstation().submit({ system, text, source })
  notices.show('accent', `Read ${formatCount(read.length, 'job')} from ${source}.`)
}

function openCards(job: JobSummary): Promise<void> {
  return notices.attempt(() => editor.openSpool(props.machine.id, job, 'punch'))
}
</script>

<template>
  <ul>
    <UnitRecordDevice
      name="Card reader"
      :icon="Layers"
      :is-busy="queued > 0"
      :status="queued > 0 ? `${formatCount(queued, 'job')} in the input queue` : 'Ready'"
    >
      <button class="button" @click="notices.attempt(readDeck)">Read a deck…</button>
    </UnitRecordDevice>
    <UnitRecordDevice
      name="Line printer"
      :icon="Printer"
      :is-busy="printed?.state === 'running'"
      :status="printed ? describe(printed, 'output') : 'Nothing printed yet'"
    >
      <button v-if="printed" class="button" @click="jobs.show(machine.id, printed)">
        Show listing
      </button>
    </UnitRecordDevice>
    <UnitRecordDevice
      name="Card punch"
      :icon="Grip"
      :is-busy="punched?.state === 'running'"
      :status="punched ? describe(punched, 'punch') : 'Nothing punched yet'"
    >
      <button v-if="punched" class="button" @click="openCards(punched)">Open as a deck</button>
    </UnitRecordDevice>
  </ul>
</template>
