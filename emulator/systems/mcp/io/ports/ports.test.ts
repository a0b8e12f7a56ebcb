import { expect, test } from 'vitest'
import {
  attempt,
  type Attributes,
  FileSite,
  next,
  numbers,
  type Program,
  put,
  refuses,
  rest,
  withFiles,
} from '#tests/support/mcp/fileSite'
import { toEbcdic } from '../../characters'
import type { McpEvent } from '../../event'
import type { LogicalFile } from '../logicalFile'
import { shows, State } from '../results'

const PORT = { KIND: 'PORT', FILENAME: 'CHAT', FRAMESIZE: 8, BLOCKSTRUCTURE: 'EXTERNAL' }
const X = toEbcdic('X')

async function pair({ file }: Program, first: Attributes = {}, second: Attributes = {}) {
  const ends = [file({ ...PORT, ...first }), file({ ...PORT, ...second })]
  await ends[0].open('OFFER', 0)
  return [ends[0], ends[1], await ends[1].open('AVAILABLE')] as const
}

const happened = (file: LogicalFile, name: string, ...parameters: number[]) =>
  (file.get(name, parameters) as McpEvent).happened

test.each<[Attributes, Attributes, number, number]>([
  [{ MYNAME: 'S' }, { YOURNAME: 'S' }, 1, 0],
  [{ MYNAME: 'S' }, { YOURNAME: 'T' }, 2, 4],
  [{ YOURNAME: 'C' }, {}, 2, 4],
  [{}, { FILENAME: 'OTHER' }, 2, 4],
  [{ APPLICATIONGROUP: 'G' }, {}, 2, 4],
  [{ YOURUSERCODE: 'JONES' }, {}, 2, 4],
  [{ YOURUSERCODE: 'JONES', SECURITYTYPE: 'PUBLIC' }, {}, 1, 0],
  [{}, { INTMODE: 'ASCII' }, 2, 4],
  [{}, { YOURHOST: 'D' }, 2, 4],
  [{}, { YOURHOST: 'MARS' }, 38, 5],
  [{}, { BLOCKSTRUCTURE: 'VARIABLE' }, 44, 6],
  [{}, { YOURHOST: 'D', YOURHOSTGROUP: 'AWAY' }, 60, 10],
  [{}, { APPLICATIONGROUP: '*OURS' }, 62, 11],
  [{}, { FILENAME: 'A/B' }, 66, 13],
  [{}, { INTMODE: 'HEX' }, 70, 15],
])('%o and %o give %i', (first, second, result, error) =>
  withFiles(
    async (program) => {
      const [, client, opened] = await pair(program, first, second)
      expect([opened, client.number('SUBFILEERROR'), client.number('FILESTATE')]).toEqual([
        result,
        error,
        result === 1 ? 3 : 0,
      ])
    },
    { usercode: 'SMITH' },
  ),
)

test('messages are cut to the agreed size, and a closed partner is drained and then ends', () =>
  withFiles(async (program) => {
    const [server, client] = await pair(program, { MAXRECSIZE: 100 }, { MAXRECSIZE: 4 })
    expect([
      server.number('MAXRECSIZE'),
      server.number('MAXRECSIZE', 1),
      server.number('ACTUALMAXRECSIZE'),
      await client.open(),
    ]).toEqual([100, 4, 4, 40])
    expect([await server.readLine({ dontWait: true }), happened(server, 'INPUTEVENT')]).toEqual([
      State.noBuffer,
      false,
    ])
    await put(client, 'ABCDEF', 'G')
    expect([
      server.number('CENSUS'),
      happened(server, 'INPUTEVENT'),
      await client.close(),
      server.number('FILESTATE'),
      await server.writeLine(X),
    ]).toEqual([2, true, 1, 7, State.endOfFile])
    expect([
      await next(server),
      server.number('CURRENTRECORD'),
      await rest(server),
      server.number('FILESTATE'),
    ]).toEqual(['ABCD', 4, ['G'], 8])
    expect([await server.close(), await server.close()]).toEqual([1, 30])
    await expect(attempt(() => server.seek(0))).rejects.toThrow('ILLEGAL SEEK')
  }))

