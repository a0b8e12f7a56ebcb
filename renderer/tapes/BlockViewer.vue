<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import type { BlockRequest, BlockViewMode, ReelMap } from '#protocol/tapes'
import { formatCount, formatNumber } from '../common/format'
import IconButton from '../common/IconButton.vue'
import MessageBar from '../common/MessageBar.vue'
import NumberedText from '../common/NumberedText.vue'
import SelectField from '../common/SelectField.vue'
import { useQuery } from '../common/useQuery'
import { workstation } from '../connection/workstation'
import { useOperation } from './useOperation'
import { VIEW_MODES } from './wording'

const props = defineProps<{ map: ReelMap; salvage: boolean }>()
const block = defineModel<number>('block', { required: true })

const reading = useOperation()
const mode = ref<BlockViewMode>()
const page = ref(0)
watch([block, mode], () => (page.value = 0), { flush: 'sync' })

const request = computed((): BlockRequest => ({
  path: props.map.path,
  salvage: props.salvage,
  block: block.value,
  mode: mode.value,
  page: page.value,
  from: props.map.files.findLast((file) => file.start.block <= block.value)?.start,
}))
const { value: view, error } = useQuery(
  () => request.value,
  (wanted) => reading.start((operation) => workstation().viewBlock({ ...wanted, operation })),
)

const rows = computed(() => view.value?.rows ?? [])

function goTo(wanted: number): void {
  block.value = Math.max(1, Math.min(props.map.blocks, Math.trunc(wanted) || 1))
}
</script>

<template>
  <div class="toolbar">
    <IconButton :icon="ChevronLeft" label="Previous block" @click="goTo(block - 1)" />
    <input
      class="input"
      type="number"
      aria-label="Block number"
      min="1"
      :max="map.blocks"
      :value="block"
      @change="goTo(($event.target as HTMLInputElement).valueAsNumber)"
    />
    <IconButton :icon="ChevronRight" label="Next block" @click="goTo(block + 1)" />
    <span class="muted truncate spacer">
      of {{ formatNumber(map.blocks) }}
      <template v-if="view">
        · {{ formatCount(view.length, 'byte') }} at offset {{ formatNumber(view.offset) }}
      </template>
    </span>
    <span v-if="view?.flagged" class="badge tone-danger">Read with errors</span>
    <select
      v-if="view && view.pages > 1"
      v-model="page"
      class="input"
      aria-label="Part of the block"
    >
      <option v-for="part in view.pages" :key="part" :value="part - 1">
        Part {{ part }} of {{ view.pages }}
      </option>
    </select>
    <SelectField
      v-model="mode"
      class="mode"
      label="Show as"
      :options="VIEW_MODES"
      :unset="view ? `Likely: ${VIEW_MODES[view.likelyMode]}` : 'Likely'"
    />
  </div>
  <MessageBar v-if="error" tone="danger" banner>{{ error }}</MessageBar>
  <NumberedText
    label="Block"
    :numbers="rows.map(({ at }) => at)"
    :lines="rows.map(({ text }) => text)"
    :aria-busy="!view && !error"
  />
</template>

<style scoped>
.toolbar {
  padding-left: 6px;
  background: var(--surface);
}

input {
  width: 80px;
}

.toolbar .mode {
  flex: none;
  grid-template-columns: auto 190px;
  align-items: center;
  gap: 8px;
}
</style>
