// Starts and calls the built workstation. Benchmarks use this too, so it imports no test runner.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import { WebSocket } from 'ws'
import type { WorkstationEvent } from '#protocol/events'
import { asJson, connect } from '#protocol/link'
import type { workstationCalls } from '#protocol/workstationCalls'

export const CLI =
  process.env.GLASSHOUSE_CLI ?? fileURLToPath(new URL('../../out/main/cli.js', import.meta.url))

export const SERVE = ['serve', '--port', '0']

/** Runs a command that serves the window. `address` fails with its complaints if it does not. */
export function startServing(site: string, { args = SERVE, cli = CLI, env = {} } = {}) {
  const child = spawn(process.execPath, [cli, ...args, '--site', site], {
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '', ...env },
  })
  const exited = once(child, 'close')
  let stderr = ''
  child.stderr.on('data', (data) => (stderr += data))
  const firstLine = Promise.race([once(createInterface(child.stdout), 'line'), exited])
  return {
    address: firstLine.then(([line]) => {
      if (typeof line === 'string') return line
      throw new Error(stderr)
    }),
    stderr: () => stderr,
    stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal)
      return exited
    },
  }
}

/** Connects as a window does. */
export async function connectTo(
  address: string,
  onEvent: (event: WorkstationEvent) => void = () => {},
) {
  const { host, origin, search } = new URL(address)
  const socket = new WebSocket(`ws://${host}/socket${search}`, { origin })
  await once(socket, 'open')
  const { calls, close } = connect<typeof workstationCalls, WorkstationEvent>(
    asJson({
      send: (text) => socket.send(text),
      onMessage: (listener) => socket.on('message', listener),
    }),
    onEvent,
  )
  socket.on('error', () => {}).on('close', () => close('The workstation has gone'))
  return { calls, disconnect: () => socket.close() }
}
