<script setup lang="ts">
/** Lines of fixed-width text, with a number in the margin of each that is not copied with it. */
defineProps<{ label: string; numbers: readonly (string | number)[]; lines: readonly string[] }>()
</script>

<template>
  <div class="numbered scroll" role="document" tabindex="0" :aria-label="label">
    <pre class="margin muted" aria-hidden="true">{{ numbers.join('\n') }}</pre>
    <pre>{{ lines.join('\n') }}</pre>
  </div>
</template>

<style scoped>
.numbered {
  display: flex;
  align-items: start;
  gap: 18px;
  padding: 8px 12px;
  background: var(--surface);
}

.margin {
  flex: none;
  min-width: 4ch;
  text-align: right;
  user-select: none;
}
</style>
