import { z } from 'zod'
import { MAX_KEPT_CHARACTERS } from '#protocol/windowCalls'
import { keptState } from '../connection/keptState'

const deckTab = z.object({
  id: z.string(),
  system: z.string(),
  name: z.string(),
  /** Null until a sample or a new deck is saved. */
  path: z.string().nullable(),
  text: z.string(),
  /** The text as it was opened or last saved. */
  savedText: z.string(),
  /** The jobs of the latest submission. */
  jobs: z.array(z.number()),
})
export type DeckTab = z.infer<typeof deckTab>

const storedTabs = z.object({
  version: z.literal(1),
  tabs: z.array(deckTab),
  /** The id of the tab in front on each machine. */
  active: z.record(z.string(), z.string()),
})
type OpenTabs = Omit<z.infer<typeof storedTabs>, 'version'>

export function isDirty(tab: DeckTab): boolean {
  return tab.text !== tab.savedText
}

/** Whether a file still holds what the tab last read or wrote. Reading ends its last line. */
export function isAsSaved({ savedText }: DeckTab, onDisk: string): boolean {
  return onDisk === savedText || onDisk === `${savedText}\n`
}

/** Job numbers mean nothing on another site, so each site has its own tabs. */
function storageKey(site: string): string {
  return `glasshouse:decks:${site}`
}

export function loadTabs(site: string): OpenTabs {
  try {
    return storedTabs.parse(JSON.parse(keptState.getItem(storageKey(site)) ?? ''))
  } catch {
    return { tabs: [], active: {} }
  }
}

/** Returns whether they were small enough to be stored. */
export function storeTabs(site: string, open: OpenTabs): boolean {
  const text = JSON.stringify({ version: 1, ...open })
  if (text.length > MAX_KEPT_CHARACTERS) return false
  keptState.setItem(storageKey(site), text)
  return true
}
