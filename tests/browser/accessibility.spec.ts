import { expectAccessible } from './support/axe'
import { tapeReader } from './support/decks'
import { expect, test } from './support/fixtures'

test('axe finds nothing serious in any view, in either theme', async ({ page, site, operator }) => {
  await expectAccessible(page, 'Welcome')
  await operator.submit(tapeReader('WANTED'), 'Waiting')
  await operator.goTo('Welcome')
  await operator.sample('A first job', { submit: true })
  await operator.expectState('Completed')
  await operator.enter(`/tape "${site.makeTape('ORCH01', { apples: 'COX\n' })}"`)
  site.write('work/notes.txt', 'NOTES\n')
  site.write('work/a name too long.txt', 'HIDDEN\n')
  await operator.enter(`/pack WORK "${site.path('work')}"`)
  await expectAccessible(page, 'Editor')

  for (const view of ['Jobs', 'Console', 'Terminal', 'Devices']) {
    await operator.tab(view)
    await expectAccessible(page, view)
  }
  await operator.button('Show files').last().click()
  await expect(page.getByRole('row', { name: 'notes.txt' })).toBeVisible()
  await expectAccessible(page, 'Files')

  await operator.requests.getByRole('button', { name: 'Mount…' }).click()
  await expectAccessible(page, 'The mount dialog')
  await operator.button('Image…').click()
  await expect(page.getByRole('row', { name: 'tapes' })).toBeVisible()
  await expectAccessible(page, 'The picker')
  await page.keyboard.press('Escape')
  await expect(operator.button('Image…')).toBeFocused()
  await page.keyboard.press('Escape')

  await operator.tab('Devices')
  await operator.button('Inspect').click()
  await expect(page.getByRole('document', { name: 'Block' })).toContainText('COX')
  await expectAccessible(page, 'Tapes')
  await operator.goTo('Guardian')
  await operator.tab('Terminal')
  await page.getByLabel('Line for').fill('WHO')
  await page.keyboard.press('Enter')
  await expect(page.getByRole('group', { name: 'Terminals' })).toContainText('waits for a line')
  await expectAccessible(page, 'A terminal in use')
  await operator.goTo('Help')
  await page.getByRole('searchbox').fill('unload')
  await expectAccessible(page, 'Help')
})
