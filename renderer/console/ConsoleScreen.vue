<script setup lang="ts">
import { computed } from 'vue'
import { formatTime } from '../common/format'
import type { Machine } from '../machines/machine'
import CommandLine from './CommandLine.vue'

const props = defineProps<{
  machine: Machine
  /** Shows only this many of the newest lines. */
  last?: number
  takesFocus?: boolean
}>()

const lines = computed(() => props.machine.console.slice(props.last ? -props.last : 0))
</script>

<template>
  <div class="phosphor pane">
    <div class="lines scroll glow" role="log" tabindex="0" :aria-label="`${machine.name} console`">
      <div>
        <p v-for="line in lines" :key="line.sequence" v-memo="[line]" :class="line.kind">
          <time>{{ formatTime(line.time) }}</time>
          <span>{{ line.text }}</span>
        </p>
        <p v-if="lines.length === 0" class="muted">Nothing has been typed on this console yet.</p>
      </div>
    </div>
    <CommandLine :machine="machine" :takes-focus="takesFocus" />
  </div>
</template>

<style scoped>
/* Reversed, the browser itself keeps the newest line in sight unless the user has scrolled back. */
.lines {
  display: flex;
  flex-direction: column-reverse;
  padding: 6px 12px;
  background: radial-gradient(ellipse at 50% 100%, #16342355, transparent 75%);
}

p {
  display: flex;
  gap: 14px;
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}

time {
  flex: none;
  color: var(--phosphor-dim);
  text-shadow: none;
}

.entry,
.reply {
  color: var(--phosphor-bright);
}

.entry {
  font-weight: 600;
}

.entry span::before {
  content: '› ';
}

.alert {
  color: var(--phosphor-alert);
  text-shadow: 0 0 7px #ffb02e47;
}
</style>
