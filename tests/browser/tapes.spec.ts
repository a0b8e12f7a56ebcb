import { existsSync, readdirSync, readFileSync, statSync, truncateSync } from 'node:fs'
import { job } from './support/decks'
import { expect, test } from './support/fixtures'

const ORCHARD = { apples: 'COX\nRUSSET\n', pears: 'COMICE\nCONFERENCE\n' }
const lister = (vsn: string) =>
  job('LISTER', [`LABEL,TAPE,VSN=${vsn},F=S,CV=EB,PO=R.`, 'LISTLB,TAPE.'])

test('the library mounts a wanted reel in one click, or in none', async ({
  page,
  site,
  operator,
}) => {
  site.makeTape('ORCH01', ORCHARD)
  site.makeTape('ORCH02', ORCHARD)
  await operator.goTo('Tapes')
  await operator.button('Add a folder').click()
  await operator.pick(site.path('tapes'))
  await expect(page.getByRole('grid', { name: 'Reels' })).toContainText(/ORCH01.*ORCH02/)

  await operator.submit(lister('ORCH01'), 'Waiting')
  await operator.button('Mount orch01.aws').click()
  await operator.expectState('Completed')

  await operator.goTo('Tapes')
  await page.getByLabel('automatically').selectOption('reading')
  await operator.submit(lister('ORCH02'))

  await operator.tab('Devices')
  const drive = page.getByRole('listitem', { name: 'Tape drive' }).filter({ hasText: 'ORCH02' })
  await expect(drive).toContainText('No ring')
  await drive.getByRole('button', { name: 'Unload' }).click()
  await expect(drive).toBeHidden()

  await operator.button('Mount a tape').click()
  await operator.dialog.getByLabel('From the library').selectOption('ORCH02 (orch02.aws)')
  await operator.button('Mount').click()
  await expect(drive).toContainText('orch02.aws')
})

test('a blank tape is made for a job that writes, when the operator says so', async ({
  page,
  site,
  operator,
}) => {
  await operator.sample('Write a tape', { submit: true })
  await expect(operator.requests).toContainText('needs tape TIDES1, ring in')
  await operator.button('Mount…').click()
  await expect(operator.dialog.getByLabel('Write ring in')).toBeChecked()
  await operator.dialog.getByLabel('New blank tape').check()
  await operator.dialog.getByLabel('New image').fill(site.path('tides.tap'))
  await page.keyboard.press('Enter')
  await operator.expectState('Completed')
  expect(readFileSync(site.path('tides.tap'), 'latin1')).toContain('VOL1TIDES1')
})

test('the inspector maps, shows, extracts and converts a tape', async ({
  page,
  site,
  operator,
}) => {
  const image = site.makeTape('ORCH01', ORCHARD)
  const block = page.getByRole('document', { name: 'Block' })
  await operator.goTo('Tapes')
  await operator.button('Choose an image').click()
  await operator.pick(image)
  await expect(block).toContainText('RUSSET')
  await page.getByRole('row', { name: 'PEARS' }).click()
  await expect(block).toContainText('CONFERENCE')
  await page.getByLabel('Show as').selectOption('hex')
  await expect(block).toContainText('C3D6D4C9')

  await test.step('extraction replaces nothing unless told to', async () => {
    for (const time of ['first', 'second']) {
      await operator.button('Extract…').click()
      await operator.dialog.getByLabel('Into the folder').fill(site.path('out'))
      await operator.dialog.getByRole('button', { name: 'Extract' }).click()
      if (time === 'first') await expect(operator.notices).toContainText('Extracted 2 files')
    }
    await expect(operator.dialog.getByRole('alert')).toContainText(site.path('out'))
    await operator.button('Cancel').click()
    const texts = readdirSync(site.path('out')).map((name) =>
      readFileSync(site.path(`out/${name}`), 'utf8'),
    )
    expect(texts).toEqual(Object.values(ORCHARD))
  })

  await test.step('conversion opens the copy', async () => {
    await operator.button('Convert…').click()
    await operator.dialog.getByLabel('New tape', { exact: true }).fill(site.path('copy.tap'))
    await page.keyboard.press('Enter')
    await expect(page.getByText(/SIMH image · IBM labels.*2 files/)).toBeVisible()
    expect(existsSync(site.path('copy.tap'))).toBe(true)
  })

  await test.step('a tape is made from the extracted files', async () => {
    await operator.button('Make a tape').click()
    await operator.dialog.getByLabel('File, or folder').fill(site.path('out'))
    await operator.dialog.getByLabel('New tape', { exact: true }).fill(site.path('again.tap'))
    await page.keyboard.press('Enter')
    await expect(page.getByRole('heading', { name: 'AGAIN' })).toBeVisible()
    await expect(block).toContainText('RUSSET')
  })

  await test.step('damage is placed, and what is not a tape is named', async () => {
    truncateSync(image, statSync(image).size - 40)
    await operator.button('Inspect an image').click()
    await operator.pick(image)
    await expect(page.getByRole('main').getByRole('alert')).toContainText(/Damaged at byte [\d,]+/)
    await expect(block).toContainText('RUSSET')
    await operator.button('Inspect an image').click()
    await operator.pick(site.path('sources/pears'))
    await expect(page.getByRole('main').getByRole('alert')).toContainText(
      /cannot be read as a tape.*text/,
    )
  })

  await test.step('an image that is named on the command line opens here', async () => {
    await page.goto('about:blank')
    await site.quit()
    await site.start([site.path('again.tap')])
    await page.goto(site.address)
    await expect(page.getByRole('heading', { name: 'AGAIN' })).toBeVisible()
  })
})
