import { appendFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratchFolder } from '#tests/support/scratch'
import { TestSite } from '#tests/support/testSite'
import { Hopper, type HopperMachines } from './hopper'
import { systemWithId } from './systems'

const deck = (name: string) => `${name}.\nUSER,GUEST,GUEST.\n`

async function start() {
  const folder = scratchFolder()
  const site = await TestSite.attended(await systemWithId('nos').load())
  const news: string[] = []
  function open(machines: Partial<HopperMachines> = {}) {
    const hopper = new Hopper({ folder, system: null }, { ...site.handlers, ...machines })
    hopper.news.listen(({ text }) => news.push(text))
    return hopper
  }
  const put = (name: string, text: string | Uint8Array) => writeFileSync(join(folder, name), text)
  const submitted = () => site.machine.jobs.recent.map((job) => job.name)
  return { folder, site, news, open, put, submitted }
}

async function lookTwice(hopper: Hopper) {
  await hopper.look()
  await hopper.look()
}

test('decks are submitted once, in name order, and none is overwritten', async () => {
  const { folder, open, put, submitted } = await start()
  put('10.job', deck('TEN'))
  put('9.job', deck('NINE'))
  put('8.job.part', deck('PART'))
  await lookTwice(open())
  put('9.job', deck('AGAIN'))
  await lookTwice(open())
  await lookTwice(open())
  expect(submitted()).toEqual(['NINE', 'TEN', 'AGAIN'])
  expect(readdirSync(join(folder, 'submitted')).sort()).toEqual(['10.job', '9-2.job', '9.job'])
})

test('a deck that is still being written holds back those after it', async () => {
  const { folder, open, put, submitted } = await start()
  const hopper = open()
  put('a.job', deck('A'))
  put('b.job', deck('B'))
  await hopper.look()
  appendFileSync(join(folder, 'a.job'), 'CATLIST.\n')
  await hopper.look()
  expect(submitted()).toEqual([])
  await hopper.look()
  expect(submitted()).toEqual(['A', 'B'])
})

test('a file that is no deck is set aside with the reason, and the rest go on', async () => {
  const { folder, open, put, submitted, news } = await start()
  put('a.bin', new Uint8Array([0, 1, 2, 0]))
  put('b.txt', '12345\n')
  put('c.job', `${deck('C')}~wrong\n`)
  put('d.job', deck('D'))
  await lookTwice(open())
  expect(submitted()).toEqual(['D'])
  const why = (name: string) => readFileSync(join(folder, 'refused', `${name}.why.txt`), 'utf8')
  expect(why('a.bin')).toMatch(/^a.bin: this is a binary file/)
  expect(why('b.txt')).toContain('does not tell which machine')
  expect(why('c.job')).toContain('line 3')
  expect(news).toHaveLength(4)
})

test.each([true, false])('a deck is submitted once across a stop (stored: %s)', async (stored) => {
  const { site, open, put, submitted, news } = await start()
  put('a.job', deck('A'))
  const dying = open({
    async submit(parameters) {
      if (stored) await site.handlers.submit(parameters)
      throw new Error('NOS stopped')
    },
    snapshot: () => Promise.reject(new Error('NOS is not running')),
  })
  await lookTwice(dying)
  await lookTwice(dying)
  expect(news).toEqual(['The hopper is waiting. NOS is not running'])
  await lookTwice(open())
  expect(submitted()).toEqual(['A'])
})

test('a folder that has gone is reported once, and watched when it is back', async () => {
  const { folder, site } = await start()
  const missing = join(folder, 'share')
  const hopper = new Hopper({ folder: missing, system: 'nos' }, site.handlers)
  const troubles: boolean[] = []
  hopper.news.listen(({ isTrouble }) => troubles.push(isTrouble))
  await lookTwice(hopper)
  mkdirSync(missing)
  writeFileSync(join(missing, 'a.job'), 'A.\n')
  await lookTwice(hopper)
  expect(troubles).toEqual([true, false])
})
