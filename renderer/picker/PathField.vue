<script setup lang="ts">
import { useId } from 'vue'
import type { PathChoice } from '#protocol/workstationCalls'
import { useNotices } from '../shell/noticesStore'
import { usePicker } from './pickerStore'

defineProps<{
  label: string
  /** One button for each way of browsing, by its label. */
  browse: Record<string, PathChoice>
}>()
const path = defineModel<string>({ required: true })

const id = useId()
const picker = usePicker()
const notices = useNotices()

function pick(choice: PathChoice): Promise<void> {
  // The dialog that has this field asks for itself whether a file may be replaced.
  return notices.attempt(async () => {
    path.value = (await picker.pick(choice, { replaces: false })) ?? path.value
  })
}
</script>

<template>
  <div class="field">
    <label :for="id">{{ label }}</label>
    <div class="row">
      <input
        :id="id"
        v-model.trim="path"
        class="input mono spacer"
        placeholder="Type a path, or choose one"
        required
        spellcheck="false"
        autocomplete="off"
      />
      <button
        v-for="(choice, title) in browse"
        :key="title"
        type="button"
        class="button"
        @click="pick(choice)"
      >
        {{ title }}
      </button>
    </div>
  </div>
</template>
