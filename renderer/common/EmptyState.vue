<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue'
import type { Component } from 'vue'

/** With no icon, it shows that something is on its way. */
defineProps<{ title: string; icon?: Component }>()
</script>

<template>
  <div class="empty">
    <span class="emblem">
      <component :is="icon" v-if="icon" />
      <LoaderCircle v-else class="spin" />
    </span>
    <p class="title">{{ title }}</p>
    <p v-if="$slots.default" class="muted"><slot /></p>
    <div v-if="$slots.actions" class="row"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex: 1;
  flex-direction: column;
  align-items: center;
  justify-content: safe center;
  gap: 4px;
  min-height: 0;
  padding: 16px 24px;
  overflow: hidden;
  text-align: center;
}

.emblem {
  margin-bottom: 6px;
  padding: 10px;
  border-radius: var(--radius-large);
  background: var(--hover);
  color: var(--muted);
  line-height: 0;
}

.emblem .lucide {
  width: 20px;
  height: 20px;
}

.title {
  font-weight: 600;
}

p {
  max-width: 420px;
  overflow-wrap: anywhere;
  text-wrap: balance;
}

.row {
  margin-top: 10px;
}
</style>
