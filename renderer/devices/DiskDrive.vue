<script setup lang="ts">
import { ArrowUpFromLine, FolderTree } from '@lucide/vue'
import type { PackDriveStatus, PackStatus } from '#protocol/units'
import { baseName } from '../common/format'
import IconButton from '../common/IconButton.vue'
import { useFiles } from '../files/filesStore'
import { useDevices } from './devicesStore'
import { useDropToMount } from './dropToMount'

const props = defineProps<{ system: string; drive: PackDriveStatus }>()

/** From the bottom platter up, so that each covers the one below. */
const PLATTER_HEIGHTS = [31, 26, 21, 16]

const devices = useDevices()
const files = useFiles()
// The dialog, since a folder's name is often not one that the system takes for a pack.
const { isOver, listeners } = useDropToMount((path) => {
  devices.dialog = { kind: 'pack', system: props.system, unit: props.drive.name, path }
})

function describe(pack: PackStatus | null): string {
  if (!pack) return 'No pack'
  if (pack.resident) return 'In the site'
  return pack.readOnly ? 'Read only' : baseName(pack.path)
}
</script>

<template>
  <li
    :class="['drive card', { 'drop-target': isOver }]"
    :aria-label="`Disk drive ${drive.name}`"
    v-on="listeners"
  >
    <svg viewBox="0 0 60 46" width="60" height="46" aria-hidden="true">
      <template v-if="drive.pack">
        <ellipse
          v-for="y in PLATTER_HEIGHTS"
          :key="y"
          class="platter"
          cx="30"
          :cy="y"
          rx="22"
          ry="8"
        />
        <ellipse class="spindle" cx="30" cy="16" rx="7" ry="2.5" />
      </template>
      <template v-else>
        <ellipse class="well" cx="30" cy="25" rx="22" ry="8" />
        <ellipse class="spindle" cx="30" cy="25" rx="4" ry="1.5" />
      </template>
    </svg>
    <div class="words">
      <h3 class="mono">{{ drive.name }}</h3>
      <p
        v-if="drive.pack && drive.pack.name !== drive.name"
        class="mono truncate"
        :title="drive.pack.path"
      >
        {{ drive.pack.name }}
      </p>
      <p class="muted truncate" :title="drive.pack?.path">{{ describe(drive.pack) }}</p>
    </div>
    <template v-if="drive.pack">
      <IconButton
        :icon="FolderTree"
        label="Show files"
        @click="files.show(system, drive.pack.name)"
      />
      <IconButton
        v-if="!drive.pack.resident"
        :icon="ArrowUpFromLine"
        label="Unload"
        @click="devices.unload(system, drive.name)"
      />
    </template>
    <button
      v-else
      class="button"
      @click="devices.dialog = { kind: 'pack', system, unit: drive.name }"
    >
      Mount…
    </button>
  </li>
</template>

<style scoped>
.drive {
  display: flex;
  align-items: center;
  height: 66px;
  padding: 0 8px;
}

svg {
  flex: none;
  border-radius: var(--radius);
  background: var(--deck-plate);
}

.platter {
  fill: var(--oxide);
  stroke: #d9a577;
}

.spindle {
  fill: var(--metal);
}

.well {
  fill: none;
  stroke: #55636a;
  stroke-dasharray: 3 3;
}

.words {
  flex: 1;
  min-width: 0;
  padding-left: 10px;
  font-size: 12px;
}
</style>
