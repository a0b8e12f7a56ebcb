import { test as base, expect } from '@playwright/test'
import { IS_ELECTRON, withElectronWindow } from './electron'
import { Operator } from './operator'
import { ServedSite } from './servedSite'

export { expect }

/** Every test has a workstation and a window of its own, and fails on any error in the console. */
const inBrowser = base.extend<{ site: ServedSite; operator: Operator }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async site({}, use) {
    const site = new ServedSite()
    if (!IS_ELECTRON) await site.start()
    await use(site)
    await site.remove()
  },

  async operator({ page, site }, use) {
    const errors: string[] = []
    page.on('pageerror', (error) => errors.push(error.stack ?? error.message))
    page.on('console', (message) => {
      if (['error', 'warning'].includes(message.type())) errors.push(message.text())
    })
    if (!IS_ELECTRON) await page.goto(site.address)
    await expect(page.getByRole('list', { name: 'NOS samples' })).toBeVisible()
    await use(new Operator(page))
    await page.close()
    expect(errors).toEqual([])
  },
})

export const test = IS_ELECTRON
  ? inBrowser.extend({ page: ({ site }, use) => withElectronWindow(site.path('site'), use) })
  : inBrowser
