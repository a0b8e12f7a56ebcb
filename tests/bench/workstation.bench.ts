// Starting, idling, and many small jobs on all five machines. It reads /proc, so it needs Linux.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { setTimeout as delay } from 'node:timers/promises'
import { chromium } from '@playwright/test'
import { WebSocket } from 'ws'
import type { WorkstationEvent } from '#protocol/events'
import { hasEnded } from '#protocol/jobs'
import { connect } from '#protocol/link'
import type { workstationCalls } from '#protocol/workstationCalls'
import { findBrowser } from '../../build/findBrowser.mjs'
import { glasshouse, measure, type Benchmark, type Figure } from './benchmark'

const DECKS = {
  nos: 'SMALL.\nUSER,GUEST,GUEST.\nCOMMENT.HELLO\n',
  vsos: 'SMALL.\nUSER,U=012306,AC=ACCT1,PA=MINE.\nCOMMENT.HELLO\n',
  mrx: '//JOB NAME=SMALL\n//EOJ\n',
  mcp: '?BEGIN JOB SMALL;\nDISPLAY "HELLO";\n?END JOB\n',
  guardian: 'WHO\n',
}
const IDLE_SECONDS = 10
const TICKS_PER_SECOND = 100
/** How many jobs each machine has in hand at a time. */
const IN_HAND = 10

interface End {
  promise: Promise<string>
  resolve(state: string): void
}

const sum = (values: number[]) => values.reduce((total, each) => total + each, 0)

function ticksOf(process: number) {
  const [user, system] = readFileSync(`/proc/${process}/stat`, 'utf8')
    .split(') ')[1]
    .split(' ')
    .slice(11)
  return Number(user) + Number(system)
}

/** The proportional set size, which counts Node's own shared program once among its processes. */
function megabytesOf(process: number) {
  return (
    Number(/^Pss: +(\d+)/m.exec(readFileSync(`/proc/${process}/smaps_rollup`, 'utf8'))![1]) / 1024
  )
}

async function serve(site: string) {
  const [node, ...args] = glasshouse('serve', '--port', '0', '--site', site)
  const server = spawn(node, args, { stdio: ['ignore', 'pipe', 'inherit'] })
  const [address] = await once(createInterface(server.stdout), 'line')
  return { address: address as string, stop: () => (server.kill(), once(server, 'exit')) }
}

function trivialRuns(scratch: string): Figure[] {
  const bare = measure([process.execPath, '-e', '0'], { runs: 10 }).seconds
  return Object.entries(DECKS).map(([system, text]) => {
    const deck = join(scratch, `${system}.job`)
    writeFileSync(deck, text)
    const { seconds } = measure(glasshouse('run', deck, '--site', join(scratch, 'run')), {
      runs: 10,
    })
    const detail = `${seconds.toFixed(3)} s and ${bare.toFixed(3)} s`
    return {
      name: `a trivial run on ${system}`,
      value: seconds / bare,
      unit: 'x node -e 0',
      atMost: 6,
      detail,
    }
  })
}

async function readyForTyping(scratch: string): Promise<Figure> {
  const browser = await chromium.launch({ executablePath: findBrowser() })
  const page = await browser.newPage()
  const start = performance.now()
  const { address, stop } = await serve(join(scratch, 'window'))
  try {
    await page.goto(address)
    await page.getByRole('navigation', { name: 'Workstation' }).getByText('NOS').first().waitFor()
    await page.keyboard.press('Alt+N')
    await page.locator('.monaco-editor.focused').waitFor()
    const value = (performance.now() - start) / 1000
    return { name: 'from the command to an editor that takes keys', value, unit: 's', atMost: 2 }
  } finally {
    await Promise.all([browser.close(), stop()])
  }
}

async function idleAndBusy(address: string): Promise<Figure[]> {
  const { host, origin, search } = new URL(address)
  const socket = new WebSocket(`ws://${host}/socket${search}`, { origin })
  await once(socket, 'open')
  const ended = new Map<string, End>()
  const endOf = (key: string) => {
    if (!ended.has(key)) {
      const end = {} as End
      end.promise = new Promise((resolve) => (end.resolve = resolve))
      ended.set(key, end)
    }
    return ended.get(key)!
  }
  const { calls } = connect<typeof workstationCalls, WorkstationEvent>(
    {
      send: (message) => socket.send(JSON.stringify(message)),
      onMessage: (listener) => socket.on('message', (data) => listener(JSON.parse(`${data}`))),
    },
    (event) => {
      if (event.type !== 'jobs') return
      for (const { number, state } of event.changed) {
        if (hasEnded(state)) endOf(`${event.system} ${number}`).resolve(state)
      }
    },
  )
  for (const system of Object.keys(DECKS)) await calls.snapshot({ system })
  const processes = (await calls.hello({})).machines.map(({ status }) => status.processId!)
  const megabytes = () => sum(processes.map(megabytesOf))
  const ticks = () => sum(processes.map(ticksOf))

  await delay(IDLE_SECONDS * 1000)
  const ticksBefore = ticks()
  await delay(IDLE_SECONDS * 1000)
  const percent = (100 * (ticks() - ticksBefore)) / TICKS_PER_SECOND / IDLE_SECONDS
  const idleMegabytes = megabytes()

  /** Runs that many more jobs, and gives the milliseconds for each. */
  async function runJobs(count: number) {
    const start = performance.now()
    const lanes = Object.entries(DECKS).flatMap((deck) =>
      Array.from({ length: IN_HAND }, () => deck),
    )
    await Promise.all(
      lanes.map(async ([system, text]) => {
        for (let turn = 0; turn < count / lanes.length; turn++) {
          const [{ number }] = await calls.submit({ system, text, source: 'small.job' })
          const state = await endOf(`${system} ${number}`).promise
          if (state !== 'completed') throw new Error(`Job ${number} on ${system} was ${state}`)
        }
      }),
    )
    return (performance.now() - start) / count
  }
  const first = { each: await runJobs(1000), megabytes: megabytes() }
  await runJobs(8000)
  const last = { each: await runJobs(1000), megabytes: megabytes() }
  if (ended.size !== 10_000) throw new Error(`${ended.size} jobs ended, of 10,000 submitted`)
  socket.close()

  const growth = (name: string, from: number, to: number, unit: string) => {
    const detail = `${to.toFixed(1)} and ${from.toFixed(1)} ${unit}`
    return {
      name: `${name} at 10,000 jobs`,
      value: to / from,
      unit: 'x that at 1,000',
      atMost: 1.2,
      detail,
    }
  }
  return [
    { name: 'five idle machines, processor', value: percent, unit: '%', atMost: 1 },
    { name: 'five idle machines, memory', value: idleMegabytes, unit: 'MB', atMost: 400 },
    growth('time for each job', first.each, last.each, 'ms'),
    growth('memory', first.megabytes, last.megabytes, 'MB'),
  ]
}

const benchmark: Benchmark = async (scratch) => {
  const figures = [...trivialRuns(scratch), await readyForTyping(scratch)]
  const { address, stop } = await serve(join(scratch, 'busy'))
  return [...figures, ...(await idleAndBusy(address).finally(stop))]
}

export default benchmark
