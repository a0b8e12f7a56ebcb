<script setup lang="ts">
import { Check, Clock, Hourglass, LoaderCircle, Pause, X } from '@lucide/vue'
import type { Component } from 'vue'
import type { JobState } from '#protocol/jobs'
import type { Tone } from '../common/tone'

defineProps<{ state: JobState }>()

const LOOKS: Record<JobState, { title: string; tone: Tone; icon: Component }> = {
  queued: { title: 'Queued', tone: 'neutral', icon: Clock },
  held: { title: 'Held', tone: 'neutral', icon: Pause },
  running: { title: 'Running', tone: 'info', icon: LoaderCircle },
  waiting: { title: 'Waiting', tone: 'warning', icon: Hourglass },
  suspended: { title: 'Suspended', tone: 'neutral', icon: Pause },
  completed: { title: 'Completed', tone: 'accent', icon: Check },
  aborted: { title: 'Aborted', tone: 'danger', icon: X },
}
</script>

<template>
  <span :class="['badge', `tone-${LOOKS[state].tone}`]">
    <component :is="LOOKS[state].icon" :class="{ spin: state === 'running' }" />
    {{ LOOKS[state].title }}
  </span>
</template>
