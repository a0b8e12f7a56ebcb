import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { expectAccessible } from './support/axe'
import { job, printing, program } from './support/decks'
import { expect, test } from './support/fixtures'

test('the editor colours, explains, completes and tabs from the machine’s tables', async ({
  page,
  operator,
}) => {
  await operator.goTo('NOS')
  await operator.newDeck(job('HELPED', ['REWIND,LGO.']))
  await operator.deck.locator('.deck-command', { hasText: 'REWIND' }).hover()
  await expect(page.getByRole('tooltip').filter({ hasText: 'REWIND,' })).toBeVisible()

  await page.keyboard.type('COMPA')
  await expect(page.getByRole('option', { name: /^COMPASS/ })).toBeVisible()
  await page.keyboard.press('ArrowDown')
  await page.keyboard.press('Enter')
  await page.keyboard.insertText('.\n~eor\n          IDENT  MAIN\n')
  await expect(operator.deck).toContainText('COMPASS.')
  await expect(operator.deck.locator('.deck-directive')).toHaveText('IDENT')
  await expect(page.locator('.view-ruler').first()).toBeAttached()

  for (const field of ['MAIN', 'SB1']) {
    await page.keyboard.type(field)
    await page.keyboard.press('Tab')
  }
  await expect(page.getByText('Line 7, column 18')).toBeVisible()

  await test.step('a deck for another machine is recognised, and can be moved there', async () => {
    await operator.newDeck('?BEGIN JOB STRAY;\n?END JOB\n')
    await operator.button('Move to MCP').click()
    await expect(operator.button('untitled-2.job, not saved')).toBeVisible()
    await operator.button('Submit').click()
    await operator.expectState('Completed')
  })
})

test('host files are opened and saved, and unsaved text survives a reload', async ({
  page,
  site,
  operator,
}) => {
  const text = printing('MINE', [' AS WRITTEN'])
  const path = site.write('decks/mine.job', text)
  await operator.button('Open a deck').click()
  await page.getByRole('row', { name: 'decks' }).dblclick()
  await page.getByRole('row', { name: 'mine.job' }).dblclick()
  await expect(page.getByRole('textbox', { name: 'Deck' })).toBeFocused()
  await page.keyboard.insertText('~* A REMARK\n')

  await page.reload()
  expect(page.url()).not.toContain('token')
  await expect(operator.deck).toContainText('A REMARK')
  await expect(operator.button('mine.job, not saved')).toBeVisible()
  await page.keyboard.press('ControlOrMeta+S')
  await expect(operator.button('mine.job')).toBeVisible()
  expect(readFileSync(path, 'utf8')).toBe(`~* A REMARK\n${text}`)

  const other = site.write('decks/other.job', 'PRECIOUS')
  await operator.button('Save as').click()
  await operator.pick(other)
  await expect(operator.dialog).toContainText('Replace other.job?')
  expect(readFileSync(other, 'utf8')).toBe('PRECIOUS')
  await operator.button('Replace').click()
  await expect(operator.button('other.job')).toBeVisible()
  expect(readFileSync(other, 'utf8')).toContain('A REMARK')

  await operator.deck.click()
  await page.keyboard.insertText('MORE')
  await page.keyboard.press('Alt+W')
  await operator.button('Close without saving').click()
  await expect(page.getByRole('list', { name: 'Open decks' })).toBeHidden()
  expect(readFileSync(other, 'utf8')).not.toContain('MORE')
})

