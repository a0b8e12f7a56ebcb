import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { onTestFinished, vi } from 'vitest'
import type { WorkstationEvent } from '#protocol/events'
import { hasEnded } from '#protocol/jobs'
import { scratchFolder } from './scratch'
import { CLI, connectTo, SERVE, startServing } from './served'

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
export async function serveWorkstation(site = scratchFolder(), args = SERVE, cli = CLI) {
  const { stop, stderr, ...server } = startServing(site, { args, cli })
  onTestFinished(async () => void (await stop()))
  const address = await server.address
  const events: WorkstationEvent[] = []
  const { calls } = await connectTo(address, (event) => void events.push(event))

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

  return { site, address, calls, events, machine, stop, stderr }
}
