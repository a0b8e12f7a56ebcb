<script setup lang="ts">
import type { Operation } from './useOperation'

defineProps<{ operation: Operation; label: string }>()
</script>

<template>
  <div v-if="operation.fraction !== undefined" class="row">
    <progress :value="operation.fraction" :aria-label="label" />
    <span class="muted">{{ Math.floor(operation.fraction * 100) }}%</span>
    <button type="button" class="button" @click="operation.cancel()">Stop</button>
  </div>
</template>

<style scoped>
progress {
  flex: 1 0 200px;
  accent-color: var(--accent);
}

span {
  width: 34px;
  font-variant-numeric: tabular-nums;
}
</style>
