<script setup lang="ts">
import { ChevronLeft, ChevronRight, FileQuestion, FileWarning } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import type { ViewRequest } from '#protocol/catalog'
import EmptyState from '../common/EmptyState.vue'
import { formatNumber } from '../common/format'
import IconButton from '../common/IconButton.vue'
import NumberedText from '../common/NumberedText.vue'
import { useQuery } from '../common/useQuery'
import { workstation } from '../connection/workstation'
import SheetGrid from './SheetGrid.vue'

const props = defineProps<{ request: ViewRequest }>()

/** Pages differ in length, so the way back is remembered. The last is the page that is shown. */
const starts = ref([0])
const skip = computed(() => starts.value.at(-1) ?? 0)
// The parent makes a new object each time that it is drawn.
const subject = computed(() => JSON.stringify(props.request))
watch(subject, () => (starts.value = [0]), { flush: 'sync' })

const { value: page, error } = useQuery(
  () => `${subject.value} ${skip.value}`,
  () => workstation().viewFile({ ...props.request, skip: skip.value }),
)
const column = (at: number): string[] => page.value?.rows.map((row) => row[at]) ?? []

function turn(): void {
  if (page.value?.hasMore) starts.value.push(skip.value + page.value.records)
}

function turnBack(): void {
  if (starts.value.length > 1) starts.value.pop()
}

function goTo({ target }: Event): void {
  const number = Math.trunc((target as HTMLInputElement).valueAsNumber)
  starts.value.push(Math.max(number || 1, 1) - 1)
}
</script>

<template>
  <div class="pane">
    <EmptyState v-if="error" :icon="FileWarning" title="The records cannot be shown">{{
      error
    }}</EmptyState>
    <EmptyState v-else-if="!page" title="Reading the file" />
    <EmptyState
      v-else-if="page.records === 0"
      :icon="FileQuestion"
      :title="skip > 0 || request.from ? 'No records from here on' : 'The file is empty'"
    />
    <SheetGrid v-else-if="request.as === 'records'" label="Records" :sheet="page" />
    <NumberedText v-else label="Contents of the file" :numbers="column(0)" :lines="column(1)" />
    <div class="toolbar">
      <IconButton
        :icon="ChevronLeft"
        label="Previous page"
        :aria-disabled="starts.length === 1"
        @click="turnBack"
      />
      <IconButton
        :icon="ChevronRight"
        label="Next page"
        :aria-disabled="!page?.hasMore"
        @click="turn"
      />
      <label class="row muted">
        From record
        <input class="input" type="number" min="1" :value="skip + 1" @change="goTo" />
      </label>
      <span v-if="page?.records" class="muted" role="status">
        to {{ formatNumber(skip + page.records) }}{{ page.hasMore ? '' : ', the last' }}
      </span>
    </div>
  </div>
</template>

<style scoped>
.toolbar {
  padding-left: 4px;
  border-top: 1px solid var(--border);
  border-bottom: none;
}

input {
  width: 90px;
}
</style>
