<script setup lang="ts">
defineProps<{ label: string; hint?: string; disabled?: boolean }>()
const checked = defineModel<boolean>({ required: true })
</script>

<template>
  <label class="check">
    <input v-model="checked" type="checkbox" :disabled="disabled" />
    <span>
      {{ label }} <small v-if="hint" class="muted">{{ hint }}</small>
    </span>
  </label>
</template>

<style scoped>
.check {
  display: flex;
  align-items: start;
  gap: 8px;
}

input {
  flex: none;
  margin: 3px 0 0;
  accent-color: var(--accent);
}

small {
  display: block;
  font-size: 12px;
}
</style>
