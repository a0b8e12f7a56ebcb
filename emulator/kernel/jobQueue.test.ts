import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { UserError } from '#media/errors'
import { TestSite } from '#tests/support/testSite'
import { endlessLoop, toySystem } from '#tests/support/toySystem'
import { Clock } from './clock'
import { Interruption } from './interruption'
import type { Job } from './job'
import { INTERNAL_ERROR } from './jobQueue'
import { RECENT_JOBS } from './jobRegister'
import { Signal } from './signal'

const programs = {
  LOOP: endlessLoop,
  HELLO: (job: Job) => job.printer.print(`HELLO FROM ${job.id}`),
  STUCK: (job: Job) => job.task.waitUntil('A LOCK', new Signal(), () => undefined),
}

describe('when the ledger cannot be written', () => {
  async function siteFailingAt(stage: string) {
    const site = await TestSite.attended(toySystem(programs))
    const { ledger } = site.machine
    const write = ledger.writeJob.bind(ledger)
    vi.spyOn(ledger, 'writeJob').mockImplementation((job) =>
      job.record.stage === stage ? Promise.reject(new UserError('the disk is full')) : write(job),
    )
    return site
  }

  async function runFailingAt(stage: string) {
    const site = await siteFailingAt(stage)
    const job = await site.submit('HELLO')
    await site.machine.jobs.endOf(job)
    return site.result(job)
  }

  test('a deck is refused, and leaves no job that seems to be queued', async () => {
    const site = await siteFailingAt('queued')
    await expect(site.submit('HELLO')).rejects.toThrow('the disk is full')
    expect(site.machine.jobs.summarise()).toMatchObject([
      { state: 'aborted', reason: 'the disk is full' },
    ])
  })

  test('a job does not begin', async () => {
    expect(await runFailingAt('executing')).toMatchObject({
      status: 'aborted',
      output: '',
      log: 'the disk is full.\n',
    })
  })

  test('a job is not said to have completed', async () => {
    expect(await runFailingAt('completed')).toMatchObject({
      status: 'aborted',
      output: 'HELLO FROM J1\n',
      log: 'Its end could not be recorded: the disk is full.\n',
    })
  })
})

