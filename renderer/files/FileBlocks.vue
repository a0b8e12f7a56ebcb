<script setup lang="ts">
import { computed, ref } from 'vue'
import type { BlockPlace, FileAddress } from '#protocol/catalog'
import MessageBar from '../common/MessageBar.vue'
import { useQuery } from '../common/useQuery'
import { workstation } from '../connection/workstation'
import BlockColumn from './BlockColumn.vue'
import SheetGrid from './SheetGrid.vue'

const props = defineProps<{ address: FileAddress }>()

const HEADING_AND_ROW_PIXELS = 28

const { value: levels, error } = useQuery(
  () => props.address,
  (address) => workstation().surveyLevels(address),
)
/** The way down from the top of the file: one block of each level. */
const path = ref<BlockPlace[]>([[]])
const height = computed(
  () => `${((levels.value?.rows.length ?? 0) + 1) * HEADING_AND_ROW_PIXELS + 6}px`,
)

function show(depth: number, place: BlockPlace): void {
  path.value = [...path.value.slice(0, depth), place]
}
</script>

<template>
  <MessageBar v-if="error" tone="danger" banner>{{ error }}</MessageBar>
  <div v-else-if="levels?.rows.length" class="levels pane" :style="{ height }">
    <SheetGrid label="Index levels" :sheet="levels" />
  </div>
  <div class="blocks">
    <BlockColumn
      v-for="(place, depth) in path"
      :key="depth"
      :address="address"
      :place="place"
      @down="show(depth + 1, $event)"
      @along="show(depth, $event)"
    />
  </div>
</template>

<style scoped>
.levels {
  flex: none;
  max-height: 35%;
  border-bottom: 1px solid var(--border);
}

.blocks {
  display: flex;
  flex: 1;
  gap: 10px;
  min-height: 0;
  padding: 10px;
  overflow-x: auto;
}
</style>
