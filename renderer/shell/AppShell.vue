<script setup lang="ts">
import { Unplug } from '@lucide/vue'
import { useTitle } from '@vueuse/core'
import EmptyState from '../common/EmptyState.vue'
import ConnectionBanner from '../connection/ConnectionBanner.vue'
import { connectionState, workstationInfo } from '../connection/workstation'
import MountDialogs from '../devices/MountDialogs.vue'
import { useDeckFiles } from '../editor/deckFilesStore'
import { useRecent } from '../editor/recentStore'
import HelpPage from '../help/HelpPage.vue'
import DropTarget from '../hopper/DropTarget.vue'
import HopperDialog from '../hopper/HopperDialog.vue'
import { useHopper } from '../hopper/hopperStore'
import { useJobEndNotices } from '../jobs/useJobEndNotices'
import MachinePage from '../machines/MachinePage.vue'
import { useMachines } from '../machines/machinesStore'
import PathPicker from '../picker/PathPicker.vue'
import { usePicker } from '../picker/pickerStore'
import RequestBar from '../requests/RequestBar.vue'
import TapesPage from '../tapes/TapesPage.vue'
import WelcomePage from '../welcome/WelcomePage.vue'
import CommandPalette from './CommandPalette.vue'
import { useNavigation } from './navigationStore'
import NoticeStack from './NoticeStack.vue'
import { usePalette } from './paletteStore'
import QuestionDialog from './QuestionDialog.vue'
import SideBar from './SideBar.vue'
import { useCommandSources } from './useCommandSources'

const PAGES = { welcome: WelcomePage, tapes: TapesPage, help: HelpPage }

const machines = useMachines()
const navigation = useNavigation()
const picker = usePicker()
const palette = usePalette()
const hopper = useHopper()
// Made now, so that they hear the workstation's greeting whichever page is shown.
useDeckFiles()
useRecent()
useCommandSources()
useJobEndNotices()
useTitle(() => {
  const requests = machines.all.flatMap((machine) => machine.requests).length
  return requests > 0 ? `(${requests}) Glasshouse` : 'Glasshouse'
})
</script>

<template>
  <div class="shell">
    <SideBar />
    <main class="pane">
      <ConnectionBanner />
      <template v-if="!workstationInfo">
        <EmptyState v-if="connectionState === 'connecting'" title="Connecting" />
        <EmptyState v-else :icon="Unplug" title="Not connected" />
      </template>
      <template v-else-if="navigation.page !== 'machine'">
        <RequestBar />
        <component :is="PAGES[navigation.page]" />
      </template>
      <MachinePage
        v-else-if="navigation.machine"
        :key="navigation.machine.id"
        :machine="navigation.machine"
      />
    </main>
    <NoticeStack />
    <MountDialogs />
    <DropTarget />
    <HopperDialog v-if="hopper.isDialogOpen" />
    <CommandPalette v-if="palette.open" v-bind="palette.open" @close="palette.open = undefined" />
    <PathPicker v-if="picker.open" v-bind="picker.open" @done="picker.finish" />
    <QuestionDialog />
  </div>
</template>

<style scoped>
.shell {
  display: flex;
  height: 100%;
}
</style>
