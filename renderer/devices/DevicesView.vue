<script setup lang="ts">
import { Disc3, HardDrive, Plus } from '@lucide/vue'
import { computed } from 'vue'
import IconButton from '../common/IconButton.vue'
import type { Machine } from '../machines/machine'
import { useDevices } from './devicesStore'
import DiskDrive from './DiskDrive.vue'
import TapeDrive from './TapeDrive.vue'
import UnitRecordDevices from './UnitRecordDevices.vue'

const props = defineProps<{ machine: Machine }>()

const DRIVES_IN_A_ROW = 4

const devices = useDevices()
const system = computed(() => props.machine.id)
const tapeDrives = computed(() => props.machine.units.filter((unit) => unit.kind === 'tape'))
const diskDrives = computed(() => props.machine.units.filter((unit) => unit.kind === 'pack'))
</script>

<template>
  <div class="scroll">
    <div class="devices">
      <section class="paper" aria-label="Reader, printer and punch">
        <UnitRecordDevices :machine="machine" />
      </section>
      <section :class="['tapes', { few: tapeDrives.length <= DRIVES_IN_A_ROW }]">
        <div class="row">
          <h2 class="spacer">Tape drives</h2>
          <button class="button" @click="devices.dialog = { kind: 'tape', system, create: true }">
            <Plus />New blank tape
          </button>
          <button class="button" @click="devices.dialog = { kind: 'tape', system }">
            <Disc3 />Mount a tape
          </button>
        </div>
        <ul>
          <TapeDrive
            v-for="drive in tapeDrives"
            :key="drive.name"
            :system="system"
            :drive="drive"
          />
        </ul>
      </section>
      <section class="disks">
        <div class="row">
          <h2 class="spacer">Disk drives</h2>
          <IconButton
            :icon="Plus"
            label="New blank pack"
            @click="devices.dialog = { kind: 'pack', system, create: true }"
          />
          <button class="button" @click="devices.dialog = { kind: 'pack', system }">
            <HardDrive />Mount a pack
          </button>
        </div>
        <ul>
          <DiskDrive
            v-for="drive in diskDrives"
            :key="drive.name"
            :system="system"
            :drive="drive"
          />
        </ul>
      </section>
    </div>
  </div>
</template>

<style scoped>
.devices {
  display: flex;
  flex-wrap: wrap;
  gap: 14px 20px;
  padding: 14px 16px;
}

h2 {
  font-size: 14px;
}

ul {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(var(--narrowest), 1fr));
  gap: 10px;
  margin-top: 10px;
}

.paper {
  flex: 1 1 100%;
}

.paper ul {
  grid-template-columns: repeat(auto-fit, minmax(260px, 1fr));
  margin-top: 0;
}

.tapes {
  --narrowest: max(190px, 21%);

  flex: 12 1 600px;
}

.disks {
  --narrowest: 230px;

  flex: 1 1 246px;
}

/* Beside one row of tape drives, the disks would leave a hole under it. */
.tapes.few {
  flex-basis: 100%;
}
</style>
