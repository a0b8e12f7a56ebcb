import { readFileSync, writeFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import type { WebSocketRoute } from '@playwright/test'
import { PDFDocument } from 'pdf-lib'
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
})

test('a deck is read, its listing is saved as a PDF, and a dropped tape is mounted', async ({
  page,
  site,
  operator,
}) => {
  await operator.goTo('NOS')
  await operator.tab('Devices')
  await operator.button('Read a deck…').click()
  await operator.pick(site.write('pages.job', printing('PAGES', [' ONE', '1TWO'])))
  await operator.button('Show listing').click()
  await expect(operator.job('PAGES')).toContainText('Completed')
  await operator.button('Greenbar paper').click()
  await expect(page.locator('.paper')).not.toHaveClass(/greenbar/)
  await operator.button('Save the listing as PDF').click()
  await operator.pick(site.path('pages.pdf'))
  await expect(operator.notices).toContainText('Saved')
  expect((await PDFDocument.load(readFileSync(site.path('pages.pdf')))).getPageCount()).toBe(2)

  await operator.tab('Devices')
  const drive = page.getByRole('listitem', { name: 'Tape drive' }).nth(1)
  const image = site.makeTape('DROP01', { abcdefgh: 'X\n' })
  // No tool writes such a label, so the file's name is changed in the image, in EBCDIC.
  const hex = readFileSync(image, 'hex').replaceAll('c1c2c3c4c5c6c7c8', '4ce2c3d9c9d7e36e')
  writeFileSync(image, hex, 'hex')
  const dataTransfer = await page.evaluateHandle((address) => {
    const transfer = new DataTransfer()
    transfer.setData('text/uri-list', address)
    return transfer
  }, pathToFileURL(image).href)
  await drive.dispatchEvent('drop', { dataTransfer })
  await expect(drive).toContainText('DROP01')
  await drive.getByRole('button', { name: 'Inspect' }).click()
  await expect(page.getByRole('gridcell', { name: '<SCRIPT>' })).toBeVisible()
})
