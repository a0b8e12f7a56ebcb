<script setup lang="ts">
import { computed, ref } from 'vue'
import type { TapeDestination, WritableKind, WrittenTape } from '#protocol/tapes'
import type { PathChoice } from '#protocol/workstationCalls'
import CheckField from '../common/CheckField.vue'
import { formatCount } from '../common/format'
import FormDialog from '../common/FormDialog.vue'
import SelectField from '../common/SelectField.vue'
import { useAction } from '../common/useAction'
import PathField from '../picker/PathField.vue'
import { useNotices } from '../shell/noticesStore'
import OperationProgress from './OperationProgress.vue'
import { useTapes } from './tapesStore'
import { useOperation } from './useOperation'
import { describeDamage, WRITABLE_CONTAINERS } from './wording'

/** What converting a tape and making one share: where it goes, progress and the outcome. */
const props = defineProps<{
  title: string
  description: string
  action: string
  /** Without an extension. */
  suggestedName: string
  write: (destination: TapeDestination & { operation: string }) => Promise<WrittenTape>
}>()
const emit = defineEmits<{ close: [] }>()

const EXTENSIONS: Record<WritableKind, string> = {
  simh: '.tap',
  e11: '.e11',
  aws: '.aws',
  het: '.het',
  directory: '',
}

const notices = useNotices()
const tapes = useTapes()
const writing = useOperation()
const { busy, error, run } = useAction()
const destination = ref('')
const container = ref<WritableKind>()
const overwrite = ref(false)

const browse = computed((): Record<string, PathChoice> => {
  const suggestedName = props.suggestedName + EXTENSIONS[container.value ?? 'simh']
  return { 'Browse…': { title: 'Name the new tape', kind: 'save', suggestedName } }
})

async function submit(): Promise<void> {
  const { path, blocks, damage, notes } = await writing.start((operation) =>
    props.write({
      operation,
      destination: destination.value,
      container: container.value,
      overwrite: overwrite.value,
    }),
  )
  const remarks = [...damage.map(describeDamage), ...notes]
  notices.report(`Wrote ${formatCount(blocks, 'block')} to ${path}`, remarks)
  emit('close')
  tapes.inspect(path)
  await notices.attempt(tapes.scan)
}
</script>

<template>
  <FormDialog
    :title="title"
    :description="description"
    :action="action"
    :busy="busy"
    :error="error"
    @submit="run(submit)"
    @close="emit('close')"
  >
    <slot />
    <PathField v-model="destination" label="New tape" :browse="browse" />
    <SelectField
      v-model="container"
      label="Container"
      :options="WRITABLE_CONTAINERS"
      unset="As its name ends"
    />
    <CheckField v-model="overwrite" label="Replace a tape that is already there" />
    <OperationProgress :operation="writing" label="Writing the tape" />
  </FormDialog>
</template>
