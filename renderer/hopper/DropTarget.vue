<script setup lang="ts">
import { Inbox } from '@lucide/vue'
import { refAutoReset, useEventListener } from '@vueuse/core'
import { submitDropped } from './droppedDecks'

/** A drag repeats its event several times a second, and may leave the window without a last one. */
const isOver = refAutoReset(false, 700)

/** A drive that takes the drop itself has said so by the time that the event reaches the window. */
function claim(event: DragEvent): boolean {
  if (event.defaultPrevented || !event.dataTransfer?.types.includes('Files')) return false
  event.preventDefault()
  return true
}

useEventListener('dragover', (event) => (isOver.value = claim(event)))
useEventListener('drop', (event) => {
  isOver.value = false
  if (claim(event)) submitDropped([...(event.dataTransfer?.files ?? [])])
})
</script>

<template>
  <div v-if="isOver" class="target">
    <p class="row"><Inbox />Drop decks to submit them</p>
  </div>
</template>

<style scoped>
.target {
  position: fixed;
  z-index: 95;
  inset: 4px;
  display: grid;
  padding-bottom: 48px;
  border: 2px dashed var(--accent);
  border-radius: var(--radius-large);
  place-items: end center;
  pointer-events: none;
}

p {
  padding: 10px 18px;
  border-radius: var(--radius-large);
  background: var(--accent);
  box-shadow: var(--shadow);
  color: var(--on-accent);
  font-size: 14px;
  font-weight: 550;
}
</style>
