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

test('the console completes entries, recalls them, and scrolls back', async ({
  page,
  operator,
}) => {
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

  for (let count = 0; count < 5; count++) await operator.enter('/help')
  const first = operator.console.getByText('DEADSTART COMPLETE')
  await expect(first).toHaveCount(0)
  await expect(async () => {
    await operator.console.evaluate((log) => log.scrollBy(0, -log.scrollHeight))
    await expect(first).toBeInViewport({ timeout: 100 })
  }).toPass({ intervals: [0] })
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
  await page.keyboard.insertText('* TYPED MEANWHILE')
  const inBrowser = () => page.evaluate(() => JSON.stringify(localStorage))
  await expect.poll(inBrowser).toContain('TYPED MEANWHILE')
  isCut = false
  await expect(banner).toBeHidden()
  const onSite = async () => JSON.stringify(await site.call((calls) => calls.readWindowState({})))
  await expect.poll(onSite).toContain('TYPED MEANWHILE')
  await operator.expectState('Aborted')
  await operator.submit(printing('AFTER', [' BACK AGAIN']))
  await page.close()
})

test('the jobs of all machines are sorted and filtered, and a priority is changed', async ({
  page,
  site,
  operator,
}) => {
  await operator.goTo('NOS')
  await operator.tab('Jobs')
  await operator.button('Show all machines').click()
  const submit = (system: string, text: string) =>
    site.call((calls) => calls.submit({ system, text, source: 'deck' }))
  await submit('nos', printing('ZEBRA', [' STRIPES']))
  await expect(operator.job('ZEBRA')).toContainText('Completed')
  await submit('mcp', '?BEGIN JOB MULE;\n?END JOB\n')
  await expect(operator.notices).toContainText('MULE completed on MCP')
  await submit('mrx', '//JOB NAME=ELK,HOLD=YES\n//EOJ\n')

  const rows = operator.job('deck').filter({ has: page.getByRole('gridcell') })
  await expect(rows).toHaveText([/ELK/, /MULE/, /ZEBRA/])
  await operator.button('Name').click()
  await operator.button('Name').click()
  await expect(rows).toHaveText([/ZEBRA/, /MULE/, /ELK/])
  await page.getByLabel('State', { exact: true }).selectOption('Not ended')
  await expect(rows).toHaveText([/ELK/])

  await operator.button('Priority…').click()
  await operator.dialog.getByRole('spinbutton').fill('12')
  await operator.button('Change').click()
  await expect(operator.dialog).toContainText('from 1 to 9')
  await operator.dialog.getByRole('spinbutton').fill('8')
  await operator.button('Change').click()
  await expect(rows.getByRole('gridcell', { name: '8', exact: true })).toBeVisible()

  await page.getByLabel('State', { exact: true }).selectOption('Any state')
  await submit('mcp', '?BEGIN JOB "<SCRIPT>";\n?END JOB\n')
  await page.getByLabel('Filter jobs').fill('mcp <scr')
  await expect(rows).toHaveText([/<SCRIPT>/])
})
