<script setup lang="ts">
import { BellRing } from '@lucide/vue'
import { computed } from 'vue'
import type { MachineStatus } from '#protocol/events'
import { hasEnded } from '#protocol/jobs'
import { formatCount } from '../common/format'
import type { Tone } from '../common/tone'
import type { Machine } from './machine'

const props = defineProps<{ machine: Machine }>()

const LAMPS: Record<MachineStatus['state'], Tone> = {
  starting: 'neutral',
  running: 'accent',
  restarting: 'warning',
  failed: 'danger',
}

const activeJobs = computed(
  () => [...props.machine.jobs.values()].filter((job) => !hasEnded(job.state)).length,
)
</script>

<template>
  <button class="choice" :title="`${machine.title}: ${machine.status.state}`">
    <span :class="['lamp toned', `tone-${LAMPS[machine.status.state]}`]" />
    <span class="truncate spacer">{{ machine.name }}</span>
    <span v-if="!machine.isRunning" class="state muted">{{ machine.status.state }}</span>
    <span
      v-if="machine.requests.length > 0"
      class="badge tone-warning"
      role="img"
      :aria-label="formatCount(machine.requests.length, 'request')"
    >
      <BellRing />
    </span>
    <span
      v-if="activeJobs > 0"
      class="badge tone-info"
      role="img"
      :aria-label="formatCount(activeJobs, 'active job')"
    >
      {{ activeJobs }}
    </span>
  </button>
</template>

<style scoped>
.lamp {
  flex: none;
  width: 7px;
  height: 7px;
  margin: 0 4px;
  border-radius: 50%;
  background: currentColor;
  box-shadow: 0 0 0 3px color-mix(in srgb, currentColor 18%, transparent);
}

.badge {
  margin-left: -5px;
  justify-content: center;
  min-width: 19px;
  padding: 0 4px;
}

.state {
  font-size: 11px;
}
</style>
