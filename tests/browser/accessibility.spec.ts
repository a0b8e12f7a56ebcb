import AxeBuilder from '@axe-core/playwright'
import type { Page } from '@playwright/test'
import { tapeReader } from './support/decks'
import { expect, test } from './support/fixtures'

async function expectAccessible(page: Page, view: string) {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme })
    await expect(page.locator('html')).toHaveCSS('color-scheme', colorScheme)
    // The page has no frames, so axe can skip the second page that it opens to gather them.
    const axe = new AxeBuilder({ page }).setLegacyMode()
    // The themes differ only in their colours.
    if (colorScheme === 'dark') axe.withRules('color-contrast')
    const { violations } = await axe.analyze()
    const serious = violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`))
    expect.soft(serious, `${view}, ${colorScheme}`).toEqual([])
  }
}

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

  for (const view of ['Jobs', 'Console', 'Devices']) {
    await operator.tab(view)
    await expectAccessible(page, view)
  }
  await operator.button('Show files').last().click()
  await expect(page.getByRole('row', { name: 'notes.txt' })).toBeVisible()
  await expectAccessible(page, 'Files')

  await operator.button('Mount…').click()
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
  await operator.goTo('Help')
  await page.getByRole('searchbox').fill('unload')
  await expectAccessible(page, 'Help')
})
