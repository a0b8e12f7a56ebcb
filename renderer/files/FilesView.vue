<script setup lang="ts">
import { HardDrive, LockKeyhole, Plus, Users } from '@lucide/vue'
import { computed } from 'vue'
import EmptyState from '../common/EmptyState.vue'
import { useQuery } from '../common/useQuery'
import { workstation } from '../connection/workstation'
import { useDevices } from '../devices/devicesStore'
import type { Machine } from '../machines/machine'
import ActivityList from './ActivityList.vue'
import { useFiles } from './filesStore'
import FileViewer from './FileViewer.vue'
import PackFiles from './PackFiles.vue'
import UserList from './UserList.vue'

const props = defineProps<{ machine: Machine }>()

const devices = useDevices()
const files = useFiles()

const { value: catalog } = useQuery(
  () => props.machine.id,
  (system) => workstation().describeCatalog({ system }),
)
const place = computed(() => files.place[props.machine.id] ?? {})
const packs = computed(() =>
  props.machine.units.flatMap((unit) => (unit.kind === 'pack' && unit.pack ? [unit.pack] : [])),
)
const pack = computed(
  () => packs.value.find(({ name }) => name === place.value.pack) ?? packs.value.at(0),
)
</script>

<template>
  <div class="pane beside">
    <nav class="side-list" aria-label="Packs">
      <h2 class="eyebrow">Machine</h2>
      <button
        class="choice"
        :aria-current="place.page === 'users'"
        @click="files.place[machine.id] = { page: 'users' }"
      >
        <Users />Users
      </button>
      <button
        v-if="catalog?.hasActivity"
        class="choice"
        :aria-current="place.page === 'activity'"
        @click="files.place[machine.id] = { page: 'activity' }"
      >
        <LockKeyhole />Opens and locks
      </button>
      <h2 class="eyebrow">Packs</h2>
      <button
        v-for="each in packs"
        :key="each.name"
        class="choice mono"
        :aria-current="each === pack && !place.page"
        @click="files.show(machine.id, each.name)"
      >
        <HardDrive /><span class="truncate">{{ each.name }}</span>
      </button>
      <button class="choice muted" @click="devices.dialog = { kind: 'pack', system: machine.id }">
        <Plus />Mount a pack
      </button>
    </nav>
    <UserList
      v-if="place.page === 'users'"
      :key="machine.id"
      :system="machine.id"
      :name="machine.name"
    />
    <ActivityList v-else-if="place.page === 'activity'" :system="machine.id" />
    <FileViewer
      v-else-if="place.file && place.pack === pack?.name"
      :key="`${machine.id} ${place.file.hostName}`"
      :file="place.file"
    />
    <PackFiles
      v-else-if="pack"
      :key="`${machine.id} ${pack.name}`"
      :system="machine.id"
      :pack="pack"
      :naming="catalog?.naming"
    />
    <EmptyState v-else :icon="HardDrive" title="No pack is mounted">
      Any folder can be mounted as a pack.
    </EmptyState>
  </div>
</template>

<style scoped>
.side-list {
  width: 164px;
}
</style>
