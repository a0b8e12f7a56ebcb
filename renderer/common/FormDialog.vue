<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue'
import {
  DialogContent,
  DialogDescription,
  DialogOverlay,
  DialogPortal,
  DialogRoot,
  DialogTitle,
} from 'reka-ui'
import { focusRestorer } from './focus'
import MessageBar from './MessageBar.vue'

defineProps<{
  title: string
  description: string
  /** The label of the button that submits the form. */
  action: string
  disabled?: boolean
  busy?: boolean
  error?: string
  wide?: boolean
}>()
const emit = defineEmits<{ submit: []; close: [] }>()

const restoreFocus = focusRestorer()
</script>

<template>
  <DialogRoot open @update:open="emit('close')">
    <DialogPortal>
      <DialogOverlay class="dialog-overlay" />
      <DialogContent
        :class="['dialog', { wide }]"
        @interact-outside.prevent
        @close-auto-focus="restoreFocus"
      >
        <form @submit.prevent="emit('submit')">
          <div>
            <DialogTitle class="dialog-title">{{ title }}</DialogTitle>
            <DialogDescription class="muted">{{ description }}</DialogDescription>
          </div>
          <slot />
          <MessageBar v-if="error" tone="danger">{{ error }}</MessageBar>
          <div class="row">
            <slot name="actions" />
            <span class="spacer" />
            <button type="button" class="button" @click="emit('close')">Cancel</button>
            <button class="button primary" :disabled="disabled">
              <LoaderCircle v-if="busy" class="spin" />{{ action }}
            </button>
          </div>
        </form>
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.dialog-overlay {
  position: fixed;
  z-index: 100;
  inset: 0;
  background: #060c0e73;
}

.dialog {
  position: fixed;
  z-index: 100;
  top: 10vh;
  left: 50%;
  width: min(520px, 94vw);
  max-height: 86vh;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  outline: none;
  background: var(--surface);
  box-shadow: var(--shadow);
  overflow-wrap: anywhere;
  translate: -50%;
}

.dialog.wide {
  width: min(680px, 94vw);
}

.dialog > form {
  display: flex;
  flex-direction: column;
  gap: 14px;
  padding: 18px 20px;
}

.dialog-title {
  margin-bottom: 2px;
  font-size: 15px;
}
</style>
