import { expect, test } from 'vitest'
import { UserError } from '#media/errors'
import { TestSite } from '#tests/support/testSite'
import { toySystem } from '#tests/support/toySystem'
import type { Job } from './job'
import type { Machine } from './machine'

function yesOrNo(text: string) {
  if (text !== 'YES' && text !== 'NO') throw new UserError('SAY YES OR NO')
  return text
}

const system = toySystem({
  async ASK(job: Job, { requests }: Machine) {
    job.log(await requests.ask(job, { text: 'GO ON?', reply: yesOrNo }))
  },
  async GUESS(job: Job, { requests }: Machine) {
    job.log(await requests.ask(job, { text: 'MORE?', reply: yesOrNo, unattended: () => 'NO' }))
  },
  POST: (job: Job, { requests }: Machine) => requests.post(job, { text: 'ANYONE?' }),
})

test('a job waits through a refused reply until a good one', async () => {
  const site = await TestSite.attended(system)
  const job = await site.submit('ASK')
  expect(await site.request(/GO ON/)).toMatchObject({ jobName: 'ASK' })
  expect(await site.enter('MAYBE')).toBe('SAY YES OR NO')
  expect(job.summarise()).toMatchObject({ state: 'waiting', reason: 'GO ON?' })
  await site.enter('YES')
  expect((await site.result(job)).log).toBe('YES\n')
})

test("a job's requests go when it ends or is cancelled", async () => {
  const site = await TestSite.attended(system)
  await site.run('POST')
  const job = await site.submit('ASK')
  await site.request(/GO ON/)
  site.machine.jobs.cancel(job)
  await site.result(job)
  expect(site.machine.requests.pending).toEqual([])
})

test('with no operator: replies in order, then unattended answers, then an abort', async () => {
  const site = await TestSite.unattended(system, { replies: ['YES', 'MAYBE'] })
  expect((await site.run('GUESS')).log).toBe('YES\n')
  expect((await site.run('ASK')).log).toMatch(/"MAYBE" does not answer GO ON\?: SAY YES OR NO/)
  expect((await site.run('GUESS')).log).toBe('NO\n')
  expect(await site.run('ASK')).toMatchObject({
    status: 'aborted',
    log: 'No operator to answer: GO ON?.\n',
  })
})
