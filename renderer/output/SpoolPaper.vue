<script setup lang="ts">
import { useVirtualizer } from '@tanstack/vue-virtual'
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue'
import type { SpoolStream } from '#protocol/jobs'
import { formatNumber } from '../common/format'
import MessageBar from '../common/MessageBar.vue'
import type { Machine } from '../machines/machine'
import FindBar from './FindBar.vue'
import { useOutput } from './outputStore'
import PageTurner from './PageTurner.vue'
import PrintedLine from './PrintedLine.vue'
import { useSpool } from './spool'

/** Give it a key: it stays with the job and stream that it was made for. */
const props = defineProps<{ machine: Machine; job: number; stream: SpoolStream; label: string }>()
const isFinding = defineModel<boolean>('finding', { required: true })

const LINE_HEIGHT = 17
/** Rows are virtualised in bands, a green bar and a white one, which keeps their number down. */
const BAND_LINES = 6
/** Browsers cut off a very tall element, at about 650,000 lines on a dense screen. */
const PART_ROWS = 80_000 * BAND_LINES
/** Lines left in sight above a match. */
const LINES_ABOVE_MATCH = 2

const output = useOutput()
const { printout, error } = useSpool(props.machine, props.job, props.stream)
const scroller = useTemplateRef('scroller')
const part = ref(0)
const parts = computed(() => Math.ceil(printout.value.rowCount / PART_ROWS))
const partStart = computed(() => part.value * PART_ROWS)
const rowCount = computed(() => Math.min(PART_ROWS, printout.value.rowCount - partStart.value))
const virtualiser = useVirtualizer(
  computed(() => ({
    count: Math.ceil(rowCount.value / BAND_LINES),
    getScrollElement: () => scroller.value,
    estimateSize: () => BAND_LINES * LINE_HEIGHT,
    overscan: 2,
  })),
)

const visible = computed(() => {
  const bands = virtualiser.value.getVirtualItems()
  const first = (bands[0]?.index ?? 0) * BAND_LINES
  const start = partStart.value + first
  return { first, rows: printout.value.rows(start, start + bands.length * BAND_LINES) }
})

const measures = computed(() => ({
  '--line': `${LINE_HEIGHT}px`,
  '--rows': rowCount.value,
  '--first': visible.value.first,
  '--width': printout.value.width,
}))

// A log is read at its end and a listing from its top; either follows once scrolled to the end.
let follows = props.stream === 'log'
const page = ref(1)

function noteScroll(): void {
  if (!scroller.value) return
  const { scrollTop, scrollHeight, clientHeight } = scroller.value
  follows = scrollTop > 0 && scrollHeight - scrollTop - clientHeight < LINE_HEIGHT
  const topRow = partStart.value + Math.round(scrollTop / LINE_HEIGHT)
  const { pageStarts } = printout.value
  // A short last page cannot be scrolled to the top.
  const isAtEnd = follows && part.value === parts.value - 1
  page.value = isAtEnd ? pageStarts.length : pageStarts.findLastIndex((row) => row <= topRow) + 1
}

async function showRow(row: number): Promise<void> {
  follows = false
  part.value = Math.floor(row / PART_ROWS)
  await nextTick()
  scroller.value?.scrollTo({ top: (row - partStart.value) * LINE_HEIGHT })
  noteScroll()
}

const sought = ref('')
const matchRow = ref<number>()

function showMatch(row: number): Promise<void> {
  matchRow.value = row
  return showRow(row - Math.min(LINES_ABOVE_MATCH, row % PART_ROWS))
}

function stopFinding(): void {
  isFinding.value = false
  scroller.value?.focus()
}

watch(rowCount, () => follows && scroller.value?.scrollTo({ top: scroller.value.scrollHeight }), {
  flush: 'post',
})
</script>

