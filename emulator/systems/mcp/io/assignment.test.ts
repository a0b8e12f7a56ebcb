import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import {
  attempt,
  type Attributes,
  CARDS,
  FileSite,
  next,
  Program,
  put,
  refuses,
  rest,
  withFiles,
} from '#tests/support/mcp/fileSite'
import { requestOf, validReplies } from './rsvp'

describe('NO FILE', () => {
  test('ends by itself when another job makes the file', async () => {
    const files = await FileSite.boot()
    const waiting = files.run(({ load }) => load('A'))
    expect((await files.site.request(/^101 NO FILE A$/)).choices.map(({ entry }) => entry)).toEqual(
      ['101 OK', '101 DS'],
    )
    expect(validReplies(requestOf(files.site.machine, 101)!)).toEqual([
      'OK',
      'FA',
      'IL',
      'UL',
      'DS',
    ])
    await files.run(({ save }) => save('A', ['X']))
    expect(await waiting).toEqual(['X'])
  })

  test('with no operator, waits for a parallel task, and failing that ends the job', async () => {
    const files = await FileSite.boot([])
    await files.run(async ({ io, task, load }) => {
      const maker = task.job.spawn(async (kernelTask) => {
        await kernelTask.sleep(5, 'a moment')
        await new Program(io, task.job, {}, kernelTask).save('A', ['X'])
      })
      expect(await load('A')).toEqual(['X'])
      await task.kernelTask.waitFor(maker, 'the other task')
      await expect(load('B')).rejects.toThrow('No operator to answer: 101 NO FILE B')
    })
  })

  test('OK looks again for a file from the host, and a reply that does not fit is refused', async () => {
    const files = await FileSite.boot()
    const waiting = files.run(({ load }) => load('A ON W'))
    await files.site.request(/A ON W REQUIRES PK W/)
    const path = files.mountPack('W')
    for (const [reply, refusal] of [
      ['OF', 'INVALID REPLY'],
      ['IL', 'NEEDS A UNIT'],
      ['IL MT81', 'CANNOT BE USED'],
      ['FA AREAS=5000', 'MUST BE 0 THROUGH 1000'],
      ['FA STATE=1', 'CANNOT BE CHANGED'],
    ]) {
      await expect(files.reply(/NO FILE/, reply)).rejects.toThrow(refusal)
    }
    writeFileSync(join(path, 'a.txt'), 'X\n')
    await files.reply(/NO FILE/, 'ok')
    expect(await waiting).toEqual(['X'])
  })

  test.each<[string, Attributes, string]>([
    ['FA FILENAME=B', {}, 'NO FILE A'],
    ['101 IL PK44', { FILENAME: 'C' }, 'NO FILE C'],
    ['FA CYCLE=1', { FILENAME: 'B', CYCLE: 2 }, 'UNMATCHED GENEALOGY B'],
    ['FA FAMILYNAME=DISK', { TITLE: 'B ON AWAY' }, 'B ON AWAY REQUIRES PK AWAY'],
  ])('%s finds another', async (reply, attributes, text) => {
    const files = await FileSite.boot([reply])
    await files.run(async ({ save, load, log }) => {
      await save('B', ['X'])
      await save('C ON PACK', ['X'])
      expect([await load('A', attributes), log[0]]).toEqual([['X'], text])
    })
  })

  test('OF gives an empty file that cannot be written, and DS ends the task', async () => {
    const files = await FileSite.boot(['OF', 'DS'])
    await files.run(async ({ disk }) => {
      const file = disk('A', { OPTIONAL: true })
      expect([await rest(file), file.flag('OPEN'), file.text('TITLE')]).toEqual([[], true, ''])
      await expect(put(file, 'X')).rejects.toThrow('WRITE ON INPUTFILE')
      await expect(next(disk('B'))).rejects.toThrow('O-DS')
    })
  })
})

