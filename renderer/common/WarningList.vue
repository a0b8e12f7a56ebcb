<script setup lang="ts">
import { formatCount } from './format'

/** Warnings folded away under their count. With none, it shows nothing. */
defineProps<{ noun: string; warnings: readonly string[] }>()
</script>

<template>
  <details v-if="warnings.length > 0">
    <summary class="toned tone-warning">{{ formatCount(warnings.length, noun) }}</summary>
    <p v-for="warning in warnings" :key="warning" class="muted">{{ warning }}</p>
  </details>
</template>

<style scoped>
details {
  font-size: 12px;
  overflow-wrap: anywhere;
}

summary {
  cursor: pointer;
}

summary,
p {
  padding: 3px 0;
}
</style>
