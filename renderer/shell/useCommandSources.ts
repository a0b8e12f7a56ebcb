import { useEventListener } from '@vueuse/core'
import { onWorkstationEvent } from '../connection/workstation'
import { COMMANDS, runCommand } from './commands'

/** Other editors' keys. Some browsers keep them for themselves, so they are not the ones shown. */
const OTHER_KEYS: Record<string, string> = { 'ctrl+shift+p': 'palette' }

function pressedKeys(event: KeyboardEvent): string {
  const control = event.ctrlKey || event.metaKey
  // On a Mac, Option changes the character that a key types.
  const isChanged = event.altKey && !control && /[^ -~]|^Dead$/.test(event.key)
  const key = isChanged ? event.code.replace(/^(?:Key|Digit)/, '') : event.key
  const keys = [control && 'Ctrl', event.altKey && 'Alt', event.shiftKey && 'Shift', key]
  return keys.filter(Boolean).join('+').toLowerCase()
}

/** Runs the commands that the keyboard and the native menu ask for. */
export function useCommandSources(): void {
  const isDialogOpen = (): boolean => document.querySelector('.dialog') !== null

  // Taken on the way down, before Monaco, which has uses of its own for some of these keys.
  useEventListener(
    'keydown',
    (event) => {
      const pressed = pressedKeys(event)
      const command = COMMANDS.find(
        ({ id, keys }) => keys?.toLowerCase() === pressed || id === OTHER_KEYS[pressed],
      )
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
