import type { WorkstationEvent } from '#protocol/events'
import { printing } from './support/decks'
import { expect, test } from './support/fixtures'

declare global {
  interface Window {
    glasshouse?: unknown
    raise(event: WorkstationEvent): void
  }
}

/** Stands in for Electron's preload script, and lets a test raise the events that only it sends. */
function installBridge(address: string) {
  const socket = new WebSocket(address.replace('http', 'ws').replace('/?', '/socket?'))
  const opened = new Promise((resolve) => socket.addEventListener('open', resolve))
  // Without its token, the page has no way to the workstation but the bridge.
  sessionStorage.clear()
  window.glasshouse = {
    send(text: unknown) {
      if (typeof text !== 'string') throw new Error('The bridge carries only text')
      void opened.then(() => socket.send(text))
    },
    onMessage(receive: (text: string) => void) {
      socket.addEventListener('message', ({ data }) => receive(data))
      window.raise = (event) => receive(JSON.stringify({ t: 'q', m: 'notify', a: [event] }))
    },
  }
}

test('over a bridge, the window opens decks from the desktop and obeys the menu', async ({
  page,
  site,
  operator,
}) => {
  await page.addInitScript(installBridge, site.address)
  await page.reload()
  await expect(page.getByRole('list', { name: 'NOS samples' })).toBeVisible()

  const paths = [site.write('dropped.job', printing('DROPPED', [' FROM THE DESKTOP']))]
  await page.evaluate((paths) => window.raise({ type: 'open-decks', paths }), paths)
  await expect(operator.deck).toContainText('DROPPED.')
  await page.evaluate(() => window.raise({ type: 'menu', action: 'submit' }))
  await operator.expectState('Completed')
  await expect(await operator.output('Listing')).toContainText('FROM THE DESKTOP')
  await page.close()
})
