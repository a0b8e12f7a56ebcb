<script setup lang="ts">
import { useMachines } from '../machines/machinesStore'
import RequestRow from './RequestRow.vue'

const machines = useMachines()
</script>

<template>
  <section class="requests" aria-label="Operator requests" aria-live="polite">
    <template v-for="machine in machines.all" :key="machine.id">
      <RequestRow
        v-for="request in machine.requests"
        :key="request.id"
        :machine="machine"
        :request="request"
      />
    </template>
  </section>
</template>

<style scoped>
.requests {
  flex: none;
  max-height: 26vh;
  overflow-y: auto;
}
</style>
