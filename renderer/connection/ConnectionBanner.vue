<script setup lang="ts">
import MessageBar from '../common/MessageBar.vue'
import { connectionState } from './workstation'
</script>

<template>
  <MessageBar v-if="connectionState === 'lost'" tone="danger" banner>
    <strong>The connection to the workstation is lost.</strong> Trying again every second; your
    decks are kept. If Glasshouse was started anew, open the address that it printed.
  </MessageBar>
  <MessageBar v-else-if="connectionState === 'no-token'" tone="warning" banner>
    <strong>This address has no token.</strong> Open the whole address that Glasshouse printed when
    it started.
  </MessageBar>
</template>
