// The entry of a machine's utility process. Electron ends it when the app ends.
import type {} from 'electron'
import { serveMachine } from '../workstation/machineServer'

serveMachine({
  send: (message) => process.parentPort.postMessage(message),
  onMessage: (listener) => process.parentPort.on('message', (event) => listener(event.data)),
})
