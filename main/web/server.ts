import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import sirv from 'sirv'
import { WebSocketServer, type WebSocket } from 'ws'
import { errorCode, messageOf, onHostPath, UserError } from '#media/errors'
import { asJson } from '#protocol/link'
import { MAX_DECK_CHARACTERS } from '#protocol/machineCalls'
import { CONTENT_SECURITY_POLICY } from '../workstation/contentSecurityPolicy'
import type { Workstation } from '../workstation/workstation'
import { isOwnHost, refusalOfSocket } from './admission'

/** The largest deck, with room for JSON's escapes. */
const MAX_MESSAGE_BYTES = 2 * MAX_DECK_CHARACTERS
/** The WebSocket close code for a message that breaks the protocol. */
const POLICY_VIOLATION = 1008

export interface WebServer {
  /** With the token: whoever has this address is the operator. */
  address: string
  close(): Promise<void>
}

function servePage(folder: string): (request: IncomingMessage, response: ServerResponse) => void {
  const files = onHostPath(folder, () => sirv(folder, { etag: true }))
  return (request, response) => {
    response.setHeader('Content-Security-Policy', CONTENT_SECURITY_POLICY)
    response.setHeader('X-Content-Type-Options', 'nosniff')
    response.setHeader('Referrer-Policy', 'no-referrer')
    response.setHeader('Cache-Control', 'no-cache')
    if (isOwnHost(request)) files(request, response)
    else response.writeHead(403).end('Foreign Host')
  }
}

function attach(workstation: Pick<Workstation, 'attach'>, socket: WebSocket): void {
  const detach = workstation.attach(
    asJson({
      send: (text) => socket.send(text),
      onMessage: (listener) => socket.on('message', listener),
    }),
    () => socket.close(POLICY_VIOLATION, 'Malformed message'),
  )
  socket.on('close', detach)
  // The library has already closed the socket, with the code that says why.
  socket.on('error', () => {})
}

/** Serves the window to a browser on this computer, and to no other. */
export async function startWebServer(
  workstation: Pick<Workstation, 'attach'>,
  { port, pageFolder }: { port: number; pageFolder: string },
): Promise<WebServer> {
  const token = randomBytes(24).toString('base64url')
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES })
  const server = createServer(servePage(pageFolder))
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => {})
    const refusal = refusalOfSocket(request, token)
    if (refusal) stream.end(`HTTP/1.1 403 ${refusal}\r\nConnection: close\r\n\r\n`)
    else sockets.handleUpgrade(request, stream, head, (socket) => attach(workstation, socket))
  })

  try {
    await once(server.listen(port, '127.0.0.1'), 'listening')
  } catch (error) {
    const cause = errorCode(error) === 'EADDRINUSE' ? 'it is in use' : messageOf(error)
    throw new UserError(`Cannot serve on port ${port}: ${cause}. --port 0 takes any free one`, {
      cause: error,
    })
  }
  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close() {
      for (const socket of sockets.clients) socket.terminate()
      server.closeAllConnections()
      await once(server.close(), 'close')
    },
  }
}
