// The entry of a machine's process under plain Node.
import { serveMachine } from '../workstation/machineServer'

const stop = serveMachine({
  send: (message) => process.send?.(message, undefined, undefined, () => {}),
  onMessage: (listener) => process.on('message', listener),
})

// A terminal's interrupt reaches every process; the workstation stops its machines in good order.
process.on('SIGINT', () => {})
process.on('disconnect', () => void stop().finally(() => process.exit()))
