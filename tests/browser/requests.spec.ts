import { expect, test } from './support/fixtures'

test('an MCP job waits at the ODT, and is answered by typing and by a click', async ({
  page,
  operator,
}) => {
  await operator.goTo('MCP')
  const samples = page.getByRole('list', { name: 'MCP samples' })
  await samples.getByRole('button', { name: /^Open and submit: Asking the operator/ }).click()
  await expect(operator.requests).toContainText('1000 ACCEPT:WHO IS ON SHIFT?')
  await operator.enter('1000 AX Ruth')
  await expect(operator.requests).toContainText('CHECK THE PAPER, RUTH')
  await operator.button('Go on').click()
  await operator.expectState('Completed')
  await expect(await operator.output('Job summary')).toContainText('DISPLAY:THANK YOU, RUTH.')
})

test('a request takes a typed reply', async ({ operator }) => {
  await operator.sample('Ask the operator', { submit: true })
  await expect(operator.requests).toContainText('WHAT IS THE WEATHER')
  await operator.requests.getByLabel('Reply').fill('SLEET')
  await operator.requests.getByLabel('Reply').press('Enter')
  await operator.expectState('Completed')
  await expect(await operator.output('Listing')).toContainText('THE OPERATOR SAYS -SLEET')
})
