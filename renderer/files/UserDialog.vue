<script setup lang="ts">
import { reactive } from 'vue'
import type { UserField, UserValues } from '#protocol/catalog'
import CheckField from '../common/CheckField.vue'
import FormDialog from '../common/FormDialog.vue'
import { useAction } from '../common/useAction'
import { workstation } from '../connection/workstation'

const props = defineProps<{ system: string; fields: readonly UserField[]; user?: UserValues }>()
const emit = defineEmits<{ saved: []; close: [] }>()

const { busy, error, run } = useAction()
const values = reactive<UserValues>({ ...props.user })

async function save(): Promise<void> {
  await workstation().saveUser({ system: props.system, values: { ...values }, isNew: !props.user })
  emit('saved')
  emit('close')
}
</script>

<template>
  <FormDialog
    :title="user ? `Change ${user[fields[0].title]}` : 'Add a user'"
    description="The change is kept with the site, and the next job sees it."
    :action="user ? 'Change' : 'Add'"
    :busy="busy"
    :error="error"
    @submit="run(save)"
    @close="emit('close')"
  >
    <template v-for="({ title, kind, rule }, index) in fields" :key="title">
      <CheckField
        v-if="kind === 'flag'"
        :label="title"
        :model-value="values[title] === 'Yes'"
        @update:model-value="values[title] = $event ? 'Yes' : 'No'"
      />
      <label v-else-if="index > 0 || !user" class="field">
        {{ title }}
        <input
          v-model="values[title]"
          class="input volume-name"
          :type="kind"
          :required="index === 0"
          :placeholder="kind === 'password' && user ? 'Leave it empty to keep the old one' : rule"
          spellcheck="false"
          :autocomplete="kind === 'password' ? 'new-password' : 'off'"
        />
      </label>
    </template>
  </FormDialog>
</template>
