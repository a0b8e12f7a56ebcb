<script setup lang="ts">
import { Folder, FolderPlus, Library, RefreshCw, SearchX, X } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { LibraryReel } from '#protocol/tapeCalls'
import type { Column } from '../common/column'
import DataGrid from '../common/DataGrid.vue'
import EmptyState from '../common/EmptyState.vue'
import { baseName } from '../common/format'
import { matchesSearch } from '../common/search'
import IconButton from '../common/IconButton.vue'
import MessageBar from '../common/MessageBar.vue'
import SearchField from '../common/SearchField.vue'
import SelectField from '../common/SelectField.vue'
import { useAction } from '../common/useAction'
import WarningList from '../common/WarningList.vue'
import { usePicker } from '../picker/pickerStore'
import { useTapes } from './tapesStore'

const COLUMNS: Column<LibraryReel>[] = [
  { title: 'VSN', width: '76px', look: 'mono', text: (reel) => reel.vsn },
  { title: 'Tape', width: '1fr', look: 'muted', text: (reel) => baseName(reel.path) },
]
const AUTO_MOUNT = {
  never: 'Never: offer it in one click',
  reading: 'When a job only reads it',
  always: 'Always, even with the ring in',
}

const tapes = useTapes()
const picker = usePicker()
const { busy, error, run } = useAction()
const search = ref('')

const folders = computed(() => tapes.library?.folders ?? [])
const reels = computed(() =>
  (tapes.library?.reels ?? []).filter(({ vsn, path }) =>
    matchesSearch(search.value, [vsn, baseName(path)]),
  ),
)

async function addFolder(): Promise<void> {
  const path = await picker.pick({ title: 'Add a folder to the library', kind: 'folder' })
  if (path !== null) await tapes.configure({ folders: [...folders.value, path] })
}

function removeFolder(path: string): Promise<void> {
  return tapes.configure({ folders: folders.value.filter((folder) => folder !== path) })
}

void run(tapes.scan)
</script>

<template>
  <section class="library pane" aria-label="Tape library">
    <div class="toolbar">
      <SearchField v-model="search" label="Find a reel" class="spacer" />
      <IconButton
        :icon="RefreshCw"
        label="Look through the folders again"
        @click="run(tapes.scan)"
      />
    </div>
    <MessageBar v-if="error" tone="danger" banner>{{ error }}</MessageBar>
    <DataGrid
      v-if="reels.length > 0"
      :selected="tapes.inspected"
      label="Reels"
      :columns="COLUMNS"
      :rows="reels"
      :key-of="(reel) => reel.path"
      @update:selected="(path) => path && tapes.inspect(path)"
    />
    <EmptyState v-else-if="busy && !picker.open" title="Looking for tapes" />
    <EmptyState v-else-if="folders.length === 0" :icon="Library" title="The library is empty">
      Add the folders that hold your tapes. A job that asks for one of them then has it in one
      click.
    </EmptyState>
    <EmptyState v-else :icon="SearchX" title="No reel found" />
    <div class="settings">
      <WarningList noun="problem" :warnings="tapes.library?.problems ?? []" />
      <ul v-if="folders.length > 0" aria-label="Library folders">
        <li v-for="folder in folders" :key="folder" class="row">
          <Folder class="muted" /><span class="truncate spacer" :title="folder">{{
            baseName(folder)
          }}</span>
          <IconButton
            :icon="X"
            :label="`Take ${baseName(folder)} out of the library`"
            @click="run(() => removeFolder(folder))"
          />
        </li>
      </ul>
      <button class="button" :aria-busy="busy" @click="run(addFolder)">
        <FolderPlus />Add a folder
      </button>
      <SelectField
        label="Mount a wanted reel automatically"
        :options="AUTO_MOUNT"
        :model-value="tapes.library?.autoMount"
        @update:model-value="(autoMount) => run(() => tapes.configure({ autoMount }))"
      />
    </div>
  </section>
</template>

<style scoped>
.library {
  flex: 0 0 clamp(240px, 20%, 340px);
  border-right: 1px solid var(--border);
}

.settings {
  display: grid;
  flex: none;
  grid-template-columns: minmax(0, 1fr);
  gap: 10px;
  max-height: 55%;
  padding: 12px;
  overflow: auto;
  border-top: 1px solid var(--border);
  font-size: 12px;
}
</style>
