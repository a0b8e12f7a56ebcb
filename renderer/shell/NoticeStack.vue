<script setup lang="ts">
import { X } from '@lucide/vue'
import IconButton from '../common/IconButton.vue'
import MessageBar from '../common/MessageBar.vue'
import { useNotices } from './noticesStore'

const notices = useNotices()
</script>

<template>
  <section class="notices" aria-label="Notices" aria-live="polite">
    <MessageBar v-for="notice in notices.all" :key="notice.id" :tone="notice.tone" class="notice">
      <span class="text">{{ notice.text }}</span>
      <template #actions>
        <IconButton :icon="X" label="Dismiss" @click="notices.dismiss(notice.id)" />
      </template>
    </MessageBar>
  </section>
</template>

<style scoped>
.notices {
  position: fixed;
  z-index: 90;
  right: 16px;
  /* Clear of a command line, and of a listing's page buttons. */
  bottom: 56px;
  display: grid;
  gap: 8px;
  width: 420px;
}

.notices .notice {
  padding-right: 6px;
  border: 1px solid color-mix(in srgb, var(--tone) 35%, transparent);
  box-shadow: var(--shadow);
}

.text {
  display: block;
  max-height: 20vh;
  overflow-y: auto;
}
</style>
