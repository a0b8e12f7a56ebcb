import { cpSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { ScratchFile } from '#kernel/scratchFile'
import { Pack } from '#media/pack/pack'
import { scratchFolder } from '#tests/support/scratch'
import { fortranDeck } from '#tests/support/vsos/decks'
import { FileRoom } from '#tests/support/vsos/files'
import { bytesAt } from '../records/codec'
import { ByteStore } from './byteStore'
import { decodeLines, encodeLine, END_OF_TEXT, NotText } from './hostText'

describe('a host directory as a pack', () => {
  test.each([
    ['CRLF and a byte-order mark', Buffer.from('\ufeffCafé\tX\r\n\r\nEND')],
    ['UTF-16', Buffer.from('\ufeffCafé\tX\n\nEND\n', 'utf16le')],
    ['Windows-1252', Buffer.from('Café\tX\n\nEND\n', 'latin1')],
  ])('text saved with %s reads as R records', async (_, bytes) => {
    const room = await FileRoom.with()
    room.mountPack('DATA', { 'notes.txt': bytes })
    expect(await room.run('ATTACH,NOTES.\nCOPYL,NOTES,OUTPUT.')).toContain('Café    X\n\nEND\n')
    expect(readdirSync(room.paths.DATA)).toEqual(['notes.txt'])
  })

  test('a character that the machine lacks is named with its file and line', async () => {
    const room = await FileRoom.with()
    room.mountPack('DATA', { PRICES: 'ONE\n5 €\n' })
    await room.run('ATTACH,PRICES.\nCOPYL,PRICES,X. => 8 PRICES: line 2, column 3')
  })

  test('what a job saves is an ordinary file, and what the user changes shows at once', async () => {
    const room = await FileRoom.with()
    room.mountPack('DATA')
    await room.run('COPYL,INPUT,CON.\nDEFINE,CON,PACK=DATA.', { groups: ['A      B'] })
    await room.run('DEFINE,CON,PACK=DATA.', { user: 'bravo' })
    expect(readFileSync(room.onPack('DATA', 'CON_'), 'utf8')).toBe('A      B\n')
    expect(readFileSync(room.onPack('DATA', '020202/CON_'), 'utf8')).toBe('')
    writeFileSync(room.onPack('DATA', 'CON_'), 'EDITED\n')
    expect(await room.run('ATTACH,CON.\nCOPYL,CON,OUTPUT.')).toContain('EDITED')
    writeFileSync(room.onPack('DATA', 'CON_'), Uint8Array.of(0, 1, 2))
    expect(await room.run('AUDIT.')).toMatch(/CON +12306 PD +U +U /)
    await room.run('ATTACH,CON. => 8 0302', { user: 'alpha' })
    rmSync(room.paths.DATA, { recursive: true })
    await room.run('ATTACH,CON. => 8 0302\nDEFINE,OTHER.')
  })

  test('every host name is shown or explained', async () => {
    const room = await FileRoom.with()
    const names = [
      'PROG',
      'prog.f',
      'a b.txt',
      'q5x',
      '010101/X',
      '777777/X',
      'src/main.c',
      'my files/X',
    ]
    room.mountPack('DATA', Object.fromEntries(names.map((name) => [name, 'TEXT\n'])))
    if (process.platform !== 'win32')
      symlinkSync(room.onPack('DATA', 'PROG'), room.onPack('DATA', 'LINK'))
    const listing = await room.site.handlers.listPack({ system: 'test', name: 'DATA' })
    const shown = listing.map((file) => [
      file.hostName,
      file.problem ?? `${file.name} ${file.attributes.Owner}`,
    ])
    expect(Object.fromEntries(shown)).toMatchObject({
      PROG: 'PROG any user',
      'prog.f': 'PROG has the same name',
      'a b.txt': expect.stringContaining('one to eight letters'),
      q5x: expect.stringContaining('not Q5 to Q9'),
      '010101/X': 'X 010101',
      '777777/X': 'there is no user 777777 to own it',
      'src/main.c': 'there is no pool SRC to own it',
      'my files': expect.stringContaining('named for a user or pool'),
    })
    await room.run('ATTACH,LINK. => 8 0302')
  })

  test('a read-only pack refuses every change', async () => {
    const room = await FileRoom.with()
    room.mountPack('DATA', { A: 'TEXT\n' }, true)
    await room.run(`
      ATTACH,A,AC=RW. => 8 THE PACK IS READ-ONLY
      DEFINE,B,PACK=DATA. => 8 1711
      PURGE,A. => 8 THE PACK IS READ-ONLY
      ATTACH,A.
      SWITCH,A,B. => 8 mounted read-only
      COPYL,A,OUTPUT.`)
  })

  test('a large file that is changed in place goes back whole if the machine dies first', async () => {
    const room = await FileRoom.attended()
    const before = Buffer.alloc(10_000_000, 1)
    room.mountPack('DATA', { BIG: before })
    const source = `
      COMMON /BUF/ B(4096)
      CALL Q5OPEN('LFN=','BIG','BUF1=',B)
      DO 1 I = 1, 300
    1 CALL Q5WRITE('LFN=','BIG','WAIT')
      PAUSE
      END`
    const job = await room.site.submit(fortranDeck(source, { before: 'ATTACH,BIG,AC=RW.' }))
    await room.site.request(/PAUSE/)
    const crashed = scratchFolder()
    cpSync(room.paths.DATA, crashed, { recursive: true })
    expect(readFileSync(`${crashed}/BIG`)[0]).toBe(0)
    expect(readFileSync(new Pack(crashed, { readOnly: false }).locate('BIG')).equals(before)).toBe(
      true,
    )

    await room.site.enter(`${job.id}.KILL`)
    await room.site.result(job)
    const after = readFileSync(room.onPack('DATA', 'BIG'))
    expect([after.length, after.indexOf(1)]).toEqual([before.length, 300 * 32_768])
  })
})

test('lines survive being R records, however the bytes are cut up', () => {
  const line = fc.string({ unit: fc.constantFrom(' ', ' '.repeat(150), 'a', 'é', '0') })
  fc.assert(
    fc.property(fc.array(line), fc.nat(), (lines, cut) => {
      const bytes = Buffer.concat([...lines.map(encodeLine), END_OF_TEXT])
      const pieces = [bytes.subarray(0, cut % bytes.length), bytes.subarray(cut % bytes.length)]
      expect([...decodeLines(pieces)].flat()).toEqual(lines)
    }),
  )
})

test.each(['A\x1f', 'A\tB\x1f\x1c', '~eor\x1f\x1c', 'A\x1f\x1cB\x1f\x1c', 'A   \x1f\x1c'])(
  '%j would not come back from text, so stays in its own bytes',
  (bytes) => expect(() => [...decodeLines([Buffer.from(bytes)])]).toThrow(NotText),
)

test('a store larger than its memory agrees with an array', () => {
  const store = new ByteStore(new ScratchFile(scratchFolder()))
  const model = Buffer.alloc(12_000_000)
  for (let step = 1; step < 1500; step++) {
    const position = (step * 7_919_111) % (model.length - 20_000)
    const bytes = Buffer.alloc(20_000, step)
    store.write(position, bytes)
    model.set(bytes, position)
    if (step === 1000) {
      store.truncate(5_000_001)
      model.fill(0, 5_000_001)
    }
  }
  expect(model.subarray(0, store.length).equals(bytesAt(store, 0, Infinity))).toBe(true)
  store.close()
})
