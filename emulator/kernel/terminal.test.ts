import { expect, test } from 'vitest'
import { TestSite } from '#tests/support/testSite'
import { toySystem } from '#tests/support/toySystem'

test('a session starts past a full machine, reads lines, and hides a password', async () => {
  const site = await TestSite.attended(toySystem({}, { jobLimit: 0 }))
  const [terminal] = site.machine.terminals
  terminal.type('EARLY')
  const session = site.machine.jobs.startSession('LOGIN', terminal.name, async (job) => {
    terminal.job = job
    job.log(await terminal.readLine(job.task))
    job.log(await terminal.readLine(job.task, { prompt: 'PASSWORD: ', hidden: true }))
    return 'completed'
  })
  await site.until(() => terminal.summarise().hidden)
  expect(terminal.summarise()).toMatchObject({ job: 'J1', reading: true })
  expect(await site.type('TTY', 'SECRET')).toBe('\n')
  expect((await site.result(session)).log).toBe('EARLY\nSECRET\n')
  expect(await site.screen('TTY')).toBe('EARLY\nPASSWORD: \n')
  expect(terminal.job).toBeUndefined()
  await expect(site.machine.jobs.rerun(session)).rejects.toThrow('no deck')
})
