import { BrowserWindow, dialog, Notification, utilityProcess } from 'electron'
import { asJson } from '#protocol/link'
import type { PathChoice } from '#protocol/workstationCalls'
import { BUILT } from '../workstation/builtFiles'
import { ENGINE_FLAGS, type Host, type MachineProcess } from '../workstation/host'
import { bringWindowForward } from './window'

function startProcess(name: string): MachineProcess {
  const child = utilityProcess.fork(BUILT.electronMachine, [], {
    serviceName: name,
    execArgv: [`--js-flags=${ENGINE_FLAGS.join(' ')}`],
  })
  // A fatal error in the engine. Unheard, it would be thrown here; the exit that follows reports it.
  child.on('error', () => {})
  return {
    ...asJson({
      send: (text) => child.postMessage(text),
      onMessage: (listener) => child.on('message', listener),
    }),
    // Electron knows the id only once the process has been spawned.
    get id() {
      return child.pid
    },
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
  new Notification({ title, body }).on('click', bringWindowForward).show()
}

export const electronHost: Host = { startProcess, pickPath, notify }
