import { Menu, type MenuItemConstructorOptions } from 'electron'
import type { MenuAction } from '#protocol/events'
import type { Workstation } from '../workstation/workstation'

const SEPARATOR = { type: 'separator' } as const

function recentItems(workstation: Workstation, paths: string[]): MenuItemConstructorOptions[] {
  return [
    ...paths.map((path) => ({
      // A single ampersand would mark the item's access key.
      label: path.replaceAll('&', '&&'),
      click: () => workstation.openDecks([path]),
    })),
    SEPARATOR,
    {
      label: 'Clear the List',
      enabled: paths.length > 0,
      click: () => void workstation.calls.clearRecentDecks({}),
    },
  ]
}

function setMenu(workstation: Workstation, recent: string[]): void {
  const item = (
    label: string,
    action: MenuAction,
    accelerator?: string,
  ): MenuItemConstructorOptions => ({
    label,
    accelerator,
    click: () => workstation.events.raise({ type: 'menu', action }),
  })
  const isMac = process.platform === 'darwin'

  const file: MenuItemConstructorOptions[] = [
    item('New Deck', 'new', 'CmdOrCtrl+N'),
    item('Open Deck…', 'open', 'CmdOrCtrl+O'),
    { label: 'Open Recent', submenu: recentItems(workstation, recent) },
    SEPARATOR,
    item('Save', 'save', 'CmdOrCtrl+S'),
    item('Save As…', 'save-as', 'CmdOrCtrl+Shift+S'),
    item('Close Deck', 'close', 'Alt+W'),
    SEPARATOR,
    { role: isMac ? 'close' : 'quit' },
  ]
  const deck = [
    item('Submit', 'submit', 'CmdOrCtrl+Enter'),
    item('Watch a Hopper Folder…', 'hopper'),
    SEPARATOR,
    item('Outline…', 'outline', 'CmdOrCtrl+Shift+O'),
    item('Insert a Snippet…', 'snippet'),
    item('Show or Hide the Punched Card', 'card', 'Alt+C'),
  ]
  const help = [
    item('All Commands…', 'palette', 'CmdOrCtrl+K'),
    item('Reference', 'help', 'F1'),
    item('Welcome', 'welcome'),
  ]
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(isMac ? [{ role: 'appMenu' } as const] : []),
      { label: '&File', submenu: file },
      { role: 'editMenu' },
      { label: '&Deck', submenu: deck },
      { role: 'viewMenu' },
      { role: 'windowMenu' },
      { role: 'help', submenu: help },
    ]),
  )
}

/** A native menu cannot be changed, so it is built again when the recent decks change. */
export async function installMenu(workstation: Workstation): Promise<void> {
  setMenu(workstation, await workstation.calls.listRecentDecks({}))
  workstation.events.listen((event) => {
    if (event.type === 'recent-decks') setMenu(workstation, event.paths)
  })
}
