<script setup lang="ts">
const text = defineModel<string>({ required: true })

const EXAMPLE = 'part    text 8\nstock   binary 2\nprice   packed 4 scale 2\nyear    zoned 4'
</script>

<template>
  <label class="field layout">
    Record layout
    <textarea
      v-model="text"
      class="input mono"
      rows="6"
      wrap="off"
      spellcheck="false"
      :placeholder="EXAMPLE"
    />
    <small>
      A name, a kind and a length on each line: text, binary, unsigned, packed, zoned or filler. Or
      paste a TAL STRUCT or a DDL RECORD.
    </small>
  </label>
</template>

<style scoped>
.layout {
  grid-template-rows: auto 1fr auto;
}

textarea {
  height: auto;
  padding: 6px 8px;
  resize: none;
}

textarea.input::placeholder {
  font-family: inherit;
}
</style>
