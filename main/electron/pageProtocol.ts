import { readFile } from 'node:fs/promises'
import { extname } from 'node:path'
import { protocol } from 'electron'
import { pathInside } from '#media/pack/hostNames'
import { BUILT } from '../workstation/builtFiles'
import { CONTENT_SECURITY_POLICY } from '../workstation/contentSecurityPolicy'

const SCHEME = 'glasshouse'
/** A scheme of our own, unlike file:, gives the page an origin that holds nothing else. */
export const PAGE_ORIGIN = `${SCHEME}://workstation`

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
}

/** Must be called before the app is ready. */
export function registerPageScheme(): void {
  protocol.registerSchemesAsPrivileged([
    {
      scheme: SCHEME,
      privileges: { standard: true, secure: true, supportFetchAPI: true, codeCache: true },
    },
  ])
}

export function servePage(): void {
  protocol.handle(SCHEME, async (request) => {
    try {
      const name = decodeURIComponent(new URL(request.url).pathname).slice(1) || 'index.html'
      const headers = {
        'Content-Type': CONTENT_TYPES[extname(name)] ?? 'application/octet-stream',
        'Content-Security-Policy': CONTENT_SECURITY_POLICY,
      }
      // Node's `fs` reads inside the app's archive, whatever the fuses allow of file: addresses.
      return new Response(await readFile(pathInside(BUILT.renderer, name)), { headers })
    } catch {
      return new Response('Not found', { status: 404 })
    }
  })
}
