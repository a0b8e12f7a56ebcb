<script setup lang="ts">
import { computed } from 'vue'
import { useQuery } from '../common/useQuery'
import { workstation } from '../connection/workstation'
import type { Machine } from '../machines/machine'
import { useConsole } from './consoleStore'

const props = defineProps<{ machine: Machine }>()

const REFRESH_MILLISECONDS = 500

const store = useConsole()
const displays = computed(() => props.machine.description?.displays ?? [])
const name = computed({
  get: () => store.display[props.machine.id] ?? displays.value.at(0)?.name,
  set: (wanted) => (store.display[props.machine.id] = wanted),
})
const title = computed(() => displays.value.find((each) => each.name === name.value)?.title)
const { value: lines, error } = useQuery(
  () => name.value,
  (wanted) => workstation().readDisplay({ system: props.machine.id, name: wanted }),
  REFRESH_MILLISECONDS,
)
</script>

<template>
  <div class="display phosphor pane">
    <div class="phosphor-keys" role="group" aria-label="Displays">
      <button
        v-for="display in displays"
        :key="display.name"
        class="mono"
        :title="display.title"
        :aria-pressed="display.name === name"
        @click="name = display.name"
      >
        {{ display.name }}
      </button>
      <h2 class="muted">{{ title }}</h2>
    </div>
    <pre class="scroll glow" role="document" tabindex="0" :aria-label="title">{{
      error || lines?.join('\n')
    }}</pre>
  </div>
</template>

<style scoped>
/* A second tube, a shade lighter than the console's. */
.display {
  background: color-mix(in srgb, var(--screen), var(--screen-raised));
}

h2 {
  margin-left: 8px;
  font-size: 12px;
  font-weight: 400;
}

pre {
  padding: 10px 12px;
}
</style>
