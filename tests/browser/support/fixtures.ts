import { test as base, expect, type ConsoleMessage, type Page } from '@playwright/test'
import { IS_ELECTRON, withElectronWindow } from './electron'
import { Operator } from './operator'
import { ServedSite } from './servedSite'

export { expect }

/** A new page costs more than most tests do. A test that alters the page itself must close it. */
let sharedPage: Page | undefined

/** A site may be given the port, and so the browser's storage, of an earlier one. */
async function openAfresh(page: Page, address: string) {
  const session = await page.context().newCDPSession(page)
  const { origin } = new URL(address)
  await session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'local_storage' })
  await session.detach()
  await page.goto(address)
}

/** Every test has a workstation of its own, and fails on any error in the browser's console. */
const inBrowser = base.extend<{ site: ServedSite; operator: Operator }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async site({}, use) {
    const site = new ServedSite()
    if (!IS_ELECTRON) await site.start()
    await use(site)
    await site.remove()
  },

  async page({ browser }, use) {
    if (!sharedPage || sharedPage.isClosed()) {
      sharedPage = await (await browser.newContext()).newPage()
    }
    await use(sharedPage)
  },

  async operator({ page, site }, use) {
    const errors: string[] = []
    const noteError = (error: Error) => errors.push(error.stack ?? error.message)
    const noteMessage = (message: ConsoleMessage) =>
      ['error', 'warning'].includes(message.type()) && errors.push(message.text())
    page.on('pageerror', noteError).on('console', noteMessage)
    if (!IS_ELECTRON) await openAfresh(page, site.address)
    await page.getByRole('list', { name: 'NOS samples' }).waitFor()
    await use(new Operator(page))
    // Left open, it would complain of its lost connection in the next test.
    if (!IS_ELECTRON && !page.isClosed()) await page.goto('about:blank')
    page.off('pageerror', noteError).off('console', noteMessage)
    expect(errors).toEqual([])
  },
})

export const test = IS_ELECTRON
  ? inBrowser.extend({ page: ({ site }, use) => withElectronWindow(site.path('site'), use) })
  : inBrowser
