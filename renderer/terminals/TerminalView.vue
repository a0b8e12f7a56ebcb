<script setup lang="ts">
import { ChevronRight, MonitorOff, Unplug } from '@lucide/vue'
import { computed, onMounted, useTemplateRef } from 'vue'
import EmptyState from '../common/EmptyState.vue'
import { offerFocus } from '../common/focus'
import { workstation } from '../connection/workstation'
import { useRecall } from '../console/useRecall'
import type { Machine } from '../machines/machine'
import { useNotices } from '../shell/noticesStore'
import { useTerminals } from './terminalsStore'

const props = defineProps<{ machine: Machine }>()

const notices = useNotices()
const store = useTerminals()
const input = useTemplateRef('input')
const { text, recall, clear } = useRecall(() => store.history[props.machine.id] ?? [])

const terminal = computed(() => {
  const { id, terminals } = props.machine
  return terminals.find(({ name }) => name === store.chosen[id]) ?? terminals.at(0)
})
const status = computed(() => {
  if (!terminal.value?.job) return 'Idle'
  return `${terminal.value.job} ${terminal.value.reading ? 'waits for a line' : 'has the terminal'}`
})
const hint = computed(() => !terminal.value?.job && props.machine.description?.terminalHint)

function send(): void {
  const [at, line] = [terminal.value, text.value]
  clear()
  if (at) void notices.attempt(() => store.type(props.machine.id, at, line))
}

function pressBreak(): void {
  const [system, at] = [props.machine.id, terminal.value]
  if (at) void notices.attempt(() => workstation().pressBreak({ system, terminal: at.name }))
  input.value?.focus()
}

/** With text selected, Ctrl+C still copies. */
function onKey(event: KeyboardEvent): void {
  const isSelecting = input.value?.selectionStart !== input.value?.selectionEnd
  const isInterrupt = event.ctrlKey && event.key === 'c' && !isSelecting
  if (isInterrupt || event.key === 'Pause' || event.key === 'Cancel') pressBreak()
}

onMounted(() => offerFocus(input.value))
</script>

<template>
  <div v-if="terminal" class="phosphor pane">
    <div class="phosphor-keys" role="group" aria-label="Terminals">
      <button
        v-for="{ name } in machine.terminals"
        :key="name"
        class="mono"
        :aria-pressed="name === terminal.name"
        @click="store.chosen[machine.id] = name"
      >
        {{ name }}
      </button>
      <span class="status muted" role="status">{{ status }}</span>
      <button class="row" title="Interrupt the program (Ctrl+C)" @click="pressBreak">
        <Unplug />Break
      </button>
    </div>
    <div class="glass scroll" role="log" tabindex="0" :aria-label="`Terminal ${terminal.name}`">
      <pre class="glow">{{ terminal.screen.text }}</pre>
    </div>
    <p v-if="hint" class="hint muted">{{ hint }}</p>
    <form class="phosphor-line row" @submit.prevent="send">
      <ChevronRight />
      <input
        ref="input"
        v-model="text"
        class="glow"
        :type="terminal.hidden ? 'password' : 'text'"
        :aria-label="`Line for ${terminal.name}`"
        :placeholder="terminal.hidden ? 'This line is not shown' : 'Type a line'"
        spellcheck="false"
        autocomplete="off"
        @keydown="onKey"
        @keydown.up.prevent="recall(1)"
        @keydown.down.prevent="recall(-1)"
        @keydown.esc="clear"
      />
    </form>
  </div>
  <EmptyState v-else :icon="MonitorOff" :title="`${machine.name} has no terminals`">
    It takes its work as decks, from the editor, and its operator’s entries at the console.
  </EmptyState>
</template>

<style scoped>
.status {
  margin: 0 8px 0 auto;
  font-size: 12px;
}

/* Reversed, the browser itself keeps the newest line in sight unless the user has scrolled back. */
.glass {
  display: flex;
  flex-direction: column-reverse;
  padding: 10px 12px;
  background: radial-gradient(ellipse at 50% 40%, #16342355, transparent 75%);
}

pre {
  flex: 1 0 auto;
}

.hint {
  padding: 6px 12px;
}
</style>
