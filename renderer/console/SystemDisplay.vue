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
  <div class="phosphor pane">
    <div class="keys" role="group" aria-label="Displays">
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
.keys {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 4px;
  padding: 7px 12px;
  border-bottom: 1px solid var(--screen-border);
}

button {
  min-width: 28px;
  height: 24px;
  padding: 0 7px;
  border: 1px solid var(--screen-border);
  border-radius: 4px;
  text-align: center;
}

button:hover {
  background: var(--screen-raised);
}

button[aria-pressed='true'] {
  border-color: var(--phosphor);
  outline-offset: 1px;
  background: var(--phosphor);
  color: var(--screen);
}

h2 {
  margin-left: auto;
  font-size: 12px;
  font-weight: 400;
}

pre {
  padding: 10px 12px;
}
</style>
