<script setup lang="ts">
import { ref, watch } from 'vue'
import { MAX_RECORD_LENGTH, type FileForm } from '#protocol/catalog'
import { baseName } from '../common/format'
import FormDialog from '../common/FormDialog.vue'
import SelectField from '../common/SelectField.vue'
import { useAction } from '../common/useAction'
import { workstation } from '../connection/workstation'
import PathField from '../picker/PathField.vue'
import { useNotices } from '../shell/noticesStore'
import { useFiles, type NamedFile } from './filesStore'
import { FORMS, usesLayout } from './forms'
import LayoutField from './LayoutField.vue'

/** With `into`, the records are added to that file. */
const props = defineProps<{ system: string; pack: string; naming?: string; into?: NamedFile }>()
const emit = defineEmits<{ imported: [hostName: string]; close: [] }>()

const BROWSE = { 'Browse…': { title: 'Import from', kind: 'file' } } as const

const files = useFiles()
const notices = useNotices()
const { busy, error, run } = useAction()
const layout = ref(props.into ? files.layoutOf(props.into) : '')
const form = ref<FileForm>(layout.value ? 'csv' : 'text')
const path = ref('')
const name = ref('')
const recordLength = ref<number | ''>('')

function nameFor(hostPath: string): string {
  return baseName(hostPath)
    .replace(/\.[^.]*$/, '')
    .toUpperCase()
}

// The name follows the path until the user types another.
watch(path, (now, before) => {
  if (name.value === nameFor(before)) name.value = nameFor(now)
})

async function importFile(): Promise<void> {
  const { system, pack, into } = props
  const { hostName } = await workstation().importFile({
    system,
    pack,
    as: form.value,
    path: path.value,
    target: into ? { hostName: into.hostName } : { name: name.value },
    recordLength: (form.value === 'bytes' && recordLength.value) || undefined,
    layout: layout.value,
  })
  if (usesLayout(form.value)) files.setLayout({ system, pack, hostName }, layout.value)
  notices.report(`Imported ${baseName(path.value)} into ${into?.name ?? pack}`, [])
  emit('imported', hostName)
  emit('close')
}
</script>

<template>
  <FormDialog
    :title="into ? `Add records to ${into.name}` : `Import into ${pack}`"
    :description="
      into
        ? 'All of the records are added, with their keys, or none of them.'
        : 'The host file is copied to a new file. No file on the pack is replaced.'
    "
    action="Import"
    :busy="busy"
    :error="error"
    @submit="run(importFile)"
    @close="emit('close')"
  >
    <PathField v-model="path" label="From the host file" :browse="BROWSE" />
    <label v-if="!into" class="field">
      File name
      <input
        v-model.trim="name"
        class="input volume-name"
        required
        spellcheck="false"
        autocomplete="off"
      />
      <small>{{ naming }}</small>
    </label>
    <div class="row">
      <SelectField v-model="form" label="Format" :options="FORMS" />
      <label v-if="form === 'bytes'" class="field">
        Record length
        <input
          v-model="recordLength"
          class="input"
          type="number"
          min="1"
          :max="MAX_RECORD_LENGTH"
          placeholder="No records"
        />
      </label>
    </div>
    <LayoutField v-if="usesLayout(form)" v-model="layout" />
  </FormDialog>
</template>