<template>
  <MessageBar v-if="error" tone="danger" banner>{{ error }}</MessageBar>
  <MessageBar v-if="parts > 1" tone="info" banner>
    This is shown {{ formatNumber(PART_ROWS) }} lines at a time.
    <template #actions>
      <select
        class="input"
        aria-label="Part"
        :value="part"
        @change="showRow(($event.target as HTMLSelectElement).selectedIndex * PART_ROWS)"
      >
        <option v-for="number in parts" :key="number" :value="number - 1">
          Part {{ number }} of {{ parts }}
        </option>
      </select>
    </template>
  </MessageBar>
  <FindBar
    v-if="isFinding"
    v-model="sought"
    :printout="printout"
    :row-count="printout.rowCount"
    @show="showMatch"
    @close="stopFinding"
  />
  <div class="printer pane">
    <div
      ref="scroller"
      class="viewer scroll"
      role="document"
      tabindex="0"
      :aria-label="label"
      @scroll.passive="noteScroll"
      @keydown.ctrl.f.prevent="isFinding = true"
      @keydown.meta.f.prevent="isFinding = true"
    >
      <div
        :class="['paper', { greenbar: stream === 'output' && output.isGreenbar }]"
        :style="measures"
      >
        <template v-for="(row, index) in visible.rows" :key="visible.first + index">
          <PrintedLine
            v-if="typeof row === 'string'"
            :machine="machine"
            :job="job"
            :text="row"
            :sought="isFinding ? sought : ''"
            :is-current-match="partStart + visible.first + index === matchRow"
          />
          <div v-else class="fold">Page {{ row.page }}</div>
        </template>
      </div>
    </div>
    <PageTurner
      v-if="printout.pageStarts.length > 1"
      :page="page"
      :pages="printout.pageStarts.length"
      @turn="(wanted) => showRow(printout.pageStarts[wanted - 1])"
    />
  </div>
</template>

<style scoped>
.printer {
  position: relative;
}

.viewer {
  container-type: inline-size;
  background: var(--surface);
  overflow-anchor: none;
}

.paper {
  --margin: 14px;
  /* Type shrinks to fit long lines, as far as it stays legible. A character is 0.6 em wide. */
  --fitting-size: calc((100cqw - 2 * var(--margin)) / (var(--width) + 1) / 0.6);

  width: calc(var(--width) * 1ch + 2 * var(--margin));
  min-width: 100%;
  height: calc((var(--rows) + 4) * var(--line));
  min-height: 100%;
  padding: calc((var(--first) + 0.5) * var(--line)) var(--margin) 0;
  font: clamp(10.5px, var(--fitting-size), 12.5px) / var(--line) var(--font-mono);
  text-rendering: geometricPrecision;
}

.greenbar {
  --margin: 32px;
  --strip: 24px;
  --hole: radial-gradient(circle, var(--paper-hole) 4px, transparent 4.75px);
  --perforation: linear-gradient(var(--paper-edge) 50%, transparent 0);
  --bars: linear-gradient(var(--paper-bar) 50%, transparent 0);

  background:
    var(--hole) left top / var(--strip) calc(2 * var(--line)) repeat-y,
    var(--hole) right top / var(--strip) calc(2 * var(--line)) repeat-y,
    var(--perforation) left var(--strip) top 0 / 1px 6px repeat-y,
    var(--perforation) right var(--strip) top 0 / 1px 6px repeat-y,
    var(--bars) var(--strip) calc(var(--line) / 2) / calc(100% - 2 * var(--strip))
      calc(6 * var(--line)) repeat-y,
    var(--paper);
  color: var(--ink);
}

.fold {
  display: flex;
  align-items: center;
  gap: 8px;
  height: var(--line);
  margin: 0 calc(-1 * var(--margin));
  color: var(--muted);
  font: 10px var(--font-text);
  user-select: none;
}

.fold::before,
.fold::after {
  flex: 1;
  border-top: 1px dashed var(--muted);
  opacity: 0.55;
  content: '';
}

.fold::before {
  flex: 0 0 var(--margin);
}
</style>
