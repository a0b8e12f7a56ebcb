<script setup lang="ts">
import { ChevronRight } from '@lucide/vue'
import { computed, onMounted, useTemplateRef } from 'vue'
import type { Machine } from '../machines/machine'
import { useNotices } from '../shell/noticesStore'
import { completed, consoleEntries, matchingEntries } from './completion'
import { useConsole } from './consoleStore'
import { useRecall } from './useRecall'

const props = defineProps<{ machine: Machine; takesFocus?: boolean }>()

const MOST_HINTS = 12

const store = useConsole()
const notices = useNotices()
const input = useTemplateRef('input')
const { text, recall, clear } = useRecall(() => store.history[props.machine.id] ?? [])

const entries = computed(() => consoleEntries(props.machine.description?.reference ?? []))
const matches = computed(() => matchingEntries(entries.value, text.value))

function submit(): void {
  const entry = text.value.trim()
  if (entry === '') return
  clear()
  void notices.attempt(() => store.enter(props.machine.id, entry))
}

/** With nothing to complete, Tab moves on as it does everywhere. */
function complete(event: KeyboardEvent): void {
  const longer = completed(matches.value, text.value)
  if (longer === text.value) return
  event.preventDefault()
  text.value = longer
}

onMounted(() => {
  if (props.takesFocus && !document.activeElement?.matches('[role=tab]:focus-visible')) {
    input.value?.focus()
  }
})
</script>

<template>
  <form class="command-line row" @submit.prevent="submit">
    <ChevronRight />
    <input
      ref="input"
      v-model="text"
      class="glow"
      :aria-label="`${machine.name} console entry`"
      placeholder="Type an operator entry, or /help"
      spellcheck="false"
      autocomplete="off"
      @keydown.up.prevent="recall(1)"
      @keydown.down.prevent="recall(-1)"
      @keydown.tab.exact="complete"
      @keydown.esc="clear"
    />
    <p class="hint truncate muted" role="status">
      <template v-if="matches.length === 1">
        <code>{{ matches[0].syntax ?? matches[0].name }}</code> {{ matches[0].help }}
      </template>
      <template v-else>
        <code v-for="{ name } in matches.slice(0, MOST_HINTS)" :key="name">{{ name }}</code>
      </template>
    </p>
  </form>
</template>

<style scoped>
.command-line {
  flex: none;
  gap: 4px;
  height: 30px;
  padding: 0 12px 0 8px;
  border-top: 1px solid var(--screen-border);
  background: var(--screen-raised);
}

.command-line:focus-within {
  border-top-color: var(--phosphor-dim);
}

input {
  flex: 1 0 40%;
  align-self: stretch;
  min-width: 0;
  border: 0;
  outline: none;
  background: none;
  color: var(--phosphor-bright);
}

input::placeholder {
  color: var(--phosphor-dim);
  text-shadow: none;
}

.hint {
  font-size: 12px;
}

code {
  margin-right: 12px;
  color: var(--phosphor);
}
</style>
