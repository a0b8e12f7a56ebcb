import { defineStore } from 'pinia'
import { TAPE_IMAGE_NAME } from '#protocol/tapes'
import { onConnected, onWorkstationEvent, workstation } from '../connection/workstation'
import { useMachines } from '../machines/machinesStore'
import { usePicker } from '../picker/pickerStore'
import { useNavigation } from '../shell/navigationStore'
import { useNotices } from '../shell/noticesStore'
import { useQuestion } from '../shell/questionStore'
import { useTapes } from '../tapes/tapesStore'
import { isAsSaved, isDirty, type DeckTab } from './deckTab'
import { useEditor } from './editorStore'

/** Opens host files in tabs and saves them, asking before any text is lost. */
export const useDeckFiles = defineStore('deckFiles', () => {
  const editor = useEditor()
  const machines = useMachines()
  const navigation = useNavigation()
  const notices = useNotices()
  const picker = usePicker()
  const question = useQuestion()

  async function openFile(wanted: string): Promise<void> {
    if (TAPE_IMAGE_NAME.test(wanted)) return useTapes().inspect(wanted)
    const { path, name, text, system } = await workstation().openDeck({ path: wanted })
    await workstation().noteRecentDeck({ path })
    const open = editor.tabs.find((tab) => tab.path === path)
    if (open) {
      if (!isDirty(open)) takeFromDisk(open, text)
      return void editor.show(open)
    }
    const machine = machines.find(system) ?? navigation.machine
    if (machine) editor.add(machine.id, name, text, path)
  }

  async function openFiles(paths: readonly string[]): Promise<void> {
    for (const path of paths) await notices.attempt(() => openFile(path))
  }

  async function chooseFile(): Promise<void> {
    const path = await picker.pick({ title: 'Open a deck', kind: 'file' })
    if (path !== null) await openFile(path)
  }

  async function write(tab: DeckTab, path: string): Promise<void> {
    const { text } = tab
    const { name } = await workstation().saveText({ path, text })
    Object.assign(tab, { path, name, savedText: text })
    await workstation().noteRecentDeck({ path })
  }

  function takeFromDisk(tab: DeckTab, text: string): void {
    tab.text = tab.savedText = text
  }

  /** The tab's text becomes an unsaved change to what is now on the disk. */
  function keepOverDisk(tab: DeckTab, text: string): void {
    tab.savedText = text
  }

  async function mayReplace(tab: DeckTab, path: string): Promise<boolean> {
    if ((await workstation().stampFile({ path })) === null) return true
    const onDisk = await workstation()
      .openDeck({ path })
      .catch(() => undefined)
    if (onDisk && isAsSaved(tab, onDisk.text)) return true
    const answer = await question.ask({
      title: `${tab.name} has changed on the disk`,
      description: 'Saving replaces what was written there since you opened it.',
      action: 'Replace',
    })
    return answer === 'action'
  }

  async function saveAs(tab: DeckTab): Promise<void> {
    const path = await picker.pick({
      title: 'Save the deck',
      kind: 'save',
      suggestedName: tab.name,
    })
    if (path !== null) await write(tab, path)
  }

  async function save(tab: DeckTab): Promise<void> {
    if (tab.path === null) await saveAs(tab)
    else if (await mayReplace(tab, tab.path)) await write(tab, tab.path)
  }

  async function mayClose(tab: DeckTab): Promise<boolean> {
    if (!isDirty(tab)) return true
    const answer = await question.ask({
      title: `Save the changes to ${tab.name}?`,
      description: 'They are lost if the deck is closed without saving.',
      action: 'Save',
      alternative: 'Close without saving',
    })
    if (answer === 'action') await save(tab)
    return answer === 'alternative' || !isDirty(tab)
  }

  async function close(tab: DeckTab): Promise<void> {
    if (await mayClose(tab)) editor.remove(tab)
  }

  onConnected(({ decks }) => openFiles(decks))
  onWorkstationEvent((event) => event.type === 'open-decks' && openFiles(event.paths))

  return { openFiles, chooseFile, takeFromDisk, keepOverDisk, save, saveAs, close }
})
