import { BrowserWindow } from 'electron'
import { asJson } from '#protocol/link'
import { BUILT } from '../workstation/builtFiles'
import type { Workstation } from '../workstation/workstation'
import { IPC_CHANNEL } from './ipcChannel'
import { PAGE_ORIGIN } from './pageProtocol'

const PERMISSIONS = ['clipboard-sanitized-write', 'clipboard-read']

export function bringWindowForward(): void {
  const window = BrowserWindow.getAllWindows().at(0)
  if (window?.isMinimized()) window.restore()
  window?.focus()
}

/** The one window. It shows our page, and can be led to no other. */
export function openWindow(workstation: Workstation): void {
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
    grant(PERMISSIONS.includes(permission)),
  )
  contents.session.setPermissionCheckHandler((_contents, permission) =>
    PERMISSIONS.includes(permission),
  )
  // The machines go on meanwhile, and the site has the tabs and their unsaved text.
  contents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'crashed' || reason === 'oom') contents.reload()
  })

  const detach = workstation.attach(
    asJson({
      send(text) {
        if (!contents.isDestroyed()) contents.send(IPC_CHANNEL, text)
      },
      onMessage(listener) {
        contents.ipc.on(IPC_CHANNEL, ({ senderFrame }, text: unknown) => {
          const isOurPage = senderFrame?.parent === null && senderFrame.origin === PAGE_ORIGIN
          if (isOurPage) listener(text)
        })
      },
    }),
  )
  window.once('closed', detach)
  window.once('ready-to-show', () => window.show())
  void window.loadURL(`${PAGE_ORIGIN}/`)
}
