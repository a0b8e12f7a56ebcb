import { existsSync, mkdirSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { job, printing, tapeReader } from './support/decks'
import { expect, test } from './support/fixtures'
import type { Operator } from './support/operator'
import type { ServedSite } from './support/servedSite'

const REAL_TAPE = fileURLToPath(new URL('../../../shared/tapes/test_tape.aws', import.meta.url))

/** Reads the host file that the Files view names for a file on pack WORK. */
async function readFromPack(site: ServedSite, operator: Operator, name: string) {
  await operator.tab('Files')
  await operator.button('WORK').click()
  const row = operator.page.getByRole('row', { name: new RegExp(`^${name} `) })
  const hostName = await row.getByRole('gridcell').nth(1).innerText()
  return readFileSync(site.path(`work/${hostName}`), 'utf8')
}

test('a sample is edited, assembled and run, and prints beside its deck', async ({
  page,
  operator,
}) => {
  await operator.sample('A first job')
  await expect(operator.deck).toContainText('USER,GUEST,GUEST.')
  await operator.deck.getByText('32', { exact: true }).dblclick()
  await page.keyboard.insertText('4')
  await expect(operator.button('first-job.job, not saved')).toBeVisible()
  await operator.button('Submit').click()

  await operator.expectState('Completed')
  const listing = await operator.output('Listing')
  await expect(listing.locator('.line').nth(4)).toHaveText(/^\s*\* \* \* \*$/)
  await expect(listing.locator('.line').nth(5)).toContainText('COMPASS')
  await expect(listing).toContainText(/ROWS\s+EQU\s+4/)
  await expect(await operator.output('Dayfile')).toContainText('GREETINGS FROM THE CYBER.')
  await expect(operator.console).toContainText('FIRST')

  await operator.tab('Jobs')
  await expect(operator.job('FIRST')).toContainText('Completed')
  await expect(operator.job('FIRST')).toContainText('first-job.job')
})

test('a job reads a file dropped on a pack, and saves one that a host editor opens', async ({
  page,
  site,
  operator,
}) => {
  mkdirSync(site.path('work'))
  await operator.goTo('NOS')
  await operator.mountPack('WORK', site.path('work'))
  site.write('work/notes.txt', 'PICKED ON TUESDAY\r\nPACKED ON FRIDAY\r\n')
  await operator.submit(job('COPIER', ['GET,NOTES/PN=WORK.', 'SAVE,NOTES=RESULT/PN=WORK.']))

  expect(await readFromPack(site, operator, 'RESULT')).toBe('PICKED ON TUESDAY\nPACKED ON FRIDAY\n')

  site.write('work/a name too long.txt', 'HIDDEN\n')
  await expect(page.getByRole('row', { name: 'a name too long.txt' })).toContainText(/letters/)
})

async function readFirstFile(site: ServedSite, operator: Operator, vsn: string, image: string) {
  const { page } = operator
  mkdirSync(site.path('work'))
  await operator.goTo('NOS')
  await operator.mountPack('WORK', site.path('work'))
  await operator.submit(tapeReader(vsn), 'Waiting')
  await expect(operator.requests).toContainText(`READER needs tape ${vsn}`)
  await operator.submit(printing('OTHER', [' NOT HELD UP']))
  await operator.tab('Jobs')
  await expect(operator.job('READER')).toContainText('Waiting')

  await operator.tab('Devices')
  const drive = page.getByRole('listitem', { name: 'Tape drive' }).first()
  await drive.getByRole('button', { name: 'Mount' }).click()
  await operator.button('Image…').click()
  await operator.pick(image)
  await expect(page.getByLabel('Image or folder')).toHaveValue(image)
  await operator.button('Mount').click()
  await expect(drive).toContainText(vsn)
  await expect(operator.requests).toHaveText('')

  await operator.tab('Jobs')
  await operator.job('READER').click()
  await expect(operator.job('READER')).toContainText('Completed')
  await expect(await operator.output('Listing')).toContainText(`VOL1${vsn}`)
  return readFromPack(site, operator, 'FIRST')
}

test('a job waits for a tape while another runs, then copies its first file', async ({
  site,
  operator,
}) => {
  const image = site.makeTape('ORCH01', { apples: 'COX\nRUSSET\n', pears: 'COMICE\n' })
  expect(await readFirstFile(site, operator, 'ORCH01', image)).toBe('COX\nRUSSET\n')
})

test('the same with a real IBM tape', async ({ site, operator }) => {
  test.skip(
    !existsSync(REAL_TAPE) && process.env.GLASSHOUSE_FULL_CHECK !== '1',
    'The tape is not here',
  )
  expect(await readFirstFile(site, operator, 'XMILIB', REAL_TAPE)).toMatch(/^\/\/XMITAPE +JOB /)
})

test('history, listings and files outlast a killed machine, and a quit @served', async ({
  page,
  site,
  operator,
}) => {
  async function expectAllThere() {
    await operator.tab('Jobs')
    await operator.job('KEEPER').click()
    await expect(operator.job('KEEPER')).toContainText('Completed')
    await expect(await operator.output('Listing')).toContainText('KEPT SAFE')
    await operator.submit(job('FETCH', ['GET,KEPT.', 'COPYSBF,KEPT,OUTPUT.']))
    await expect(await operator.output('Listing')).toContainText('KEPT SAFE')
    await expect(operator.console).toContainText('KEEPER')
  }

  await operator.goTo('NOS')
  const commands = ['COPYBR,INPUT,KEPT.', 'SAVE,KEPT.', 'COPYSBF,KEPT,OUTPUT.']
  await operator.submit(job('KEEPER', commands, ['KEPT SAFE']))

  await site.killMachine('nos')
  await expect(operator.notices).toContainText(/NOS was restarted.*stopped unexpectedly/s)
  await operator.button('Dismiss').click()
  await expectAllThere()

  await page.goto('about:blank')
  await site.quit()
  await site.start()
  await page.goto(site.address)
  await operator.goTo('NOS')
  await expectAllThere()
})
