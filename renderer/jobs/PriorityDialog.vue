<script setup lang="ts">
import { ref } from 'vue'
import FormDialog from '../common/FormDialog.vue'
import { useAction } from '../common/useAction'
import { workstation } from '../connection/workstation'
import type { JobRow } from './jobRows'

const props = defineProps<{ row: JobRow }>()
const emit = defineEmits<{ close: [] }>()

const { busy, error, run } = useAction()
const priority = ref(props.row.job.priority)

async function change(): Promise<void> {
  const { machine, job } = props.row
  await workstation().setPriority({ system: machine.id, job: job.number, priority: priority.value })
  emit('close')
}
</script>

<template>
  <FormDialog
    :title="`Change the priority of ${row.job.id} ${row.job.name}`"
    description="Of the jobs in the input queue, the one with the highest priority starts first."
    action="Change"
    :busy="busy"
    :error="error"
    @submit="run(change)"
    @close="emit('close')"
  >
    <label class="field">
      Priority
      <input v-model="priority" class="input" type="number" required />
    </label>
  </FormDialog>
</template>
