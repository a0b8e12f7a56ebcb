// Runs in the sandbox. The page gets a way to pass messages, and nothing of Electron or Node.
import { contextBridge, ipcRenderer, webUtils } from 'electron'
import type { ElectronBridge } from '#protocol/link'
import { IPC_CHANNEL } from './ipcChannel'

const bridge: ElectronBridge = {
  send: (message) => ipcRenderer.send(IPC_CHANNEL, message),
  pathOf: (file) => webUtils.getPathForFile(file),
  onMessage(listener) {
    ipcRenderer.on(IPC_CHANNEL, (_event, message: unknown) => listener(message))
  },
}

contextBridge.exposeInMainWorld('glasshouse', bridge)
