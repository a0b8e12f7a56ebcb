<script setup lang="ts">
import { Download, FileCode, FileText, Printer, Rows3, Search } from '@lucide/vue'
import { computed, ref, watch, watchEffect } from 'vue'
import { hasEnded, type JobSummary, type SpoolStream } from '#protocol/jobs'
import EmptyState from '../common/EmptyState.vue'
import { baseName } from '../common/format'
import IconButton from '../common/IconButton.vue'
import MessageBar from '../common/MessageBar.vue'
import TabbedPane from '../common/TabbedPane.vue'
import { workstation } from '../connection/workstation'
import { useEditor } from '../editor/editorStore'
import { jobKey } from '../jobs/jobRows'
import JobStateBadge from '../jobs/JobStateBadge.vue'
import type { Machine } from '../machines/machine'
import { usePicker } from '../picker/pickerStore'
import { useNotices } from '../shell/noticesStore'
import { useOutput } from './outputStore'
import SpoolPaper from './SpoolPaper.vue'

const props = defineProps<{ machine: Machine; job: JobSummary }>()

const editor = useEditor()
const notices = useNotices()
const output = useOutput()
const picker = usePicker()
const isFinding = ref(false)

watchEffect((onCleanup) => {
  const key = jobKey(props.machine.id, props.job.number)
  output.shown.add(key)
  onCleanup(() => output.shown.delete(key))
})

const titles = computed(() => ({
  output: 'Listing',
  log: props.machine.description?.logTitle ?? 'Log',
  punch: 'Punch',
  deck: 'Deck',
}))
const tabs = computed(() =>
  (['output', 'log', 'punch'] as const)
    .filter((id) => id !== 'punch' || props.job.sizes.punch > 0)
    .map((id) => ({ id, title: titles.value[id] })),
)

const chosen = ref<SpoolStream>()
watch(
  () => props.job.number,
  () => (chosen.value = undefined),
)
/** Until the user chooses: the listing, or the log if that is all there is or it tells of failure. */
const stream = computed({
  get: () =>
    chosen.value ??
    (props.job.sizes.output > 0 && props.job.state !== 'aborted' ? 'output' : 'log'),
  set: (wanted) => (chosen.value = wanted),
})

async function save(format: 'text' | 'pdf'): Promise<void> {
  const { machine, job } = props
  const shown = stream.value
  const title = titles.value[shown].toLowerCase()
  const extension = format === 'pdf' ? 'pdf' : 'txt'
  const suggestedName = `${job.name}-${job.id}-${title}.${extension}`.replace(/[^\w.-]/g, '_')
  const path = await picker.pick(
    { title: `Save the ${title}`, kind: 'save', suggestedName },
    { replaces: false },
  )
  if (path === null) return
  const greenbar = output.isGreenbar && shown === 'output'
  const spool = { system: machine.id, job: job.number, stream: shown }
  const saved = await workstation().saveSpool({ ...spool, path, format, greenbar })
  const remarks = saved.wasTaken ? [`${baseName(path)} was there already, and is kept.`] : []
  notices.report(`Saved ${saved.path}`, remarks)
}
</script>

<template>
  <TabbedPane v-model="stream" label="Output" :tabs="tabs">
    <template #tools>
      <span class="mono truncate">
        <span class="muted">{{ job.id }}</span> {{ job.name }}
      </span>
      <JobStateBadge :state="job.state" role="status" />
      <slot name="tools" />
      <IconButton
        v-if="stream === 'punch'"
        :icon="FileCode"
        label="Open the punched cards as a deck"
        @click="notices.attempt(() => editor.openSpool(machine.id, job, 'punch'))"
      />
      <IconButton
        :icon="Search"
        label="Find"
        keys="Ctrl+F"
        :aria-pressed="isFinding"
        :disabled="job.sizes[stream] === 0"
        @click="isFinding = !isFinding"
      />
      <IconButton
        v-if="stream === 'output'"
        :icon="Rows3"
        label="Greenbar paper"
        :aria-pressed="output.isGreenbar"
        @click="output.isGreenbar = !output.isGreenbar"
      />
      <IconButton
        :icon="FileText"
        :label="`Save the ${titles[stream].toLowerCase()} as PDF`"
        :disabled="job.sizes[stream] === 0"
        @click="notices.attempt(() => save('pdf'))"
      />
      <IconButton
        :icon="Download"
        :label="`Save the ${titles[stream].toLowerCase()} as text`"
        :disabled="job.sizes[stream] === 0"
        @click="notices.attempt(() => save('text'))"
      />
    </template>
    <MessageBar v-if="job.reason" :tone="job.state === 'aborted' ? 'danger' : 'neutral'" banner>
      {{ job.reason }}
    </MessageBar>
    <SpoolPaper
      v-if="job.sizes[stream] > 0"
      :key="`${job.number} ${stream}`"
      v-model:finding="isFinding"
      :machine="machine"
      :job="job.number"
      :stream="stream"
      :label="`${titles[stream]} of ${job.name}`"
    />
    <EmptyState v-else-if="hasEnded(job.state)" :icon="Printer" title="Nothing was printed here" />
    <EmptyState v-else :icon="Printer" title="Nothing printed yet">
      The job is {{ job.state }}. Its lines appear here as the system prints them.
    </EmptyState>
  </TabbedPane>
</template>
