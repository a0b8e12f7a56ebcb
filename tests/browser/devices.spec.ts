import { readFileSync, writeFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import type { Locator } from '@playwright/test'
import { PDFDocument } from 'pdf-lib'
import { job, printing } from './support/decks'
import { expect, test } from './support/fixtures'

async function drop(path: string, drive: Locator) {
  const dataTransfer = await drive.page().evaluateHandle((address) => {
    const transfer = new DataTransfer()
    transfer.setData('text/uri-list', address)
    return transfer
  }, pathToFileURL(path).href)
  await drive.dispatchEvent('drop', { dataTransfer })
}

test('the reader takes a deck, the printer gives a PDF, and the punch a new deck', async ({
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

  await operator.submit(job('PUNCHER', ['COPYBR,INPUT,PUNCH.'], ['PUNCHED.', 'USER,GUEST,GUEST.']))
  await expect(await operator.output('Punch')).toContainText('PUNCHED.')
  await operator.button('Open the punched cards as a deck').click()
  await expect(operator.deck).toContainText(/^PUNCHED\./)
  await page.keyboard.press('Alt+W')
  await operator.tab('Devices')
  await operator.button('Open as a deck').click()
  await operator.button('Submit').click()
  await expect(operator.deckJob).toContainText(/PUNCHED\s*Completed/)
})

test('a folder that is dropped on a disk drive is mounted, and an image on a tape drive', async ({
  page,
  site,
  operator,
}) => {
  const image = site.makeTape('DROP01', { abcdefgh: 'X\n' })
  await operator.goTo('NOS')
  await operator.tab('Devices')
  const disk = page.getByRole('listitem', { name: 'Disk drive' }).nth(2)
  await drop(site.path('sources'), disk)
  await operator.button('Mount').click()
  await expect(disk).toContainText('SOURCES')

  // No tool writes such a label, so the file's name is changed in the image, in EBCDIC.
  const hex = readFileSync(image, 'hex').replaceAll('c1c2c3c4c5c6c7c8', '4ce2c3d9c9d7e36e')
  writeFileSync(image, hex, 'hex')
  const drive = page.getByRole('listitem', { name: 'Tape drive' }).nth(1)
  await drop(image, drive)
  await expect(drive).toContainText('DROP01')
  await drive.getByRole('button', { name: 'Inspect' }).click()
  await expect(page.getByRole('gridcell', { name: '<SCRIPT>' })).toBeVisible()
})
