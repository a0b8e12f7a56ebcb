<script setup lang="ts">
import { ref } from 'vue'
import type { HopperSettings } from '#protocol/editorCalls'
import FormDialog from '../common/FormDialog.vue'
import MessageBar from '../common/MessageBar.vue'
import { useAction } from '../common/useAction'
import { workstation } from '../connection/workstation'
import { useMachines } from '../machines/machinesStore'
import PathField from '../picker/PathField.vue'
import { useHopper } from './hopperStore'

const BROWSE = { 'Browse…': { title: 'Choose the hopper folder', kind: 'folder' } } as const

const hopper = useHopper()
const machines = useMachines()
const { busy, error, run } = useAction()
const folder = ref(hopper.settings?.folder ?? '')
const system = ref(hopper.settings?.system ?? null)

function apply(settings: HopperSettings | null): Promise<void> {
  return run(async () => {
    await workstation().setHopper({ settings })
    hopper.isDialogOpen = false
  })
}
</script>

<template>
  <FormDialog
    title="Watch a hopper folder"
    description="Each deck that is put in the folder is submitted once, in name order."
    action="Watch"
    :busy="busy"
    :error="error"
    @submit="apply({ folder, system })"
    @close="hopper.isDialogOpen = false"
  >
    <PathField v-model="folder" label="Folder" :browse="BROWSE" />
    <label class="field">
      A deck that does not tell its machine
      <select v-model="system" class="input">
        <option :value="null">Is refused</option>
        <option v-for="machine in machines.all" :key="machine.id" :value="machine.id">
          Goes to {{ machine.name }}
        </option>
      </select>
    </label>
    <MessageBar tone="info">
      Use a folder that is for nothing else. Every file in it, now or later, is read and then moved
      to its subfolder “submitted” or “refused”.
    </MessageBar>
    <template v-if="hopper.settings" #actions>
      <button type="button" class="button" @click="apply(null)">Stop watching</button>
    </template>
  </FormDialog>
</template>
