import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratchFolder } from '#tests/support/scratch'
import { TestSite } from '#tests/support/testSite'
import { toySystem } from '#tests/support/toySystem'
import type { Job } from './job'
import type { Machine } from './machine'

async function takeTape(job: Job, { requests, tapes }: Machine) {
  const drive = await requests.ask(job, {
    text: 'MOUNT THIRD',
    check() {
      const found = tapes.find('THIRD')
      if (!found || found.job) return undefined
      tapes.assign(found, job)
      return found
    },
  })
  drive.reel!.tape.writeMark()
  job.log(`${drive.reel!.vsn} AT ${drive.reel!.tape.position}`)
}

const system = toySystem({
  TAPE: takeTape,
  async KEEP(job, machine) {
    await takeTape(job, machine)
    machine.packs.find('WORK')?.users.add(job)
    await machine.requests.ask(job, { text: 'DONE?', reply: String })
  },
})

const blank = (vsn: string) => ({
  vsn,
  path: join(scratchFolder(), 'reel.tap'),
  ring: true,
  create: true,
})

test('a mistyped path makes no tape and leaves the request waiting', async () => {
  const site = await TestSite.attended(system)
  const job = await site.submit('TAPE')
  await site.request(/MOUNT THIRD/)
  const mount = blank('third')
  await expect(site.machine.tapes.mount({ ...mount, create: false })).rejects.toThrow(mount.path)
  expect([existsSync(mount.path), job.state]).toEqual([false, 'waiting'])
  expect(await site.machine.tapes.mount(mount)).toMatchObject({ unit: 'T0', created: true })
  expect((await site.result(job)).log).toBe('THIRD AT 1\n')
})

test('volumes in use stay on, and a reel passes rewound to the next job', async () => {
  const site = await TestSite.attended(system)
  await site.machine.tapes.mount(blank('THIRD'))
  site.machine.packs.mount({ name: 'work', path: scratchFolder() })
  await site.submit('KEEP')
  await site.request(/DONE/)
  const second = await site.submit('TAPE')
  await site.request(/MOUNT THIRD/)
  expect(() => site.machine.unload('T0')).toThrow('T0 is in use by job J1')
  expect(() => site.machine.unload('D1')).toThrow('WORK is in use by job J1')
  await site.enter('YES')
  expect((await site.result(second)).log).toBe('THIRD AT 1\n')
  site.machine.unload('d1')
  expect(site.machine.packs.find('WORK')).toBeUndefined()
})

test('mounts that cannot be made say why', async () => {
  const { tapes, packs } = (await TestSite.attended(system)).machine
  const first = blank('FIRST')
  await tapes.mount(first)
  await expect(tapes.mount(first)).rejects.toThrow('is already on T0')
  await expect(tapes.mount(blank('MUCHTOOLONG'))).rejects.toThrow('cannot be a VSN: it is too long')
  await expect(tapes.mount({ ...blank('A'), unit: 'T0' })).rejects.toThrow('already holds a tape')
  await expect(tapes.mount({ ...blank('A'), unit: 'T9' })).rejects.toThrow('drives are T0, T1')
  await tapes.mount(blank('SECOND'))
  await expect(tapes.mount(blank('THIRD'))).rejects.toThrow('Every tape drive is full')
  expect(() => packs.mount({ name: 'HOME', path: scratchFolder() })).toThrow('already on D0')
  expect(() => packs.mount({ name: 'A', path: first.path })).toThrow('a pack is a folder')
  expect(() => packs.unload('D0')).toThrow('part of the site')
})

test('mounts survive a restart, and one that has gone is reported', async () => {
  const site = await TestSite.attended(system)
  const [lost, kept] = [blank('LOST'), blank('KEPT')]
  await site.machine.tapes.mount(lost)
  await site.machine.tapes.mount(kept)
  site.machine.packs.mount({ name: 'WORK', path: scratchFolder(), readOnly: true })
  rmSync(lost.path)
  await site.restart()
  expect(site.machine.units).toMatchObject([
    { name: 'T0', reel: null },
    { name: 'T1', reel: { vsn: 'KEPT', ring: true } },
    { name: 'D0' },
    { name: 'D1', pack: { name: 'WORK', readOnly: true } },
  ])
  expect(site.consoleText).toContain(`T0 was not mounted again: ${lost.path}`)
  expect(existsSync(lost.path)).toBe(false)
})

test('with no operator, there may be more reels than drives', async () => {
  const site = await TestSite.unattended(system)
  for (const vsn of ['FIRST', 'SECOND', 'THIRD']) await site.machine.tapes.mount(blank(vsn))
  expect((await site.run('TAPE')).log).toBe('THIRD AT 1\n')
  expect(site.machine.tapes.find('SECOND')?.reel?.vsn).toBe('SECOND')
})