test('a long listing has pages and overprinting, and only its visible lines are drawn', async ({
  site,
  operator,
}) => {
  const lines = Array.from({ length: 3000 }, (_, index) => ` LINE ${index + 1}`)
  const deck = printing('LONG', ['1TOTAL', '+_____', '1SECOND PAGE', ...lines])
  await operator.button('Open a deck').click()
  await operator.pick(site.write('long.job', deck))
  await operator.button('Submit').click()
  await operator.expectState('Completed')

  const listing = await operator.output('Listing')
  await expect(listing.locator('.line').first().locator('span')).toHaveText(['TOTAL', '_____'])
  await expect(listing.getByText('Page 2')).toBeVisible()
  await operator.button('Next page').click()
  await expect(operator.deckJob).toContainText('Page 2 of 2')
  await listing.press('End')
  await expect(listing.getByText('LINE 3000')).toBeInViewport()
  expect(await listing.locator('.line').count()).toBeLessThan(100)

  await operator.button('Save the listing as text').click()
  await operator.pick(site.write('long.txt', 'PRECIOUS'))
  await expect(operator.notices).toContainText(/Saved .*long-2\.txt.*long\.txt was there/s)
  expect(readFileSync(site.path('long.txt'), 'utf8')).toBe('PRECIOUS')
  expect(readFileSync(site.path('long-2.txt'), 'utf8')).toMatch(
    /TOTAL\r_____\n\fSECOND.*LINE 3000\n$/s,
  )
})

test('Help finds an entry and gives its origin', async ({ page, operator }) => {
  await page.keyboard.press('F1')
  const search = page.getByRole('searchbox')
  await expect(search).toBeFocused()
  await search.fill('/tape')
  const best = page.getByRole('region', { name: 'Topic' }).getByRole('listitem').first()
  await expect(best).toContainText(/Mount a tape image.*Glasshouse/)
  await search.fill('no such words anywhere')
  await expect(page.getByText('Nothing matches')).toBeVisible()
  await operator.button(/^Workstation commands/).click()
  await expect(page.getByRole('heading', { name: '/unload' })).toBeVisible()
})

test('snippets, the outline, the card, fixed columns and links from errors', async ({
  page,
  operator,
}) => {
  const { keyboard } = page
  await keyboard.press('ControlOrMeta+K')
  await expectAccessible(page, 'palette')
  await keyboard.type('new deck')
  await keyboard.press('Enter')
  await expect(page.getByRole('textbox', { name: 'Deck' })).toBeFocused()
  await keyboard.type('program')
  await page.getByRole('option', { name: /^program/ }).click()
  for (const field of ['MINE', 'MAIN']) {
    await keyboard.type(field)
    await keyboard.press('Tab')
  }
  await expect(operator.deck).toContainText(/MINE\.USER.*IDENT\s+MAIN/)
  await keyboard.press('Escape')

  await keyboard.press('ControlOrMeta+Shift+O')
  await page.getByRole('option', { name: 'LGO.' }).click()
  await expect(page.getByText('Line 4, column 1')).toBeVisible()
  await keyboard.press('Alt+C')
  await expect(page.getByText('Column 1: 11-3')).toBeVisible()

  const numbered = (text: string) => `${text.padEnd(72)}MAIN0010`
  await operator.newDeck(program('LINKED', [numbered('MAIN      SB1    B2')]))
  await expect(operator.deck.locator('.deck-sequence')).toBeAttached()
  await keyboard.press('ArrowUp')
  await keyboard.press('ArrowUp')
  for (let column = 1; column < 20; column++) await keyboard.press('ArrowRight')
  await keyboard.type('+NOWHEREX')
  await keyboard.press('Backspace')
  const card = operator.deck.locator('.view-line', { hasText: 'MAIN0010' })
  const shown = async () => (await card.textContent())?.replaceAll('\u00a0', ' ')
  await expect.poll(shown).toBe(numbered('MAIN      SB1    B2+NOWHERE'))

  await keyboard.press('ControlOrMeta+Enter')
  await operator.expectState('Aborted')
  await keyboard.press('ControlOrMeta+Home')
  await keyboard.insertText('~* PUT IN AFTER THE RUN\n')
  await operator.deckJob.getByRole('link', { name: 'NOWHERE IS NOT DEFINED' }).click()
  await expect(page.getByText('Line 9, column 1')).toBeVisible()
  await expectAccessible(page, 'card and links')
})

