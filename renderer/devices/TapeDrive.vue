<script setup lang="ts">
import { ArrowUpFromLine, ScanSearch } from '@lucide/vue'
import { computed } from 'vue'
import type { TapeDriveStatus } from '#protocol/units'
import { baseName, formatNumber } from '../common/format'
import IconButton from '../common/IconButton.vue'
import WarningList from '../common/WarningList.vue'
import { useTapes } from '../tapes/tapesStore'
import { useDevices } from './devicesStore'
import { useDropToMount } from './dropToMount'
import TapeDeck from './TapeDeck.vue'

const props = defineProps<{ system: string; drive: TapeDriveStatus }>()

const devices = useDevices()
const tapes = useTapes()
const { isOver, listeners } = useDropToMount((path) =>
  devices.mountTape(props.system, { path, unit: props.drive.name, ring: false }),
)

const place = computed(() => {
  const position = props.drive.reel?.position ?? 0
  return position === 0 ? 'Load point' : `Block ${formatNumber(position)}`
})
</script>

<template>
  <li
    :class="['drive card', { 'drop-target': isOver }]"
    :aria-label="`Tape drive ${drive.name}`"
    v-on="listeners"
  >
    <div class="head row">
      <h3 class="mono spacer">{{ drive.name }}</h3>
      <span v-if="drive.job" class="badge tone-info" title="The job that holds the drive">{{
        drive.job
      }}</span>
      <span v-else-if="drive.reel" class="badge tone-accent">Ready</span>
      <span v-if="drive.reel?.ring" class="badge tone-warning">Ring in</span>
      <span v-else-if="drive.reel" class="badge">No ring</span>
    </div>
    <TapeDeck :reel="drive.reel" class="deck" />
    <div v-if="drive.reel" class="foot">
      <div class="row reel">
        <strong class="mono truncate">{{ drive.reel.vsn ?? 'No VSN' }}</strong>
        <span class="muted spacer truncate">{{ drive.reel.labelled ? '' : 'no label' }}</span>
        <span class="place">{{ place }}</span>
      </div>
      <div class="row file">
        <span class="muted truncate spacer" :title="`${drive.reel.path} (${drive.reel.container})`">
          {{ baseName(drive.reel.path) }}
        </span>
        <IconButton :icon="ScanSearch" label="Inspect" @click="tapes.inspect(drive.reel.path)" />
        <IconButton
          :icon="ArrowUpFromLine"
          label="Unload"
          @click="devices.unload(system, drive.name)"
        />
      </div>
    </div>
    <div v-else class="foot row">
      <span class="muted spacer">No reel</span>
      <button class="button" @click="devices.dialog = { kind: 'tape', system, unit: drive.name }">
        Mount…
      </button>
    </div>
    <WarningList noun="note" :warnings="drive.reel?.notes ?? []" />
  </li>
</template>

<style scoped>
.drive {
  display: flex;
  flex-direction: column;
  gap: 7px;
  padding: 8px 10px 4px;
}

.head {
  gap: 4px;
  height: 19px;
}

.deck {
  border-radius: var(--radius);
}

.foot {
  height: 47px;
  font-size: 12px;
}

.reel {
  gap: 5px;
}

.file {
  gap: 0;
  margin-right: -6px;
}

.place {
  flex: none;
  font-variant-numeric: tabular-nums;
}
</style>
