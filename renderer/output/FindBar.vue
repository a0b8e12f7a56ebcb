<script setup lang="ts">
import { ChevronDown, ChevronUp, X } from '@lucide/vue'
import { useTimeoutFn } from '@vueuse/core'
import { computed, onMounted, ref, useTemplateRef, watch } from 'vue'
import { formatCount, formatNumber } from '../common/format'
import IconButton from '../common/IconButton.vue'
import SearchField from '../common/SearchField.vue'
import { patternFor } from './findInRows'
import type { Printout } from './printout'

/** The printout grows in place, so its count of rows is what tells of a change. */
const props = defineProps<{ printout: Printout; rowCount: number }>()
const text = defineModel<string>({ required: true })
const emit = defineEmits<{ show: [row: number]; close: [] }>()

/** Rows searched between two chances for the window to answer a key. */
const SLICE_ROWS = 20_000

const bar = useTemplateRef('bar')
let matches: number[] = []
const count = ref(0)
const searched = ref(0)
const current = ref(0)
const { start: searchSoon } = useTimeoutFn(searchSlice, 0)

const status = computed(() => {
  if (text.value === '') return ''
  if (count.value === 0) return searched.value < props.rowCount ? 'Searching' : 'Not found'
  return `${formatNumber(current.value + 1)} of ${formatCount(count.value, 'line')}`
})

function searchSlice(): void {
  if (text.value === '') return
  const end = Math.min(props.rowCount, searched.value + SLICE_ROWS)
  for (const row of props.printout.find(patternFor(text.value), searched.value, end))
    matches.push(row)
  const hadNone = count.value === 0
  count.value = matches.length
  searched.value = end
  if (hadNone) step(0)
  if (end < props.rowCount) searchSoon()
}

function step(by: number): void {
  if (matches.length === 0) return
  current.value = (current.value + by + matches.length) % matches.length
  emit('show', matches[current.value])
}

watch(text, () => {
  matches = []
  count.value = searched.value = current.value = 0
})
watch([text, () => props.rowCount], () => searchSoon())
onMounted(() => bar.value?.querySelector('input')?.focus())
</script>

<template>
  <div ref="bar" class="toolbar" role="search" @keydown.esc.prevent="emit('close')">
    <SearchField v-model="text" label="Find text" @keydown.enter="step($event.shiftKey ? -1 : 1)" />
    <IconButton :icon="ChevronUp" label="Previous match" keys="Shift+Enter" @click="step(-1)" />
    <IconButton :icon="ChevronDown" label="Next match" keys="Enter" @click="step(1)" />
    <span class="muted truncate spacer" role="status">{{ status }}</span>
    <IconButton :icon="X" label="Close the search" keys="Esc" @click="emit('close')" />
  </div>
</template>
