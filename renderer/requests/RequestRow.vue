<script setup lang="ts">
import { BellRing } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { OperatorRequest } from '#protocol/operator'
import { baseName } from '../common/format'
import { useAction } from '../common/useAction'
import { workstation } from '../connection/workstation'
import { useDevices } from '../devices/devicesStore'
import type { Machine } from '../machines/machine'

const props = defineProps<{ machine: Machine; request: OperatorRequest }>()

const devices = useDevices()
const { busy, error, run } = useAction()
const reply = ref('')

const need = computed(() => {
  const { tape, pack } = props.request
  if (pack) return `needs pack ${pack.name}`
  if (!tape) return 'asks'
  return `needs ${tape.vsn ? `tape ${tape.vsn}` : 'a tape'}${tape.ring ? ', ring in' : ''}`
})

/** The console may be out of sight, so its refusal of an answer is repeated here. */
async function enter(text: string): Promise<void> {
  const { machine } = props
  const before = machine.console.at(-1)?.sequence ?? 0
  await workstation().enter({ system: machine.id, text })
  const echo = machine.console.findLastIndex((line) => line.kind === 'entry')
  const answer = machine.console.at(echo + 1)
  if (answer?.kind === 'alert' && answer.sequence > before) throw new Error(answer.text)
}

function chooseMount(): void {
  const { tape, pack } = props.request
  const system = props.machine.id
  devices.dialog = pack ? { kind: 'pack', system, ...pack } : { kind: 'tape', system, ...tape }
}

function mountFromLibrary(path: string): Promise<void> {
  return devices.mountTape(props.machine.id, { path, ring: false, ...props.request.tape })
}

function cancel(): Promise<void> {
  const job = props.request.jobNumber
  return workstation().controlJob({ system: props.machine.id, job, action: 'cancel' })
}
</script>

<template>
  <div class="request tone-warning" role="group" :aria-label="`${request.jobName} ${need}`">
    <BellRing class="toned" />
    <div class="words">
      <p>
        <span class="machine toned">{{ machine.name }}</span>
        <strong>{{ request.jobName }} {{ need }}</strong>
        <span class="mono">{{ request.text }}</span>
      </p>
      <p v-if="error || request.problem" class="toned tone-danger" role="alert">
        {{ error || request.problem }}
      </p>
    </div>
    <div class="answers">
      <form
        v-if="request.replyPrefix !== undefined"
        class="row"
        @submit.prevent="run(() => enter(request.replyPrefix + reply))"
      >
        <input v-model="reply" class="input mono" aria-label="Reply" placeholder="Reply" />
        <button class="button primary">Send</button>
      </form>
      <button
        v-if="request.libraryPath"
        class="button primary"
        :title="request.libraryPath"
        :disabled="busy"
        @click="run(() => mountFromLibrary(request.libraryPath ?? ''))"
      >
        Mount {{ baseName(request.libraryPath) }}
      </button>
      <button
        v-if="request.tape || request.pack"
        :class="['button', { primary: !request.libraryPath }]"
        @click="chooseMount"
      >
        {{ request.libraryPath ? 'Mount another…' : 'Mount…' }}
      </button>
      <button
        v-for="choice in request.choices"
        :key="choice.entry"
        class="button"
        :title="choice.entry"
        @click="run(() => enter(choice.entry))"
      >
        {{ choice.label }}
      </button>
      <button class="button" @click="run(cancel)">Cancel job</button>
    </div>
  </div>
</template>

<style scoped>
.request {
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 6px 8px 6px 14px;
  border-bottom: 1px solid color-mix(in srgb, var(--tone) 22%, transparent);
  background: var(--tone-soft);
}

.words {
  flex: 1 1 30%;
  min-width: 0;
  overflow-wrap: anywhere;
}

.machine,
strong {
  margin-right: 10px;
  font-weight: 600;
}

.answers {
  display: flex;
  flex-wrap: wrap;
  justify-content: end;
  gap: 6px;
}
</style>
