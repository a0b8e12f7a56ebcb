<script setup lang="ts">
import DeckLink from '../editor/DeckLink.vue'
import type { Machine } from '../machines/machine'
import { columnsOf } from './findInRows'

defineProps<{
  machine: Machine
  job: number
  /** With a carriage return before each overprint. */
  text: string
  /** The text to mark. */
  sought: string
  isCurrentMatch: boolean
}>()
</script>

<template>
  <div class="line">
    <DeckLink :machine="machine" :job="job" :text="text">
      <span v-for="(strike, pass) in text.split('\r')" :key="pass">{{ strike }}</span>
    </DeckLink>
    <mark
      v-for="column in columnsOf(sought, text)"
      :key="column"
      :class="{ current: isCurrentMatch }"
      :style="{ left: `${column}ch`, width: `${sought.length}ch` }"
    />
  </div>
</template>

<style scoped>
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

mark {
  position: absolute;
  top: 0;
  height: 100%;
  border-radius: 2px;
  background: #ffc40045;
  pointer-events: none;
}

mark.current {
  outline: 1.5px solid var(--warning);
}
</style>
