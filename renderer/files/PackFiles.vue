<script setup lang="ts">
import { Download, Eye, EyeOff, FolderOpen, FolderX, SearchX, Upload } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { PackFile, PackStatus } from '#protocol/units'
import type { Column } from '../common/column'
import DataGrid from '../common/DataGrid.vue'
import EmptyState from '../common/EmptyState.vue'
import { formatBytes, formatCount, formatMoment } from '../common/format'
import { matchesSearch } from '../common/search'
import MessageBar from '../common/MessageBar.vue'
import SearchField from '../common/SearchField.vue'
import { useQuery } from '../common/useQuery'
import { workstation } from '../connection/workstation'
import ExportDialog from './ExportDialog.vue'
import { useFiles, type NamedFile } from './filesStore'
import ImportDialog from './ImportDialog.vue'
import { widthToHold } from './widths'

const props = defineProps<{ system: string; pack: PackStatus; naming?: string }>()

const REFRESH_MILLISECONDS = 1500

const store = useFiles()
const dialog = ref<'import' | 'export'>()
const search = ref('')
const selected = ref<string>()
const {
  value: files,
  error,
  askAgain,
} = useQuery(
  () => props.pack.name,
  (name) => workstation().listPack({ system: props.system, name }),
  REFRESH_MILLISECONDS,
)

const rows = computed(() =>
  (files.value ?? []).filter((file) =>
    matchesSearch(search.value, [file.name ?? '', file.hostName]),
  ),
)
const chosen = computed(() => rows.value.find((file) => file.hostName === selected.value))

/** The chosen file, if jobs can see it. */
const named = computed((): NamedFile | undefined => {
  const { name, hostName } = chosen.value ?? {}
  if (!name || !hostName) return undefined
  return { system: props.system, pack: props.pack.name, hostName, name }
})

function open(): void {
  if (named.value) store.place[props.system] = { pack: props.pack.name, file: named.value }
}

function showImported(hostName: string): void {
  selected.value = hostName
  askAgain()
}

function attributeColumn(title: string): Column<PackFile> {
  const text = (file: PackFile): string => file.attributes[title] ?? ''
  return { title, text, look: 'mono', width: widthToHold([title, ...rows.value.map(text)]) }
}

/** It gives way in a narrow window, so that the attributes stay in sight. */
function nameColumn(title: string, text: Column<PackFile>['text']): Column<PackFile> {
  return { title, text, width: `minmax(120px, ${widthToHold(rows.value.map(text))})` }
}

const columns = computed((): Column<PackFile>[] => {
  const attributes = new Set(files.value?.flatMap((file) => Object.keys(file.attributes)))
  return [
    nameColumn('Name', (file) => file.name ?? file.problem ?? ''),
    nameColumn('Host file', (file) => file.hostName),
    ...[...attributes].map(attributeColumn),
    { title: 'Size', width: '60px', look: 'number', text: (file) => formatBytes(file.bytes) },
    {
      title: 'Changed',
      width: '124px',
      look: 'number',
      text: (file) => formatMoment(file.modified),
    },
  ]
})
</script>

<template>
  <div class="pane">
    <div class="toolbar">
      <span class="mono truncate spacer" :title="pack.path">{{ pack.path }}</span>
      <span v-if="files" class="count muted">{{ formatCount(rows.length, 'file') }}</span>
      <SearchField v-model="search" label="Filter files" />
      <button class="button quiet" :disabled="!named" @click="open"><Eye />View</button>
      <button class="button quiet" :disabled="!named" @click="dialog = 'export'">
        <Download />Export…
      </button>
      <button class="button" :disabled="pack.readOnly" @click="dialog = 'import'">
        <Upload />Import…
      </button>
    </div>
    <EmptyState v-if="error" :icon="FolderX" title="The pack cannot be read">{{
      error
    }}</EmptyState>
    <EmptyState v-else-if="!files" title="Reading the pack" />
    <EmptyState v-else-if="files.length === 0" :icon="FolderOpen" title="No files on this pack">
      Import a file, or drop one into the folder named above, and jobs can read it at once. What
      they save appears there too.
    </EmptyState>
    <EmptyState v-else-if="rows.length === 0" :icon="SearchX" title="No file matches the filter" />
    <DataGrid
      v-else
      v-model:selected="selected"
      :label="`Files on ${pack.name}`"
      :columns="columns"
      :rows="rows"
      :key-of="(file) => file.hostName"
      @open="open"
    >
      <template #name="{ row }">
        <span class="row">
          <span v-if="row.name !== null" class="mono truncate">{{ row.name }}</span>
          <EyeOff v-else class="toned tone-warning" aria-label="Jobs cannot see this file" />
          <span v-if="row.problem" class="toned tone-warning truncate">{{ row.problem }}</span>
        </span>
      </template>
    </DataGrid>
    <MessageBar v-if="chosen?.problem" tone="warning" banner>
      <strong>{{ chosen.hostName }}</strong>: {{ chosen.problem }}
    </MessageBar>
    <ExportDialog v-if="dialog === 'export' && named" :file="named" @close="dialog = undefined" />
    <ImportDialog
      v-if="dialog === 'import'"
      :system="system"
      :pack="pack.name"
      :naming="naming"
      @imported="showImported"
      @close="dialog = undefined"
    />
  </div>
</template>

<style scoped>
.count {
  flex: none;
  padding: 0 6px;
}
</style>
