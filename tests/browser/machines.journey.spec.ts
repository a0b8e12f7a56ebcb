import { readFileSync } from 'node:fs'
import type { Locator } from '@playwright/test'
import { expect, test } from './support/fixtures'
import { MACHINES } from './support/machines'

const MARKUP = '<SCRIPT>ALERT(1)</SCRIPT>'
const MOST_TABS = 80

/** Goes to a control with the Tab key, so that one which the keyboard cannot reach fails the test. */
async function reach(control: Locator, key = 'Tab') {
  await expect(control).toBeVisible()
  const target = (await control.elementHandle())!
  for (let count = 0; count < MOST_TABS; count++) {
    if (await target.evaluate((element) => element === document.activeElement)) return
    await control.page().keyboard.press(key)
  }
  await expect(control).toBeFocused()
}

async function press(control: Locator, key = 'Tab') {
  await reach(control, key)
  await control.page().keyboard.press('Enter')
}

for (const { name, roundTrip } of MACHINES) {
  test(`${name}: a card goes by tape to a pack, a listing and a host file`, async ({
    page,
    site,
    operator,
  }) => {
    const { keyboard } = page

    await test.step('mount a new pack', async () => {
      await press(
        page.getByRole('navigation', { name: 'Workstation' }).getByRole('button', { name }),
      )
      await keyboard.press('Alt+4')
      await press(operator.button('New blank pack'))
      await reach(operator.dialog.getByLabel('Folder', { exact: true }))
      await keyboard.insertText(site.path('work'))
      await keyboard.press('Enter')
      await expect(operator.notices).toContainText('Mounted the pack')
    })

    await test.step('edit and submit', async () => {
      await operator.submit(roundTrip(MARKUP), 'Waiting')
      await keyboard.press('Alt+2')
    })

    await test.step('answer the request with a new tape', async () => {
      await expect(operator.requests).toContainText('needs tape SAVE01, ring in')
      await press(operator.requests.getByRole('button', { name: 'Mount…' }))
      await reach(operator.dialog.getByLabel('Image or folder'))
      await keyboard.insertText(site.path('save01.tap'))
      await reach(operator.dialog.getByLabel('New blank tape'))
      await keyboard.press('Space')
      await press(operator.button('Mount'))
      await expect(operator.job('Completed')).toBeVisible()
    })

    await test.step('find the card in the listing', async () => {
      const listing = page.getByRole('document', { name: 'Listing of' })
      await reach(listing)
      await keyboard.press('ControlOrMeta+F')
      await keyboard.type('alert(1)')
      await expect(page.getByRole('search').getByRole('status')).toContainText('1 of')
      await expect(listing).toContainText(MARKUP)
    })

    await test.step('export the file from the pack', async () => {
      await keyboard.press('Alt+5')
      await press(
        page
          .getByRole('navigation', { name: 'Packs' })
          .getByRole('button', { name: 'WORK', exact: true }),
      )
      await reach(page.getByLabel('Filter files'))
      await keyboard.insertText('BACK')
      await reach(page.getByRole('grid', { name: 'Files on' }))
      await keyboard.press('ArrowDown')
      await press(operator.button('Export…'), 'Shift+Tab')
      await reach(operator.dialog.getByLabel('To the host file'))
      await keyboard.insertText(site.path('back.txt'))
      await keyboard.press('Enter')
      await expect(operator.notices).toContainText('Exported')
      expect(readFileSync(site.path('back.txt'), 'utf8').trimEnd()).toBe(MARKUP)
    })
  })
}
