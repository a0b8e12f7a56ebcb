<script setup lang="ts">
import { ChevronDown, ChevronsDown, ChevronUp } from '@lucide/vue'
import { formatNumber } from '../common/format'
import IconButton from '../common/IconButton.vue'

defineProps<{ page: number; pages: number }>()
const emit = defineEmits<{ turn: [page: number] }>()
</script>

<template>
  <div class="turner" role="group" aria-label="Pages">
    <span class="muted">Page {{ formatNumber(page) }} of {{ formatNumber(pages) }}</span>
    <IconButton
      :icon="ChevronUp"
      label="Previous page"
      @click="emit('turn', Math.max(1, page - 1))"
    />
    <IconButton
      :icon="ChevronDown"
      label="Next page"
      @click="emit('turn', Math.min(pages, page + 1))"
    />
    <IconButton :icon="ChevronsDown" label="Last page" @click="emit('turn', pages)" />
  </div>
</template>

<style scoped>
.turner {
  position: absolute;
  right: 18px;
  bottom: 16px;
  display: flex;
  align-items: center;
  padding: 0 2px 0 10px;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius-large);
  background: var(--raised);
  box-shadow: 0 2px 8px #00000021;
  font-size: 11.5px;
  font-variant-numeric: tabular-nums;
}

span {
  margin-right: 4px;
}
</style>
