<script setup lang="ts">
import { storeToRefs } from 'pinia'
import { computed } from 'vue'
import { useMachines } from '../machines/machinesStore'
import { useDevices } from './devicesStore'
import MountPackDialog from './MountPackDialog.vue'
import MountTapeDialog from './MountTapeDialog.vue'

const machines = useMachines()
const { dialog } = storeToRefs(useDevices())
const machine = computed(() => machines.find(dialog.value?.system))
</script>

<template>
  <MountTapeDialog
    v-if="machine && dialog?.kind === 'tape'"
    v-model:system="dialog.system"
    :machine="machine"
    :preset="dialog"
    @close="dialog = undefined"
  />
  <MountPackDialog
    v-else-if="machine && dialog?.kind === 'pack'"
    :machine="machine"
    :preset="dialog"
    @close="dialog = undefined"
  />
</template>
