<script setup lang="ts">
import { computed } from 'vue'
import type { Multipunch } from '#protocol/editingAids'
import { CARD_COLUMNS, CARD_ROWS, punch } from './keypunch'

const props = defineProps<{ line: string; column: number; multipunches?: readonly Multipunch[] }>()

// In hundredths of an inch, as the card's standard gives them.
const CARD = { width: 737.5, height: 325, corner: 'M16 0H737.5V325H0V28Z' }
const HOLE = { width: 5.5, height: 12.5 }
const centreOf = (index: number): number => 25 + 8.7 * index
const heightOf = (row: number): number => 25 + 25 * CARD_ROWS.indexOf(row)
const CENTRES = Array.from({ length: CARD_COLUMNS }, (_, index) => centreOf(index).toFixed(1))
const DIGIT_ROWS = CARD_ROWS.slice(2)

const all = computed(() => punch(props.line.slice(0, 2 * CARD_COLUMNS), props.multipunches))
const columns = computed(() => all.value.slice(0, CARD_COLUMNS))
const holes = computed(() =>
  columns.value.flatMap(({ rows = [] }, index) =>
    rows.map((row) => ({
      x: centreOf(index) - HOLE.width / 2,
      y: heightOf(row) - HOLE.height / 2,
    })),
  ),
)
const remark = computed(() => {
  const missing = columns.value.find(({ rows }) => !rows)
  if (missing) return `The keypunch has no ${JSON.stringify(missing.character)}`
  if (all.value.length > CARD_COLUMNS) return 'The line is longer than a card'
  const rows = columns.value.at(props.column - 1)?.rows ?? []
  return `Column ${props.column}: ${rows.join('-') || 'no punch'}`
})
</script>

<template>
  <figure>
    <svg
      :viewBox="`0 0 ${CARD.width} ${CARD.height}`"
      role="img"
      aria-label="The line as a punched card"
    >
      <path :d="CARD.corner" class="stock" />
      <rect
        v-if="column <= CARD_COLUMNS"
        :x="centreOf(column - 1) - 4.35"
        width="8.7"
        :height="CARD.height"
        class="cursor"
      />
      <text
        v-for="({ character }, index) in columns"
        :key="index"
        :x="centreOf(index)"
        y="14"
        class="printed"
      >
        {{ character }}
      </text>
      <text
        v-for="row in DIGIT_ROWS"
        :key="row"
        :x="CENTRES.join(' ')"
        :y="heightOf(row) + 3.5"
        class="digits"
        v-text="String(row).repeat(CARD_COLUMNS)"
      />
      <rect
        v-for="(hole, index) in holes"
        :key="index"
        v-bind="{ ...hole, ...HOLE }"
        class="hole"
      />
    </svg>
    <figcaption class="muted">{{ remark }} · IBM 029 code</figcaption>
  </figure>
</template>

<style scoped>
figure {
  display: grid;
  flex: none;
  justify-items: center;
  gap: 4px;
  margin: 0;
  padding: 10px 12px 4px;
  border-top: 1px solid var(--border);
  background: var(--canvas);
}

svg {
  width: 100%;
  max-height: 27vh;
  font-family: var(--font-mono);
  text-anchor: middle;
}

.stock {
  fill: #efdfb4;
  stroke: #c9b682;
}

.cursor {
  fill: #0a6e5e30;
}

.printed {
  fill: #221d12;
  font-size: 13px;
  font-weight: 600;
}

.digits {
  fill: #96855a;
  font-size: 10px;
}

.hole {
  fill: #17191a;
}

figcaption {
  font-size: 11.5px;
}
</style>
