import { errorCode } from '#media/errors'
import { nodeHost } from '../web/nodeHost'
import { startWebServer, type WebServer } from '../web/server'
import { BUILT } from '../workstation/builtFiles'
import { siteFolder } from '../workstation/site'
import { Workstation } from '../workstation/workstation'

/** The same one is tried every time, so that the browser's cache of the window stays of use. */
const USUAL_PORT = 6600

export interface ServeOptions {
  site?: string
  port?: number
  decks?: string[]
}

async function listen(workstation: Workstation, port: number | undefined): Promise<WebServer> {
  const pageFolder = BUILT.renderer
  try {
    return await startWebServer(workstation, { port: port ?? USUAL_PORT, pageFolder })
  } catch (error) {
    const isTaken = error instanceof Error && errorCode(error.cause) === 'EADDRINUSE'
    if (port !== undefined || !isTaken) throw error
    return startWebServer(workstation, { port: 0, pageFolder })
  }
}

/** `glasshouse serve`. Returns the address; the workstation runs until the process is signalled. */
export async function serve({ site, port, decks = [] }: ServeOptions): Promise<string> {
  const host = nodeHost(BUILT.webMachine)
  const workstation = await Workstation.open({ site: siteFolder(site), host })
  workstation.openDecks(decks)
  let server: WebServer
  try {
    server = await listen(workstation, port)
  } catch (error) {
    await workstation.close()
    throw error
  }

  let quitting: Promise<unknown> | undefined
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.once(signal, () => {
      quitting ??= server
        .close()
        .then(() => workstation.close())
        .finally(() => process.exit())
    })
  }
  console.log(server.address)
  console.error('Open that address in a browser on this computer. Press Ctrl+C to quit.')
  return server.address
}
