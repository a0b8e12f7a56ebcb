<script setup lang="ts">
import { PowerOff } from '@lucide/vue'
import type { Component } from 'vue'
import EmptyState from '../common/EmptyState.vue'
import TabbedPane from '../common/TabbedPane.vue'
import ConsoleView from '../console/ConsoleView.vue'
import DevicesView from '../devices/DevicesView.vue'
import EditorView from '../editor/EditorView.vue'
import FilesView from '../files/FilesView.vue'
import JobsView from '../jobs/JobsView.vue'
import RequestBar from '../requests/RequestBar.vue'
import { useNavigation } from '../shell/navigationStore'
import TerminalView from '../terminals/TerminalView.vue'
import type { Machine } from './machine'
import MachineTrouble from './MachineTrouble.vue'
import { MACHINE_VIEWS, type MachineViewId } from './views'

defineProps<{ machine: Machine }>()

const COMPONENTS: Record<MachineViewId, Component> = {
  editor: EditorView,
  jobs: JobsView,
  console: ConsoleView,
  devices: DevicesView,
  files: FilesView,
  terminal: TerminalView,
}

const navigation = useNavigation()
</script>

<template>
  <TabbedPane v-model="navigation.view" label="Views" :tabs="MACHINE_VIEWS">
    <template #tools>
      <h1 class="muted truncate">{{ machine.title }}</h1>
    </template>
    <MachineTrouble :machine="machine" />
    <RequestBar />
    <component :is="COMPONENTS[navigation.view]" v-if="machine.description" :machine="machine" />
    <EmptyState
      v-else-if="machine.status.state === 'failed'"
      :icon="PowerOff"
      :title="`${machine.name} is not running`"
    />
    <EmptyState v-else :title="`Starting ${machine.name}`" />
  </TabbedPane>
</template>

<style scoped>
h1 {
  padding-right: 6px;
  font-size: 12px;
  font-weight: 400;
}
</style>
