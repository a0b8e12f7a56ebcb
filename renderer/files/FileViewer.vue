<script setup lang="ts">
import { ArrowLeft, Download, FileLock2, ListPlus, RefreshCw, TableProperties } from '@lucide/vue'
import { refDebounced } from '@vueuse/core'
import { computed, onMounted, ref, useTemplateRef } from 'vue'
import type { FileView } from '#protocol/catalog'
import EmptyState from '../common/EmptyState.vue'
import IconButton from '../common/IconButton.vue'
import MessageBar from '../common/MessageBar.vue'
import TabbedPane from '../common/TabbedPane.vue'
import { useQuery } from '../common/useQuery'
import { workstation } from '../connection/workstation'
import ExportDialog from './ExportDialog.vue'
import FileBlocks from './FileBlocks.vue'
import FilePages from './FilePages.vue'
import { addressOf, useFiles, type NamedFile } from './filesStore'
import ImportDialog from './ImportDialog.vue'
import LayoutField from './LayoutField.vue'

const props = defineProps<{ file: NamedFile }>()

const TYPING_MILLISECONDS = 250
const TABS = [
  { id: 'records', title: 'Records' },
  { id: 'text', title: 'Text' },
  { id: 'dump', title: 'Dump' },
  { id: 'blocks', title: 'Blocks' },
] as const

const files = useFiles()
const address = addressOf(props.file)
const {
  value: description,
  error,
  askAgain,
} = useQuery(
  () => address,
  (subject) => workstation().describeFile(subject),
)
const tabs = computed(() =>
  TABS.filter(({ id }) => id !== 'blocks' || description.value?.hasBlocks),
)
const tab = ref<FileView | 'blocks'>('records')
const dialog = ref<'export' | 'add'>()
const readings = ref(0)

const keyIndex = ref(0)
const key = computed(() => description.value?.keys.at(keyIndex.value)?.name)
const from = ref('')
const layout = computed({
  get: () => files.layoutOf(address),
  set: (text) => files.setLayout(address, text),
})
const showsLayout = ref(layout.value !== '')
const typedFrom = refDebounced(from, TYPING_MILLISECONDS)
const typedLayout = refDebounced(layout, TYPING_MILLISECONDS)

// The list that had the focus has gone.
const heading = useTemplateRef('heading')
onMounted(() => heading.value?.focus())

function readAgain(): void {
  readings.value++
  askAgain()
}
</script>

<template>
  <div class="pane">
    <div class="toolbar top">
      <IconButton
        :icon="ArrowLeft"
        :label="`Back to ${file.pack}`"
        @click="files.show(file.system, file.pack)"
      />
      <h2 ref="heading" class="page-title mono truncate" tabindex="-1">{{ file.name }}</h2>
      <span v-if="description" class="badge">{{ description.code }}</span>
      <span class="spacer" />
      <IconButton :icon="RefreshCw" label="Read again" @click="readAgain" />
      <button v-if="description?.takesRecords" class="button quiet" @click="dialog = 'add'">
        <ListPlus />Add records…
      </button>
      <button class="button" :disabled="!description" @click="dialog = 'export'">
        <Download />Export…
      </button>
    </div>
    <MessageBar v-if="description?.writer" tone="warning" banner>
      This is the file as last saved: {{ description.writer }} has it open for writing.
    </MessageBar>
    <EmptyState v-if="error" :icon="FileLock2" title="The file cannot be opened">{{
      error
    }}</EmptyState>
    <EmptyState v-else-if="!description" title="Opening the file" />
    <TabbedPane v-else v-model="tab" label="Show the file as" :tabs="tabs">
      <template #tools>
        <template v-if="tab !== 'blocks' && description.keys.length > 0">
          <select v-model="keyIndex" class="input" aria-label="In order of" @change="from = ''">
            <option v-for="({ title }, index) in description.keys" :key="index" :value="index">
              {{ title }}
            </option>
          </select>
          <input
            v-model="from"
            class="input mono from"
            aria-label="From key"
            placeholder="From key"
            spellcheck="false"
          />
        </template>
        <button
          v-if="tab === 'records'"
          class="button quiet"
          :aria-pressed="showsLayout"
          @click="showsLayout = !showsLayout"
        >
          <TableProperties />Layout
        </button>
      </template>
      <FileBlocks v-if="tab === 'blocks'" :key="readings" :address="address" />
      <div v-else class="pane beside">
        <FilePages
          :key="readings"
          :request="{
            ...address,
            as: tab,
            key,
            from: typedFrom,
            layout: showsLayout ? typedLayout : '',
          }"
        />
        <div v-if="showsLayout && tab === 'records'" class="layout-pane">
          <LayoutField v-model="layout" />
        </div>
      </div>
    </TabbedPane>
    <ExportDialog
      v-if="dialog === 'export'"
      :file="file"
      :by-key="key"
      @close="dialog = undefined"
    />
    <ImportDialog
      v-if="dialog === 'add'"
      :system="file.system"
      :pack="file.pack"
      :into="file"
      @imported="readAgain"
      @close="dialog = undefined"
    />
  </div>
</template>

<style scoped>
.top {
  padding-left: 4px;
}

h2 {
  margin: 0 4px 0 0;
  outline: none;
}

.from {
  width: 140px;
}

.button[aria-pressed='true'] {
  background-color: var(--accent-soft);
  color: var(--accent);
}

.layout-pane {
  display: flex;
  flex: none;
  width: 290px;
  padding: 10px 12px;
  border-left: 1px solid var(--border);
}
</style>
