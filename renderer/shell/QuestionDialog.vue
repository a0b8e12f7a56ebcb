<script setup lang="ts">
import { storeToRefs } from 'pinia'
import FormDialog from '../common/FormDialog.vue'
import { useQuestion } from './questionStore'

const { open } = storeToRefs(useQuestion())
</script>

<template>
  <FormDialog
    v-if="open"
    :title="open.title"
    :description="open.description"
    :action="open.action"
    @submit="open.answer('action')"
    @close="open.answer('cancel')"
  >
    <template v-if="open.alternative" #actions>
      <button type="button" class="button" @click="open.answer('alternative')">
        {{ open.alternative }}
      </button>
    </template>
  </FormDialog>
</template>
