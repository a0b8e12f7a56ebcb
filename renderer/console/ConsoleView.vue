<script setup lang="ts">
import SplitPane from '../common/SplitPane.vue'
import type { Machine } from '../machines/machine'
import ConsoleScreen from './ConsoleScreen.vue'
import SystemDisplay from './SystemDisplay.vue'

defineProps<{ machine: Machine }>()
</script>

<template>
  <SplitPane
    v-if="machine.description?.displays.length"
    class="phosphor"
    label="Display and console"
    direction="vertical"
    :share="45"
  >
    <template #first><SystemDisplay :machine="machine" /></template>
    <template #second><ConsoleScreen :machine="machine" takes-focus /></template>
  </SplitPane>
  <ConsoleScreen v-else :machine="machine" takes-focus />
</template>

<style scoped>
/* Both sides are green on black, so the divider has to be brighter than other borders. */
.split {
  --border: var(--phosphor-dim);
}
</style>
