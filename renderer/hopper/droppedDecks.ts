import { MAX_DECK_CHARACTERS } from '#protocol/machineCalls'
import { TAPE_IMAGE_NAME } from '#protocol/tapes'
import { workstation } from '../connection/workstation'
import { useEditor } from '../editor/editorStore'
import { useNavigation } from '../shell/navigationStore'
import { useNotices } from '../shell/noticesStore'
import { useTapes } from '../tapes/tapesStore'

function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader()
    reader.onload = () => resolve(String(reader.result).replace(/^data:(?:.*;base64,)?/, ''))
    reader.onerror = () => reject(new Error(`${file.name}: it cannot be read as a file`))
    reader.readAsDataURL(file)
  })
}

async function submitFile(file: File, shown: string): Promise<void> {
  const path = window.glasshouse?.pathOf?.(file)
  if (path && TAPE_IMAGE_NAME.test(path)) return useTapes().inspect(path)
  if (file.size > MAX_DECK_CHARACTERS) {
    throw new Error(`${file.name}: a deck may be at most ${MAX_DECK_CHARACTERS / 2 ** 20} MB`)
  }
  const deck = await workstation().decodeDeck({ name: file.name, base64: await base64Of(file) })
  const editor = useEditor()
  const tab = editor.openUnedited(deck.system ?? shown, deck)
  await editor.submit(tab)
  // Its tab may be behind those of later decks by the time that the user looks.
  const refusal = editor.refusals.get(tab.id)
  if (refusal) throw new Error(`Not submitted. ${refusal}`)
}

let lastDrop = Promise.resolve()

/** Opens and submits each, in name order and after any earlier drop. */
export function submitDropped(files: readonly File[]): void {
  const shown = useNavigation().machine?.id
  if (shown === undefined) return
  const sorted = files.toSorted((one, other) =>
    one.name.localeCompare(other.name, 'en', { numeric: true }),
  )
  for (const file of sorted) {
    lastDrop = lastDrop.then(() => useNotices().attempt(() => submitFile(file, shown)))
  }
}
