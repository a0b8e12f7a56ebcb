<script setup lang="ts">
import { BookOpen, Disc3, House, Moon, Sun } from '@lucide/vue'
import icon from '../../assets/icons/icon.svg'
import IconButton from '../common/IconButton.vue'
import { workstationInfo } from '../connection/workstation'
import MachineItem from '../machines/MachineItem.vue'
import { useMachines } from '../machines/machinesStore'
import { useNavigation } from './navigationStore'
import { useTheme } from './themeStore'

const PAGES = [
  { id: 'welcome', title: 'Welcome', icon: House },
  { id: 'tapes', title: 'Tapes', icon: Disc3 },
  { id: 'help', title: 'Help', icon: BookOpen },
] as const

const machines = useMachines()
const navigation = useNavigation()
const theme = useTheme()
</script>

<template>
  <nav class="sidebar" aria-label="Workstation">
    <p class="brand row"><img :src="icon" alt="" width="22" height="22" />Glasshouse</p>
    <p class="eyebrow">Machines</p>
    <MachineItem
      v-for="machine in machines.all"
      :key="machine.id"
      :machine="machine"
      :aria-current="navigation.page === 'machine' && navigation.machine === machine"
      @click="navigation.showMachine(machine.id)"
    />
    <p class="eyebrow">Workstation</p>
    <button
      v-for="page in PAGES"
      :key="page.id"
      class="choice"
      :aria-current="navigation.page === page.id"
      @click="navigation.page = page.id"
    >
      <component :is="page.icon" />{{ page.title }}
    </button>
    <div class="foot row">
      <span v-if="workstationInfo" class="muted">Version {{ workstationInfo.version }}</span>
      <span class="spacer" />
      <IconButton
        :icon="theme.isDark ? Sun : Moon"
        :label="theme.isDark ? 'Use the light theme' : 'Use the dark theme'"
        @click="theme.isDark = !theme.isDark"
      />
    </div>
  </nav>
</template>

<style scoped>
.sidebar {
  display: flex;
  flex: none;
  flex-direction: column;
  gap: 1px;
  width: 172px;
  padding: 0 8px 6px;
  overflow-y: auto;
  border-right: 1px solid var(--border);
  background: var(--sidebar);
}

.brand {
  flex: none;
  height: var(--bar-height);
  padding: 0 5px;
  font-size: 14px;
  font-weight: 650;
  letter-spacing: -0.01em;
}

.eyebrow {
  padding: 14px 8px 4px;
}

.choice[aria-current='true'] {
  background: var(--raised);
  box-shadow: 0 0 0 1px var(--border);
  color: var(--text);
}

.foot {
  margin-top: auto;
  padding-left: 8px;
  font-size: 11px;
}
</style>
