import { readFileSync } from 'node:fs'
import { job, printing } from './support/decks'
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
  await operator.pick(site.path('long.txt'))
  await expect(operator.notices).toContainText('Saved')
  expect(readFileSync(site.path('long.txt'), 'utf8')).toMatch(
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
