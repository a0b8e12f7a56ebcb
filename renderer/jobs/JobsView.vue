<script setup lang="ts">
import { ArrowUpDown, FileCode, Inbox, MousePointerClick, SearchX } from '@lucide/vue'
import { watchThrottled } from '@vueuse/core'
import { computed, ref, shallowRef, watch } from 'vue'
import { sortRows } from '../common/column'
import DataGrid from '../common/DataGrid.vue'
import EmptyState from '../common/EmptyState.vue'
import { formatCount } from '../common/format'
import { searcherFor } from '../common/search'
import SearchField from '../common/SearchField.vue'
import SplitPane from '../common/SplitPane.vue'
import { useEditor } from '../editor/editorStore'
import type { Machine } from '../machines/machine'
import { useMachines } from '../machines/machinesStore'
import JobOutput from '../output/JobOutput.vue'
import { runCommand } from '../shell/commands'
import { useNotices } from '../shell/noticesStore'
import { appliesTo, JOB_ACTIONS } from './jobActions'
import { JOB_COLUMNS, MACHINE_COLUMN, rowOf, STATE_FILTERS, type JobRow } from './jobRows'
import { useJobs } from './jobsStore'
import JobStateBadge from './JobStateBadge.vue'
import PriorityDialog from './PriorityDialog.vue'

const props = defineProps<{ machine: Machine }>()

/** Five busy machines report far more often than ten thousand rows should be sorted. */
const REFRESH_MILLISECONDS = 200

const editor = useEditor()
const jobs = useJobs()
const machines = useMachines()
const notices = useNotices()
const search = ref('')
const filter = ref<keyof typeof STATE_FILTERS>('all')
const reprioritising = shallowRef<JobRow>()

const columns = computed(() => (jobs.showsAll ? [MACHINE_COLUMN, ...JOB_COLUMNS] : JOB_COLUMNS))
const listed = computed(() => (jobs.showsAll ? machines.all : [props.machine]))
const newestFirst = shallowRef<JobRow[]>([])
watchThrottled(
  () => listed.value.map(({ jobChanges }) => jobChanges),
  () => {
    newestFirst.value = listed.value.flatMap((machine) =>
      [...machine.jobs.values()].reverse().map((job) => rowOf(machine, job)),
    )
  },
  { throttle: REFRESH_MILLISECONDS, immediate: true },
)

const sorted = computed(() => sortRows(newestFirst.value, columns.value, jobs.sorting))
const rows = computed(() => {
  const { passes } = STATE_FILTERS[filter.value]
  const matches = searcherFor(search.value)
  return sorted.value.filter(({ job, words }) => passes(job.state) && matches(words))
})
const chosen = computed(() => {
  const wanted = jobs.selected[props.machine.id]
  return rows.value.find(({ key }) => key === wanted)
})
const isQueued = computed(() => ['queued', 'held'].includes(chosen.value?.job.state ?? ''))

// Chosen once and then kept, so that a new job does not slip under a button about to be pressed.
watch(
  rows,
  () => {
    if (!chosen.value) jobs.selected[props.machine.id] = rows.value.at(0)?.key
  },
  { immediate: true },
)

function openDeck({ machine, job }: JobRow): Promise<void> {
  return notices.attempt(() => editor.openSpool(machine.id, job, 'deck'))
}
</script>

<template>
  <EmptyState v-if="newestFirst.length === 0" :icon="Inbox" title="No jobs yet">
    Every job that is submitted to {{ machine.name }} is kept here, with its listing and log.
    <template #actions>
      <button class="button primary" @click="runCommand('editor')">Go to the editor</button>
      <button v-if="!jobs.showsAll" class="button" @click="jobs.showsAll = true">
        Show all machines
      </button>
    </template>
  </EmptyState>
  <SplitPane v-else label="Jobs and output" direction="vertical" :share="42">
    <template #first>
      <div class="toolbar">
        <select v-model="jobs.showsAll" class="input" aria-label="Machines">
          <option :value="false">{{ machine.name }}</option>
          <option :value="true">All machines</option>
        </select>
        <select v-model="filter" class="input" aria-label="State">
          <option v-for="({ title }, id) in STATE_FILTERS" :key="id" :value="id">
            {{ title }}
          </option>
        </select>
        <SearchField v-model="search" label="Filter jobs" />
        <span class="count muted spacer">{{ formatCount(rows.length, 'job') }}</span>
        <button class="button quiet" :disabled="!chosen" @click="chosen && openDeck(chosen)">
          <FileCode />Open deck
        </button>
        <button class="button quiet" :disabled="!isQueued" @click="reprioritising = chosen">
          <ArrowUpDown />Priority…
        </button>
        <button
          v-for="action in JOB_ACTIONS"
          :key="action.id"
          class="button quiet"
          :disabled="!chosen || !appliesTo(action, chosen.job.state)"
          @click="chosen && jobs.control(chosen.machine.id, chosen.job, action.id)"
        >
          <component :is="action.icon" />{{ action.title }}
        </button>
      </div>
      <DataGrid
        v-if="rows.length > 0"
        v-model:selected="jobs.selected[machine.id]"
        v-model:sorting="jobs.sorting"
        label="Jobs"
        :columns="columns"
        :rows="rows"
        :key-of="(row) => row.key"
        @open="openDeck"
      >
        <template #state="{ row }">
          <span class="row"><JobStateBadge :state="row.job.state" /></span>
        </template>
      </DataGrid>
      <EmptyState v-else :icon="SearchX" title="No job matches the filter" />
      <PriorityDialog
        v-if="reprioritising"
        :row="reprioritising"
        @close="reprioritising = undefined"
      />
    </template>
    <template #second>
      <JobOutput v-if="chosen" :key="chosen.key" :machine="chosen.machine" :job="chosen.job" />
      <EmptyState v-else :icon="MousePointerClick" title="Choose a job to see its output" />
    </template>
  </SplitPane>
</template>

<style scoped>
.toolbar {
  overflow-x: auto;
}

.toolbar .quiet {
  padding: 0 5px;
}

select {
  flex: none;
}

.count {
  padding-left: 4px;
  white-space: nowrap;
}
</style>
