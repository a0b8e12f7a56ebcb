<script setup lang="ts">
import MessageBar from '../common/MessageBar.vue'
import { workstation } from '../connection/workstation'
import { useNotices } from '../shell/noticesStore'
import type { Machine } from './machine'

const props = defineProps<{ machine: Machine }>()
const notices = useNotices()

function restart(): Promise<void> {
  return notices.attempt(() => workstation().restartMachine({ system: props.machine.id }))
}
</script>

<template>
  <MessageBar v-if="machine.status.state === 'restarting'" tone="warning" banner>
    <strong>{{ machine.name }} is restarting.</strong> {{ machine.status.message }}
  </MessageBar>
  <MessageBar v-else-if="machine.status.state === 'failed'" tone="danger" banner>
    <strong>{{ machine.name }} has stopped.</strong> {{ machine.status.message }}
    <template #actions>
      <button class="button" @click="restart">Start it again</button>
    </template>
  </MessageBar>
</template>
