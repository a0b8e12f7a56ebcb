<script setup lang="ts">
import type { ReelMap } from '#protocol/tapes'
import { baseName } from '../common/format'
import { workstation } from '../connection/workstation'
import WriteTapeDialog from './WriteTapeDialog.vue'

defineProps<{ map: ReelMap; salvage: boolean }>()
</script>

<template>
  <WriteTapeDialog
    :title="`Convert ${map.vsn ?? baseName(map.path)}`"
    description="Copies every block and mark into another kind of image, or into a folder."
    action="Convert"
    :suggested-name="baseName(map.path).split('.')[0]"
    :write="(to) => workstation().convertTape({ ...to, path: map.path, salvage })"
  />
</template>
