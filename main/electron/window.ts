import { BrowserWindow } from 'electron'
import { BUILT } from '../workstation/builtFiles'
import type { Workstation } from '../workstation/workstation'
import { IPC_CHANNEL } from './ipcChannel'
import { PAGE_ORIGIN } from './pageProtocol'

/** The one window. It shows our page, and can be led to no other. */
export function openWindow(workstation: Workstation): BrowserWindow {
  const window = new BrowserWindow({
    // Electron keeps the size and place of a window that has a name.
    name: 'workstation',
    windowStatePersistence: true,
    width: 1440,
    height: 900,
    minWidth: 900,
    minHeight: 560,
    show: false,
    webPreferences: {
      preload: BUILT.preload,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  })
  const contents = window.webContents
  contents.on('will-navigate', (event) => event.preventDefault())
  contents.setWindowOpenHandler(() => ({ action: 'deny' }))
  contents.session.setPermissionRequestHandler((_contents, permission, grant) =>
    grant(permission === 'clipboard-sanitized-write' || permission === 'clipboard-read'),
  )

  const detach = workstation.attach({
    send(message) {
      if (!contents.isDestroyed()) contents.send(IPC_CHANNEL, message)
    },
    onMessage(listener) {
      contents.ipc.on(IPC_CHANNEL, ({ senderFrame }, message: unknown) => {
        const isOurPage = senderFrame?.parent === null && senderFrame.origin === PAGE_ORIGIN
        if (isOurPage) listener(message)
      })
    },
  })
  window.once('closed', detach)
  window.once('ready-to-show', () => window.show())
  void window.loadURL(`${PAGE_ORIGIN}/`)
  return window
}
