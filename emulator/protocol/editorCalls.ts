import { z } from 'zod'
import { call } from './call'
import { deckText, MAX_DECK_CHARACTERS, systemId } from './machineCalls'
import { hostPath } from './units'

export const hopperSettings = z.strictObject({
  folder: hostPath,
  /** The machine for a deck whose text does not tell. Without one, such a deck is refused. */
  system: systemId.nullable(),
})
export type HopperSettings = z.infer<typeof hopperSettings>

export interface DeckContents {
  name: string
  text: string
  /** The machine that the text is meant for, when it tells. */
  system: string | null
}

export type EditorEvent =
  | { type: 'recent-decks'; paths: string[] }
  | { type: 'hopper'; settings: HopperSettings | null }
  /** What became of a deck in the hopper, or why none can be read. */
  | { type: 'hopper-news'; text: string; isTrouble: boolean }

const nothing = z.strictObject({})

export const editorCalls = {
  /** Changes whenever the file does. Null when there is no such file. */
  stampFile: call(z.strictObject({ path: hostPath })).returns<string | null>(),
  /** For a dropped file, whose path a browser does not give. */
  decodeDeck: call(
    z.strictObject({
      name: z.string().min(1).max(255),
      base64: z.string().max(2 * MAX_DECK_CHARACTERS),
    }),
  ).returns<DeckContents>(),
  /** The machine that a text is meant for, when it tells. */
  recogniseDeck: call(z.strictObject({ text: deckText })).returns<string | null>(),

  /** Newest first. */
  listRecentDecks: call(nothing).returns<string[]>(),
  noteRecentDeck: call(z.strictObject({ path: hostPath })).returns(),
  clearRecentDecks: call(nothing).returns(),

  readHopper: call(nothing).returns<HopperSettings | null>(),
  /** Null stops the watching. */
  setHopper: call(z.strictObject({ settings: hopperSettings.nullable() })).returns(),
}
