import AxeBuilder from '@axe-core/playwright'
import { expect, type Page } from '@playwright/test'

export async function expectAccessible(page: Page, view: string) {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme })
    await expect(page.locator('html')).toHaveCSS('color-scheme', colorScheme)
    // Loading axe takes longer than running it, so a page that has it is given an empty script.
    const axeSource = (await page.evaluate(() => 'axe' in window)) ? ';' : undefined
    // The page has no frames, so axe can skip the second page that it opens to gather them.
    const axe = new AxeBuilder({ page, axeSource }).setLegacyMode()
    axe.options({ resultTypes: ['violations'] })
    // The themes differ only in their colours.
    if (colorScheme === 'dark') axe.withRules('color-contrast')
    const { violations } = await axe.analyze()
    const serious = violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`))
    expect.soft(serious, `${view}, ${colorScheme}`).toEqual([])
  }
}
