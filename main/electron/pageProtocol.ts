import { pathToFileURL } from 'node:url'
import { net, protocol } from 'electron'
import { pathInside } from '#media/pack/hostNames'
import { BUILT } from '../workstation/builtFiles'
import { CONTENT_SECURITY_POLICY } from '../workstation/contentSecurityPolicy'

const SCHEME = 'glasshouse'
/** A scheme of our own, unlike file:, gives the page an origin that holds nothing else. */
export const PAGE_ORIGIN = `${SCHEME}://workstation`

/** Must be called before the app is ready. */
export function registerPageScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ])
}

export function servePage(): void {
  protocol.handle(SCHEME, async (request) => {
    try {
      const name = decodeURIComponent(new URL(request.url).pathname).slice(1) || 'index.html'
      const file = await net.fetch(pathToFileURL(pathInside(BUILT.renderer, name)).href)
      const headers = new Headers(file.headers)
      headers.set('Content-Security-Policy', CONTENT_SECURITY_POLICY)
      return new Response(file.body, { headers })
    } catch {
      return new Response('Not found', { status: 404 })
    }
  })
}
