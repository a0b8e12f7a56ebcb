<script setup lang="ts">
import { CircleCheck, CircleX, ListTree, RectangleEllipsis, TriangleAlert } from '@lucide/vue'
import { computed, onMounted, useTemplateRef, watch } from 'vue'
import { offerFocus } from '../common/focus'
import { formatCount } from '../common/format'
import { connectionState } from '../connection/workstation'
import type { Machine } from '../machines/machine'
import { keysOf, runCommand } from '../shell/commands'
import type { DeckTab } from './deckTab'
import { useEditor } from './editorStore'
import { deckEditor } from './monaco/deckEditor'
import PunchedCard from './PunchedCard.vue'

const props = defineProps<{ machine: Machine; tab: DeckTab }>()

const store = useEditor()
const editor = deckEditor()
const { deck, cursor, section } = editor
const host = useTemplateRef('host')

const problems = computed(() =>
  deck.value?.analysis.value?.diagnostics.toSorted((one, other) => one.line - other.line),
)
/** The one on the cursor's line, or else the next. */
const problem = computed(
  () =>
    problems.value?.find(({ line }) => line >= cursor.value.lineNumber) ?? problems.value?.at(0),
)

const currentLine = computed(() => props.tab.text.split('\n', cursor.value.lineNumber).at(-1) ?? '')

function goToDestination(): void {
  const { destination } = store
  if (destination?.tab.id !== props.tab.id) return
  store.destination = undefined
  editor.goTo({ line: destination.line, column: 1, length: 0 })
}

function show(): void {
  editor.show(props.tab)
  offerFocus(editor)
  goToDestination()
  void deck.value?.analyse()
}

onMounted(() => {
  host.value?.append(editor.element)
  show()
})
watch(() => props.tab, show)
watch(() => store.destination, goToDestination, { flush: 'post' })
watch([() => props.machine.isRunning, connectionState], () => deck.value?.analyse())
</script>

<template>
  <div class="sheet pane">
    <div ref="host" class="host" />
    <p v-if="tab.text === ''" class="prompt muted">
      Type or paste a job deck. Ctrl+Space lists snippets and commands.
    </p>
  </div>
  <PunchedCard
    v-if="store.showsCard"
    :line="currentLine"
    :column="cursor.column"
    :multipunches="machine.description?.editingAids?.multipunches"
  />
  <div class="status row">
    <button v-if="problem && problems" class="row" @click="editor.goTo(problem)">
      <CircleX v-if="problem.severity === 'error'" class="toned tone-danger" />
      <TriangleAlert v-else class="toned tone-warning" />
      <span class="fixed">{{ formatCount(problems.length, 'problem') }}</span>
      <span class="truncate" :title="problem.message">
        Line {{ problem.line }}: {{ problem.message }}
      </span>
    </button>
    <span v-else-if="problems" class="row"><CircleCheck />No problems</span>
    <span class="spacer" />
    <span v-if="!problem" class="truncate">{{ section?.title }}</span>
    <span class="fixed">Line {{ cursor.lineNumber }}, column {{ cursor.column }}</span>
    <button class="row fixed" :title="keysOf('outline')" @click="runCommand('outline')">
      <ListTree />Outline
    </button>
    <button
      class="row fixed"
      :title="`Show the line as a punched card (${keysOf('card')})`"
      :aria-pressed="store.showsCard"
      @click="runCommand('card')"
    >
      <RectangleEllipsis />Card
    </button>
  </div>
</template>

<style scoped>
.sheet {
  position: relative;
}

.prompt {
  position: absolute;
  inset: 8px 12px auto 50px;
  pointer-events: none;
}

.host {
  flex: 1;
  min-height: 0;
  overflow: hidden;
  background: var(--surface);
}

.status {
  flex: none;
  gap: 14px;
  height: 24px;
  padding: 0 12px;
  border-top: 1px solid var(--border);
  color: var(--muted);
  font-size: 11.5px;
  font-variant-numeric: tabular-nums;
}

.status .row {
  gap: 6px;
}

.status .lucide {
  width: 13px;
  height: 13px;
}

button {
  align-self: stretch;
  color: var(--text);
}

button:hover,
button[aria-pressed='true'] {
  color: var(--accent);
}

.status .fixed {
  flex: none;
}
</style>
