import { expect, test } from './support/fixtures'

test('a NOS job has the CYBER 205 run a program, and prints its listing', async ({ operator }) => {
  await operator.sample('A job for the CYBER 205', { submit: true })
  await operator.expectState('Completed')
  await expect(await operator.output('Listing')).toContainText('72001800010000.')
})
