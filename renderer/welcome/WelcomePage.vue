<script setup lang="ts">
import { BookOpen, Disc3, FilePlus, FolderOpen } from '@lucide/vue'
import icon from '../../assets/icons/icon.svg'
import { workstationInfo } from '../connection/workstation'
import { useEditor } from '../editor/editorStore'
import { useMachines } from '../machines/machinesStore'
import MachineTrouble from '../machines/MachineTrouble.vue'
import { runCommand } from '../shell/commands'
import { useNavigation } from '../shell/navigationStore'
import SampleList from './SampleList.vue'

const machines = useMachines()
const navigation = useNavigation()
const editor = useEditor()
</script>

<template>
  <div class="scroll">
    <div class="welcome">
      <header>
        <img :src="icon" alt="" width="56" height="56" />
        <div>
          <h1>Welcome to the machine room</h1>
          <p class="muted">Choose a sample and submit it. Its listing prints beside the deck.</p>
        </div>
      </header>
      <div class="row">
        <button class="button" @click="runCommand('open')"><FolderOpen />Open a deck</button>
        <button class="button" @click="navigation.page = 'tapes'">
          <Disc3 />Look inside a tape
        </button>
        <button class="button" @click="runCommand('help')"><BookOpen />Look up a command</button>
      </div>
      <section v-for="machine in machines.all" :key="machine.id" class="card">
        <div class="toolbar">
          <h2>{{ machine.name }}</h2>
          <span class="muted truncate spacer">{{ machine.title }}</span>
          <button class="button quiet" @click="editor.openNew(machine.id)">
            <FilePlus />New deck
          </button>
        </div>
        <MachineTrouble :machine="machine" />
        <SampleList v-if="machine.description" :machine="machine" class="content" />
        <p v-else-if="machine.status.state !== 'failed'" class="content muted">Starting…</p>
      </section>
      <p class="site muted">
        Jobs, listings and saved files are kept in <code>{{ workstationInfo?.site }}</code>
      </p>
    </div>
  </div>
</template>

<style scoped>
.welcome {
  display: flex;
  flex-direction: column;
  gap: 18px;
  max-width: 1040px;
  margin: 0 auto;
  padding: clamp(24px, 6vh, 72px) 32px 32px;
}

header {
  display: flex;
  align-items: center;
  gap: 16px;
  font-size: 14px;
}

h1 {
  font-size: 24px;
  font-weight: 650;
  letter-spacing: -0.02em;
}

h2 {
  margin-right: 4px;
  font-size: 14px;
}

.card {
  overflow: hidden;
}

.toolbar {
  height: 44px;
  padding-left: 18px;
  background: none;
}

.content {
  padding: 8px;
}

p.content {
  padding: 16px 18px;
}

.site,
.site code {
  font-size: 12px;
  overflow-wrap: anywhere;
}
</style>
