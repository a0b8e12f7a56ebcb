import { Menu, type MenuItemConstructorOptions } from 'electron'
import type { WorkstationEvent } from '#protocol/events'

type MenuAction = Extract<WorkstationEvent, { type: 'menu' }>['action']

export function installMenu(choose: (action: MenuAction) => void): void {
  const item = (
    label: string,
    accelerator: string,
    action: MenuAction,
  ): MenuItemConstructorOptions => ({ label, accelerator, click: () => choose(action) })
  const isMac = process.platform === 'darwin'

  const file: MenuItemConstructorOptions[] = [
    item('New Deck', 'CmdOrCtrl+N', 'new'),
    item('Open Deck…', 'CmdOrCtrl+O', 'open'),
    item('Save', 'CmdOrCtrl+S', 'save'),
    item('Save As…', 'CmdOrCtrl+Shift+S', 'save-as'),
    { type: 'separator' },
    item('Submit', 'CmdOrCtrl+Enter', 'submit'),
    { type: 'separator' },
    { role: isMac ? 'close' : 'quit' },
  ]
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(isMac ? [{ role: 'appMenu' } as const] : []),
      { label: '&File', submenu: file },
      { role: 'editMenu' },
      { role: 'viewMenu' },
      { role: 'windowMenu' },
    ]),
  )
}
