<script setup lang="ts">
import { computed } from 'vue'
import type { ReelMap, TapeFileMap } from '#protocol/tapes'
import { formatNumber } from '../common/format'
import { remarksOn } from './wording'

const props = defineProps<{ map: ReelMap; file: TapeFileMap | undefined }>()

function runsOf({ runs, blocks }: TapeFileMap): string {
  const listed = runs.reduce((sum, run) => sum + run.count, 0)
  const parts = runs.map(({ count, length }) => `${formatNumber(count)} × ${length}`)
  if (listed < blocks) parts.push(`and ${formatNumber(blocks - listed)} more`)
  return parts.join(', ')
}

const facts = computed(() => {
  const { map, file } = props
  return Object.entries({
    'Volume labels': map.volumeLabels.join('\n'),
    'File labels': file?.labels.join('\n'),
    Created: file?.created,
    Expires: file?.expires,
    'Blocks × bytes': file && runsOf(file),
    'Flagged blocks': file?.flagged.join(', '),
    'Marks after it': file && `${file.marksAfter}`,
    Remarks: file && remarksOn(file).join('\n'),
  }).filter(([, text]) => text)
})
</script>

<template>
  <div class="details scroll" role="document" tabindex="0" aria-label="Labels and details">
    <dl>
      <template v-for="[title, text] in facts" :key="title">
        <dt class="muted">{{ title }}</dt>
        <dd class="mono">{{ text }}</dd>
      </template>
    </dl>
  </div>
</template>

<style scoped>
.details {
  background: var(--surface);
}

dl {
  display: grid;
  grid-template-columns: max-content 1fr;
  align-items: baseline;
  gap: 8px 20px;
  padding: 12px 16px;
}

dd {
  white-space: pre-wrap;
}
</style>
