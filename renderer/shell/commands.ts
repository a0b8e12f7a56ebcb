import { useEventListener } from '@vueuse/core'
import { onWorkstationEvent } from '../connection/workstation'
import type { DeckTab } from '../editor/deckTab'
import { useEditor } from '../editor/editorStore'
import { MACHINE_VIEWS } from '../machines/views'
import { useNavigation } from './navigationStore'
import { useNotices } from './noticesStore'

interface Command {
  /** For those on the native menu, its `action`. */
  id: string
  title: string
  /** `Ctrl` stands for Command on a Mac. */
  keys: string
  run(): unknown
}

function onMachine(work: (system: string) => unknown): () => unknown {
  return () => {
    const { machine } = useNavigation()
    return machine && work(machine.id)
  }
}

/** Only a deck that is on screen, so that no key acts on one that the user cannot see. */
function onDeck(work: (tab: DeckTab) => unknown): () => unknown {
  return onMachine((system) => {
    const { page, view } = useNavigation()
    const tab = useEditor().activeTab(system)
    return page === 'machine' && view === 'editor' && tab && work(tab)
  })
}

/** What the keyboard and the native menu can do from anywhere. Help lists them. */
export const COMMANDS: readonly Command[] = [
  {
    id: 'submit',
    title: 'Submit the deck',
    keys: 'Ctrl+Enter',
    run: onDeck((tab) => useEditor().submit(tab)),
  },
  { id: 'new', title: 'New deck', keys: 'Alt+N', run: onMachine((id) => useEditor().openNew(id)) },
  { id: 'open', title: 'Open a deck', keys: 'Ctrl+O', run: () => useEditor().chooseFile() },
  { id: 'save', title: 'Save', keys: 'Ctrl+S', run: onDeck((tab) => useEditor().save(tab)) },
  {
    id: 'save-as',
    title: 'Save as',
    keys: 'Ctrl+Shift+S',
    run: onDeck((tab) => useEditor().saveAs(tab)),
  },
  {
    id: 'close',
    title: 'Close the deck',
    keys: 'Alt+W',
    run: onDeck((tab) => useEditor().close(tab)),
  },
  ...MACHINE_VIEWS.map((view, index) => ({
    id: view.id,
    title: `Show ${view.title}`,
    keys: `Alt+${index + 1}`,
    run: onMachine((system) => useNavigation().showMachine(system, view.id)),
  })),
  { id: 'help', title: 'Show Help', keys: 'F1', run: () => (useNavigation().page = 'help') },
]

function commandNamed(id: string): Command | undefined {
  return COMMANDS.find((command) => command.id === id)
}

export function runCommand(id: string): Promise<void> {
  return useNotices().attempt(() => commandNamed(id)?.run())
}

/** A command's keys, as this computer's keyboard names them. */
export function keysOf(id: string): string {
  const keys = commandNamed(id)?.keys ?? ''
  return navigator.userAgent.includes('Macintosh') ? keys.replace('Ctrl', 'Cmd') : keys
}

function pressedKeys(event: KeyboardEvent): string {
  const control = event.ctrlKey || event.metaKey
  const keys = [control && 'Ctrl', event.altKey && 'Alt', event.shiftKey && 'Shift', event.key]
  return keys.filter(Boolean).join('+').toLowerCase()
}

export function useCommandSources(): void {
  const isDialogOpen = (): boolean => document.querySelector('.dialog') !== null

  // Taken on the way down, before Monaco, which has uses of its own for some of these keys.
  useEventListener(
    'keydown',
    (event) => {
      const pressed = pressedKeys(event)
      const command = COMMANDS.find(({ keys }) => keys.toLowerCase() === pressed)
      if (!command || isDialogOpen()) return
      event.preventDefault()
      event.stopPropagation()
      if (!event.repeat) void runCommand(command.id)
    },
    { capture: true },
  )

  onWorkstationEvent((event) => {
    if (event.type === 'menu' && !isDialogOpen()) void runCommand(event.action)
  })
}