test('FIXED fills with blanks, and the end with FULLTRANS translates', () =>
  withFiles(async (program) => {
    const [ascii, ebcdic] = await pair(
      program,
      { INTMODE: 'ASCII', BLOCKSTRUCTURE: 'FIXED', MAXRECSIZE: 3 },
      { TRANSLATE: 'FULLTRANS' },
    )
    await put(ebcdic, 'A')
    const area = new Uint8Array(4)
    await ascii.read(4, area)
    await ascii.write(1, area)
    expect([
      [...area],
      numbers(ebcdic, 'TRANSLATING EXTMODE'),
      numbers(ascii, 'TRANSLATING EXTMODE CURRENTRECORD'),
    ]).toEqual([
      [0x41, 0x20, 0x20, 0],
      [1, 5],
      [0, 5, 3],
    ])
  }))

test('subfiles have their own attributes and events, and are read and written together', () =>
  withFiles(async ({ file }) => {
    const server = file({ ...PORT, MAXSUBFILES: 2, MAXCENSUS: 1 })
    for (const index of [1, 2]) await server.set('YOURNAME', `C${index}`, [index])
    expect([
      await server.open(),
      await server.open('OFFER', 3),
      await server.open('OFFER', 0),
      await server.writeLine(X),
    ]).toEqual([42, 42, 1, State.badSubfile])
    expect([
      server.number('FILESTATE'),
      server.flag('ATTERR'),
      server.number('FILESTATE', 1),
      server.number('CHANGEDSUBFILE'),
      server.number('FILESTATE', 2),
      happened(server, 'CHANGEEVENT'),
    ]).toEqual([0, true, 2, 2, 2, false])
    const clients = ['C2', 'C1'].map((MYNAME) => file({ ...PORT, MYNAME }))
    for (const client of clients) await put(client, client.text('MYNAME'))
    expect([
      happened(server, 'CHANGEEVENT', 1),
      happened(clients[0], 'OUTPUTEVENT'),
      await clients[0].writeLine(X, { dontWait: true }),
      clients[0].number('SUBFILEERROR'),
    ]).toEqual([true, false, State.noBuffer, 3])
    expect([
      await next(server, { subfile: 0 }),
      server.number('LASTSUBFILE'),
      server.number('CENSUS', 1),
      happened(clients[0], 'OUTPUTEVENT'),
    ]).toEqual(['C2', 2, 1, true])
    expect(shows(await server.writeLine(X, { subfile: 0 }), State.error)).toBe(false)
    expect([
      await next(clients[0]),
      await next(clients[1]),
      await refuses(server, 'YOURNAME', 'Z', 1),
      await refuses(server, 'MAXSUBFILES', 3),
      await refuses(server, 'YOURNAME', 'Z', 3),
    ]).toEqual(['X', 'X', true, false, false])
    expect([
      await server.open('AVAILABLE', 0),
      await server.close('DONTWAIT', 0),
      clients[0].number('FILESTATE'),
    ]).toEqual([44, 1, 8])
  }))

test('two jobs wait for each other: to match, for a message and for a buffer', async () => {
  const files = await FileSite.boot()
  const lines = Array.from({ length: 200 }, (_, index) => `M${index}`)
  const reading = files.run(async ({ file }) => {
    const port = file({ ...PORT, SECURITYTYPE: 'PUBLIC', OLDYOURUSERCODE: false })
    return [await next(port), port.text('YOURUSERCODE'), ...(await rest(port))]
  })
  await files.site.request(/NO MATCHING PORT CHAT/)
  await files.run(({ file }) => put(file({ ...PORT, SECURITYTYPE: 'PUBLIC' }), ...lines), {
    usercode: 'JONES',
  })
  expect(await reading).toEqual([lines[0], 'JONES', ...lines.slice(1)])
})

test('a host group leaves YOURHOST null until a host is named, which must be in the group', () =>
  withFiles(async ({ file }) => {
    const port = file({ ...PORT, YOURHOSTGROUP: 'FAR' })
    expect([file(PORT).text('YOURHOST'), port.text('YOURHOST')]).toEqual(['LOCAL', ''])
    expect(await port.open('AVAILABLE')).toBe(2)
    port.set('YOURHOST', 'LOCAL', [1])
    expect(await port.open('AVAILABLE')).toBe(60)
  }))

test('an unknown host is waited for, and with no operator that ends the job', () =>
  withFiles(async ({ file }) => {
    const offered = file({ ...PORT, YOURHOST: 'MARS' })
    expect([
      await offered.open('DONTWAIT'),
      offered.number('FILESTATE'),
      await next(offered),
      await offered.close(),
    ]).toEqual([1, 1, undefined, 1])
    await expect(offered.open()).rejects.toThrow('NO HOST MARS')
  }))
