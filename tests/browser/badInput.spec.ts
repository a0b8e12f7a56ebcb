import { existsSync } from 'node:fs'
import { endlessLoop, job, printing, program, tapeReader } from './support/decks'
import { expect, test } from './support/fixtures'

test('each bad deck gets a clear message', async ({ page, site, operator }) => {
  await operator.goTo('NOS')

  await test.step('an empty deck', async () => {
    await operator.button('New deck').click()
    await operator.button('Submit').click()
    await expect(operator.deckJob.getByRole('alert')).toHaveText(
      'Not submitted. untitled-1.job: the deck is empty',
    )
  })

  await test.step('a binary file', async () => {
    const path = site.write(
      'core.bin',
      Uint8Array.from({ length: 512 }, (_, at) => at % 7),
    )
    await operator.button('Open a deck').click()
    await operator.pick(path)
    await expect(operator.notices).toContainText(`${path}: this is a binary file`)
    await operator.button('Dismiss').click()
  })

  await test.step('an unknown command', async () => {
    await operator.submit(job('UNKNOWN', ['FROB,X.']), 'Aborted')
    await expect(page.getByRole('document', { name: 'Dayfile' })).toContainText(
      /FROB,X\..*INCORRECT COMMAND/,
    )
    await expect(operator.button(/problem.*Line 3: .*FROB/)).toBeVisible()
  })

  await test.step('an assembly error', async () => {
    await operator.submit(program('FAULTY', ['MAIN      SA1    NOWHERE']), 'Aborted')
    await expect(page.getByRole('document', { name: 'Dayfile' })).toContainText('ASSEMBLY ERRORS')
    await expect(await operator.output('Listing')).toContainText('NOWHERE')
    await operator.button(/problem.*Line 8: .*NOWHERE/).click()
    await expect(page.getByText('Line 8, column 18')).toBeVisible()
  })
})

test('a missing tape is named, nothing is made, and the request stays', async ({
  site,
  operator,
}) => {
  await operator.goTo('NOS')
  await operator.submit(tapeReader('LOST01'), 'Waiting')
  await operator.goTo('Help')
  await operator.button('Mount…').click()
  await expect(operator.dialog.getByLabel('VSN')).toHaveValue('LOST01')
  await operator.dialog.getByLabel('Image or folder').fill(site.path('lost.tap'))
  await operator.dialog.getByLabel('Write ring in').check()
  await operator.button('Mount').click()
  await expect(operator.dialog.getByRole('alert')).toContainText(site.path('lost.tap'))
  expect(existsSync(site.path('lost.tap'))).toBe(false)

  await operator.button('Cancel').click()
  await operator.button('Cancel job').click()
  await expect(operator.requests).toHaveText('')
  await operator.goTo('NOS')
  await operator.expectState('Aborted')
})

test('an endless loop is dropped from the console, or meets its time limit', async ({
  page,
  operator,
}) => {
  await operator.goTo('NOS')
  await operator.submit(endlessLoop('SPIN'), 'Running')
  await expect(page.getByRole('img', { name: '1 active job' })).toBeVisible()
  await expect(await operator.output('Dayfile')).toContainText('LGO.')
  await operator.enter('B,O.')
  const display = page.getByRole('document', { name: 'Executing jobs' })
  await expect(display).toContainText('AAAB')
  await operator.enter('DROP,AAAB.')
  await expect(display).not.toContainText('AAAB')
  await operator.tab('Editor')
  await operator.expectState('Aborted')
  await expect(await operator.output('Dayfile')).toContainText('OPERATOR DROP.')

  await operator.submit(endlessLoop('TIMED', ',T1'), 'Aborted')
  await expect(await operator.output('Dayfile')).toContainText('TIME LIMIT.')
})

test('markup in a listing, an entry, a file name or a tape is shown as text', async ({
  page,
  site,
  operator,
}) => {
  const markup = '<SCRIPT>ALERT(1)</SCRIPT><B>'
  await operator.goTo('NOS')
  await operator.submit(printing('MARKUP', [` ${markup}`]))
  await expect(await operator.output('Listing')).toContainText(markup)
  await operator.enter(markup)
  await expect(operator.console).toContainText(markup)

  await operator.goTo('Tapes')
  await operator.button('Inspect an image').click()
  await operator.pick(site.makeTape('MARKUP', { page: `${markup}\n` }))
  await expect(page.getByRole('document', { name: 'Block' })).toContainText(markup)

  // Windows has no such file names.
  if (process.platform === 'win32') return
  await page.keyboard.press('ControlOrMeta+O')
  await operator.pick(site.write('<script><b>.job', printing('NAMED', [' X'])))
  await operator.button('Submit').click()
  await expect(page.getByRole('list', { name: 'Open decks' })).toContainText('<script><b>.job')
  await operator.tab('Jobs')
  await expect(operator.job('NAMED')).toContainText('<script><b>.job')
})
