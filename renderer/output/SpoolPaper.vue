<script setup lang="ts">
import { useVirtualizer } from '@tanstack/vue-virtual'
import { computed, ref, useTemplateRef, watch } from 'vue'
import type { SpoolStream } from '#protocol/jobs'
import MessageBar from '../common/MessageBar.vue'
import type { Machine } from '../machines/machine'
import PageTurner from './PageTurner.vue'
import { useSpool } from './spool'

/** Give it a key: it stays with the job and stream that it was made for. */
const props = defineProps<{ machine: Machine; job: number; stream: SpoolStream; label: string }>()

const LINE_HEIGHT = 17
/** Rows are virtualised in bands, a green bar and a white one, which keeps their number down. */
const BAND_LINES = 6

const { printout, error } = useSpool(props.machine, props.job, props.stream)
const scroller = useTemplateRef('scroller')
const rowCount = computed(() => printout.value.rows.length)
const virtualiser = useVirtualizer(
  computed(() => ({
    count: Math.ceil(rowCount.value / BAND_LINES),
    getScrollElement: () => scroller.value,
    estimateSize: () => BAND_LINES * LINE_HEIGHT,
    overscan: 3,
  })),
)

const visible = computed(() => {
  const bands = virtualiser.value.getVirtualItems()
  const first = (bands[0]?.index ?? 0) * BAND_LINES
  return { first, rows: printout.value.rows.slice(first, first + bands.length * BAND_LINES) }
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
  const topRow = Math.round(scrollTop / LINE_HEIGHT)
  const { pageStarts } = printout.value
  // A short last page cannot be scrolled to the top.
  page.value = follows ? pageStarts.length : pageStarts.findLastIndex((row) => row <= topRow) + 1
}

function turnTo(wanted: number): void {
  scroller.value?.scrollTo({ top: printout.value.pageStarts[wanted - 1] * LINE_HEIGHT })
}

watch(rowCount, () => follows && scroller.value?.scrollTo({ top: scroller.value.scrollHeight }), {
  flush: 'post',
})
</script>

<template>
  <MessageBar v-if="error" tone="danger" banner>{{ error }}</MessageBar>
  <div class="printer pane">
    <div
      ref="scroller"
      class="viewer scroll"
      role="document"
      tabindex="0"
      :aria-label="label"
      @scroll.passive="noteScroll"
    >
      <div :class="['paper', { greenbar: stream === 'output' }]" :style="measures">
        <template v-for="(row, index) in visible.rows" :key="visible.first + index">
          <div v-if="typeof row === 'string'" class="line">
            <span v-for="(strike, pass) in row.split('\r')" :key="pass">{{ strike }}</span>
          </div>
          <div v-else class="fold">Page {{ row.page }}</div>
        </template>
      </div>
    </div>
    <PageTurner
      v-if="printout.pageStarts.length > 1"
      :page="page"
      :pages="printout.pageStarts.length"
      @turn="turnTo"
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

.line {
  position: relative;
  height: var(--line);
  white-space: pre;
}

/* A second strike lands a hair to the side, which is what made overprinted text look bold. */
.line span + span {
  position: absolute;
  left: 0.4px;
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
