<script setup lang="ts">
import { refDebounced } from '@vueuse/core'
import { ref, shallowRef, toRef, watch } from 'vue'
import MessageBar from '../common/MessageBar.vue'
import { workstation } from '../connection/workstation'
import type { Machine } from '../machines/machine'
import { useMachines } from '../machines/machinesStore'
import type { DeckTab } from './deckTab'
import { useEditor } from './editorStore'

/** Give it a key: it stays with the tab that it was made for. */
const props = defineProps<{ tab: DeckTab }>()

const TYPING_MILLISECONDS = 500

const editor = useEditor()
const machines = useMachines()
const meant = shallowRef<Machine>()
const isDismissed = ref(false)

async function recognise(text: string): Promise<void> {
  try {
    const system = await workstation().recogniseDeck({ text })
    meant.value = system === props.tab.system ? undefined : machines.find(system)
  } catch {
    // The connection is lost, which the window already shows.
  }
}

const settledText = refDebounced(
  toRef(() => props.tab.text),
  TYPING_MILLISECONDS,
)
watch(settledText, recognise, { immediate: true })
</script>

<template>
  <MessageBar v-if="meant && !isDismissed" tone="info" banner>
    This looks like a deck for {{ meant.name }}.
    <template #actions>
      <button class="button" @click="editor.move(tab, meant.id)">Move to {{ meant.name }}</button>
      <button class="button" @click="isDismissed = true">Keep it here</button>
    </template>
  </MessageBar>
</template>
