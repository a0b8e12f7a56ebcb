<script setup lang="ts">
import { X } from '@lucide/vue'
import { useTemplateRef, watchPostEffect } from 'vue'
import { useNotices } from '../shell/noticesStore'
import { useDeckFiles } from './deckFilesStore'
import { isDirty, type DeckTab } from './deckTab'
import { useEditor } from './editorStore'

const props = defineProps<{ tabs: readonly DeckTab[]; active: DeckTab }>()

const deckFiles = useDeckFiles()
const editor = useEditor()
const notices = useNotices()
const list = useTemplateRef('list')

watchPostEffect(() => {
  list.value?.children[props.tabs.indexOf(props.active)]?.scrollIntoView({ block: 'nearest' })
})

function close(tab: DeckTab): Promise<void> {
  return notices.attempt(() => deckFiles.close(tab))
}
</script>

<template>
  <ul ref="list" aria-label="Open decks">
    <li v-for="tab in tabs" :key="tab.id" :class="{ active: tab === active, dirty: isDirty(tab) }">
      <button
        class="name truncate"
        :aria-current="tab === active"
        :aria-label="isDirty(tab) ? `${tab.name}, not saved` : undefined"
        :title="tab.path ?? 'Not saved to a file'"
        @click="editor.show(tab)"
        @click.middle="close(tab)"
      >
        {{ tab.name }}
      </button>
      <button class="close" :aria-label="`Close ${tab.name}`" @click="close(tab)"><X /></button>
    </li>
  </ul>
</template>

<style scoped>
ul {
  display: flex;
  align-self: stretch;
  min-width: 0;
  margin-bottom: -1px;
  overflow-x: auto;
}

li {
  display: flex;
  flex: none;
  align-items: center;
  padding-right: 4px;
  border-right: 1px solid var(--border);
  color: var(--muted);
}

li.active {
  background: var(--surface);
  color: var(--text);
}

.name {
  align-self: stretch;
  max-width: 220px;
  padding: 0 4px 0 14px;
}

.close {
  display: grid;
  width: 24px;
  height: 24px;
  border-radius: var(--radius);
  color: var(--muted);
  place-content: center;
}

.close:hover {
  background: var(--hover);
}

.dirty .close:not(:hover, :focus-visible) {
  background: radial-gradient(circle, var(--text) 3.5px, transparent 4.25px);
  color: transparent;
}
</style>
