<script setup lang="ts">
import { BookOpen, Disc3, FileCode, FolderOpen, Inbox } from '@lucide/vue'
import icon from '../../assets/icons/icon.svg'
import { baseName } from '../common/format'
import { workstationInfo } from '../connection/workstation'
import { useDeckFiles } from '../editor/deckFilesStore'
import { useRecent } from '../editor/recentStore'
import { useHopper } from '../hopper/hopperStore'
import { useMachines } from '../machines/machinesStore'
import MachineTrouble from '../machines/MachineTrouble.vue'
import { keysOf, runCommand } from '../shell/commands'
import MachineCard from './MachineCard.vue'

const RECENT_SHOWN = 6

const machines = useMachines()
const deckFiles = useDeckFiles()
const recent = useRecent()
const hopper = useHopper()
</script>

<template>
  <div class="scroll">
    <div class="welcome">
      <header>
        <img :src="icon" alt="" width="48" height="48" />
        <div>
          <h1>Welcome to the machine room</h1>
          <p class="muted">Choose a sample and submit it. Its listing prints beside the deck.</p>
        </div>
      </header>
      <div class="row wrap">
        <button class="button" @click="runCommand('open')"><FolderOpen />Open a deck</button>
        <button class="button" @click="runCommand('tapes')"><Disc3 />Look inside a tape</button>
        <button class="button" @click="runCommand('hopper')"><Inbox />Hopper folder</button>
        <button class="button" @click="runCommand('help')"><BookOpen />Look up a command</button>
        <span class="spacer" />
        <button class="button quiet" @click="runCommand('palette')">
          All commands <kbd class="muted">{{ keysOf('palette') }}</kbd>
        </button>
      </div>
      <MachineTrouble v-for="machine in machines.all" :key="machine.id" :machine="machine" />
      <div class="machines">
        <MachineCard v-for="machine in machines.all" :key="machine.id" :machine="machine" />
      </div>
      <section v-if="recent.paths.length > 0" class="row wrap" aria-label="Recent decks">
        <h2 class="eyebrow">Recent</h2>
        <button
          v-for="path in recent.paths.slice(0, RECENT_SHOWN)"
          :key="path"
          class="button quiet"
          :title="path"
          @click="deckFiles.openFiles([path])"
        >
          <FileCode class="muted" /><span class="recent truncate">{{ baseName(path) }}</span>
        </button>
      </section>
      <p class="site muted">
        Drop decks on this window<template v-if="hopper.settings">
          or in <code>{{ hopper.settings.folder }}</code></template
        >
        to submit them. Jobs, listings and saved files are kept in
        <code>{{ workstationInfo?.site }}</code>
      </p>
    </div>
  </div>
</template>

<style scoped>
.welcome {
  display: flex;
  flex-direction: column;
  gap: 18px;
  max-width: 1680px;
  margin: 0 auto;
  padding: clamp(20px, 6vh, 64px) 24px 16px;
}

header {
  display: flex;
  align-items: center;
  gap: 14px;
  font-size: 14px;
}

h1 {
  font-size: 22px;
  font-weight: 650;
  letter-spacing: -0.02em;
}

.wrap {
  flex-wrap: wrap;
}

.machines {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(196px, 1fr));
  gap: 10px;
}

.recent {
  max-width: 180px;
}

.site,
.site code {
  font-size: 12px;
  overflow-wrap: anywhere;
}
</style>
