<script setup lang="ts">
import type { TapeFileMap } from '#protocol/tapes'
import type { Column } from '../common/column'
import DataGrid from '../common/DataGrid.vue'
import { formatBytes, formatNumber } from '../common/format'
import { ENCODINGS, remarksOn } from './wording'

defineProps<{ files: readonly TapeFileMap[] }>()
const selected = defineModel<number | undefined>('selected')

function blockSizes({ blocks, smallestBlock, largestBlock }: TapeFileMap): string {
  if (blocks === 0) return ''
  return smallestBlock === largestBlock ? `${largestBlock}` : `${smallestBlock}–${largestBlock}`
}

function content({ blocks, encoding, partlyText }: TapeFileMap): string {
  if (encoding) return ENCODINGS[encoding]
  if (partlyText) return `Partly ${ENCODINGS[partlyText]}`
  return blocks === 0 ? 'Empty' : 'Binary'
}

const COLUMNS: Column<TapeFileMap>[] = [
  { title: 'File', width: '32px', look: 'number', text: (file) => `${file.number}` },
  { title: 'Name', width: 'minmax(132px, 1fr)', look: 'mono', text: (file) => file.name ?? '' },
  {
    title: 'Format',
    width: '64px',
    text: (file) => `${file.recordFormat} ${file.recordLength || ''}`,
  },
  { title: 'Content', width: 'minmax(120px, 1fr)', text: content },
  { title: 'Blocks', width: '56px', look: 'number', text: (file) => formatNumber(file.blocks) },
  { title: 'Block size', width: '84px', look: 'number', text: blockSizes },
  { title: 'Size', width: '64px', look: 'number', text: (file) => formatBytes(file.bytes) },
  { title: 'Remarks', width: 'minmax(60px, 1.5fr)', text: (file) => remarksOn(file).join('; ') },
]
</script>

<template>
  <DataGrid
    v-model:selected="selected"
    label="Files on the tape"
    :columns="COLUMNS"
    :rows="files"
    :key-of="(file) => file.number"
  />
</template>
