// Kills machines and the workstation at seeded moments, while jobs write files and tapes.
// `npm run test:kills` is the long run. FC_SEED chooses other moments.
import { mkdirSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { INTERRUPTED } from '#kernel/jobQueue'
import { serveWorkstation } from '#tests/support/builtProduct'
import { type Decks, DECKS, linesFor, linesIn } from '#tests/support/faults/decks'
import { scratchFolder } from '#tests/support/scratch'

/** A cycle kills each machine, and then the workstation. */
const KILLS_IN_CYCLE = DECKS.length + 1
const KILLS = process.env.MODE === 'long' ? 200 : KILLS_IN_CYCLE
const CYCLES = Math.ceil(KILLS / KILLS_IN_CYCLE)
/** A site lives through this many cycles, so that each kill meets what earlier ones left. */
const CYCLES_ON_A_SITE = 4
const LINES = 600

type Workstation = Awaited<ReturnType<typeof serveWorkstation>>

interface Writing {
  job: number
  lines: string[]
  readBack: string
}

/** One machine's jobs, and what it has promised about them. */
class Workload {
  private readonly pack = scratchFolder()
  private readonly reels = scratchFolder()
  private readonly saved: Writing[] = []
  private writings: Writing[] = []
  private reportedComplete: number[] = []
  private tapeUnit = ''
  private round = 0
  /** How long the jobs take when they are left alone. */
  milliseconds = 0
  interruptions = 0

  constructor(
    private readonly decks: Decks,
    private readonly workstation: () => Workstation,
  ) {}

  get machine() {
    return this.workstation().machine(this.decks.system)
  }

  async mountPack() {
    const mount = { name: 'WORK', path: this.pack }
    await this.workstation().calls.mountPack({ system: this.decks.system, mount })
  }

  /** Two files and a tape, which is an image and a folder by turns. */
  async start(isFolder: boolean) {
    const { decks } = this
    const [first, second, vsn] = ['A', 'B', 'T'].map((letter) => `${letter}${10_000 + this.round}`)
    this.round++
    const path = join(this.reels, isFolder ? vsn : `${vsn}.tap`)
    if (isFolder) mkdirSync(path)
    const mount = { path, vsn, ring: true, create: true }
    this.tapeUnit = (await this.workstation().calls.mountTape({ system: decks.system, mount })).unit
    const write = async (name: string, make: Decks['save'], read: Decks['print']) => {
      const lines = linesFor(name, LINES)
      return { job: await this.machine.submit(make(name, lines)), lines, readBack: read(name) }
    }
    this.writings = await Promise.all([
      write(vsn, decks.writeTape, decks.readTape),
      write(first, decks.save, decks.print),
      write(second, decks.save, decks.print),
    ])
  }

  async measure() {
    await this.start(false)
    const started = performance.now()
    for (const { job } of this.writings) await this.machine.result(job)
    this.milliseconds = performance.now() - started
    await this.check()
  }

  /** Notes the jobs that the window has been told are complete. */
  noteReports() {
    this.reportedComplete = this.workstation().events.flatMap((event) =>
      event.type === 'jobs' && event.system === this.decks.system
        ? event.changed.filter((job) => job.state === 'completed').map((job) => job.number)
        : [],
    )
  }

  async check() {
    const { machine, decks } = this
    const { console } = await machine.snapshot()
    expect(console.map((line) => line.text).join('\n')).not.toContain('was not mounted again')
    for (const writing of this.writings) {
      const { state, log } = await machine.result(writing.job)
      const wasInterrupted = log.includes(INTERRUPTED)
      this.interruptions += Number(wasInterrupted)
      if (this.reportedComplete.includes(writing.job)) expect(state, log).toBe('completed')
      if (state === 'aborted') expect(wasInterrupted, log).toBe(true)
      else await this.expectWhole(writing)
      if (state === 'completed' && writing !== this.writings[0]) this.saved.push(writing)
    }
    const { units } = await machine.snapshot()
    if (units.some((unit) => unit.name === this.tapeUnit && unit.kind === 'tape' && unit.reel)) {
      await this.workstation().calls.unload({ system: decks.system, unit: this.tapeUnit })
    }
  }

  async checkAllSaved() {
    for (const writing of this.saved) await this.expectWhole(writing)
    expect(readdirSync(this.pack).join()).not.toMatch(/glasshouse-(new|journal)/)
  }

  private async expectWhole({ readBack, lines }: Writing) {
    const { output, log } = await this.machine.result(await this.machine.submit(readBack))
    expect(linesIn(output).join() === lines.join(), `${this.decks.system}: ${log}`).toBe(true)
  }
}

const moment = fc.record({ percent: fc.noBias(fc.nat(100)), isFolder: fc.boolean() })
const cycles = fc.sample(
  fc.array(moment, { minLength: KILLS_IN_CYCLE, maxLength: KILLS_IN_CYCLE }),
  CYCLES,
)
const sites = Array.from({ length: Math.ceil(CYCLES / CYCLES_ON_A_SITE) }, (_, index) => ({
  number: index + 1,
  cycles: cycles.slice(index * CYCLES_ON_A_SITE, (index + 1) * CYCLES_ON_A_SITE),
}))

test.for(sites)(
  'site $number opens after each kill, with all that was reported saved',
  { timeout: CYCLES_ON_A_SITE * 120_000 },
  async ({ cycles }, { annotate }) => {
    let workstation = await serveWorkstation()
    const workloads = DECKS.map((decks) => new Workload(decks, () => workstation))
    const forAll = (step: (workload: Workload, index: number) => Promise<unknown> | void) =>
      Promise.all(workloads.map(step))
    await forAll((workload) => workload.mountPack())
    await forAll((workload) => workload.measure())

    for (const [forWorkstation, ...forMachines] of cycles) {
      await forAll(async (workload, index) => {
        await workload.start(forMachines[index].isFolder)
        await setTimeout((workload.milliseconds * forMachines[index].percent) / 100)
        await workload.machine.kill()
        workload.noteReports()
        await workload.check()
      })

      await forAll((workload) => workload.start(forWorkstation.isFolder))
      const longest = Math.max(...workloads.map((workload) => workload.milliseconds))
      await setTimeout((longest * forWorkstation.percent) / 100)
      await workstation.stop('SIGKILL')
      await forAll((workload) => workload.noteReports())
      workstation = await serveWorkstation(workstation.site)
      await forAll((workload) => workload.check())
    }
    await forAll((workload) => workload.checkAllSaved())
    const interrupted = workloads.reduce((sum, workload) => sum + workload.interruptions, 0)
    await annotate(`${cycles.length * KILLS_IN_CYCLE} kills interrupted ${interrupted} jobs`)
  },
)
