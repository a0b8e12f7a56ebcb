<script setup lang="ts">
import { Play } from '@lucide/vue'
import type { Sample } from '#protocol/deck'
import IconButton from '../common/IconButton.vue'
import { useEditor } from '../editor/editorStore'
import type { Machine } from '../machines/machine'

const props = defineProps<{
  machine: Machine
  /** One column of titles, with the descriptions only where the window has room. */
  compact?: boolean
}>()
const editor = useEditor()

function run(sample: Sample): Promise<void> {
  return editor.submit(editor.openSample(props.machine.id, sample))
}
</script>

<template>
  <ul :class="['samples', { compact }]" :aria-label="`${machine.name} samples`">
    <li v-for="sample in machine.description?.samples" :key="sample.name">
      <button
        class="sample"
        :title="compact ? sample.description : undefined"
        @click="editor.openSample(machine.id, sample)"
      >
        <span class="title">{{ sample.title }}</span>
        <span class="muted">{{ sample.description }}</span>
      </button>
      <IconButton :icon="Play" :label="`Open and submit: ${sample.title}`" @click="run(sample)" />
    </li>
  </ul>
</template>

<style scoped>
.samples {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(290px, 1fr));
  gap: 2px 8px;
}

li {
  display: flex;
  align-items: start;
  border-radius: var(--radius);
}

li:hover {
  background: var(--hover);
}

.sample {
  display: grid;
  flex: 1;
  align-content: start;
  align-self: stretch;
  padding: 8px 10px;
  border-radius: var(--radius);
}

.title {
  color: var(--accent);
  font-weight: 550;
}

.muted {
  font-size: 12px;
}

.icon {
  margin: 4px;
}

.compact {
  display: block;
}

.compact .sample {
  gap: 2px;
  padding: 6px 0 6px 8px;
  font-size: 12.5px;
  line-height: 16px;
}

.compact .icon {
  margin: 0;
}

@media (width < 1600px) or (height < 900px) {
  .compact .muted {
    display: none;
  }
}
</style>
