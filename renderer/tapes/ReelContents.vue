<script setup lang="ts">
import { ArrowRightLeft, Disc3, FolderOutput } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { ReelMap } from '#protocol/tapes'
import EmptyState from '../common/EmptyState.vue'
import { formatBytes, formatCount } from '../common/format'
import MessageBar from '../common/MessageBar.vue'
import SplitPane from '../common/SplitPane.vue'
import TabbedPane from '../common/TabbedPane.vue'
import { useDevices } from '../devices/devicesStore'
import { useNavigation } from '../shell/navigationStore'
import BlockViewer from './BlockViewer.vue'
import ConvertDialog from './ConvertDialog.vue'
import ExtractDialog from './ExtractDialog.vue'
import FileDetails from './FileDetails.vue'
import FileTable from './FileTable.vue'
import ReelStrip from './ReelStrip.vue'
import { containerOf, describeDamage } from './wording'

const props = defineProps<{ map: ReelMap }>()
const salvage = defineModel<boolean>('salvage', { required: true })

const TABS = [
  { id: 'blocks', title: 'Blocks' },
  { id: 'details', title: 'Labels and details' },
] as const

const devices = useDevices()
const navigation = useNavigation()
const tab = ref<(typeof TABS)[number]['id']>('blocks')
const dialog = ref<'extract' | 'convert'>()
const block = ref(props.map.files.at(0)?.firstDataBlock ?? 1)
/** An empty file has no block of its own by which to know it. */
const chosenFile = ref(props.map.files.at(0))

const fileNumber = computed({
  get: () => chosenFile.value?.number,
  set(number) {
    const file = (chosenFile.value = props.map.files.find((each) => each.number === number))
    if (file) block.value = Math.min(props.map.blocks, file.firstDataBlock ?? file.start.block)
  },
})

const facts = computed(() => {
  const { map } = props
  return [
    containerOf(map),
    map.labelStandard ? `${map.labelStandard.toUpperCase()} labels` : 'no labels',
    map.owner && `owner ${map.owner}`,
    formatCount(map.fileCount, 'file'),
    formatCount(map.blocks, 'block'),
    formatCount(map.marks, 'mark'),
    formatBytes(map.bytes),
  ].filter(Boolean)
})

function showBlock(number: number): void {
  block.value = number
  chosenFile.value =
    props.map.files.findLast((file) => file.start.block <= number) ?? chosenFile.value
}
</script>

<template>
  <div class="head">
    <div class="row">
      <h2 class="mono">{{ map.vsn ?? 'Unlabelled' }}</h2>
      <span class="muted truncate spacer" :title="map.path">{{ map.path }}</span>
      <button
        v-if="navigation.machine"
        class="button"
        @click="devices.dialog = { kind: 'tape', system: navigation.machine.id, path: map.path }"
      >
        <Disc3 />Mount…
      </button>
      <button class="button" @click="dialog = 'convert'"><ArrowRightLeft />Convert…</button>
      <button class="button primary" :disabled="map.fileCount === 0" @click="dialog = 'extract'">
        <FolderOutput />Extract…
      </button>
    </div>
    <ReelStrip v-model:selected="fileNumber" :map="map" />
    <p class="muted">{{ facts.join(' · ') }}</p>
  </div>
  <div v-if="map.damage.length + map.notes.length > 0" class="findings" tabindex="0">
    <MessageBar v-for="damage in map.damage" :key="damage.offset" tone="danger" banner>
      {{ describeDamage(damage) }}
      <template v-if="!salvage" #actions>
        <button class="button" @click="salvage = true">Look for blocks past it</button>
      </template>
    </MessageBar>
    <MessageBar v-for="note in map.notes" :key="note" tone="info" banner>{{ note }}</MessageBar>
  </div>
  <EmptyState v-if="map.blocks === 0" :icon="Disc3" title="There are no blocks on this tape" />
  <SplitPane v-else label="Files and blocks" direction="vertical" :share="34">
    <template #first><FileTable v-model:selected="fileNumber" :files="map.files" /></template>
    <template #second>
      <TabbedPane v-model="tab" label="The chosen file" :tabs="TABS">
        <BlockViewer
          v-if="tab === 'blocks'"
          :block="block"
          :map="map"
          :salvage="salvage"
          @update:block="showBlock"
        />
        <FileDetails v-else :map="map" :file="chosenFile" />
      </TabbedPane>
    </template>
  </SplitPane>
  <ExtractDialog
    v-if="dialog === 'extract'"
    :map="map"
    :file="chosenFile"
    :salvage="salvage"
    @close="dialog = undefined"
  />
  <ConvertDialog
    v-if="dialog === 'convert'"
    :map="map"
    :salvage="salvage"
    @close="dialog = undefined"
  />
</template>

<style scoped>
.head {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 8px;
  padding: 10px 12px 8px;
  border-bottom: 1px solid var(--border);
}

h2 {
  flex: none;
  margin-right: 4px;
  font-size: 17px;
}

.head p {
  font-size: 12px;
}

.findings {
  flex: none;
  max-height: 18vh;
  overflow: auto;
}
</style>
