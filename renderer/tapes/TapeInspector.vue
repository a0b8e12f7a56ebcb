<script setup lang="ts">
import { CircleStop, FileWarning } from '@lucide/vue'
import { computed, ref } from 'vue'
import { CANCELLED } from '#protocol/tapeCalls'
import EmptyState from '../common/EmptyState.vue'
import { baseName } from '../common/format'
import { useQuery } from '../common/useQuery'
import { workstation } from '../connection/workstation'
import OperationProgress from './OperationProgress.vue'
import ReelContents from './ReelContents.vue'
import { useOperation } from './useOperation'

const props = defineProps<{ path: string }>()

const reading = useOperation()
const salvage = ref(false)
const request = computed(() => ({ path: props.path, salvage: salvage.value }))
const {
  value: map,
  error,
  askAgain,
} = useQuery(
  () => request.value,
  (wanted) => reading.start((operation) => workstation().mapReel({ ...wanted, operation })),
)
</script>

<template>
  <ReelContents v-if="map" v-model:salvage="salvage" :map="map" />
  <EmptyState
    v-else-if="error"
    :icon="error === CANCELLED ? CircleStop : FileWarning"
    :title="error === CANCELLED ? 'Reading was stopped' : 'This cannot be read as a tape'"
    role="alert"
  >
    {{ error === CANCELLED ? path : error }}
    <template #actions><button class="button" @click="askAgain">Read it again</button></template>
  </EmptyState>
  <EmptyState v-else :title="`Reading ${baseName(path)}`">
    <template #actions
      ><OperationProgress :operation="reading" label="Reading the tape"
    /></template>
  </EmptyState>
</template>