test('a file without a KIND is sought among the decks, then on disk', () =>
  withFiles(
    async ({ file, save }) => {
      await save('B', ['DISK'])
      const [deck, disk] = [file({ TITLE: 'A' }), file({ TITLE: 'B', DEPENDENTSPECS: true })]
      expect([
        await next(deck),
        deck.number('KIND'),
        await next(disk),
        disk.number('KIND'),
      ]).toEqual(['CARD', 9, 'DISK', 1])
    },
    { decks: { A: ['CARD'] } },
  ))

test('UNITNO picks the unit, and one of another kind is fatal', async () => {
  const files = await FileSite.boot([])
  await files.mountTape('T1')
  await files.mountTape('T2')
  await files.run(async ({ tape }) => {
    const file = tape('A', { UNITNO: 82 })
    await put(file, 'X')
    expect(file.number('UNITNO')).toBe(82)
    await expect(put(tape('B', { UNITNO: 4 }), 'X')).rejects.toThrow('INVALID UNITNO')
  })
})

describe('a file on another host', () => {
  const SMITH = { usercode: 'SMITH' }

  test("is on that host's own disk, and has fewer attributes", () =>
    withFiles(async ({ disk, save }) => {
      await save('A', ['FAR'], { HOSTNAME: 'E' })
      const file = disk('A', { ...CARDS, HOSTNAME: 'E' })
      expect([
        await disk('A').get('RESIDENT'),
        await disk('A', { HOSTNAME: 'D' }).get('AVAILABLE'),
        await next(file),
      ]).toEqual([false, 2, 'FAR'])
      for (const name of ['ROWSINUSE', 'RESIDENT', 'UNITS', 'MYUSE', 'FILETYPE', 'AREASIZE']) {
        await file.get(name)
        expect([name, file.flag('ATTERR')]).toEqual([name, true])
      }
      expect([await refuses(file, 'TITLE', 'B'), await refuses(file, 'FILENAME', 'B')]).toEqual([
        true,
        false,
      ])
      await expect(
        attempt(() => file.read(1, new Uint8Array(6), { binary: true })),
      ).rejects.toThrow('BINARY IO')
    }, SMITH))

  test.each<[Attributes, string]>([
    [{ HOSTNAME: 'MARS' }, 'NOT REACHABLE'],
    [{ KIND: 'DONTCARE' }, 'WITHOUT A KIND'],
    [{ KIND: 'ODT' }, 'THIS KIND'],
    [{ UPDATEFILE: true }, 'UPDATE'],
    [{ FILEORGANIZATION: 'RELATIVE' }, 'RELATIVE'],
    [{ BLOCKSTRUCTURE: 'VARIABLE' }, 'BLOCKSTRUCTURE'],
    [{ EXTMODE: 'HEX' }, 'HEX'],
    [{ BLOCKSIZE: 20_000 }, 'SO LONG'],
  ])('cannot have %o', (attributes, text) =>
    withFiles(
      ({ disk }) =>
        expect(put(disk('A', { HOSTNAME: 'D', ...attributes }), 'X')).rejects.toThrow(text),
      SMITH,
    ),
  )

  test('needs a usercode, carries no privilege, and waits in its handler task', async () => {
    const files = await FileSite.boot()
    await expect(files.run(({ save }) => save('A', [], { HOSTNAME: 'BLUE' }))).rejects.toThrow(
      'WITHOUT A USERCODE',
    )
    await files.run(({ save }) => save('A', ['X'], { HOSTNAME: 'BLUE' }), SMITH)
    await expect(
      files.run(({ load }) => load('(SMITH)A', { HOSTNAME: 'BLUE' }), {
        usercode: 'SITE',
        privileged: true,
      }),
    ).rejects.toThrow('SECURITY VIOLATION')
    const waiting = files.run(({ load }) => load('B', { HOSTNAME: 'BLUE' }), SMITH)
    await files.site.request(/^AT BLUE 900 NO FILE B/)
    requestOf(files.site.machine, 900, 'BLUE')!.reply('FA FILENAME=A')
    expect(await waiting).toEqual(['X'])
  })
})