describe('with an operator', () => {
  test('an enqueued job has its number at once, and is active until it ends', async () => {
    const { machine } = await TestSite.attended(toySystem(programs))
    const { jobs, stored } = machine.jobs.enqueue([{ name: 'HELLO', text: 'HELLO' }], 'a job')
    expect(jobs).toMatchObject([{ id: 'J1', state: 'queued' }])
    expect(machine.jobs.active).toEqual(jobs)
    await stored
    await machine.jobs.endOf(jobs[0])
    expect([machine.jobs.active.length, machine.jobs.recent.length]).toEqual([0, 1])
  })

  test('old jobs leave memory, but can still be listed, read, rerun and purged', async () => {
    const site = await TestSite.attended(toySystem(programs, { jobLimit: 1000 }))
    const deck = ['STUCK held', ...Array(RECENT_JOBS + 20).fill('HELLO')].join('\n')
    for (const job of (await site.machine.jobs.submit(deck, 'deck')).slice(1))
      await site.result(job)
    const before = site.machine.jobs.summarise()
    expect(before.map(({ number }) => number)).toEqual(
      deck.split('\n').map((_, index) => index + 1),
    )
    expect(site.machine.jobs.recent).toHaveLength(RECENT_JOBS + 1)

    await site.restart()
    const { jobs } = site.machine
    expect(jobs.summarise()).toEqual(before)
    expect(jobs.numbered(2).spool.readWhole('output')).toBe('HELLO FROM J2\n')
    expect(jobs.withId('J3')?.number).toBe(3)
    expect(jobs.recent).toHaveLength(RECENT_JOBS + 1)
    expect(jobs.recent[0].state).toBe('held')
    await jobs.rerun(jobs.numbered(4))
    expect((await site.result(jobs.numbered(before.length + 1))).status).toBe('completed')
    await jobs.purge(jobs.numbered(5))
    expect([jobs.find(5), jobs.withId('J5')]).toEqual([undefined, undefined])
    expect(jobs.summarise()).toHaveLength(before.length)
  })

  test('a change of priority reorders the input queue, and only that', async () => {
    const site = await TestSite.attended(toySystem(programs, { jobLimit: 1 }))
    const { jobs } = site.machine
    const loop = await site.submit('LOOP')
    const [first, second] = [await site.submit('HELLO'), await site.submit('HELLO')]
    jobs.setPriority(second, 5)
    expect(jobs.queued.map(({ id }) => id)).toEqual([second.id, first.id])
    expect(() => jobs.setPriority(first, 100)).toThrow('from 0 to 99')
    expect(() => jobs.setPriority(loop, 5)).toThrow('has left the input queue')
    jobs.cancel(loop)
  })

  test('jobs run beside an endless loop, which can be cancelled', async () => {
    const site = await TestSite.attended(toySystem(programs))
    const loop = await site.submit('LOOP')
    expect(await site.run('HELLO')).toMatchObject({ output: 'HELLO FROM J2\n' })
    expect(loop.state).toBe('running')
    site.machine.jobs.cancel(loop)
    expect(await site.result(loop)).toMatchObject({
      status: 'aborted',
      log: 'Cancelled by the operator.\n',
    })
  })

  test('the queue says why a job waits, and starts the highest priority first', async () => {
    const order: string[] = []
    const NOTE = (job: Job) => order.push(job.id)
    const site = await TestSite.attended(toySystem({ ...programs, NOTE }, { jobLimit: 1 }))
    const { jobs } = site.machine
    const stuck = await site.submit('STUCK')
    const [plain, , held] = await jobs.submit('NOTE\nNOTE urgent\nNOTE held', 'deck')
    expect(plain.summarise()).toMatchObject({ state: 'queued', reason: 'a free partition' })
    jobs.cancel(stuck)
    await site.result(plain)
    expect(order).toEqual(['J3', 'J2'])
    jobs.release(held)
    expect((await site.result(held)).status).toBe('completed')
  })

  test('a suspended job gets no time until it is released', async () => {
    const site = await TestSite.attended(toySystem(programs))
    const loop = await site.submit('LOOP')
    site.machine.jobs.hold(loop)
    await site.run('HELLO')
    const used = loop.cpuMilliseconds
    await site.run('HELLO')
    expect([loop.state, loop.cpuMilliseconds]).toEqual(['suspended', used])
    site.machine.jobs.release(loop)
    await site.until(() => loop.cpuMilliseconds > used)
  })

  test('a drop is thrown once, and a kill at every wait', async () => {
    async function STUBBORN(job: Job) {
      for (let attempt = 0; attempt < 3; attempt++) {
        await programs.STUCK(job).catch((error: Interruption) => job.log(error.cause))
      }
    }
    const site = await TestSite.attended(toySystem({ STUBBORN }))
    const job = await site.submit('STUBBORN')
    for (const cause of ['drop', 'kill'] as const) {
      await site.until(() => job.state === 'waiting')
      job.interrupt(new Interruption(cause, 'Stop'))
    }
    expect((await site.result(job)).log).toBe('drop\nkill\nkill\n')
  })

  test("a job's tasks run side by side, and end with it", async () => {
    let child: Promise<unknown> | undefined
    async function PARENT(job: Job) {
      child = job.spawn((task) => task.sleep(1e9, 'SLEEP')).catch((error) => error.cause)
      await job.task.sleep(1, 'SLEEP')
    }
    const site = await TestSite.attended(toySystem({ PARENT }))
    expect((await site.run('PARENT')).status).toBe('completed')
    expect(await child).toBe('kill')
  })

  test('rerun starts a running job again, and submits an ended one anew', async () => {
    let runs = 0
    const TWICE = (job: Job) => ++runs === 1 && programs.STUCK(job)
    const site = await TestSite.attended(toySystem({ TWICE }))
    const job = await site.submit('TWICE')
    await site.until(() => job.state === 'waiting')
    await site.machine.jobs.rerun(job)
    expect((await site.result(job)).status).toBe('completed')
    await site.machine.jobs.rerun(job)
    await site.result(site.machine.jobs.numbered(2))
    expect(runs).toBe(3)
  })

  test('a fault in the system ends its job alone, without a trace', async () => {
    const site = await TestSite.attended(toySystem({ ...programs, BUG: () => JSON.parse('') }))
    const job = await site.submit('BUG')
    expect((await site.run('HELLO')).status).toBe('completed')
    expect(job.state).toBe('aborted')
    expect(job.spool.readWhole('log')).toMatch(new RegExp(`^${INTERNAL_ERROR}: [^\n]*\n$`))
  })

  test('a deck that cannot be read is refused by name and line', async () => {
    const site = await TestSite.attended(toySystem(programs))
    await expect(site.submit(' \n')).rejects.toThrow('test.job: the deck is empty')
    await expect(site.submit('HELLO\nWHAT')).rejects.toThrow('test.job: line 2: no program WHAT')
    expect(site.machine.jobs.recent).toEqual([])
  })

  test('times come from the clock', async () => {
    const clock = new Clock()
    clock.set(new Date(1984, 5, 1).getTime())
    const site = await TestSite.attended(toySystem(programs), { clock })
    expect(new Date((await site.submit('HELLO')).record.submitted).getFullYear()).toBe(1984)
  })
})

