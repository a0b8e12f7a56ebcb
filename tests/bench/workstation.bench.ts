// Starting, idling, and many small jobs on all five machines. It reads /proc, so it needs Linux.
import { EventEmitter, once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { chromium } from '@playwright/test'
import { hasEnded } from '#protocol/jobs'
import { connectTo, startServing } from '#tests/support/served'
import { findBrowser } from '../../build/findBrowser.mjs'
import { glasshouse, measure, type Benchmark, type Figure } from './benchmark'

const DECKS = {
  nos: 'SMALL.\nUSER,GUEST,GUEST.\nCOMMENT.HELLO\n',
  vsos: 'SMALL.\nUSER,U=012306,AC=ACCT1,PA=MINE.\nCOMMENT.HELLO\n',
  mrx: '//JOB NAME=SMALL\n//EOJ\n',
  mcp: '?BEGIN JOB SMALL;\nDISPLAY "HELLO";\n?END JOB\n',
  guardian: 'WHO\n',
}
/** It takes in the collections with which the engine tidies up, some ten seconds after a start. */
const IDLE_SECONDS = 60
/** Chromium goes on starting itself for a second or two after it has given us a page. */
const BROWSER_START_MILLISECONDS = 3000
const TICKS_PER_SECOND = 100
/** How many jobs each machine has in hand at a time. */
const IN_HAND = 10

const sum = (values: number[]) => values.reduce((total, each) => total + each, 0)

function ticksOf(process: number) {
  const [user, system] = readFileSync(`/proc/${process}/stat`, 'utf8')
    .split(') ')[1]
    .split(' ')
    .slice(11)
  return Number(user) + Number(system)
}

/** The resident set counts Node's own program in each process; the proportional set, once in all. */
function megabytesOf(process: number, set: 'Rss' | 'Pss') {
  const sizes = readFileSync(`/proc/${process}/smaps_rollup`, 'utf8')
  return Number(new RegExp(`^${set}: +(\\d+)`, 'm').exec(sizes)![1]) / 1024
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

/** On a new site and a new browser profile, so nothing is cached. */
async function secondsToFirstKey(site: string) {
  const browser = await chromium.launch({ executablePath: findBrowser() })
  const page = await browser.newPage()
  await delay(BROWSER_START_MILLISECONDS)
  // A locator looks only twice a second once it has waited a while; this looks at every frame.
  const shown = (selector: string) =>
    page.waitForFunction((wanted) => document.querySelector(wanted), selector)
  const start = performance.now()
  const { address, stop } = startServing(site)
  try {
    await page.goto(await address, { waitUntil: 'commit' })
    await shown('main h1')
    await page.keyboard.press('Alt+N')
    await shown('.monaco-editor.focused')
    const seconds = (performance.now() - start) / 1000
    await page.keyboard.type('HELLO')
    await page.locator('.view-line', { hasText: 'HELLO' }).waitFor()
    return seconds
  } finally {
    await Promise.all([browser.close(), stop()])
  }
}

async function readyForTyping(scratch: string): Promise<Figure> {
  const times = []
  for (let run = 0; run < 5; run++) times.push(await secondsToFirstKey(join(scratch, `new${run}`)))
  times.sort((one, other) => one - other)
  return {
    name: 'from the command to an editor that takes keys',
    value: times[2],
    unit: 's',
    atMost: 2,
    detail: `the median of ${times.map((time) => time.toFixed(2)).join(', ')}`,
  }
}

async function idleAndBusy(address: string): Promise<Figure[]> {
  const ended = new Map<string, string>()
  const ends = new EventEmitter().setMaxListeners(0)
  const { calls, disconnect } = await connectTo(address, (event) => {
    if (event.type !== 'jobs') return
    for (const { number, state } of event.changed.filter((job) => hasEnded(job.state))) {
      ended.set(`${event.system} ${number}`, state)
      ends.emit(`${event.system} ${number}`, state)
    }
  })
  const endOf = async (job: string) => ended.get(job) ?? (await once(ends, job))[0]
  for (const system of Object.keys(DECKS)) await calls.snapshot({ system })
  const processes = (await calls.hello({})).machines.map(({ status }) => status.processId!)
  const memory = () => ({
    resident: sum(processes.map((process) => megabytesOf(process, 'Rss'))),
    proportional: sum(processes.map((process) => megabytesOf(process, 'Pss'))),
  })
  const ticks = () => sum(processes.map(ticksOf))

  const ticksBefore = ticks()
  await delay(IDLE_SECONDS * 1000)
  const percent = (100 * (ticks() - ticksBefore)) / TICKS_PER_SECOND / IDLE_SECONDS
  const idle = memory()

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
          const state = await endOf(`${system} ${number}`)
          if (state !== 'completed') throw new Error(`Job ${number} on ${system} was ${state}`)
        }
      }),
    )
    return (performance.now() - start) / count
  }
  const first = { each: await runJobs(1000), ...memory() }
  await runJobs(8000)
  const last = { each: await runJobs(1000), ...memory() }
  if (ended.size !== 10_000) throw new Error(`${ended.size} jobs ended, of 10,000 submitted`)
  disconnect()

  const growth = (name: string, measured: keyof typeof first, unit: string) => ({
    name: `${name} at 10,000 jobs`,
    value: last[measured] / first[measured],
    unit: 'x that at 1,000',
    detail: `${last[measured].toFixed(1)} and ${first[measured].toFixed(1)} ${unit}`,
  })
  return [
    { name: 'five idle machines, processor', value: percent, unit: '%', atMost: 1 },
    { name: 'five idle machines, resident memory', value: idle.resident, unit: 'MB', atMost: 400 },
    { name: 'five idle machines, proportional memory', value: idle.proportional, unit: 'MB' },
    { ...growth('time for each job', 'each', 'ms'), atMost: 1.2 },
    { ...growth('resident memory', 'resident', 'MB'), atMost: 1.2 },
    growth('proportional memory', 'proportional', 'MB'),
  ]
}

const benchmark: Benchmark = async (scratch) => {
  const figures = [...trivialRuns(scratch), await readyForTyping(scratch)]
  const { address, stop } = startServing(join(scratch, 'busy'))
  return [...figures, ...(await idleAndBusy(await address).finally(stop))]
}

export default benchmark
