<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue'
import type { Tone } from './tone'

defineProps<{
  tone: Tone
  /** Runs from edge to edge of its pane. */
  banner?: boolean
}>()

const ICONS = {
  neutral: Info,
  info: Info,
  accent: CircleCheck,
  warning: TriangleAlert,
  danger: CircleAlert,
}
</script>

<template>
  <div
    :class="['message', `tone-${tone}`, { banner }]"
    :role="tone === 'danger' ? 'alert' : 'status'"
  >
    <component :is="ICONS[tone]" class="toned" />
    <p><slot /></p>
    <slot name="actions" />
  </div>
</template>

<style scoped>
.message {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  padding: 7px 12px;
  border-radius: var(--radius);
  background: var(--tone-soft, var(--canvas));
}

.banner {
  border-bottom: 1px solid var(--border);
  border-radius: 0;
}

p {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
  white-space: pre-line;
}
</style>
