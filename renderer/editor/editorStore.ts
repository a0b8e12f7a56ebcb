import { useLocalStorage } from '@vueuse/core'
import { defineStore } from 'pinia'
import { reactive, shallowRef } from 'vue'
import type { Sample } from '#protocol/deck'
import type { JobSummary } from '#protocol/jobs'
import { TAPE_IMAGE_NAME } from '#protocol/tapes'
import { messageOf } from '../common/format'
import { onConnected, onWorkstationEvent, workstation } from '../connection/workstation'
import { useMachines } from '../machines/machinesStore'
import { readWholeSpool } from '../output/spool'
import { usePicker } from '../picker/pickerStore'
import { useNavigation } from '../shell/navigationStore'
import { useNotices } from '../shell/noticesStore'
import { useQuestion } from '../shell/questionStore'
import { useTapes } from '../tapes/tapesStore'
import { isAsSaved, isDirty, type DeckTab } from './deckTab'
import { useStoredTabs } from './useStoredTabs'

export const useEditor = defineStore('editor', () => {
  const machines = useMachines()
  const navigation = useNavigation()
  const notices = useNotices()
  const picker = usePicker()
  const question = useQuestion()
  const { tabs, active } = useStoredTabs()
  /** Why the machine did not take a tab's deck, by the tab's id. */
  const refusals = reactive(new Map<string, string>())
  /** A line for the cursor to go to, as soon as its tab is on screen. */
  const destination = shallowRef<{ tab: DeckTab; line: number }>()
  const showsCard = useLocalStorage('glasshouse:card', false)

  function tabsOf(system: string): DeckTab[] {
    return tabs.value.filter((tab) => tab.system === system)
  }

  function activeTab(system: string): DeckTab | undefined {
    const open = tabsOf(system)
    return open.find((tab) => tab.id === active.value[system]) ?? open.at(-1)
  }

  function show(tab: DeckTab): DeckTab {
    active.value[tab.system] = tab.id
    navigation.showMachine(tab.system, 'editor')
    return tab
  }

  function goTo(tab: DeckTab, line: number): void {
    destination.value = { tab: show(tab), line }
  }

  function add(system: string, name: string, text: string, path: string | null = null): DeckTab {
    const id = crypto.randomUUID()
    const tab = reactive({ id, system, name, path, text, savedText: text, jobs: [] })
    tabs.value.push(tab)
    return show(tab)
  }

  function openNew(system: string): void {
    let number = 1
    const name = (): string => `untitled-${number}.job`
    while (tabs.value.some((tab) => tab.name === name())) number++
    add(system, name(), '')
  }

  /** Brings back a tab that was opened on the same text, with whatever has been typed in it. */
  function openSample(system: string, { name, text }: Pick<Sample, 'name' | 'text'>): DeckTab {
    const open = tabsOf(system).find(
      (tab) => tab.path === null && tab.name === name && tab.savedText === text,
    )
    return open ? show(open) : add(system, name, text)
  }

  /** As `openSample`, but passes over a tab in which the text has been changed. */
  function openUnedited(system: string, { name, text }: Pick<Sample, 'name' | 'text'>): DeckTab {
    const open = tabsOf(system).find((tab) => tab.name === name && tab.text === text)
    return open ? show(open) : add(system, name, text)
  }

  async function openSpool(
    system: string,
    job: JobSummary,
    from: 'deck' | 'punch',
  ): Promise<DeckTab> {
    const text = await readWholeSpool(system, job, from)
    const tab = openSample(system, { name: `${job.id}-${from}.job`, text })
    if (from === 'deck' && tab.jobs.length === 0) tab.jobs = [job.number]
    return tab
  }

  async function openFile(wanted: string): Promise<void> {
    if (TAPE_IMAGE_NAME.test(wanted)) return useTapes().inspect(wanted)
    const { path, name, text, system } = await workstation().openDeck({ path: wanted })
    await workstation().noteRecentDeck({ path })
    const open = tabs.value.find((tab) => tab.path === path)
    if (open) {
      if (!isDirty(open)) takeFromDisk(open, text)
      return void show(open)
    }
    const machine = machines.find(system) ?? navigation.machine
    if (machine) add(machine.id, name, text, path)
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
    if (!(await mayClose(tab))) return
    tabs.value = tabs.value.filter((other) => other.id !== tab.id)
    refusals.delete(tab.id)
  }

  async function submit(tab: DeckTab): Promise<void> {
    const { system, text, name } = tab
    try {
      const jobs = await workstation().submit({ system, text, source: name })
      machines.find(system)?.noteSubmitted(jobs)
      tab.jobs = jobs.map((job) => job.number)
      refusals.delete(tab.id)
    } catch (error) {
      refusals.set(tab.id, messageOf(error))
    }
  }

  onConnected(({ decks }) => openFiles(decks))
  onWorkstationEvent((event) => event.type === 'open-decks' && openFiles(event.paths))

  return {
    tabs,
    refusals,
    destination,
    showsCard,
    tabsOf,
    activeTab,
    show,
    openNew,
    goTo,
    openSample,
    openUnedited,
    openSpool,
    openFiles,
    takeFromDisk,
    keepOverDisk,
    chooseFile,
    save,
    saveAs,
    close,
    submit,
  }
})
