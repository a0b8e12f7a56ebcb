<script setup lang="ts">
import { FilePlus, FolderOpen, Play, Save, SaveAll } from '@lucide/vue'
import { computed, defineAsyncComponent } from 'vue'
import IconButton from '../common/IconButton.vue'
import SplitPane from '../common/SplitPane.vue'
import ConsoleScreen from '../console/ConsoleScreen.vue'
import type { Machine } from '../machines/machine'
import { keysOf, runCommand } from '../shell/commands'
import SampleList from '../welcome/SampleList.vue'
import DeckMenu from './DeckMenu.vue'
import DeckOutput from './DeckOutput.vue'
import DeckTabs from './DeckTabs.vue'
import DiskWarning from './DiskWarning.vue'
import { useEditor } from './editorStore'
import MachineMismatch from './MachineMismatch.vue'

const props = defineProps<{ machine: Machine }>()

// Monaco is most of the window's code, so the window does not wait for it to open.
const DeckText = defineAsyncComponent(() => import('./DeckText.vue'))
const FILE_BUTTONS = [
  { command: 'open', label: 'Open a deck', icon: FolderOpen },
  { command: 'save', label: 'Save', icon: Save },
  { command: 'save-as', label: 'Save as', icon: SaveAll },
]

const editor = useEditor()
const tab = computed(() => editor.activeTab(props.machine.id))
</script>

<template>
  <SplitPane label="Editor and console" direction="vertical" :share="80">
    <template #first>
      <SplitPane v-if="tab" label="Deck and output" direction="horizontal" :share="52">
        <template #first>
          <div class="toolbar">
            <DeckTabs :tabs="editor.tabsOf(machine.id)" :active="tab" />
            <DeckMenu :machine="machine" />
            <span class="spacer" />
            <IconButton
              v-for="{ command, label, icon } in FILE_BUTTONS"
              :key="command"
              :icon="icon"
              :label="label"
              :keys="keysOf(command)"
              @click="runCommand(command)"
            />
            <button class="button primary" :title="keysOf('submit')" @click="runCommand('submit')">
              <Play />Submit
            </button>
          </div>
          <DiskWarning :key="tab.id" :tab="tab" />
          <MachineMismatch :key="`machine of ${tab.id}`" :tab="tab" />
          <DeckText :machine="machine" :tab="tab" />
        </template>
        <template #second><DeckOutput :machine="machine" :tab="tab" /></template>
      </SplitPane>
      <div v-else class="scroll">
        <div class="start">
          <div class="row">
            <h2 class="spacer">Start from a sample, or bring a deck of your own</h2>
            <button class="button" @click="runCommand('new')"><FilePlus />New deck</button>
            <button class="button" @click="runCommand('open')"><FolderOpen />Open a deck</button>
          </div>
          <SampleList :machine="machine" class="card" />
        </div>
      </div>
    </template>
    <template #second><ConsoleScreen :machine="machine" /></template>
  </SplitPane>
</template>

<style scoped>
.toolbar {
  gap: 2px;
  padding-left: 0;
}

.primary {
  margin-left: 4px;
}

.start {
  display: grid;
  gap: 14px;
  max-width: 1040px;
  margin: 0 auto;
  padding: 32px;
}

h2 {
  font-size: 15px;
}

.start .card {
  padding: 8px;
}
</style>
