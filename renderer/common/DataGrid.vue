<script setup lang="ts" generic="Row, Key extends string | number">
import { ArrowDown, ArrowUp } from '@lucide/vue'
import { useVirtualizer } from '@tanstack/vue-virtual'
import { computed, onMounted, useId, useTemplateRef } from 'vue'
import type { Column, Sorting } from './column'

const props = defineProps<{
  label: string
  columns: readonly Column<Row>[]
  rows: readonly Row[]
  keyOf: (row: Row) => Key
}>()
const selected = defineModel<Key | undefined>('selected')
/** The grid only asks for an order; its owner sorts the rows, with `sortRows`. */
const sorting = defineModel<Sorting>('sorting')
const emit = defineEmits<{ open: [row: Row] }>()
defineSlots<Record<string, (slot: { row: Row }) => unknown>>()

const ROW_HEIGHT = 28

const id = useId()
const scroller = useTemplateRef('scroller')
const virtualiser = useVirtualizer(
  computed(() => ({
    count: props.rows.length,
    getScrollElement: () => scroller.value,
    estimateSize: () => ROW_HEIGHT,
    // The heading takes one row's room, and stays over the rows as they scroll.
    scrollMargin: ROW_HEIGHT,
    scrollPaddingStart: ROW_HEIGHT,
    overscan: 4,
  })),
)
const visible = computed(() =>
  virtualiser.value.getVirtualItems().map(({ index }) => ({ index, row: props.rows[index] })),
)
const selectedIndex = computed(() => {
  const [{ rows, keyOf }, wanted] = [props, selected.value]
  return rows.findIndex((row) => keyOf(row) === wanted)
})
const activeId = computed(() =>
  visible.value.some(({ index }) => index === selectedIndex.value)
    ? `${id}-${selectedIndex.value}`
    : undefined,
)

onMounted(() => selectedIndex.value > 0 && virtualiser.value.scrollToIndex(selectedIndex.value))

function directionOf({ title }: Column<Row>): Sorting['direction'] | undefined {
  return sorting.value?.column === title ? sorting.value.direction : undefined
}

function sortBy(column: Column<Row>): void {
  const direction = directionOf(column) === 'ascending' ? 'descending' : 'ascending'
  sorting.value = { column: column.title, direction }
}

function onKey(event: KeyboardEvent): void {
  if (event.target !== scroller.value || props.rows.length === 0) return
  const from = selectedIndex.value
  const last = props.rows.length - 1
  const page = Math.floor((scroller.value?.clientHeight ?? 0) / ROW_HEIGHT) - 1
  const targets: Partial<Record<string, number>> = {
    ArrowUp: from - 1,
    ArrowDown: from + 1,
    PageUp: from - page,
    PageDown: from + page,
    Home: 0,
    End: last,
  }
  const target = targets[event.key]
  if (target !== undefined) {
    const index = Math.max(0, Math.min(last, target))
    selected.value = props.keyOf(props.rows[index])
    virtualiser.value.scrollToIndex(index)
  } else if (event.key === 'Enter' && from >= 0) emit('open', props.rows[from])
  else return
  event.preventDefault()
}
</script>

<template>
  <div
    ref="scroller"
    class="grid scroll"
    role="grid"
    tabindex="0"
    :aria-label="label"
    :aria-rowcount="rows.length + 1"
    :aria-activedescendant="activeId"
    :style="{
      '--tracks': columns.map((column) => column.width).join(' '),
      '--row-height': `${ROW_HEIGHT}px`,
    }"
    @keydown="onKey"
  >
    <div class="line heading" role="row" aria-rowindex="1">
      <span
        v-for="column in columns"
        :key="column.title"
        role="columnheader"
        :aria-sort="directionOf(column)"
        :class="['truncate', { number: column.look === 'number' }]"
      >
        <button v-if="column.sortKey" class="sort" @click="sortBy(column)">
          {{ column.title }}
          <ArrowUp v-if="directionOf(column) === 'ascending'" />
          <ArrowDown v-else-if="directionOf(column)" />
        </button>
        <template v-else>{{ column.title }}</template>
      </span>
    </div>
    <div
      role="rowgroup"
      :style="{
        height: `${rows.length * ROW_HEIGHT}px`,
        paddingTop: `${(visible[0]?.index ?? 0) * ROW_HEIGHT}px`,
      }"
    >
      <!-- Keyed by place, so that a long scroll changes the rows’ text and makes none anew. -->
      <div
        v-for="({ index, row }, place) in visible"
        :id="`${id}-${index}`"
        :key="place"
        v-memo="[row, index, index === selectedIndex, columns]"
        class="line"
        role="row"
        :aria-rowindex="index + 2"
        :aria-selected="index === selectedIndex"
        @click="selected = keyOf(row)"
        @dblclick="emit('open', row)"
      >
        <span
          v-for="column in columns"
          :key="column.title"
          role="gridcell"
          :class="['truncate', column.look]"
          :title="column.text(row)"
        >
          <slot :name="column.title.toLowerCase()" :row="row">{{ column.text(row) }}</slot>
        </span>
      </div>
    </div>
  </div>
</template>

<style scoped>
.grid {
  background: var(--surface);
  overflow-anchor: none;
  cursor: default;
}

.line {
  display: grid;
  grid-template-columns: var(--tracks);
  align-items: center;
  gap: 14px;
  min-width: min-content;
  height: var(--row-height);
  padding: 0 12px;
  font-variant-numeric: tabular-nums;
}

/* With `hidden`, every cell would be a scrolling box, which is dear to paint. */
.line > span {
  overflow: clip;
}

.line:hover {
  background: var(--hover);
}

.line[aria-selected='true'] {
  background: var(--accent-soft);
}

.line.heading {
  position: sticky;
  z-index: 1;
  top: 0;
  border-bottom: 1px solid var(--border);
  background: var(--surface);
  color: var(--muted);
  font-size: 12px;
  font-weight: 500;
}

.grid:focus-visible {
  outline: none;
}

.grid:focus-visible .line[aria-selected='true'],
.grid:focus-visible:not([aria-activedescendant]) .heading {
  outline: 2px solid var(--accent);
  outline-offset: -2px;
}

.sort {
  display: inline-flex;
  align-items: center;
  gap: 2px;
}

.sort:hover,
[aria-sort] .sort {
  color: var(--text);
}

.sort .lucide {
  width: 12px;
}

.number {
  text-align: right;
}
</style>
