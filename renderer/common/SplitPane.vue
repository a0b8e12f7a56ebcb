<script setup lang="ts">
import { SplitterGroup, SplitterPanel, SplitterResizeHandle } from 'reka-ui'
import { keptState } from '../connection/keptState'

defineProps<{
  /** Says what is divided, and is the name under which the sizes are remembered. */
  label: string
  direction: 'horizontal' | 'vertical'
  /** The first pane's share at first, in per cent. */
  share: number
}>()
</script>

<template>
  <SplitterGroup :direction="direction" :auto-save-id="label" :storage="keptState" class="split">
    <SplitterPanel :default-size="share" :min-size="15" class="pane">
      <slot name="first" />
    </SplitterPanel>
    <SplitterResizeHandle class="handle" :aria-label="label" :aria-valuenow="share" />
    <SplitterPanel :default-size="100 - share" :min-size="12" class="pane">
      <slot name="second" />
    </SplitterPanel>
  </SplitterGroup>
</template>

<style scoped>
.split {
  flex: 1;
  min-height: 0;
}

.handle {
  z-index: 1;
  flex: 0 0 1px;
  background: var(--border);
}

.handle:is([data-state='hover'], [data-state='drag'], :focus-visible) {
  outline: 1px solid var(--accent);
  outline-offset: 0;
  background: var(--accent);
}
</style>
