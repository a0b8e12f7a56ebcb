<script setup lang="ts">
import { ChevronRight } from '@lucide/vue'
import { computed, onMounted, useTemplateRef } from 'vue'
import { offerFocus } from '../common/focus'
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

onMounted(() => props.takesFocus && offerFocus(input.value))
</script>

<template>
  <form class="phosphor-line row" @submit.prevent="submit">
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
.hint {
  font-size: 12px;
}

code {
  margin-right: 12px;
  color: var(--phosphor);
}
</style>
