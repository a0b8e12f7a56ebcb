import { BrowserWindow, dialog, Notification, utilityProcess } from 'electron'
import type { PathChoice } from '#protocol/workstationCalls'
import { BUILT } from '../workstation/builtFiles'
import type { Host, MachineProcess } from '../workstation/host'

function startProcess(name: string): MachineProcess {
  const child = utilityProcess.fork(BUILT.electronMachine, [], { serviceName: name })
  return {
    // Electron knows the id only once the process has been spawned.
    get id() {
      return child.pid
    },
    send: (message) => child.postMessage(message),
    onMessage: (listener) => child.on('message', listener),
    onExit: (listener) => child.once('exit', (code) => listener(`exit code ${code}`)),
    kill() {
      if (child.pid === undefined) child.once('spawn', () => child.kill())
      else child.kill()
    },
  }
}

async function pickPath({ title, kind, suggestedName }: PathChoice): Promise<string | null> {
  const [window] = BrowserWindow.getAllWindows()
  if (kind === 'save') {
    const choice = await dialog.showSaveDialog(window, { title, defaultPath: suggestedName })
    return choice.canceled ? null : choice.filePath
  }
  const choice = await dialog.showOpenDialog(window, {
    title,
    properties: kind === 'folder' ? ['openDirectory', 'createDirectory'] : ['openFile'],
  })
  return choice.filePaths.at(0) ?? null
}

function notify(title: string, body: string): void {
  if (BrowserWindow.getFocusedWindow() || !Notification.isSupported()) return
  new Notification({ title, body }).show()
}

export const electronHost: Host = { startProcess, pickPath, notify }
