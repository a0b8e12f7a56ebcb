import { fork, type Serializable } from 'node:child_process'
import { ENGINE_FLAGS, type Host } from '../workstation/host'

/** Runs each machine as a child process of Node. */
export function nodeHost(machineEntry: string): Host {
  return {
    startProcess(name) {
      const child = fork(machineEntry, [name], {
        // Each of the engine's helper threads keeps memory of its own.
        execArgv: [...process.execArgv, ...ENGINE_FLAGS, '--v8-pool-size=1'],
        stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
      })
      return {
        id: child.pid,
        // A message to a process that has just died is lost, and its exit says so.
        send: (message) => child.send(message as Serializable, () => {}),
        onMessage: (listener) => child.on('message', listener),
        onExit(listener) {
          child.once('exit', (code, signal) => listener(signal ?? `exit code ${code}`))
          child.on('error', (error) => {
            // A process that never started has no exit.
            if (child.pid === undefined) listener(error.message)
          })
        },
        kill: () => child.kill('SIGKILL'),
      }
    },
  }
}
