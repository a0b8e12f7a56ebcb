<script setup lang="ts">
import { computed, ref } from 'vue'
import type { FileForm } from '#protocol/catalog'
import CheckField from '../common/CheckField.vue'
import { formatBytes } from '../common/format'
import FormDialog from '../common/FormDialog.vue'
import SelectField from '../common/SelectField.vue'
import { useAction } from '../common/useAction'
import { workstation } from '../connection/workstation'
import PathField from '../picker/PathField.vue'
import { useNotices } from '../shell/noticesStore'
import { addressOf, useFiles, type NamedFile } from './filesStore'
import { EXTENSIONS, FORMS, usesLayout } from './forms'
import LayoutField from './LayoutField.vue'

const props = defineProps<{ file: NamedFile; byKey?: string }>()
const emit = defineEmits<{ close: [] }>()

const files = useFiles()
const notices = useNotices()
const { busy, error, run } = useAction()
const layout = ref(files.layoutOf(props.file))
const form = ref<FileForm>(layout.value ? 'csv' : 'text')
const path = ref('')
const overwrite = ref(false)

const browse = computed(() => {
  const stem = props.file.name
    .replace(/[^\w-]+/g, ' ')
    .trim()
    .replaceAll(' ', '-')
    .toLowerCase()
  const suggestedName = `${stem}.${EXTENSIONS[form.value]}`
  return { 'Browse…': { title: 'Export to', kind: 'save', suggestedName } } as const
})

async function exportFile(): Promise<void> {
  const { bytes, remarks } = await workstation().exportFile({
    ...addressOf(props.file),
    as: form.value,
    path: path.value,
    key: props.byKey,
    layout: usesLayout(form.value) ? layout.value : undefined,
    overwrite: overwrite.value,
  })
  files.setLayout(props.file, layout.value)
  notices.report(`Exported ${props.file.name} to ${path.value} (${formatBytes(bytes)})`, remarks)
  emit('close')
}
</script>

<template>
  <FormDialog
    :title="`Export ${file.name}`"
    description="The whole file is copied to the host. The file on the pack is not changed."
    action="Export"
    :busy="busy"
    :error="error"
    @submit="run(exportFile)"
    @close="emit('close')"
  >
    <PathField v-model="path" label="To the host file" :browse="browse" />
    <SelectField v-model="form" label="Format" :options="FORMS" />
    <LayoutField v-if="usesLayout(form)" v-model="layout" />
    <CheckField v-model="overwrite" label="Replace the host file if it is already there" />
  </FormDialog>
</template>
