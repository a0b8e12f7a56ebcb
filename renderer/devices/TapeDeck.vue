<script setup lang="ts">
import { refAutoReset } from '@vueuse/core'
import { computed, ref, watch } from 'vue'
import type { ReelStatus } from '#protocol/units'

const props = defineProps<{ reel: ReelStatus | null }>()

/** The reels coast for a moment, so that even one block's movement can be seen. */
const COAST_MILLISECONDS = 700
const HUB_RADIUS = 17
const FULL_RADIUS = 41
const AXLE_Y = 56
const AXLE_X = { supply: 62, takeUp: 178 }
const FLANGE_WINDOWS = [0, 60, 120, 240, 300]
/** An image has no length in feet, so the tape is drawn as half wound after this many blocks. */
const HALF_WOUND_BLOCKS = 400

const isMoving = refAutoReset(false, COAST_MILLISECONDS)
const isRewinding = ref(false)

watch(
  () => props.reel?.position,
  (position, before = 0) => {
    if (position === undefined) return
    isRewinding.value = position < before
    isMoving.value = true
  },
)

const radius = computed(() => {
  const position = props.reel?.position ?? 0
  const wound = (position / (position + HALF_WOUND_BLOCKS)) * (FULL_RADIUS - HUB_RADIUS - 4)
  return { supply: FULL_RADIUS - wound, takeUp: HUB_RADIUS + 2 + wound }
})

/** Off the supply reel, down a vacuum column, over the head, and up the other column. */
const tapePath = computed(
  () =>
    `M${AXLE_X.supply - radius.value.supply} ${AXLE_Y} L30 112 h34 q4 0 4 4 v14 a12 12 0 0 0 24 0 ` +
    `v-12 q0 -6 6 -6 h44 q6 0 6 6 v6 a12 12 0 0 0 24 0 v-8 q0 -4 4 -4 h34 ` +
    `L${AXLE_X.takeUp + radius.value.takeUp} ${AXLE_Y}`,
)
</script>

<template>
  <svg
    viewBox="0 0 240 150"
    :class="{ moving: isMoving, rewinding: isRewinding }"
    aria-hidden="true"
  >
    <rect
      v-for="x in [64, 144]"
      :key="x"
      class="column"
      :x="x"
      y="114"
      width="32"
      height="40"
      rx="3"
    />
    <path v-if="reel" class="ribbon" :d="tapePath" />
    <rect class="head" x="109" y="102" width="22" height="9" rx="2" />
    <circle v-for="x in [33, 207]" :key="x" class="head" :cx="x" cy="108.5" r="3.5" />
    <g v-for="(x, side) in AXLE_X" :key="side" :transform="`translate(${x} ${AXLE_Y})`">
      <circle v-if="side === 'supply' && !reel" class="vacant" r="46" />
      <g v-else class="reel">
        <circle v-if="reel" class="oxide" :r="radius[side]" />
        <circle class="flange" r="46" />
        <circle
          v-for="angle in FLANGE_WINDOWS"
          :key="angle"
          class="window"
          cy="-31"
          r="6.5"
          :transform="`rotate(${angle})`"
        />
        <path v-if="side === 'supply'" class="sticker" d="M-13 30 A33 33 0 0 0 13 30" />
      </g>
      <circle v-if="side === 'supply' && reel?.ring" class="ring" :r="HUB_RADIUS" />
      <circle class="hub" r="14" />
      <circle class="head" r="5" />
    </g>
  </svg>
</template>

<style scoped>
svg {
  display: block;
  width: 100%;
  background: linear-gradient(115deg, #ffffff0f 38%, transparent 0), var(--deck-plate);
}

.column {
  fill: #00000052;
}

.ribbon {
  fill: none;
  stroke: #b5754a;
  stroke-linejoin: round;
  stroke-width: 1.5;
}

.head {
  fill: var(--metal);
}

.hub {
  fill: var(--metal-dark);
  stroke: #77858c;
}

.oxide {
  fill: var(--oxide);
}

.flange {
  fill: #cfe6f01f;
  stroke: #cfe6f070;
  stroke-width: 1.5;
}

.window {
  fill: #00000040;
  stroke: #cfe6f045;
}

.sticker {
  fill: none;
  stroke: #f4efdf;
  stroke-width: 9;
}

.vacant {
  fill: none;
  stroke: var(--metal-dark);
  stroke-dasharray: 3 4;
}

.ring {
  fill: none;
  stroke: #ffc83d;
  stroke-width: 4;
}

.reel {
  animation: spin 0.9s linear infinite reverse paused;
}

.moving .reel {
  animation-play-state: running;
}

.rewinding .reel {
  animation-direction: normal;
  animation-duration: 0.4s;
}
</style>
