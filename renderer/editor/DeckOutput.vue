<script setup lang="ts">
import { Ban, Maximize2, Printer } from '@lucide/vue'
import { computed, ref } from 'vue'
import { hasEnded } from '#protocol/jobs'
import EmptyState from '../common/EmptyState.vue'
import IconButton from '../common/IconButton.vue'
import MessageBar from '../common/MessageBar.vue'
import { useJobs } from '../jobs/jobsStore'
import type { Machine } from '../machines/machine'
import JobOutput from '../output/JobOutput.vue'
import { keysOf } from '../shell/commands'
import type { DeckTab } from './deckTab'
import { useEditor } from './editorStore'

const props = defineProps<{ machine: Machine; tab: DeckTab }>()

const editor = useEditor()
const { show, control } = useJobs()
const chosen = ref<number>()

const jobs = computed(() =>
  props.tab.jobs.flatMap((number) => props.machine.jobs.get(number) ?? []),
)
const job = computed(
  () => jobs.value.find((each) => each.number === chosen.value) ?? jobs.value.at(0),
)
const refusal = computed(() => editor.refusals.get(props.tab.id))
</script>

<template>
  <section class="pane" aria-label="The deck’s job">
    <MessageBar v-if="refusal" tone="danger" banner>
      <strong>Not submitted.</strong> {{ refusal }}
    </MessageBar>
    <JobOutput v-if="job" :machine="machine" :job="job">
      <template #tools>
        <select
          v-if="jobs.length > 1"
          class="input"
          aria-label="Job of this deck"
          :value="job.number"
          @change="chosen = Number(($event.target as HTMLSelectElement).value)"
        >
          <option v-for="(each, index) in jobs" :key="each.number" :value="each.number">
            {{ index + 1 }} of {{ jobs.length }}
          </option>
        </select>
        <IconButton
          v-if="!hasEnded(job.state)"
          :icon="Ban"
          label="Cancel this job"
          @click="control(machine.id, job, 'cancel')"
        />
        <IconButton :icon="Maximize2" label="Show at full width" @click="show(machine.id, job)" />
      </template>
    </JobOutput>
    <EmptyState v-else :icon="Printer" title="The listing prints here">
      Press Submit or {{ keysOf('submit') }} to run this deck on {{ machine.name }}.
    </EmptyState>
  </section>
</template>
