import {
  chooseRecent,
  chooseSnippet,
  chooseStep,
  recentChoices,
  sampleChoices,
} from '../editor/deckChoices'
import { useDeckFiles } from '../editor/deckFilesStore'
import type { DeckTab } from '../editor/deckTab'
import { useEditor } from '../editor/editorStore'
import { useHopper } from '../hopper/hopperStore'
import { useMachines } from '../machines/machinesStore'
import { MACHINE_VIEWS } from '../machines/views'
import { onThisKeyboard } from './keyNames'
import { useNavigation } from './navigationStore'
import { useNotices } from './noticesStore'
import { usePalette } from './paletteStore'
import { useTheme } from './themeStore'

interface Command {
  /** For those on the native menu, its `action`. */
  id: string
  title: string
  /** `Ctrl` stands for Command on a Mac. */
  keys?: string
  /** Whether the palette offers it now. Missing means always. */
  isOffered?(): boolean
  run(): unknown
}

function onMachine(work: (system: string) => unknown): () => unknown {
  return () => {
    const { machine } = useNavigation()
    return machine && work(machine.id)
  }
}

/** Only a deck that is on screen, so that no key acts on one that the user cannot see. */
function shownDeck(): DeckTab | undefined {
  const { page, view, machine } = useNavigation()
  return page === 'machine' && view === 'editor' && machine
    ? useEditor().activeTab(machine.id)
    : undefined
}

function onDeck(work: (tab: DeckTab) => unknown): Pick<Command, 'run' | 'isOffered'> {
  return {
    isOffered: () => shownDeck() !== undefined,
    run() {
      const tab = shownDeck()
      return tab && work(tab)
    },
  }
}

function showNeighbour(tab: DeckTab, step: number): void {
  const tabs = useEditor().tabsOf(tab.system)
  useEditor().show(tabs[(tabs.indexOf(tab) + step + tabs.length) % tabs.length])
}

function showPalette(): void {
  const commands = COMMANDS.filter((command) => command.isOffered?.() ?? true).map(
    ({ id, title, run }) => ({ title, aside: keysOf(id), run }),
  )
  const machines = useMachines().all.map(({ id, name, title }) => ({
    title: `Go to ${name}`,
    detail: title,
    run: () => useNavigation().showMachine(id),
  }))
  usePalette().show('Commands', [...commands, ...machines, ...recentChoices(), ...sampleChoices()])
}

/** What the keyboard, the palette and the native menu can do from anywhere. Help lists the keys. */
export const COMMANDS: readonly Command[] = [
  {
    id: 'submit',
    title: 'Submit the deck',
    keys: 'Ctrl+Enter',
    ...onDeck((tab) => useEditor().submit(tab)),
  },
  { id: 'new', title: 'New deck', keys: 'Alt+N', run: onMachine((id) => useEditor().openNew(id)) },
  { id: 'open', title: 'Open a deck', keys: 'Ctrl+O', run: () => useDeckFiles().chooseFile() },
  { id: 'save', title: 'Save', keys: 'Ctrl+S', ...onDeck((tab) => useDeckFiles().save(tab)) },
  {
    id: 'save-as',
    title: 'Save as',
    keys: 'Ctrl+Shift+S',
    ...onDeck((tab) => useDeckFiles().saveAs(tab)),
  },
  {
    id: 'close',
    title: 'Close the deck',
    keys: 'Alt+W',
    ...onDeck((tab) => useDeckFiles().close(tab)),
  },
  { id: 'recent', title: 'Open a recent deck', keys: 'Alt+R', run: chooseRecent },
  {
    id: 'next',
    title: 'Next deck',
    keys: 'Alt+PageDown',
    ...onDeck((tab) => showNeighbour(tab, 1)),
  },
  {
    id: 'previous',
    title: 'Previous deck',
    keys: 'Alt+PageUp',
    ...onDeck((tab) => showNeighbour(tab, -1)),
  },
  { id: 'outline', title: 'Outline: go to a step', keys: 'Ctrl+Shift+O', ...onDeck(chooseStep) },
  { id: 'snippet', title: 'Insert a snippet', ...onDeck(chooseSnippet) },
  {
    id: 'card',
    title: 'Show or hide the punched card',
    keys: 'Alt+C',
    ...onDeck(() => (useEditor().showsCard = !useEditor().showsCard)),
  },
  { id: 'hopper', title: 'Watch a hopper folder', run: () => (useHopper().isDialogOpen = true) },
  ...MACHINE_VIEWS.map((view, index) => ({
    id: view.id,
    title: `Show ${view.title}`,
    keys: `Alt+${index + 1}`,
    run: onMachine((system) => useNavigation().showMachine(system, view.id)),
  })),
  { id: 'help', title: 'Show Help', keys: 'F1', run: () => (useNavigation().page = 'help') },
  { id: 'welcome', title: 'Show Welcome', run: () => (useNavigation().page = 'welcome') },
  { id: 'tapes', title: 'Show Tapes', run: () => (useNavigation().page = 'tapes') },
  {
    id: 'theme',
    title: 'Change between the light and dark themes',
    run: () => (useTheme().isDark = !useTheme().isDark),
  },
  {
    id: 'palette',
    title: 'All commands',
    keys: 'Ctrl+K',
    isOffered: () => false,
    run: showPalette,
  },
]

function commandNamed(id: string): Command | undefined {
  return COMMANDS.find((command) => command.id === id)
}

export function runCommand(id: string): Promise<void> {
  return useNotices().attempt(() => commandNamed(id)?.run())
}

export function keysOf(id: string): string {
  return onThisKeyboard(commandNamed(id)?.keys ?? '')
}
