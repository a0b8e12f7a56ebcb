// Preloaded under plain Node in place of Electron's module, with what its documentation promises
// and no more. It shows that main/electron hangs together, not that Electron accepts it.
import { fork } from 'node:child_process'
import { EventEmitter } from 'node:events'
import { statSync } from 'node:fs'
import Module from 'node:module'
import process from 'node:process'

const tell = (kind, value) => process.send({ kind, value })
const windows = []
let isReady = false
let servePage

function insist(condition, rule) {
  if (!condition) throw new Error(rule)
}

const app = Object.assign(new EventEmitter(), {
  setPath: (_name, path) => statSync(path),
  setAppUserModelId() {},
  requestSingleInstanceLock: () => true,
  whenReady: async () => (isReady = true),
  quit: () => app.emit('will-quit', { preventDefault() {} }),
  exit: (code) => process.exit(code),
})

class BrowserWindow extends EventEmitter {
  static getAllWindows = () => windows
  webContents = Object.assign(new EventEmitter(), {
    ipc: new EventEmitter(),
    session: { setPermissionRequestHandler() {}, setPermissionCheckHandler() {} },
    setWindowOpenHandler() {},
    isDestroyed: () => false,
    send: (_channel, text) => tell('to page', text),
  })
  isMinimized = () => false
  focus() {}

  async loadURL(url) {
    windows.push(this)
    tell('loading', url)
  }
}

const electron = {
  app,
  BrowserWindow,
  dialog: { showErrorBox: (_title, text) => tell('error box', text) },
  Menu: { buildFromTemplate: (template) => template, setApplicationMenu() {} },
  protocol: {
    registerSchemesAsPrivileged: () => insist(!isReady, 'Schemes come before ready'),
    handle: (_scheme, handler) => (servePage = handler),
  },
  utilityProcess: {
    fork(path) {
      insist(isReady, 'A utility process comes after ready')
      const child = fork(path, ['utility'])
      return Object.assign(child, { postMessage: (data) => child.send(data, () => {}) })
    },
  },
}

const load = Module._load
Module._load = (name, ...rest) => (name === 'electron' ? electron : load(name, ...rest))

const ACTIONS = {
  'from page': ({ text, origin }) =>
    windows[0].webContents.ipc.emit('glasshouse', { senderFrame: { parent: null, origin } }, text),
  'app event': ([name, ...values]) => app.emit(name, { preventDefault() {} }, ...values),
  async fetch(url) {
    const { status, headers } = await servePage({ url })
    tell('fetched', { status, ...Object.fromEntries(headers) })
  },
}

process.defaultApp = true
process.on('disconnect', () => process.exit())
if (process.argv.includes('utility')) {
  process.parentPort = Object.assign(new EventEmitter(), {
    postMessage: (data) => process.send(data),
  })
  process.on('message', (data) => process.parentPort.emit('message', { data }))
} else {
  process.on('message', ({ kind, value }) => ACTIONS[kind](value))
}
