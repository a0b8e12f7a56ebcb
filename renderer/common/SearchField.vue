<script setup lang="ts">
import { Search } from '@lucide/vue'

defineProps<{ label: string }>()
const text = defineModel<string>({ required: true })
</script>

<template>
  <span class="search">
    <Search class="muted" />
    <input v-model="text" class="input" type="search" :aria-label="label" :placeholder="label" />
  </span>
</template>

<style scoped>
.search {
  position: relative;
  display: flex;
  align-items: center;
  width: 220px;
  min-width: 100px;
}

.lucide {
  position: absolute;
  left: 8px;
}

.input {
  width: 100%;
  padding-left: 29px;
}
</style>