describe('across a restart', () => {
  test('history, listings, console and held jobs are kept', async () => {
    const site = await TestSite.attended(toySystem(programs))
    await site.run('HELLO')
    await site.submit('HELLO held')
    site.machine.console.write(`IT'S "KEPT"`)
    await site.restart()
    const [ended, held] = site.machine.jobs.recent
    expect(await site.result(ended)).toMatchObject({ output: 'HELLO FROM J1\n' })
    expect(held.state).toBe('held')
    expect(site.consoleText).toBe(`IT'S "KEPT"`)
  })

  test('an interrupted job is marked so, or is rerun once', async () => {
    const site = await TestSite.attended(toySystem(programs))
    await site.machine.jobs.submit('STUCK\nSTUCK rerunnable', 'deck')
    const states = () => site.machine.jobs.recent.map((job) => job.record.stage)
    await site.restart()
    expect(states()).toEqual(['aborted', 'executing'])
    expect(site.machine.jobs.numbered(1).record.reason).toMatch(/machine stopped/)
    await site.restart()
    expect(states()).toEqual(['aborted', 'aborted'])
  })

  test("a purged job's files go, and its number is not used again", async () => {
    const site = await TestSite.attended(toySystem(programs))
    await site.run('HELLO')
    await site.machine.jobs.purge(site.machine.jobs.numbered(1))
    expect(existsSync(join(site.options.folder, 'spool/1'))).toBe(false)
    await site.restart()
    expect((await site.run('HELLO')).id).toBe('J2')
    expect(site.machine.jobs.recent).toHaveLength(1)
  })
})

describe('with no operator', () => {
  test('a job starts only when those before it have ended or are stuck', async () => {
    const order: string[] = []
    const opened = new Signal()
    const site = await TestSite.unattended(
      toySystem({
        SLOW: (job) => job.task.sleep(20, 'SLEEP').then(() => order.push('slow')),
        WAIT: (job) => job.task.waitUntil('OPEN', opened, () => order.at(1)),
        OPEN: () => order.push('open') && opened.raise(),
      }),
    )
    const [, waiter] = await site.machine.jobs.submit('SLOW\nWAIT\nOPEN', 'deck')
    expect((await site.result(waiter)).status).toBe('completed')
    expect(order).toEqual(['slow', 'open'])
  })

  test.each([
    ['STUCK', /waits for: A LOCK/],
    ['HELLO held', /operator to release it/],
  ])('%s never hangs', async (deck, message) => {
    const site = await TestSite.unattended(toySystem(programs))
    expect(await site.run(deck)).toMatchObject({
      status: 'aborted',
      log: expect.stringMatching(message),
    })
  })
})
