<script setup lang="ts">
import { ref } from 'vue'
import type { CreateRequest, TapeDestination, WrittenTape } from '#protocol/tapes'
import SelectField from '../common/SelectField.vue'
import { workstation } from '../connection/workstation'
import PathField from '../picker/PathField.vue'
import { BYTE_ENCODINGS } from './wording'
import WriteTapeDialog from './WriteTapeDialog.vue'

const BROWSE = {
  'File…': { title: 'Choose a file to put on the tape', kind: 'file' },
  'Folder…': { title: 'Choose a folder of files to put on the tape', kind: 'folder' },
} as const
const LABELS = { ansi: 'ANSI', ibm: 'IBM', none: 'None' }

const source = ref('')
const vsn = ref('')
const labels = ref<CreateRequest['labels']>()
const encoding = ref<CreateRequest['encoding']>()

function write(destination: TapeDestination & { operation: string }): Promise<WrittenTape> {
  return workstation().createTape({
    ...destination,
    files: [source.value],
    vsn: vsn.value.toUpperCase() || undefined,
    labels: labels.value,
    encoding: encoding.value,
  })
}
</script>

<template>
  <WriteTapeDialog
    title="Make a tape from host files"
    description="Text becomes records, a line to each. Other files are copied byte for byte."
    action="Make the tape"
    :suggested-name="vsn.toUpperCase() || 'new'"
    :write="write"
  >
    <PathField v-model="source" label="File, or folder of files" :browse="BROWSE" />
    <div class="row">
      <label class="field">
        VSN
        <input v-model.trim="vsn" class="input volume-name" placeholder="From its name" />
      </label>
      <SelectField v-model="labels" label="Labels" :options="LABELS" unset="To suit" />
      <SelectField
        v-model="encoding"
        label="Character set"
        :options="BYTE_ENCODINGS"
        unset="To suit"
      />
    </div>
  </WriteTapeDialog>
</template>
