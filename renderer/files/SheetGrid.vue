<script setup lang="ts">
import { computed } from 'vue'
import type { Sheet } from '#protocol/catalog'
import type { Column } from '../common/column'
import DataGrid from '../common/DataGrid.vue'
import { widthToHold } from './widths'

type Row = { index: number; cells: string[] }

const props = defineProps<{ label: string; sheet: Sheet }>()
/** The index of a row. */
const selected = defineModel<number>('selected')
const emit = defineEmits<{ open: [index: number] }>()

const rows = computed(() => props.sheet.rows.map((cells, index): Row => ({ index, cells })))
const columns = computed(() =>
  props.sheet.columns.map((heading, at, headings): Column<Row> => {
    const text = ({ cells }: Row): string => cells[at] ?? ''
    const texts = rows.value.map(text)
    // A layout may give a field the name of one of our own columns.
    const title = headings.indexOf(heading) < at ? `${heading} (field)` : heading
    const isNumeric = texts.some(Boolean) && texts.every((each) => /^(-?[\d.]+%?)?$/.test(each))
    return {
      title,
      text,
      look: isNumeric ? 'number' : 'mono',
      width: widthToHold([title, ...texts]),
    }
  }),
)
</script>

<template>
  <DataGrid
    v-model:selected="selected"
    class="sheet"
    :label="label"
    :columns="columns"
    :rows="rows"
    :key-of="(row) => row.index"
    @open="(row) => emit('open', row.index)"
  />
</template>

<style scoped>
.sheet :deep([role='gridcell']) {
  white-space: pre;
}
</style>
