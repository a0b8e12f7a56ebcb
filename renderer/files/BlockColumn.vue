<script setup lang="ts">
import { ChevronRight } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import type { BlockPlace, FileAddress } from '#protocol/catalog'
import IconButton from '../common/IconButton.vue'
import MessageBar from '../common/MessageBar.vue'
import { useQuery } from '../common/useQuery'
import { workstation } from '../connection/workstation'
import SheetGrid from './SheetGrid.vue'

const props = defineProps<{ address: FileAddress; place: BlockPlace }>()
const emit = defineEmits<{ down: [place: BlockPlace]; along: [place: BlockPlace] }>()

const { value: block, error } = useQuery(
  () => props.place,
  (place) => workstation().readFileBlock({ ...props.address, place: [...place] }),
)
const sheet = computed(() => ({
  columns: ['Key', block.value?.entries[0]?.leadsTo ? 'Leads to' : 'Record'],
  rows: block.value?.entries.map(({ key, detail }) => [key, detail]) ?? [],
}))
const selected = ref<number>()

function select(index: number | undefined): void {
  selected.value = index
  const below = block.value?.entries[index ?? -1]?.leadsTo
  if (below) emit('down', below)
}

// The way down opens by itself, as far as the first data.
watch(block, () => select(block.value?.entries[0]?.leadsTo && 0))
</script>

<template>
  <section class="block card pane">
    <header>
      <div class="spacer truncate">
        <h3>{{ block?.title ?? 'Block' }}</h3>
        <span class="muted">{{ block?.summary ?? 'Reading' }}</span>
      </div>
      <IconButton
        :icon="ChevronRight"
        label="Next block of this level"
        :aria-disabled="!block?.next"
        @click="block?.next && emit('along', block.next)"
      />
    </header>
    <MessageBar v-if="error" tone="danger" banner>{{ error }}</MessageBar>
    <SheetGrid
      v-else-if="block?.entries.length"
      :label="block.title"
      :sheet="sheet"
      :selected="selected"
      @update:selected="select"
    />
  </section>
</template>

<style scoped>
.block {
  flex: 1 0 260px;
  max-width: 420px;
  overflow: hidden;
}

header {
  display: flex;
  align-items: center;
  padding: 8px 6px 8px 12px;
  border-bottom: 1px solid var(--border);
}

h3 {
  font-size: inherit;
}
</style>
