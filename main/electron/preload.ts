// Runs in the sandbox. The page gets a way to pass messages, and nothing of Electron or Node.
import { contextBridge, ipcRenderer, webUtils } from 'electron'
import type { ElectronBridge } from '#protocol/link'
import { IPC_CHANNEL } from './ipcChannel'

const bridge: ElectronBridge = {
  send: (text) => ipcRenderer.send(IPC_CHANNEL, text),
  pathOf: (file) => webUtils.getPathForFile(file),
  onMessage(listener) {
    ipcRenderer.on(IPC_CHANNEL, (_event, text: unknown) => listener(text))
  },
}

contextBridge.exposeInMainWorld('glasshouse', bridge)
