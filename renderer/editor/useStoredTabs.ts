import { useEventListener, watchDebounced } from '@vueuse/core'
import { ref, watch, type Ref } from 'vue'
import { onConnected } from '../connection/workstation'
import { useNotices } from '../shell/noticesStore'
import { loadTabs, storeTabs, type DeckTab } from './deckTab'

const TOO_LARGE = 'The open decks are too large to be kept through a reload. Save them to files.'

/** The open tabs and the one in front on each machine, which outlast the window. */
export function useStoredTabs(): { tabs: Ref<DeckTab[]>; active: Ref<Record<string, string>> } {
  const notices = useNotices()
  const tabs = ref<DeckTab[]>([])
  const active = ref<Record<string, string>>({})
  let site: string | undefined
  let hasChanged = false
  let hasWarned = false

  function store(): void {
    // Another page on this site may have stored newer text than this one was loaded with.
    if (site === undefined || !hasChanged) return
    hasChanged = false
    const isStored = storeTabs(site, { tabs: tabs.value, active: active.value })
    if (!isStored && !hasWarned) notices.show('warning', TOO_LARGE)
    hasWarned = !isStored
  }

  onConnected((info) => {
    if (info.site === site) return
    store()
    site = info.site
    const stored = loadTabs(site)
    tabs.value = stored.tabs
    active.value = stored.active
  })
  watch([tabs, active], () => (hasChanged = true), { deep: true })
  watchDebounced([tabs, active], store, { deep: true, debounce: 300, maxWait: 2000 })
  // On the way down, so that it comes before the last sending of what is kept.
  useEventListener('pagehide', store, { capture: true })

  return { tabs, active }
}
