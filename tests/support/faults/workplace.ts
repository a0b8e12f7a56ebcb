import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { text } from 'node:stream/consumers'
import { expect } from 'vitest'
import { INTERNAL_ERROR } from '#kernel/jobQueue'
import { CLI } from '../served'
import { scratchFolder } from '../scratch'

const RELEASE = fileURLToPath(new URL('../../releases/0.1.0', import.meta.url))
const FAILING_DISK = new URL('failingDisk.mjs', import.meta.url).href
/** Every run is held to these, so that what should be refused cannot merely be survived. */
const HEAP_MEGABYTES = 512
const MILLISECONDS = 100_000

export interface EndedJob {
  status: string
  output: string
  log: string
  /** The listing and the log together. */
  said: string
}

interface RunOptions {
  args?: string[]
  disk?: { folder: string; freeBytes: number; readOnly?: boolean }
}

/** Every file under a folder, with its bytes. Symbolic links are left out. */
export function filesUnder(folder: string) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
  return Object.fromEntries(
    files.map((path) => [
      relative(folder, path).replaceAll('\\', '/'),
      readFileSync(path, 'latin1'),
    ]),
  )
}

/** A scratch folder with a site and the pack WORK, where the built command line runs decks. */
export class Workplace {
  readonly folder = scratchFolder()
  readonly pack = join(this.folder, 'pack')

  constructor(readonly system: string) {
    mkdirSync(this.pack)
  }

  /** Starts from a site with a history, and a pack with NOTES and the code file PROG. */
  stock() {
    cpSync(join(RELEASE, 'site'), this.path('site'), { recursive: true })
    cpSync(join(RELEASE, 'packs', this.system), this.pack, { recursive: true })
    return this
  }

  path(name: string) {
    return join(this.folder, name)
  }

  write(name: string, contents: string | Uint8Array) {
    mkdirSync(dirname(this.path(name)), { recursive: true })
    writeFileSync(this.path(name), contents)
  }

  /** A crash, a JavaScript error inside a system, or passing either cap fails the test. */
  async run(decks: string[], { args = [], disk }: RunOptions = {}) {
    const names = decks.map((_, index) => `decks/${index + 1}.job`)
    names.forEach((name, index) => this.write(name, decks[index]))
    const node = [
      `--max-old-space-size=${HEAP_MEGABYTES}`,
      ...(disk ? ['--import', FAILING_DISK] : []),
    ]
    const options = [`--system=${this.system}`, '--site=site', '--pack=WORK=pack', '--json']
    const child = spawn(process.execPath, [...node, CLI, 'run', ...names, ...options, ...args], {
      cwd: this.folder,
      env: { ...process.env, FAILING_DISK: JSON.stringify(disk) },
      timeout: MILLISECONDS,
    })
    const [stdout, stderr, [status, signal]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, 'close'),
    ])
    expect(signal, stderr).toBeNull()
    expect(stderr).not.toMatch(/^\s+at /m)
    const jobs = stdout
      .split('\n')
      .filter(Boolean)
      .map((line): EndedJob => {
        const job = JSON.parse(line)
        expect(job.log).not.toContain(INTERNAL_ERROR)
        return { ...job, said: job.output + job.log }
      })
    return { status, stderr, jobs }
  }
}
