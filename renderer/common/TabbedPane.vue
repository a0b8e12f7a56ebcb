<script setup lang="ts" generic="Id extends string">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui'
import type { Component } from 'vue'

defineProps<{
  label: string
  tabs: readonly { id: Id; title: string; icon?: Component }[]
}>()
const chosen = defineModel<Id>({ required: true })
</script>

<template>
  <TabsRoot v-model="chosen" class="pane">
    <div class="toolbar">
      <TabsList class="tabs" :aria-label="label">
        <TabsTrigger v-for="tab in tabs" :key="tab.id" :value="tab.id" class="tab">
          <component :is="tab.icon" v-if="tab.icon" />
          {{ tab.title }}
        </TabsTrigger>
      </TabsList>
      <slot name="tools" />
    </div>
    <TabsContent :key="chosen" :value="chosen" class="pane" tabindex="-1"><slot /></TabsContent>
  </TabsRoot>
</template>

<style scoped>
.toolbar {
  padding-left: 4px;
}

.tabs {
  display: flex;
  flex: none;
  align-self: stretch;
  max-width: 100%;
  margin: 0 auto -1px 0;
  overflow-x: auto;
}

.tab {
  display: flex;
  align-items: center;
  gap: 6px;
  padding: 0 10px;
  color: var(--muted);
  font-weight: 500;
  white-space: nowrap;
}

.tab:hover {
  color: var(--text);
}

.tab[data-state='active'] {
  background: linear-gradient(var(--accent), var(--accent)) bottom / calc(100% - 16px) 2px no-repeat;
  color: var(--text);
}

.pane:focus-visible {
  outline: none;
}
</style>
