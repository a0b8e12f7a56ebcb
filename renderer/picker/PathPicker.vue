<script setup lang="ts">
import { ArrowUp, File, Folder, House } from '@lucide/vue'
import { computed, ref, shallowRef } from 'vue'
import type { FolderEntry, FolderListing, PathChoice } from '#protocol/workstationCalls'
import type { Column } from '../common/column'
import DataGrid from '../common/DataGrid.vue'
import EmptyState from '../common/EmptyState.vue'
import { formatBytes } from '../common/format'
import FormDialog from '../common/FormDialog.vue'
import IconButton from '../common/IconButton.vue'
import { useAction } from '../common/useAction'
import { workstation } from '../connection/workstation'
import { useQuestion } from '../shell/questionStore'
import { usePicker } from './pickerStore'
import { resolveTyped } from './typedPath'

const props = defineProps<{ choice: PathChoice; replaces: boolean }>()
const emit = defineEmits<{ done: [path: string | null] }>()

const WORDING = {
  file: { action: 'Open', description: 'Choose a file, or type its name or whole path.' },
  folder: { action: 'Choose', description: 'Choose a folder, or type its name or whole path.' },
  save: { action: 'Save', description: 'Type a name for the folder shown, or a whole path.' },
}
const COLUMNS: Column<FolderEntry>[] = [
  { title: 'Name', width: '1fr', text: (entry) => entry.name },
  {
    title: 'Size',
    width: '80px',
    look: 'number',
    text: (entry) => (entry.isFolder ? '' : formatBytes(entry.bytes)),
  },
]

const picker = usePicker()
const question = useQuestion()
const { busy, error, run } = useAction()
const listing = shallowRef<FolderListing>()
const typed = ref(props.choice.suggestedName ?? '')
const selected = ref<string>()

const entries = computed(() =>
  (listing.value?.entries ?? []).filter(
    (entry) => entry.isFolder || props.choice.kind !== 'folder',
  ),
)

async function show(path: string | undefined): Promise<void> {
  listing.value = await workstation().browse({ path })
  picker.folder = listing.value.path
  selected.value = undefined
}

async function enter(path: string | undefined): Promise<void> {
  await show(path)
  typed.value = props.choice.suggestedName ?? ''
}

function select(name: string | undefined): void {
  selected.value = name
  const entry = entries.value.find((each) => each.name === name)
  // A folder is only a place on the way to saving, so it leaves the typed name alone.
  if (entry && !(entry.isFolder && props.choice.kind === 'save')) typed.value = entry.name
}

async function accept(): Promise<void> {
  if (!listing.value) return
  const { path, folder, name } = resolveTyped(typed.value.trim(), listing.value)
  const { kind } = props.choice
  if (kind === 'folder') return emit('done', (await workstation().browse({ path })).path)
  const parent = await workstation().browse({ path: folder })
  const neighbours = parent.entries
  // Some hosts take names in any case, and there a near match would be written over.
  const found =
    neighbours.find((entry) => entry.name === name) ??
    neighbours.find((entry) => entry.name.toLowerCase() === name.toLowerCase())
  if (found?.isFolder || ['', '.', '..'].includes(name)) return enter(found?.path ?? path)
  // Hidden files are not listed, so one may be there though it was not found.
  const isHidden = name.startsWith('.')
  if (kind === 'file' && !found && !isHidden)
    throw new Error(`There is no ${name} in ${parent.path}`)
  const isAtRisk = kind === 'save' && props.replaces && (found || isHidden)
  if (isAtRisk && !(await mayReplace(found?.name ?? name))) return
  emit('done', resolveTyped(name, parent).path)
}

async function mayReplace(name: string): Promise<boolean> {
  const description = 'What a file of that name holds now will be lost.'
  const answer = await question.ask({ title: `Replace ${name}?`, description, action: 'Replace' })
  return answer === 'action'
}

// The folder of the last time may have gone since.
void run(() => show(picker.folder).catch(() => show(undefined)))
</script>

<template>
  <FormDialog
    wide
    :title="choice.title"
    v-bind="WORDING[choice.kind]"
    :disabled="!listing"
    :error="error"
    @submit="run(accept)"
    @close="emit('done', null)"
  >
    <label class="field">
      Name or path
      <input v-model="typed" class="input mono" spellcheck="false" autocomplete="off" />
    </label>
    <div class="folder card pane" :aria-busy="busy">
      <div class="toolbar">
        <IconButton
          :icon="ArrowUp"
          label="Parent folder"
          :disabled="!listing?.parent"
          @click="run(() => enter(listing?.parent ?? undefined))"
        />
        <IconButton :icon="House" label="Home folder" @click="run(() => enter(undefined))" />
        <span class="mono truncate" :title="listing?.path">{{ listing?.path }}</span>
      </div>
      <DataGrid
        v-if="entries.length > 0"
        label="Folder"
        :columns="COLUMNS"
        :rows="entries"
        :key-of="(entry) => entry.name"
        :selected="selected"
        @update:selected="select"
        @open="(entry) => run(entry.isFolder ? () => enter(entry.path) : accept)"
      >
        <template #name="{ row }">
          <span class="row">
            <Folder v-if="row.isFolder" class="toned tone-accent" />
            <File v-else class="muted" />
            <span class="truncate">{{ row.name }}</span>
          </span>
        </template>
      </DataGrid>
      <EmptyState
        v-else-if="listing"
        :icon="Folder"
        :title="choice.kind === 'folder' ? 'No folders inside this one' : 'This folder is empty'"
      />
    </div>
  </FormDialog>
</template>

<style scoped>
.folder {
  flex: none;
  height: min(42vh, 420px);
  overflow: hidden;
}

.toolbar {
  padding-left: 4px;
}
</style>
