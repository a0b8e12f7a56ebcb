<script setup lang="ts">
import { Disc3, HardDrive, Plus } from '@lucide/vue'
import { computed } from 'vue'
import type { Machine } from '../machines/machine'
import { useDevices } from './devicesStore'
import DiskDrive from './DiskDrive.vue'
import TapeDrive from './TapeDrive.vue'

const props = defineProps<{ machine: Machine }>()

const devices = useDevices()
const system = computed(() => props.machine.id)
const tapeDrives = computed(() => props.machine.units.filter((unit) => unit.kind === 'tape'))
const diskDrives = computed(() => props.machine.units.filter((unit) => unit.kind === 'pack'))
</script>

<template>
  <div class="devices scroll">
    <div class="row">
      <h2 class="spacer">Tape drives</h2>
      <button class="button" @click="devices.dialog = { kind: 'tape', system, create: true }">
        <Plus />New blank tape
      </button>
      <button class="button" @click="devices.dialog = { kind: 'tape', system }">
        <Disc3 />Mount a tape
      </button>
    </div>
    <ul class="tapes">
      <TapeDrive v-for="drive in tapeDrives" :key="drive.name" :system="system" :drive="drive" />
    </ul>
    <div class="row">
      <h2 class="spacer">Disk drives</h2>
      <button class="button" @click="devices.dialog = { kind: 'pack', system }">
        <HardDrive />Mount a pack
      </button>
    </div>
    <ul class="disks">
      <DiskDrive v-for="drive in diskDrives" :key="drive.name" :system="system" :drive="drive" />
    </ul>
  </div>
</template>

<style scoped>
.devices {
  padding: 14px 20px 0;
}

h2 {
  font-size: 14px;
}

ul {
  display: grid;
  gap: 12px;
  margin: 10px 0 20px;
}

.tapes {
  grid-template-columns: repeat(auto-fill, minmax(max(220px, 11%), 1fr));
}

.disks {
  grid-template-columns: repeat(auto-fill, minmax(max(250px, 22%), 1fr));
}
</style>
