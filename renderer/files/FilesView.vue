<script setup lang="ts">
import { HardDrive, Plus } from '@lucide/vue'
import { computed } from 'vue'
import EmptyState from '../common/EmptyState.vue'
import { useDevices } from '../devices/devicesStore'
import type { Machine } from '../machines/machine'
import { useFiles } from './filesStore'
import PackFiles from './PackFiles.vue'

const props = defineProps<{ machine: Machine }>()

const devices = useDevices()
const files = useFiles()

const packs = computed(() =>
  props.machine.units.flatMap((unit) => (unit.kind === 'pack' && unit.pack ? [unit.pack] : [])),
)
const pack = computed(
  () => packs.value.find(({ name }) => name === files.pack[props.machine.id]) ?? packs.value.at(0),
)
</script>

<template>
  <div class="pane beside">
    <nav class="side-list" aria-label="Packs">
      <h2 class="eyebrow">Packs</h2>
      <button
        v-for="each in packs"
        :key="each.name"
        class="choice mono"
        :aria-current="each === pack"
        @click="files.show(machine.id, each.name)"
      >
        <HardDrive /><span class="truncate">{{ each.name }}</span>
      </button>
      <button class="choice muted" @click="devices.dialog = { kind: 'pack', system: machine.id }">
        <Plus />Mount a pack
      </button>
    </nav>
    <PackFiles v-if="pack" :key="pack.name" :system="machine.id" :pack="pack" />
    <EmptyState v-else :icon="HardDrive" title="No pack is mounted">
      Any folder can be mounted as a pack.
    </EmptyState>
  </div>
</template>

<style scoped>
.side-list {
  width: 144px;
}
</style>
