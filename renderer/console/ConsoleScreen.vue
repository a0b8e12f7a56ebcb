<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, ref, useTemplateRef } from 'vue'
import { formatTime } from '../common/format'
import type { Machine } from '../machines/machine'
import CommandLine from './CommandLine.vue'

const props = defineProps<{ machine: Machine; takesFocus?: boolean }>()

const LINE_HEIGHT = 18
/** Lines drawn above those in sight. Earlier ones are drawn when they are scrolled to. */
const SPARE_LINES = 30
const EARLIER_LINES = 150
const NEAR_TOP_PIXELS = 600

const { height } = useElementSize(useTemplateRef('log'))
/** The sequence number of the first line drawn, while the user has scrolled back. */
const drawnFrom = ref<number>()
const lines = computed(() => {
  const [all, from] = [props.machine.console, drawnFrom.value]
  if (from !== undefined) return all.filter((line) => line.sequence >= from)
  return all.slice(-(Math.ceil(height.value / LINE_HEIGHT) + SPARE_LINES))
})

function noteScroll({ target }: Event): void {
  // In a reversed column, `scrollTop` is 0 at the bottom and negative above it.
  const { scrollTop, scrollHeight, clientHeight } = target as HTMLElement
  const isNearTop = scrollHeight - clientHeight + scrollTop < NEAR_TOP_PIXELS
  const first = lines.value.at(0)?.sequence ?? 0
  drawnFrom.value = scrollTop > -1 ? undefined : first - (isNearTop ? EARLIER_LINES : 0)
}
</script>

<template>
  <div class="phosphor pane">
    <div
      ref="log"
      class="lines scroll glow"
      role="log"
      tabindex="0"
      :aria-label="`${machine.name} console`"
      @scroll.passive="noteScroll"
    >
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
