<script setup lang="ts">
import type { ReferenceEntry } from '#protocol/reference'
import { ORIGINS } from './origins'

defineProps<{ entry: ReferenceEntry; tableTitle?: string }>()
</script>

<template>
  <li class="entry">
    <div>
      <h3 class="mono toned tone-accent">{{ entry.name }}</h3>
      <p v-if="entry.aliases?.length" class="aside muted">Also {{ entry.aliases.join(', ') }}</p>
      <p v-if="tableTitle" class="aside muted">{{ tableTitle }}</p>
    </div>
    <div class="body">
      <p>{{ entry.help }}.</p>
      <code v-if="entry.syntax">{{ entry.syntax }}</code>
      <dl v-if="entry.parameters?.length">
        <template v-for="(parameter, index) in entry.parameters" :key="index">
          <dt class="mono">{{ parameter.name }}</dt>
          <dd class="muted">{{ parameter.help }}</dd>
        </template>
      </dl>
    </div>
    <span
      :class="['badge', `tone-${ORIGINS[entry.origin].tone}`]"
      :title="ORIGINS[entry.origin].meaning"
    >
      {{ ORIGINS[entry.origin].title }}
    </span>
  </li>
</template>

<style scoped>
.entry {
  display: grid;
  grid-template-columns: 132px minmax(0, 1fr) 100px;
  gap: 16px;
  padding: 11px 0;
  border-top: 1px solid var(--border);
  overflow-wrap: anywhere;
}

.aside {
  font-size: 11.5px;
}

.body {
  display: grid;
  align-content: start;
  justify-items: start;
  gap: 6px;
}

code {
  padding: 2px 7px;
  border-radius: 4px;
  background: var(--hover);
  white-space: pre-wrap;
}

dl {
  display: grid;
  grid-template-columns: fit-content(200px) 1fr;
  gap: 2px 14px;
  font-size: 12.5px;
}

.badge {
  justify-self: end;
}
</style>
