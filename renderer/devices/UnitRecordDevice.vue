<script setup lang="ts">
import type { Component } from 'vue'

defineProps<{ name: string; icon: Component; status: string; isBusy: boolean }>()
</script>

<template>
  <li class="device card row" :aria-label="name">
    <span :class="['plate', { busy: isBusy }]"><component :is="icon" /></span>
    <div class="words spacer">
      <h3>{{ name }}</h3>
      <p class="muted truncate" :title="status">{{ status }}</p>
    </div>
    <slot />
  </li>
</template>

<style scoped>
.device {
  height: 62px;
  padding: 0 8px;
}

.plate {
  display: grid;
  flex: none;
  place-items: center;
  width: 46px;
  height: 46px;
  border-radius: var(--radius);
  background: var(--deck-plate);
  color: var(--metal);
}

.plate.busy {
  color: var(--phosphor);
}

.plate .lucide {
  width: 22px;
  height: 22px;
}

.words {
  min-width: 0;
  font-size: 12px;
}

h3 {
  font-size: 12.5px;
}
</style>
