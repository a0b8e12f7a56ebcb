import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { get, type IncomingMessage } from 'node:http'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { WebSocket } from 'ws'
import { z } from 'zod'
import { call } from '#protocol/call'
import { connect, serve, type Channel } from '#protocol/link'
import { scratchFolder } from '#tests/support/scratch'
import { startWebServer } from './server'

const calls = { double: call(z.strictObject({ value: z.number() })).returns<number>() }

async function start(port = 0) {
  const pageFolder = scratchFolder()
  writeFileSync(join(pageFolder, 'index.html'), 'the page')
  const workstation = {
    attach(channel: Channel, onMalformed?: () => void) {
      serve(channel, calls, { double: ({ value }) => 2 * value }, onMalformed)
      return () => {}
    },
  }
  const server = await startWebServer(workstation, { port, pageFolder })
  onTestFinished(() => server.close())
  return new URL(server.address)
}

async function openSocket(url: URL, { search = url.search, headers = {} } = {}) {
  const socket = new WebSocket(`ws://${url.host}/socket${search}`, {
    headers: { Origin: url.origin, ...headers },
  })
  await once(socket, 'open')
  return socket
}

async function fetchPage(url: URL, headers = {}) {
  const [response] = (await once(get(url, { headers }), 'response')) as [IncomingMessage]
  return response.resume()
}

test('the page comes with a strict policy, and only under our own name', async () => {
  const url = await start()
  expect(url.hostname).toBe('127.0.0.1')
  expect((await fetchPage(url)).headers['content-security-policy']).toContain("script-src 'self';")
  expect((await fetchPage(url, { Host: `other.test:${url.port}` })).statusCode).toBe(403)
})

test('calls are checked against their schemas', async () => {
  const socket = await openSocket(await start())
  const channel: Channel = {
    send: (message) => socket.send(JSON.stringify(message)),
    onMessage: (listener) => socket.on('message', (data) => listener(JSON.parse(String(data)))),
  }
  const client = connect(channel, () => {}).calls
  expect(await client.double({ value: 21 })).toBe(42)
  await expect(client.double({ value: '21' })).rejects.toThrow('Bad double request')
  await expect(client['constructor']({})).rejects.toThrow('not found')
})

test.each([
  ['no token', { search: '' }],
  ['a wrong token', { search: `?token=${'A'.repeat(32)}` }],
  ['a foreign Origin', { headers: { Origin: 'http://other.test' } }],
  ['a foreign Host', { headers: { Host: 'other.test', Origin: 'http://other.test' } }],
])('a socket with %s is refused', async (_, options) => {
  await expect(openSocket(await start(), options)).rejects.toThrow('403')
})

test.each([
  ['not JSON', () => '{', 1008],
  ['not a request', () => 'null', 1008],
  ['oversized', () => Buffer.alloc(33 * 2 ** 20), 1009],
])('a message that is %s closes its socket alone', async (_, message, code) => {
  const url = await start()
  const socket = await openSocket(url)
  socket.on('error', () => {})
  socket.send(message())
  expect((await once(socket, 'close'))[0]).toBe(code)
  expect((await fetchPage(url)).statusCode).toBe(200)
})

test('a port in use is named', async () => {
  const { port } = await start()
  await expect(start(Number(port))).rejects.toThrow(`port ${port}: it is in use`)
})
