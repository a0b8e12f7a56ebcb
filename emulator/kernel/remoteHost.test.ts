import { expect, it } from 'vitest'
import { TestSite } from '#tests/support/testSite'
import { toySystem } from '#tests/support/toySystem'
import { askRemoteHost, listingOf, startOutputJob } from './remoteHost'

it('prints a listing, and gives it back with the same carriage control', async () => {
  const site = await TestSite.unattended(toySystem({}))
  const lines = [' one', '+___', ' ', ' two', '1three']
  const job = startOutputJob(
    site.machine,
    { name: 'L', queue: 'print', groups: [lines], directives: [] },
    'afar',
  )
  expect((await site.result(job)).output).toBe('one\r___\n\ntwo\n\fthree\n')
  expect(listingOf(job)).toEqual([...lines, '1Printed for afar.'])
})

it('does not trust an answer', async () => {
  const site = await TestSite.unattended(toySystem({}), {
    callRemote: async () => ({ outcome: 'maybe' }),
  })
  const asking = askRemoteHost(site.machine, 'other', {
    type: 'files',
    directives: [],
    format: 'text',
  })
  await expect(asking).rejects.toThrow('not in the remote host protocol')
})
