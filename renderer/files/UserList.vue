<script setup lang="ts">
import { Pencil, Trash2, TriangleAlert, UserPlus, UserX } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { Sheet, UserValues } from '#protocol/catalog'
import EmptyState from '../common/EmptyState.vue'
import { useQuery } from '../common/useQuery'
import { workstation } from '../connection/workstation'
import { useNotices } from '../shell/noticesStore'
import { useQuestion } from '../shell/questionStore'
import SheetGrid from './SheetGrid.vue'
import UserDialog from './UserDialog.vue'

const props = defineProps<{ system: string; name: string }>()

/** The console changes users too. */
const REFRESH_MILLISECONDS = 2000

const notices = useNotices()
const question = useQuestion()
const {
  value: list,
  error,
  askAgain,
} = useQuery(
  () => props.system,
  (system) => workstation().listUsers({ system }),
  REFRESH_MILLISECONDS,
)
const chosenName = ref<string>()
const editing = ref<{ user?: UserValues }>()

const sheet = computed((): Sheet => {
  const { fields = [], users = [] } = list.value ?? {}
  const columns = fields.filter(({ kind }) => kind !== 'password').map(({ title }) => title)
  return { columns, rows: users.map((user) => columns.map((title) => user[title])) }
})
const selected = computed({
  get: () => sheet.value.rows.findIndex(([name]) => name === chosenName.value),
  set: (index) => (chosenName.value = sheet.value.rows[index]?.[0]),
})
const chosen = computed(() => list.value?.users[selected.value])

async function remove(name: string = ''): Promise<void> {
  const description = 'Jobs can no longer run as this user. The files stay on their packs.'
  const answer = await question.ask({ title: `Remove ${name}?`, description, action: 'Remove' })
  if (answer !== 'action') return
  await notices.attempt(() => workstation().removeUser({ system: props.system, name }))
  askAgain()
}
</script>

<template>
  <div class="pane">
    <div class="toolbar">
      <h2 class="page-title spacer">Users</h2>
      <template v-if="list">
        <button class="button quiet" :disabled="!chosen" @click="editing = { user: chosen }">
          <Pencil />Change…
        </button>
        <button class="button quiet" :disabled="!chosen" @click="remove(chosenName)">
          <Trash2 />Remove…
        </button>
        <button class="button" @click="editing = {}"><UserPlus />Add a user…</button>
      </template>
    </div>
    <EmptyState v-if="error" :icon="TriangleAlert" title="The users cannot be listed">{{
      error
    }}</EmptyState>
    <EmptyState v-else-if="list === undefined" title="Asking the machine" />
    <EmptyState v-else-if="list === null" :icon="UserX" :title="`${name} has no users`">
      Any job may run, and files belong to no one.
    </EmptyState>
    <SheetGrid
      v-else
      v-model:selected="selected"
      label="Users"
      :sheet="sheet"
      @open="editing = { user: chosen }"
    />
    <UserDialog
      v-if="editing && list"
      :system="system"
      :fields="list.fields"
      :user="editing.user"
      @saved="askAgain"
      @close="editing = undefined"
    />
  </div>
</template>
