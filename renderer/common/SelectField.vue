<script setup lang="ts" generic="Value extends string">
defineProps<{
  label: string
  /** Titles by value. */
  options: Record<Value, string>
  /** The title of one more option, which leaves the value undefined. */
  unset?: string
}>()
const value = defineModel<Value | undefined>()
</script>

<template>
  <label class="field">
    <span>{{ label }}</span>
    <select v-model="value" class="input">
      <option v-if="unset" :value="undefined">{{ unset }}</option>
      <option v-for="(title, option) in options" :key="option" :value="option">{{ title }}</option>
    </select>
  </label>
</template>
