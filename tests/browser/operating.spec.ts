import type { WebSocketRoute } from '@playwright/test'
import { endlessLoop, printing } from './support/decks'
import { expect, test } from './support/fixtures'

test('a job is held, released, cancelled, rerun and purged', async ({ page, operator }) => {
  await operator.goTo('NOS')
  await operator.submit(endlessLoop('SPIN'), 'Running')
  await page.keyboard.press('Alt+2')
  for (const [action, state] of [
    ['Hold', 'Suspended'],
    ['Release', 'Running'],
    ['Cancel', 'Aborted'],
  ]) {
    await operator.button(action).click()
    await expect(operator.job('AAAB')).toContainText(state)
  }

  await operator.button('Rerun').click()
  await expect(operator.job('AAAC')).toContainText('Running')
  await operator.button('Purge').click()
  await operator.dialog.getByRole('button', { name: 'Purge' }).click()
  await expect(operator.job('SPIN')).toHaveText([/AAAC/])
})

test('a request takes a typed reply', async ({ operator }) => {
  await operator.sample('Ask the operator', { submit: true })
  await expect(operator.requests).toContainText('WHAT IS THE WEATHER')
  await operator.requests.getByLabel('Reply').fill('SLEET')
  await operator.requests.getByLabel('Reply').press('Enter')
  await operator.expectState('Completed')
  await expect(await operator.output('Listing')).toContainText('THE OPERATOR SAYS -SLEET')
})

test('the console completes entries and recalls them', async ({ page, operator }) => {
  await operator.goTo('NOS')
  await page.keyboard.press('Alt+3')
  await expect(operator.commandLine).toBeFocused()
  await page.keyboard.type('/he')
  await page.keyboard.press('Tab')
  await expect(operator.commandLine).toHaveValue('/help')
  await page.keyboard.press('Enter')
  await expect(operator.console).toContainText('Mount a folder as a pack')
  await page.keyboard.type('DRO')
  await page.keyboard.press('ArrowUp')
  await expect(operator.commandLine).toHaveValue('/help')
  await page.keyboard.press('ArrowDown')
  await page.keyboard.press('Tab')
  await expect(operator.commandLine).toHaveValue('DROP')
})

test('a lost connection is shown, and the window catches up when it is back', async ({
  page,
  site,
  operator,
}) => {
  let isCut = false
  let socket: WebSocketRoute | undefined
  await page.routeWebSocket(/\/socket/, async (route) => {
    socket = route
    if (isCut) await route.close()
    else route.connectToServer()
  })
  await page.reload()
  await operator.goTo('NOS')
  await operator.submit(endlessLoop('SPIN'), 'Running')

  isCut = true
  await socket!.close()
  const banner = page.getByText('The connection to the workstation is lost.')
  await expect(banner).toBeVisible()
  await site.call((calls) => calls.controlJob({ system: 'nos', job: 1, action: 'cancel' }))
  isCut = false
  await expect(banner).toBeHidden()
  await operator.expectState('Aborted')
  await operator.submit(printing('AFTER', [' BACK AGAIN']))
})