test('a change on the disk is told of and never overwritten unasked', async ({
  page,
  site,
  operator,
}) => {
  const path = site.write('shared.job', job('FIRST', []))
  await operator.button('Open a deck').click()
  await operator.pick(path)
  await expect(operator.deck).toContainText('FIRST')
  site.write('shared.job', job('SECOND', []))
  await operator.button('Load it').click()
  await expect(operator.deck).toContainText('SECOND')

  await operator.deck.click()
  await page.keyboard.insertText('* MINE')
  site.write('shared.job', job('THIRD', []))
  await page.keyboard.press('ControlOrMeta+S')
  await expect(operator.dialog).toContainText('shared.job has changed on the disk')
  expect(readFileSync(path, 'utf8')).toContain('THIRD')
  await operator.button('Replace').click()
  await expect(operator.button('shared.job')).toBeVisible()
  expect(readFileSync(path, 'utf8')).toMatch(/MINE$/)
  // The editor's own save, whose last line has no end, is no one else's change.
  await operator.deck.click()
  await page.keyboard.insertText(' TOO')
  await page.keyboard.press('ControlOrMeta+S')
  await expect.poll(() => readFileSync(path, 'utf8')).toContain('TOO')
  await expect(page.getByText('has changed on the disk')).toBeHidden()

  rmSync(path)
  await operator.button('Save it again').click()
  await expect(page.getByText('no longer on the disk')).toBeHidden()
  expect(readFileSync(path, 'utf8')).toContain('TOO')

  await operator.button('Open a deck').click()
  await operator.pick(site.makeTape('REEL01', { 'notes.txt': 'A LINE\n' }))
  await expect(page.getByRole('heading', { name: 'REEL01' })).toBeVisible()
})

test('dropped decks and a hopper are submitted in order, and all is there after a restart', async ({
  page,
  site,
  operator,
}) => {
  const files = { 'b.job': job('DROPB', []), 'a.job': job('DROPA', []) }
  const dataTransfer = await page.evaluateHandle((decks) => {
    const transfer = new DataTransfer()
    for (const [name, text] of Object.entries(decks)) transfer.items.add(new File([text], name))
    return transfer
  }, files)
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer })
  await expect(operator.deckJob).toContainText('AAAC DROPB')

  const recent = site.write('kept.job', job('KEPT', []))
  await operator.button('Open a deck').click()
  await operator.pick(recent)
  await expect(operator.deck).toContainText('KEPT')
  const divider = page.getByRole('separator', { name: 'Deck and output' })
  await divider.press('ArrowLeft')
  const place = (await divider.boundingBox())?.x

  site.write('hopper/1.job', job('EARLY', []))
  await operator.goTo('Welcome')
  await expect(page.getByRole('region', { name: 'Recent decks' })).toContainText('kept.job')
  await operator.button('Hopper folder').click()
  await operator.dialog.getByLabel('Folder').fill(site.path('hopper'))
  await operator.button('Watch').click()
  await expect(operator.notices).toContainText('1.job went from the hopper to NOS as AAAD')
  site.write('hopper/core.bin', Uint8Array.of(0, 1, 2, 3, 0, 1, 2, 3))
  await expect(operator.notices).toContainText('The hopper refused')
  expect(existsSync(site.path('hopper/refused/core.bin'))).toBe(true)
  await operator.button('Use the dark theme').click()
  await operator.goTo('NOS')
  await operator.deck.click()
  await page.keyboard.insertText('* UNSAVED')
  await page.reload()
  await expect.poll(async () => (await divider.boundingBox())?.x).toBe(place)

  await page.goto('about:blank')
  await site.quit()
  site.write('hopper/2.job', job('LATE', []))
  await site.start()
  await expect.poll(() => readdirSync(site.path('hopper/submitted'))).toEqual(['1.job', '2.job'])
  const { jobs } = await site.call((calls) => calls.snapshot({ system: 'nos' }))
  expect(jobs.map(({ name }) => name)).toEqual(['DROPA', 'DROPB', 'EARLY', 'LATE'])
  expect(await site.call((calls) => calls.listRecentDecks({}))).toEqual([recent])

  // The workstation now has another port, for which the browser has stored nothing.
  await page.goto(site.address)
  await expect(operator.deck).toContainText(/KEPT.*UNSAVED/)
  await expect(operator.button('Use the light theme')).toBeVisible()
  await expect.poll(async () => (await divider.boundingBox())?.x).toBe(place)
})
