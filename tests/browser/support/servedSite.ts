import { execFileSync, spawn, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import { WebSocket } from 'ws'
import type { Client } from '#protocol/call'
import { connect } from '#protocol/link'
import type { workstationCalls } from '#protocol/workstationCalls'

const CLI =
  process.env.GLASSHOUSE_CLI ?? fileURLToPath(new URL('../../../out/main/cli.js', import.meta.url))

/** The built workstation, serving a fresh site in a folder that also holds the test's files. */
export class ServedSite {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'glasshouse-')))
  address = ''
  private server: ChildProcess | undefined

  async start() {
    const options = ['--port', '0', '--site', this.path('site')]
    const server = spawn(process.execPath, [CLI, 'serve', ...options], {
      env: { ...process.env, HOME: this.folder, USERPROFILE: this.folder },
    })
    this.server = server
    let complaints = ''
    server.stderr.on('data', (text) => (complaints += text))
    this.address = await new Promise((resolve, reject) => {
      createInterface(server.stdout).once('line', resolve)
      server.once('exit', () => reject(new Error(`The workstation did not start: ${complaints}`)))
    })
  }

  async quit() {
    const { server } = this
    this.server = undefined
    if (!server || server.exitCode !== null) return
    server.kill()
    await once(server, 'exit')
  }

  async remove() {
    await this.quit()
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 })
  }

  path(name: string) {
    return join(this.folder, name)
  }

  /** Writes a host file, as a user's own editor would. Returns its path. */
  write(name: string, content: string | Uint8Array) {
    mkdirSync(dirname(this.path(name)), { recursive: true })
    writeFileSync(this.path(name), content)
    return this.path(name)
  }

  /** Makes an IBM-labelled image, `tapes/<vsn>.aws`, of these text files. Returns its path. */
  makeTape(vsn: string, files: Record<string, string>) {
    const sources = Object.entries(files).map(([name, text]) => this.write(`sources/${name}`, text))
    const image = this.path(`tapes/${vsn.toLowerCase()}.aws`)
    mkdirSync(dirname(image), { recursive: true })
    execFileSync(process.execPath, [CLI, 'tape', 'create', image, ...sources, '--vsn', vsn])
    return image
  }

  /** Calls the workstation as a second window would. */
  async call<Result>(use: (calls: Client<typeof workstationCalls>) => Promise<Result>) {
    const { origin, host, search } = new URL(this.address)
    const socket = new WebSocket(`ws://${host}/socket${search}`, { origin })
    await once(socket, 'open')
    const { calls } = connect<typeof workstationCalls, unknown>(
      {
        send: (message) => socket.send(JSON.stringify(message)),
        onMessage: (receive) => socket.on('message', (data) => receive(JSON.parse(`${data}`))),
      },
      () => {},
    )
    return use(calls).finally(() => socket.close())
  }

  async killMachine(system: string) {
    const { machines } = await this.call((calls) => calls.hello({}))
    process.kill(machines.find(({ id }) => id === system)!.status.processId!, 'SIGKILL')
  }
}
