// The entry of a machine's utility process. Electron ends it when the app ends.
import type {} from 'electron'
import { asJson } from '#protocol/link'
import { serveMachine } from '../workstation/machineServer'

serveMachine(
  asJson({
    send: (text) => process.parentPort.postMessage(text),
    onMessage: (listener) => process.parentPort.on('message', (event) => listener(event.data)),
  }),
)
