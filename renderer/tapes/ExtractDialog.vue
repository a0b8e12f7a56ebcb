<script setup lang="ts">
import { computed, reactive, ref } from 'vue'
import type { ExtractRequest, ExtractResult, ReelMap, TapeFileMap } from '#protocol/tapes'
import CheckField from '../common/CheckField.vue'
import { baseName, formatCount } from '../common/format'
import FormDialog from '../common/FormDialog.vue'
import SelectField from '../common/SelectField.vue'
import { useAction } from '../common/useAction'
import { workstation } from '../connection/workstation'
import PathField from '../picker/PathField.vue'
import { useNotices } from '../shell/noticesStore'
import OperationProgress from './OperationProgress.vue'
import { useOperation } from './useOperation'
import { describeDamage, ENCODINGS, RECORD_FORMATS, titleOf } from './wording'

const props = defineProps<{ map: ReelMap; file: TapeFileMap | undefined; salvage: boolean }>()
const emit = defineEmits<{ close: [] }>()

const BROWSE = { 'Browse…': { title: 'Extract into a folder', kind: 'folder' } } as const
const FORMS = { text: 'Text', raw: 'Raw bytes', records: 'Records, as bytes' }

const notices = useNotices()
const extraction = useOperation()
const { busy, error, run } = useAction()
const folder = ref('')
const which = ref<'chosen'>()
const recordLength = ref<number | ''>('')
const overrides = reactive<Pick<ExtractRequest, 'encoding' | 'recordFormat'>>({})
const form = ref<keyof typeof FORMS>()
const keepBlanks = ref(false)
const overwrite = ref(false)

const onlyChosen = computed(() => ({ chosen: `Only ${props.file ? titleOf(props.file) : ''}` }))

function remarksOn({ files, damage, notes }: ExtractResult): string[] {
  const warnings = files.flatMap(({ path, warnings }) =>
    warnings.map((warning) => `${baseName(path)}: ${warning}`),
  )
  return [...damage.map(describeDamage), ...warnings, ...notes]
}

async function extract(): Promise<void> {
  const result = await extraction.start((operation) =>
    workstation().extractFiles({
      ...overrides,
      operation,
      paths: [props.map.path],
      folder: folder.value,
      files: which.value && props.file && [props.file.number],
      as: form.value,
      recordLength: recordLength.value || undefined,
      keepBlanks: keepBlanks.value,
      overwrite: overwrite.value,
      salvage: props.salvage,
    }),
  )
  const done = `Extracted ${formatCount(result.files.length, 'file')} into ${folder.value}`
  notices.report(done, remarksOn(result))
  emit('close')
}
</script>

<template>
  <FormDialog
    :title="`Extract from ${map.vsn ?? baseName(map.path)}`"
    description="Each file of the tape becomes a host file. The tape is not changed."
    action="Extract"
    :busy="busy"
    :error="error"
    @submit="run(extract)"
    @close="emit('close')"
  >
    <PathField v-model="folder" label="Into the folder" :browse="BROWSE" />
    <div class="row">
      <SelectField v-model="which" label="Files" :options="onlyChosen" unset="All" />
      <SelectField
        v-model="form"
        label="As"
        :options="FORMS"
        unset="Text if it is text, else raw"
      />
    </div>
    <div class="row">
      <SelectField
        v-model="overrides.encoding"
        label="Character set"
        :options="ENCODINGS"
        unset="As found"
      />
      <SelectField
        v-model="overrides.recordFormat"
        label="Record format"
        :options="RECORD_FORMATS"
        unset="As found"
      />
      <label class="field">
        Record length
        <input v-model="recordLength" class="input" type="number" min="1" placeholder="As found" />
      </label>
    </div>
    <CheckField v-model="keepBlanks" label="Keep the blanks at the end of each line" />
    <CheckField v-model="overwrite" label="Replace files that are already there" />
    <OperationProgress :operation="extraction" label="Extracting" />
  </FormDialog>
</template>
