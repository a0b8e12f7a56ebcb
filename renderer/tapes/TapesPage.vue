<script setup lang="ts">
import { FileSearch, FolderSearch, Plus, ScanSearch } from '@lucide/vue'
import { ref } from 'vue'
import EmptyState from '../common/EmptyState.vue'
import { usePicker } from '../picker/pickerStore'
import { useNotices } from '../shell/noticesStore'
import CreateDialog from './CreateDialog.vue'
import LibraryPane from './LibraryPane.vue'
import TapeInspector from './TapeInspector.vue'
import { useTapes } from './tapesStore'

const notices = useNotices()
const picker = usePicker()
const tapes = useTapes()
const isCreating = ref(false)

function choose(kind: 'file' | 'folder'): Promise<void> {
  return notices.attempt(async () => {
    const path = await picker.pick({ title: 'Inspect a tape', kind })
    if (path !== null) tapes.inspect(path)
  })
}
</script>

<template>
  <div class="toolbar">
    <h1 class="page-title spacer">Tapes</h1>
    <button class="button quiet" @click="choose('file')"><FileSearch />Inspect an image</button>
    <button class="button quiet" @click="choose('folder')"><FolderSearch />Inspect a folder</button>
    <button class="button quiet" @click="isCreating = true"><Plus />Make a tape</button>
  </div>
  <div class="pane beside">
    <LibraryPane />
    <section class="pane" aria-label="Inspector">
      <TapeInspector v-if="tapes.inspected" :key="tapes.inspections" :path="tapes.inspected" />
      <EmptyState v-else :icon="ScanSearch" title="See what is on a tape, and get it off">
        Any SIMH, E11, TPC, AWS, HET or P7B image opens here, gzipped or not, whichever system wrote
        it. Nothing on it is changed.
        <template #actions>
          <button class="button primary" @click="choose('file')">Choose an image</button>
        </template>
      </EmptyState>
    </section>
  </div>
  <CreateDialog v-if="isCreating" @close="isCreating = false" />
</template>
