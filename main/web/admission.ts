import { timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'

/** Checking the Host header keeps out a page whose own name has been pointed at this computer. */
export function isOwnHost({ headers, socket }: IncomingMessage): boolean {
  return ['127.0.0.1', 'localhost'].some((name) => headers.host === `${name}:${socket.localPort}`)
}

function isToken(offered: string, token: string): boolean {
  const [one, other] = [Buffer.from(offered), Buffer.from(token)]
  return one.length === other.length && timingSafeEqual(one, other)
}

/** Why a socket is refused. The socket can read and write the user's files, so all three count. */
export function refusalOfSocket(request: IncomingMessage, token: string): string | undefined {
  if (!isOwnHost(request)) return 'Foreign Host'
  if (request.headers.origin !== `http://${request.headers.host}`) return 'Foreign Origin'
  const [path, query] = (request.url ?? '').split('?')
  if (path !== '/socket') return 'No such socket'
  return isToken(new URLSearchParams(query).get('token') ?? '', token) ? undefined : 'Wrong token'
}
