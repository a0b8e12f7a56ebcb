<script setup lang="ts">
import { Search } from '@lucide/vue'
import { DialogContent, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui'
import { computed, ref, useId, useTemplateRef, watch, watchPostEffect } from 'vue'
import { focusRestorer } from '../common/focus'
import { formatNumber } from '../common/format'
import { matchesSearch } from '../common/search'
import { useNotices } from './noticesStore'
import type { Choice } from './paletteStore'

const props = defineProps<{ title: string; choices: readonly Choice[] }>()
const emit = defineEmits<{ close: [] }>()

const MOST_SHOWN = 200

const id = useId()
const list = useTemplateRef('list')
const search = ref('')
const current = ref(0)
const restoreFocus = focusRestorer()
let chosen: Choice | undefined

const found = computed(() =>
  props.choices.filter(({ title, detail = '', aside = '' }) =>
    matchesSearch(search.value, [title, detail, aside]),
  ),
)
const shown = computed(() => found.value.slice(0, MOST_SHOWN))

watch(search, () => (current.value = 0))
watchPostEffect(() => list.value?.children[current.value]?.scrollIntoView({ block: 'nearest' }))

function move(by: number): void {
  const { length } = shown.value
  if (length > 0) current.value = (current.value + by + length) % length
}

function choose(choice: Choice | undefined): void {
  chosen = choice
  if (choice) emit('close')
}

/** The choice runs once the focus is back, so that it can take the focus elsewhere. */
function finish(event: Event): void {
  restoreFocus(event)
  void useNotices().attempt(() => chosen?.run())
}
</script>

<template>
  <DialogRoot open @update:open="emit('close')">
    <DialogPortal>
      <DialogOverlay class="dialog-overlay" />
      <DialogContent class="dialog wide" :aria-describedby="undefined" @close-auto-focus="finish">
        <div class="search row">
          <Search class="muted" />
          <input
            v-model="search"
            role="combobox"
            aria-expanded="true"
            placeholder="Type to search"
            spellcheck="false"
            autocomplete="off"
            :aria-label="title"
            :aria-controls="id"
            :aria-activedescendant="shown.length > 0 ? `${id}-${current}` : undefined"
            @keydown.down.prevent="move(1)"
            @keydown.up.prevent="move(-1)"
            @keydown.enter.prevent="choose(shown.at(current))"
          />
          <DialogTitle class="eyebrow">{{ title }}</DialogTitle>
        </div>
        <ul v-show="shown.length > 0" :id="id" ref="list" role="listbox" :aria-label="title">
          <li
            v-for="(choice, index) in shown"
            :id="`${id}-${index}`"
            :key="index"
            class="choice"
            role="option"
            :aria-selected="index === current"
            @click="choose(choice)"
          >
            <span :class="['title truncate', { 'code mono': choice.isCode }]">
              {{ choice.title }}
            </span>
            <span class="muted truncate spacer">{{ choice.detail }}</span>
            <span class="aside muted">{{ choice.aside }}</span>
          </li>
        </ul>
        <p v-if="found.length > shown.length" class="muted">
          {{ formatNumber(found.length - shown.length) }} more. Type to narrow the list.
        </p>
        <p v-else-if="found.length === 0" class="muted" role="status">
          {{ choices.length > 0 ? 'Nothing matches.' : 'There is nothing here yet.' }}
        </p>
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style scoped>
.search {
  padding: 0 14px;
  border-bottom: 1px solid var(--border);
}

input {
  flex: 1;
  height: 44px;
  border: 0;
  outline: none;
  background: none;
  color: var(--text);
  font-size: 14px;
}

input::placeholder {
  color: var(--muted);
}

ul {
  max-height: 58vh;
  padding: 6px;
  overflow-y: auto;
  cursor: default;
}

li[aria-selected='true'] {
  background: var(--accent-soft);
}

.title {
  flex: none;
  max-width: 85%;
}

.code {
  padding-left: 16px;
}

.aside {
  flex: none;
  font-size: 12px;
}

p {
  padding: 12px 14px;
}
</style>
