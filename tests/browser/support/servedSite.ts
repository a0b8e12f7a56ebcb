import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import type { Client } from '#protocol/call'
import type { workstationCalls } from '#protocol/workstationCalls'
import { CLI, connectTo, startServing } from '#tests/support/served'

/** The built workstation, serving a fresh site in a folder that also holds the test's files. */
export class ServedSite {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'glasshouse-')))
  address = ''
  private server: ReturnType<typeof startServing> | undefined

  /** With `args`, by another command than `serve`. */
  async start(args?: string[]) {
    const env = { HOME: this.folder, USERPROFILE: this.folder }
    this.server = startServing(this.path('site'), { args, env })
    this.address = await this.server.address
  }

  async quit() {
    await this.server?.stop()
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
    const { calls, disconnect } = await connectTo(this.address)
    return use(calls).finally(disconnect)
  }

  async killMachine(system: string) {
    const { machines } = await this.call((calls) => calls.hello({}))
    process.kill(machines.find(({ id }) => id === system)!.status.processId!, 'SIGKILL')
  }
}
