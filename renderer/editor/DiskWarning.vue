<script setup lang="ts">
import MessageBar from '../common/MessageBar.vue'
import { useQuery } from '../common/useQuery'
import { workstation } from '../connection/workstation'
import { useNotices } from '../shell/noticesStore'
import { useDeckFiles } from './deckFilesStore'
import { isAsSaved, isDirty, type DeckTab } from './deckTab'

/** Give it a key: it stays with the tab that it was made for. */
const props = defineProps<{ tab: DeckTab }>()

const LOOK_MILLISECONDS = 1500

const deckFiles = useDeckFiles()
const notices = useNotices()
let last: { stamp: string; text: string } | undefined

/** Null when the file has gone. It is read again only when it has been touched. */
async function readText(path: string): Promise<string | null> {
  const stamp = await workstation().stampFile({ path })
  if (stamp === null) return null
  if (stamp !== last?.stamp) last = { stamp, text: (await workstation().openDeck({ path })).text }
  return last.text
}

// A save changes the subject, so that no answer from before it is taken for someone else's change.
const { value: onDisk, error } = useQuery(
  () =>
    props.tab.path === null ? undefined : { path: props.tab.path, saved: props.tab.savedText },
  ({ path }) => readText(path),
  LOOK_MILLISECONDS,
)
</script>

<template>
  <MessageBar v-if="error" tone="warning" banner>{{ error }}</MessageBar>
  <MessageBar v-else-if="onDisk === null" tone="warning" banner>
    {{ tab.name }} is no longer on the disk.
    <template #actions>
      <button class="button" @click="notices.attempt(() => deckFiles.save(tab))">
        Save it again
      </button>
    </template>
  </MessageBar>
  <MessageBar v-else-if="onDisk !== undefined && !isAsSaved(tab, onDisk)" tone="warning" banner>
    {{ tab.name }} has changed on the disk.
    <template #actions>
      <button class="button" @click="deckFiles.takeFromDisk(tab, onDisk)">
        {{ isDirty(tab) ? 'Load it in place of mine' : 'Load it' }}
      </button>
      <button class="button" @click="deckFiles.keepOverDisk(tab, onDisk)">Keep mine</button>
    </template>
  </MessageBar>
</template>
