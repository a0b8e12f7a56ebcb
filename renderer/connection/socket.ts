import { asJson, type Channel } from '#protocol/link'

const TOKEN = 'token'

/** Moves the token from the address bar, where it could be copied or bookmarked, to this tab. */
export function takeToken(): string | null {
  const address = new URL(location.href)
  const given = address.searchParams.get(TOKEN)
  if (given !== null) {
    sessionStorage.setItem(TOKEN, given)
    address.searchParams.delete(TOKEN)
    history.replaceState(null, '', address)
  }
  return sessionStorage.getItem(TOKEN)
}

interface SocketListener {
  opened(channel: Channel): void
  /** Also called when the socket never opened. */
  closed(): void
}

export function openSocket(token: string, listener: SocketListener): void {
  const address = new URL('/socket', location.href)
  address.protocol = address.protocol.replace('http', 'ws')
  address.searchParams.set(TOKEN, token)
  const socket = new WebSocket(address)
  socket.addEventListener('close', () => listener.closed())
  const channel = asJson({
    send: (text) => socket.send(text),
    onMessage: (receive) => socket.addEventListener('message', (event) => receive(event.data)),
  })
  socket.addEventListener('open', () => listener.opened(channel))
}
