<script setup lang="ts">
import { FileCode, Inbox, MousePointerClick, SearchX } from '@lucide/vue'
import { computed, ref, watchEffect } from 'vue'
import type { JobSummary } from '#protocol/jobs'
import type { Column } from '../common/column'
import DataGrid from '../common/DataGrid.vue'
import EmptyState from '../common/EmptyState.vue'
import { formatCount, formatMoment, formatSeconds, matchesSearch } from '../common/format'
import SearchField from '../common/SearchField.vue'
import SplitPane from '../common/SplitPane.vue'
import { useEditor } from '../editor/editorStore'
import type { Machine } from '../machines/machine'
import JobOutput from '../output/JobOutput.vue'
import { runCommand } from '../shell/commands'
import { useNotices } from '../shell/noticesStore'
import { appliesTo, JOB_ACTIONS } from './jobActions'
import { useJobs } from './jobsStore'
import JobStateBadge from './JobStateBadge.vue'

const props = defineProps<{ machine: Machine }>()

const COLUMNS: Column<JobSummary>[] = [
  { title: 'Job', width: '64px', look: 'mono', text: (job) => job.id },
  { title: 'Name', width: 'minmax(80px, 1fr)', look: 'mono', text: (job) => job.name },
  { title: 'State', width: '100px', text: (job) => job.state },
  { title: 'Detail', width: 'minmax(120px, 4fr)', text: (job) => job.reason || job.step },
  { title: 'Owner', width: 'minmax(64px, 1fr)', look: 'mono', text: (job) => job.owner },
  { title: 'Deck', width: 'minmax(80px, 1.6fr)', look: 'muted', text: (job) => job.source },
  {
    title: 'Submitted',
    width: '124px',
    look: 'number',
    text: (job) => formatMoment(job.submitted),
  },
  {
    title: 'CPU',
    width: '68px',
    look: 'number',
    text: (job) => formatSeconds(job.cpuMilliseconds),
  },
]

const editor = useEditor()
const jobs = useJobs()
const notices = useNotices()
const search = ref('')

const rows = computed(() => {
  const newestFirst = [...props.machine.jobs.values()].reverse()
  if (search.value === '') return newestFirst
  return newestFirst.filter(({ id, name, state, owner, source }) =>
    matchesSearch(search.value, [id, name, state, owner, source]),
  )
})
const job = computed(() => rows.value.find((row) => row.number === jobs.selected[props.machine.id]))

// Chosen once and then kept, so that a new job does not slip under a button about to be pressed.
watchEffect(() => {
  if (!job.value) jobs.selected[props.machine.id] = rows.value.at(0)?.number
})

function openDeck(of: JobSummary): Promise<void> {
  return notices.attempt(() => editor.openSpool(props.machine.id, of, 'deck'))
}
</script>

<template>
  <EmptyState v-if="machine.jobs.size === 0" :icon="Inbox" title="No jobs yet">
    Every job that is submitted to {{ machine.name }} is kept here, with its listing and log.
    <template #actions>
      <button class="button primary" @click="runCommand('editor')">Go to the editor</button>
    </template>
  </EmptyState>
  <SplitPane v-else label="Jobs and output" direction="vertical" :share="42">
    <template #first>
      <div class="toolbar">
        <SearchField v-model="search" label="Filter jobs" />
        <span class="count muted truncate spacer">{{ formatCount(rows.length, 'job') }}</span>
        <button class="button quiet" :disabled="!job" @click="job && openDeck(job)">
          <FileCode />Open deck
        </button>
        <button
          v-for="action in JOB_ACTIONS"
          :key="action.id"
          class="button quiet"
          :disabled="!job || !appliesTo(action, job.state)"
          @click="job && jobs.control(machine.id, job, action.id)"
        >
          <component :is="action.icon" />{{ action.title }}
        </button>
      </div>
      <DataGrid
        v-if="rows.length > 0"
        v-model:selected="jobs.selected[machine.id]"
        label="Jobs"
        :columns="COLUMNS"
        :rows="rows"
        :key-of="(row) => row.number"
        @open="openDeck"
      >
        <template #state="{ row }">
          <span class="row"><JobStateBadge :state="row.state" /></span>
        </template>
      </DataGrid>
      <EmptyState v-else :icon="SearchX" title="No job matches the filter" />
    </template>
    <template #second>
      <JobOutput v-if="job" :machine="machine" :job="job" />
      <EmptyState v-else :icon="MousePointerClick" title="Choose a job to see its output" />
    </template>
  </SplitPane>
</template>

<style scoped>
.count {
  padding-left: 6px;
}
</style>
