import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import { onTestFinished, vi } from 'vitest'
import { WebSocket } from 'ws'
import type { WorkstationEvent } from '#protocol/events'
import { hasEnded } from '#protocol/jobs'
import { connect } from '#protocol/link'
import type { workstationCalls } from '#protocol/workstationCalls'
import { scratchFolder } from './scratch'

export const CLI =
  process.env.GLASSHOUSE_CLI ?? fileURLToPath(new URL('../../out/main/cli.js', import.meta.url))

/** Runs the built command line in a folder, to its end. */
export function glasshouse(args: string[], cwd?: string) {
  const options = { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 } as const
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options)
  return { status, stdout, stderr }
}

/** A folder that holds these files. */
export function folderWith(files: Record<string, string | Uint8Array>) {
  const folder = scratchFolder()
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents)
  return folder
}

export function eventually<Value>(condition: () => Value | Promise<Value>) {
  return vi.waitUntil(condition, { timeout: 60_000, interval: 20 })
}

/** The built workstation with its real machine processes, driven as the window drives it. */
export async function serveWorkstation(
  site = scratchFolder(),
  args = ['serve', '--port', '0'],
  cli = CLI,
) {
  const child = spawn(process.execPath, [cli, ...args, '--site', site], {
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '' },
  })
  const exited = once(child, 'close')
  const stop = (signal: NodeJS.Signals = 'SIGTERM') => (child.kill(signal), exited)
  onTestFinished(async () => void (await stop()))
  let stderr = ''
  child.stderr.on('data', (data) => (stderr += data))

  const [address] = await Promise.race([once(createInterface(child.stdout), 'line'), exited])
  if (typeof address !== 'string') throw new Error(stderr)
  const { host, origin, search } = new URL(address)
  const socket = new WebSocket(`ws://${host}/socket${search}`, { origin })
  await once(socket, 'open')
  const events: WorkstationEvent[] = []
  const { calls, close } = connect<typeof workstationCalls, WorkstationEvent>(
    {
      send: (message) => socket.send(JSON.stringify(message)),
      onMessage: (listener) => socket.on('message', (data) => listener(JSON.parse(String(data)))),
    },
    (event) => events.push(event),
  )
  socket.on('error', () => {}).on('close', () => close('The workstation has gone'))

  function machine(system: string) {
    const read = async (job: number, stream: 'output' | 'log') =>
      (await calls.readSpool({ system, job, stream, offset: 0 })).text
    const snapshot = () => calls.snapshot({ system })
    const status = async () =>
      (await calls.hello({})).machines.find((each) => each.id === system)!.status
    return {
      snapshot,
      status,
      submit: async (text: string) =>
        (await calls.submit({ system, text, source: 'test.job' }))[0].number,
      request: () => eventually(async () => (await snapshot()).requests.at(0)),
      async result(number: number) {
        const job = await eventually(async () =>
          (await snapshot()).jobs.find((each) => each.number === number && hasEnded(each.state)),
        )
        return { ...job, output: await read(number, 'output'), log: await read(number, 'log') }
      },
      /** Types at the console, and returns what came back. */
      async enter(text: string) {
        await calls.enter({ system, text })
        const lines = (await snapshot()).console
        const after = lines.slice(lines.findLastIndex((line) => line.kind === 'entry') + 1)
        return after.map((line) => line.text).join('\n')
      },
      /** Kills the machine's process, and waits until the workstation has noticed. */
      async kill() {
        const processId = await eventually(async () => (await status()).processId)
        process.kill(processId, 'SIGKILL')
        await eventually(async () => (await status()).processId !== processId)
      },
    }
  }

  return { site, address, calls, events, machine, stop, stderr: () => stderr }
}
