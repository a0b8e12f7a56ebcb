<script setup lang="ts">
import { SearchX } from '@lucide/vue'
import { computed, onMounted, useTemplateRef } from 'vue'
import EmptyState from '../common/EmptyState.vue'
import { formatCount } from '../common/format'
import SearchField from '../common/SearchField.vue'
import type { Machine } from '../machines/machine'
import { useMachines } from '../machines/machinesStore'
import { useNavigation } from '../shell/navigationStore'
import HelpEntry from './HelpEntry.vue'
import { useHelp } from './helpStore'
import { searchReference, type Found } from './searchReference'
import WindowHelp from './WindowHelp.vue'

const MOST_RESULTS = 100

const help = useHelp()
const machines = useMachines()
const navigation = useNavigation()
const toolbar = useTemplateRef('toolbar')

const tables = computed(() => navigation.machine?.description?.reference ?? [])
const table = computed(() => tables.value.find(({ id }) => id === help.table))
/** By machine, so that a search tells where else to look. */
const results = computed(() => {
  if (help.search.trim() === '') return undefined
  const resultsOn = ({ description }: Machine): Found[] =>
    searchReference(description?.reference ?? [], help.search)
  return new Map(machines.all.map((machine) => [machine.id, resultsOn(machine)]))
})
const found = computed(() => results.value?.get(navigation.machine?.id ?? ''))

function show(id: string | undefined): void {
  help.table = id
  help.search = ''
}

onMounted(() => toolbar.value?.querySelector('input')?.select())
</script>

<template>
  <div ref="toolbar" class="toolbar">
    <h1 class="page-title">Help</h1>
    <div class="row" role="group" aria-label="Machine">
      <button
        v-for="machine in machines.all"
        :key="machine.id"
        class="choice"
        :aria-current="machine === navigation.machine"
        @click="navigation.system = machine.id"
      >
        {{ machine.name }}
        <small v-if="results">{{ results.get(machine.id)?.length }}</small>
      </button>
    </div>
    <span class="spacer" />
    <SearchField v-model="help.search" label="Search the reference" class="search" />
  </div>
  <div class="pane beside">
    <nav class="side-list" aria-label="Help topics">
      <button class="choice" :aria-current="!found && !table" @click="show(undefined)">
        Keys and origins
      </button>
      <h2 class="eyebrow">{{ navigation.machine?.name }} reference</h2>
      <button
        v-for="each in tables"
        :key="each.id"
        class="choice"
        :aria-current="!found && each === table"
        @click="show(each.id)"
      >
        <span class="spacer">{{ each.title }}</span>
        <small class="muted">{{ each.entries.length }}</small>
      </button>
    </nav>
    <EmptyState v-if="found?.length === 0" :icon="SearchX" title="Nothing matches">
      No entry of {{ navigation.machine?.name }} has all of those words.
    </EmptyState>
    <section
      v-else
      :key="found ? help.search : table?.id"
      class="scroll"
      tabindex="0"
      aria-label="Topic"
    >
      <div class="topic">
        <template v-if="found">
          <h2>
            {{ formatCount(found.length, 'result') }}
            <small v-if="found.length > MOST_RESULTS" class="muted">
              The best {{ MOST_RESULTS }} are shown
            </small>
          </h2>
          <ul>
            <HelpEntry
              v-for="(each, index) in found.slice(0, MOST_RESULTS)"
              :key="index"
              :entry="each.entry"
              :table-title="each.table.title"
            />
          </ul>
        </template>
        <template v-else-if="table">
          <h2>{{ table.title }}</h2>
          <ul>
            <HelpEntry v-for="(entry, index) in table.entries" :key="index" :entry="entry" />
          </ul>
        </template>
        <WindowHelp v-else />
      </div>
    </section>
  </div>
</template>

<style scoped>
.toolbar .row {
  gap: 2px;
}

.toolbar .choice {
  width: auto;
  min-height: 26px;
  padding: 0 10px;
}

.toolbar .search {
  width: 320px;
}

section {
  background: var(--surface);
}

.topic {
  max-width: 980px;
  padding: 20px 28px;
}

.topic :deep(h2) {
  margin-bottom: 12px;
  font-size: 16px;
}

small {
  font-size: 12px;
  font-weight: 400;
}
</style>
