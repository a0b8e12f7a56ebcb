<script setup lang="ts">
import { LockKeyholeOpen, TriangleAlert } from '@lucide/vue'
import EmptyState from '../common/EmptyState.vue'
import { useQuery } from '../common/useQuery'
import { workstation } from '../connection/workstation'
import SheetGrid from './SheetGrid.vue'

const props = defineProps<{ system: string }>()

const REFRESH_MILLISECONDS = 700

const { value: sheet, error } = useQuery(
  () => props.system,
  (system) => workstation().listActivity({ system }),
  REFRESH_MILLISECONDS,
)
</script>

<template>
  <div class="pane">
    <div class="toolbar"><h2 class="page-title">Opens and locks</h2></div>
    <EmptyState v-if="error" :icon="TriangleAlert" title="The machine does not answer">{{
      error
    }}</EmptyState>
    <EmptyState v-else-if="!sheet" title="Asking the machine" />
    <EmptyState v-else-if="sheet.rows.length === 0" :icon="LockKeyholeOpen" title="No file is open">
      While programs run, their opens, their locks and what they wait for appear here.
    </EmptyState>
    <SheetGrid v-else label="Opens and locks" :sheet="sheet" />
  </div>
</template>
