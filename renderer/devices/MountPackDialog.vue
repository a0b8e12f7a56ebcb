<script setup lang="ts">
import { computed, ref } from 'vue'
import type { PackMount } from '#protocol/units'
import { baseName } from '../common/format'
import CheckField from '../common/CheckField.vue'
import FormDialog from '../common/FormDialog.vue'
import { useAction } from '../common/useAction'
import type { Machine } from '../machines/machine'
import PathField from '../picker/PathField.vue'
import { useDevices } from './devicesStore'

const props = defineProps<{ machine: Machine; preset: Partial<PackMount> }>()
const emit = defineEmits<{ close: [] }>()

const BROWSE = { 'Browse…': { title: 'Choose a folder for the pack', kind: 'folder' } } as const

const devices = useDevices()
const { busy, error, run } = useAction()
const path = ref(props.preset.path ?? '')
const name = ref(props.preset.name ?? '')
const readOnly = ref(false)
const create = ref(props.preset.create ?? false)

const folderName = computed(() => baseName(path.value).toUpperCase())

async function mount(): Promise<void> {
  await devices.mountPack(props.machine.id, {
    path: path.value,
    unit: props.preset.unit,
    name: name.value || folderName.value,
    readOnly: readOnly.value,
    create: create.value,
  })
  emit('close')
}
</script>

<template>
  <FormDialog
    :title="`Mount a pack on ${machine.name}`"
    description="A pack is a folder. Jobs read the files that you drop there, and save theirs in it."
    action="Mount"
    :busy="busy"
    :error="error"
    @submit="run(mount)"
    @close="emit('close')"
  >
    <PathField v-model="path" label="Folder" :browse="BROWSE" />
    <label class="field">
      Pack name
      <input v-model.trim="name" class="input volume-name" :placeholder="folderName" />
      <small>What jobs call the pack. Left empty, it is the folder’s name.</small>
    </label>
    <CheckField v-model="readOnly" label="Read only" hint="Jobs change nothing in the folder." />
    <CheckField
      v-model="create"
      label="New blank pack"
      hint="Its folder is made, if nothing is at that path already."
    />
  </FormDialog>
</template>
