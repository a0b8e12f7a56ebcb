<script setup lang="ts">
import { computed } from 'vue'
import type { ReelMap } from '#protocol/tapes'
import { formatBytes } from '../common/format'
import { titleOf } from './wording'

/** The reel unwound from left to right. The table of files says the same, and takes the keyboard. */
const props = defineProps<{ map: ReelMap }>()
const selected = defineModel<number | undefined>('selected')

const MOST_DRAWN = 60
const MOST_MARKS = 4

const drawn = computed(() => props.map.files.slice(0, MOST_DRAWN))
const endsInDamage = computed(() => props.map.damage.at(-1)?.resumedAt === null)
</script>

<template>
  <div class="strip" aria-hidden="true">
    <i v-if="map.volumeLabels.length > 0" class="label" title="Volume label" />
    <i v-for="mark in Math.min(map.leadingMarks, MOST_MARKS)" :key="mark" class="mark" />
    <template v-for="file in drawn" :key="file.number">
      <i v-if="file.labels.length > 0" class="label" title="File labels" />
      <span
        :class="{
          chosen: file.number === selected,
          flagged: file.flaggedBlocks > 0,
          beyond: file.pastLogicalEnd,
        }"
        :style="{ flexGrow: 1 + Math.sqrt(file.bytes) }"
        :title="`${titleOf(file)}, ${formatBytes(file.bytes)}`"
        @click="selected = file.number"
      >
        {{ file.number }}
      </span>
      <i
        v-for="mark in Math.min(file.marksAfter, MOST_MARKS)"
        :key="mark"
        class="mark"
        title="Tape mark"
      />
    </template>
    <b v-if="map.fileCount > drawn.length">+{{ map.fileCount - drawn.length }}</b>
    <i v-if="endsInDamage" class="damage" title="Damage" />
  </div>
</template>

<style scoped>
.strip {
  display: flex;
  gap: 2px;
  height: 32px;
  padding: 4px;
  overflow: hidden;
  border-radius: var(--radius);
  background: var(--deck-plate);
  color: #fff;
  font: 600 11px/24px var(--font-text);
}

span {
  flex: 1 1 0;
  min-width: 3px;
  overflow: hidden;
  border-radius: 2px;
  background-color: var(--oxide);
  text-align: center;
  cursor: pointer;
}

.chosen {
  background-color: var(--accent);
  color: var(--on-accent);
}

.beyond {
  background-image: repeating-linear-gradient(135deg, #00000030 0 4px, transparent 0 8px);
}

.flagged {
  box-shadow: inset 0 -3px #ff6b61;
}

.label {
  flex: 0 1 6px;
  border-radius: 1px;
  background: #f4efdf;
}

.mark {
  flex: 0 1 2px;
  background: var(--metal);
}

.damage {
  flex: 0 0 28px;
  background: repeating-linear-gradient(135deg, #ff6b61 0 3px, transparent 0 6px);
}

b {
  padding: 0 6px;
}
</style>
