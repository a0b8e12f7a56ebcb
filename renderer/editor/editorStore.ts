import { defineStore } from 'pinia'
import { reactive, shallowRef } from 'vue'
import type { Sample } from '#protocol/deck'
import type { JobSummary } from '#protocol/jobs'
import { messageOf } from '../common/format'
import { useKept } from '../connection/keptState'
import { workstation } from '../connection/workstation'
import { useMachines } from '../machines/machinesStore'
import { readWholeSpool } from '../output/spool'
import { useNavigation } from '../shell/navigationStore'
import type { DeckTab } from './deckTab'
import { useStoredTabs } from './useStoredTabs'

/** The open decks, and their submission. */
export const useEditor = defineStore('editor', () => {
  const machines = useMachines()
  const navigation = useNavigation()
  const { tabs, active } = useStoredTabs()
  /** Why the machine did not take a tab's deck, by the tab's id. */
  const refusals = reactive(new Map<string, string>())
  /** A line for the cursor to go to, as soon as its tab is on screen. */
  const destination = shallowRef<{ tab: DeckTab; line: number }>()
  const showsCard = useKept('glasshouse:card', false)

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

  function remove(tab: DeckTab): void {
    tabs.value = tabs.value.filter((other) => other.id !== tab.id)
    refusals.delete(tab.id)
  }

  /** To another machine, where its jobs mean nothing. */
  function move(tab: DeckTab, system: string): void {
    remove(tab)
    add(system, tab.name, tab.text, tab.path).savedText = tab.savedText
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
    add,
    remove,
    move,
    submit,
  }
})
