<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import type { TapeMount } from '#protocol/units'
import type { PathChoice } from '#protocol/workstationCalls'
import { baseName } from '../common/format'
import { useQuery } from '../common/useQuery'
import { workstation } from '../connection/workstation'
import CheckField from '../common/CheckField.vue'
import FormDialog from '../common/FormDialog.vue'
import SelectField from '../common/SelectField.vue'
import { useAction } from '../common/useAction'
import type { Machine } from '../machines/machine'
import { useMachines } from '../machines/machinesStore'
import PathField from '../picker/PathField.vue'
import { useDevices } from './devicesStore'

/** With a path preset, the reel was chosen first and its machine is still open to choice. */
const props = defineProps<{ machine: Machine; preset: Partial<TapeMount> }>()
const system = defineModel<string>('system')
const emit = defineEmits<{ close: [] }>()

const BYTES_PER_MEGABYTE = 1_000_000

const devices = useDevices()
const machines = useMachines()
const { busy, error, run } = useAction()
const path = ref(props.preset.path ?? '')
const vsn = ref(props.preset.vsn ?? '')
const unit = ref(props.preset.unit)
const ring = ref(props.preset.ring ?? false)
const create = ref(props.preset.create ?? false)
const megabytes = ref<number | ''>('')

const { value: library } = useQuery(
  () => 'library',
  () => workstation().readLibrary({}),
)
const reels = computed(() => library.value?.reels ?? [])
const libraryReel = computed({
  get: () => reels.value.find((reel) => reel.path === path.value),
  set(reel) {
    path.value = reel?.path ?? ''
    vsn.value = props.preset.vsn ?? reel?.vsn ?? ''
  },
})

const machineNames = computed(() =>
  Object.fromEntries(machines.all.map(({ id, name }) => [id, name])),
)
const emptyDrives = computed(() =>
  props.machine.units.filter((each) => each.kind === 'tape' && !each.reel),
)
const browse = computed((): Record<string, PathChoice> => {
  const suggestedName = `${vsn.value.toUpperCase() || 'blank'}.tap`
  if (create.value)
    return { 'Browse…': { title: 'Name the new tape', kind: 'save', suggestedName } }
  return {
    'Image…': { title: 'Choose a tape image', kind: 'file' },
    'Folder…': { title: 'Choose a folder to read as a tape', kind: 'folder' },
  }
})

watch(system, () => (unit.value = undefined))

async function mount(): Promise<void> {
  await devices.mountTape(props.machine.id, {
    path: path.value,
    unit: unit.value,
    vsn: vsn.value || undefined,
    ring: ring.value || create.value,
    create: create.value,
    capacity: megabytes.value ? Math.ceil(megabytes.value * BYTES_PER_MEGABYTE) : undefined,
  })
  emit('close')
}
</script>

<template>
  <FormDialog
    :title="`Mount a tape on ${machine.name}`"
    description="A tape is an image file, or a folder whose files are the tape’s files."
    action="Mount"
    :busy="busy"
    :error="error"
    @submit="run(mount)"
    @close="emit('close')"
  >
    <SelectField v-if="preset.path" v-model="system" label="Machine" :options="machineNames" />
    <PathField v-model="path" :label="create ? 'New image' : 'Image or folder'" :browse="browse" />
    <label v-if="reels.length > 0 && !create" class="field">
      From the library
      <select v-model="libraryReel" class="input">
        <option :value="undefined">Another tape</option>
        <option v-for="reel in reels" :key="reel.path" :value="reel">
          {{ reel.vsn }} ({{ baseName(reel.path) }})
        </option>
      </select>
    </label>
    <div class="row">
      <label class="field">
        VSN
        <input v-model.trim="vsn" class="input volume-name" placeholder="From its label" />
      </label>
      <label class="field">
        Drive
        <select v-model="unit" class="input">
          <option :value="undefined">First free</option>
          <option v-for="{ name } in emptyDrives" :key="name">{{ name }}</option>
        </select>
      </label>
      <label class="field">
        Reel capacity, MB
        <input
          v-model="megabytes"
          class="input"
          type="number"
          min="0.001"
          step="any"
          placeholder="No end"
        />
      </label>
    </div>
    <CheckField
      :model-value="ring || create"
      :disabled="create"
      label="Write ring in"
      hint="Jobs may write on the tape. Without it, they only read."
      @update:model-value="ring = $event"
    />
    <CheckField
      v-model="create"
      label="New blank tape"
      hint="Made only if nothing is at that path already."
    />
  </FormDialog>
</template>
