<script setup lang="ts">
import { computed } from 'vue'
import type { Machine } from '../machines/machine'
import { useNotices } from '../shell/noticesStore'
import { followMention } from './followMention'
import { mentionIn } from './lineReferences'

/** A printed line. It is a link if it names a place in its job's deck. */
const props = defineProps<{ machine: Machine; job: number; text: string }>()

const mention = computed(() =>
  mentionIn(props.text, props.machine.description?.editingAids?.lineReferences ?? []),
)

async function follow(): Promise<void> {
  const job = props.machine.jobs.get(props.job)
  if (job && mention.value) await followMention(props.machine.id, job, mention.value)
}
</script>

<template>
  <a
    v-if="mention"
    href="#"
    class="deck-link"
    title="Go to this line of the deck"
    draggable="false"
    @click.prevent="useNotices().attempt(follow)"
  >
    <slot />
  </a>
  <slot v-else />
</template>

<style scoped>
.deck-link {
  color: var(--danger);
  text-decoration: underline dotted;
  text-underline-offset: 3px;
}

.deck-link:hover {
  text-decoration-style: solid;
}
</style>
