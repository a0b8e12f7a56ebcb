<script setup lang="ts">
import { FilePlus } from '@lucide/vue'
import IconButton from '../common/IconButton.vue'
import { useEditor } from '../editor/editorStore'
import type { Machine } from '../machines/machine'
import SampleList from './SampleList.vue'

defineProps<{ machine: Machine }>()

const editor = useEditor()
</script>

<template>
  <section class="card">
    <header>
      <h2>{{ machine.name }}</h2>
      <IconButton
        :icon="FilePlus"
        :label="`New ${machine.name} deck`"
        @click="editor.openNew(machine.id)"
      />
      <p class="muted">{{ machine.title }}</p>
    </header>
    <SampleList v-if="machine.description" :machine="machine" compact class="content" />
    <p v-else class="content muted">
      {{ machine.status.state === 'failed' ? 'Not running' : 'Starting…' }}
    </p>
  </section>
</template>

<style scoped>
/* The cards of a row share their two rows, so that their lists start level. */
.card {
  display: grid;
  grid-row: span 2;
  grid-template: subgrid / minmax(0, 1fr);
  gap: 0;
}

header {
  display: grid;
  grid-template-columns: 1fr auto;
  align-content: start;
  align-items: center;
  padding: 6px 4px 10px 12px;
  border-bottom: 1px solid var(--border);
}

h2 {
  font-size: 15px;
}

header p {
  grid-column: span 2;
  padding-right: 8px;
  font-size: 11.5px;
  line-height: 1.35;
  text-wrap: balance;
}

.content {
  padding: 4px;
}

p.content {
  min-height: 240px;
  padding: 12px;
}
</style>
