<script setup lang="ts">
import { Plus } from '@lucide/vue'
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuLabel,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuSeparator,
  DropdownMenuTrigger,
} from 'reka-ui'
import IconButton from '../common/IconButton.vue'
import type { Machine } from '../machines/machine'
import { keysOf, runCommand } from '../shell/commands'
import { useEditor } from './editorStore'

defineProps<{ machine: Machine }>()

const COMMANDS = { new: 'New deck', recent: 'Open a recent deck', snippet: 'Insert a snippet' }

const editor = useEditor()
let hasChosen = false

/** A deck that was chosen takes the focus itself. */
function onClose(event: Event): void {
  if (hasChosen) event.preventDefault()
  hasChosen = false
}

function choose(open: () => unknown): void {
  hasChosen = true
  open()
}
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger as-child>
      <IconButton :icon="Plus" label="New deck or sample" />
    </DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="menu" align="start" :side-offset="4" @close-auto-focus="onClose">
        <DropdownMenuItem
          v-for="(title, id) in COMMANDS"
          :key="id"
          class="choice"
          @select="choose(() => runCommand(id))"
        >
          <span class="spacer">{{ title }}</span><kbd class="muted">{{ keysOf(id) }}</kbd>
        </DropdownMenuItem>
        <DropdownMenuSeparator class="menu-rule" />
        <DropdownMenuLabel class="eyebrow">Samples</DropdownMenuLabel>
        <DropdownMenuItem
          v-for="sample in machine.description?.samples"
          :key="sample.name"
          class="choice"
          :title="sample.description"
          @select="choose(() => editor.openSample(machine.id, sample))"
        >
          {{ sample.title }}
        </DropdownMenuItem>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<style>
.menu {
  z-index: 100;
  min-width: 240px;
  max-height: var(--reka-dropdown-menu-content-available-height);
  padding: 4px;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  outline: none;
  background: var(--raised);
  box-shadow: var(--shadow);
  cursor: default;
}

.menu .eyebrow {
  padding: 4px 8px;
}

.menu [data-highlighted] {
  outline: none;
  background: var(--accent-soft);
}

.menu-rule {
  margin: 4px -4px;
  border-top: 1px solid var(--border);
}
</style>
