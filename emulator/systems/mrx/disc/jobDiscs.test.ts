import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { deflateSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import {
  build,
  execute,
  job,
  listing,
  program,
  puts,
  showAll,
  util,
} from '#tests/support/mrx/decks'
import { attended, failure, printed, run, unattended } from '#tests/support/mrx/site'
import { mountPack } from '#tests/support/packs'
import { scratchFolder } from '#tests/support/scratch'
import { toEbcdic } from '../characters'
import { blocksOf } from '../dataManagement/blocks'

const file = (name = 'F', sizes = 'BLKSIZ=48,RECSIZ=20') =>
  `${name} DEFSF ${sizes},RECADR=REC,ERROPT=ERROR`
const FILE = `${file()}\nREC BRS 20`
const WRITE = ' OPENL IDENT=F,USAGE=O'
const writing = (define: string, ...texts: string[]) =>
  program(`${WRITE}\n${puts('F', ...texts)}`, FILE, `ID=F,${define}`)
const reading = (define: string, definition = FILE) =>
  program(
    ` OPENL IDENT=F\n${showAll('F')}`,
    definition.replace(',ERROPT=ERROR', ''),
    `ID=F,${define}`,
  )
const touching = (define: string) => job(util('FUNC=LIBLIST', `ID=X,${define}`))

describe('types', () => {
  test.each([
    ['S', undefined, undefined],
    ['T', ['B'], undefined],
    ['W', ['B'], []],
    ['P', ['A', 'B'], ['A', 'B']],
  ])('what type %s holds in the next step and the next job', async (type, nextStep, nextJob) => {
    const site = await unattended()
    const code = [WRITE, puts('F', 'A'), ' CLOSEL IDENT=F', WRITE, puts('F', 'B')].join('\n')
    const first = job(
      build(code, FILE),
      execute('MAIN', `ID=F,STA=${type},NUM=2`),
      listing('FIL=F'),
    )
    for (const [deck, expected] of [
      [first, nextStep],
      [job(listing('FIL=F')), nextJob],
    ] as const) {
      if (expected) expect(await printed(deck, site)).toEqual(expected)
      else
        expect(await failure(deck, site)).toMatch(
          /DM002 FILE NOT FOUND IDENT=INPUT\n.*\n.*CARD \d+/,
        )
    }
    expect(
      readdirSync(site.machine.scratchFolder).filter((name) => name.startsWith('job')),
    ).toEqual([])
  })

  test.each(['STA=S,ORG=I', 'ORG=I', 'STA=W,ORG=R', 'STA=W,ORG=I'])(
    '%s is illegal',
    async (operands) => {
      expect(await failure(touching(`NUM=1,${operands}`))).toContain('CL010 ILLEGAL TYPE')
    },
  )
})

describe('allocation', () => {
  test('NUM is ignored for a file that exists; EXPAND adds to it; PURGE frees its name', async () => {
    const site = await unattended()
    expect(await printed(writing('STA=P,NUM=2', ...'ABC'), site)).toEqual(['RETURN 21'])
    expect(await printed(writing('STA=P,NUM=50', 'D'), site)).toEqual(['RETURN 21'])
    expect(await printed(writing('EXPAND=1', ...'EFG'), site)).toEqual(['RETURN 21'])
    expect(await printed(reading('PURGE=YES'), site)).toEqual([...'ABEF'])
    expect(await failure(reading('STA=P'), site)).toContain('DM002')
  })

  test('MSC is needed to write, expand or purge, but not to read', async () => {
    const site = await unattended()
    await printed(writing('STA=P,NUM=9,MSC=K9', 'A'), site)
    expect(await printed(writing('MSC=K8', 'B'), site)).toEqual(['ERROR  09', 'ERROR  30'])
    expect(await failure(touching('FIL=F,EXPAND=1'), site)).toContain('DM009')
    expect(await failure(touching('FIL=F,PURGE=YES'), site)).toContain('DM009')
    await printed(writing('MSC=K9', 'C'), site)
    expect(await printed(reading('STA=P'), site)).toEqual(['A', 'C'])
  })

  test.each(['', ',VOL=104000'])('CATALOG=NO%s needs VOL to be found again', async (volume) => {
    const site = await unattended()
    await printed(writing(`STA=P,NUM=2,CATALOG=NO${volume}`, 'A'), site)
    const hint = /REACHED WITH (VOL=\w+)/.exec(await failure(reading('STA=P'), site))
    expect(await printed(reading(hint![1]), site)).toEqual(['A'])
  })

  test.each([
    ['BLKSIZ=48,RECSIZ=20,RECTYP=V', 'RECTYP IS F'],
    ['BLKSIZ=48,RECSIZ=19', 'RECSIZ IS 20'],
    ['BLKSIZ=50,RECSIZ=20', 'BLKSIZ IS 48'],
    ['BLKSIZ=48,RECSIZ=20,BLKFAC=1', 'BLKFAC IS 2'],
  ])('%s does not match what was cataloged', async (sizes, detail) => {
    const site = await unattended()
    await printed(writing('STA=P,NUM=2', 'A'), site)
    const log = await failure(reading('STA=P', `${file('F', sizes)}\nREC BRS 20`), site)
    expect(log).toMatch(
      new RegExp(`DM004 ATTRIBUTE MISMATCH IDENT=F AT \\w+\n +${detail} IN THE CATALOG`),
    )
  })

  test('a file beyond the size limit is refused', async () => {
    const big = `${file('F', 'BLKSIZ=7000,RECSIZ=6000')}\nREC BRS 20`
    expect(await printed(program(WRITE, big, 'ID=F,NUM=16000000'))).toEqual(['ERROR  42'])
  })

  test('LABDEF names a file when no //DEFINE does; a permanent one only for input', async () => {
    const open = (label: string, usage: string) => ` OPENL IDENT=F,LABDEF=${label},USAGE=${usage}`
    const code = [
      ...[open('OWN', 'O'), puts('F', 'MINE'), ' CLOSEL IDENT=F', open('OWN', 'I'), showAll('F')],
      ...[' CLOSEL IDENT=F', open('NONE', 'I'), open('KEPT', 'O'), open('KEPT', 'I')],
    ].join('\n')
    const labels = ['OWN', 'NONE', 'KEPT'].map((name) => `${name} DEFLB FILENAM=${name}-1,MSC=AB`)
    const files = ['ID=A,FIL=OWN-1,NUM=2', 'ID=B,FIL=KEPT-1,NUM=2,STA=P']
    const steps = [build(code, [FILE, ...labels].join('\n')), execute('MAIN', ...files)]
    const overridden = execute('MAIN', 'ID=F,NUM=2')
    const lines = await printed(job(...steps, overridden))
    expect(lines).toEqual(['MINE', 'ERROR  02', 'ERROR  10', 'MINE', 'ERROR  03', 'ERROR  03'])
  })
})

describe('sharing', () => {
  test('between two identifiers: input admits input and update, update admits input', async () => {
    const pairs = [...'IUO'].flatMap((first) => [...'IUO'].map((second) => first + second))
    const code = pairs.map(
      ([first, second], index) => ` OPENL IDENT=F,USAGE=${first}
 LODD N${index},R5
 OPENL IDENT=G,USAGE=${second}
 SHOW =C'${first}${second}'
 CLOSEL IDENT=G
N${index} CLOSEL IDENT=F`,
    )
    const other = `${file('G').replace('ERROR', 'SKIP')}\nSKIP BR R5`
    const deck = program(code.join('\n'), `${other}\n${FILE}`, 'ID=F,NUM=2,STA=P', 'ID=G,FIL=F')
    expect(await printed(deck)).toEqual(['II', 'IU', 'UI'])
  })

  test('between partitions, where a reader sees an update and a purge is refused', async () => {
    const site = await attended()
    await printed(writing('STA=P,NUM=4', 'OLD'), site)
    const code = ` OPENL IDENT=F,USAGE=U\n GET IDENT=F\n${puts('F', 'NEW')}\n CONSOLE DATBUF1=M,DATBUF2=M`
    const holder = await site.submit(program(code, `M MESSAGE DATSIZ1=1\n${FILE}`, 'ID=F'))
    await site.request(/^1 P1/)
    expect(await printed(reading('STA=P'), site)).toEqual(['NEW'])
    expect(await printed(writing('STA=P'), site)).toEqual(['ERROR  06'])
    expect(await failure(touching('FIL=F,PURGE=YES'), site)).toContain('HAS IT OPEN FOR UPDATE')
    await site.enter('1')
    await site.result(holder)
    expect(await printed(writing('STA=P', 'MORE'), site)).toEqual([])
  })
})

describe('packs as host directories', () => {
  const TEXT = 'café\tau lait\r\n\r\nlast'
  const CARD_FILE = `${file('F', 'BLKSIZ=20,RECSIZ=20')}\nREC BRS 20`

  test.each([
    ['UTF-8', Buffer.from(`\uFEFF${TEXT}`), FILE],
    ['UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le'), FILE],
    ['Windows-1252', Buffer.from(TEXT, 'latin1'), CARD_FILE],
  ])('a dropped %s file is a sequential file', async (_, bytes, definition) => {
    const site = await unattended()
    mountPack(site, 'HOST', { 'menu.txt': bytes })
    const lines = await printed(reading('FIL=MENU,VOL=HOST', definition), site)
    expect(lines).toEqual(['café    au lait', '', 'last'])
  })

  test.each([
    [`ok\n${'x'.repeat(21)}`, /DM041[^]*F: line 2 has 21 characters, and RECSIZ is 20/],
    ['ok\n a€', /DM040[^]*F: line 2, column 3: EBCDIC 037 has no character/],
    [Uint8Array.of(0, 1, 2), /DM041[^]*not text, nor whole records/],
  ])('a dropped file that does not fit is refused by name', async (contents, message) => {
    const site = await unattended()
    mountPack(site, 'HOST', { F: contents })
    expect(await failure(reading('VOL=HOST'), site)).toMatch(message)
  })

  test('text is saved as text, can be edited, and becomes blocks only when it must', async () => {
    const site = await unattended()
    const path = join(mountPack(site, 'HOST'), 'CON_')
    await printed(writing('FIL=CON,VOL=HOST,STA=P,NUM=9', 'One', ' Two'), site)
    expect(readFileSync(path, 'utf8')).toBe('One\n Two\n')
    writeFileSync(path, 'Edited\n')
    await printed(program(`${WRITE}\n PUT IDENT=F`, FILE, 'ID=F,FIL=CON'), site)
    const header = (id: number) => Uint8Array.of(0x42, id, 0, 20)
    expect(readFileSync(path)).toEqual(
      Buffer.concat([header(1), toEbcdic('Edited', 20), header(2), new Uint8Array(20)]),
    )
    await printed(writing('FIL=CON', 'Three'), site)
    expect([...readFileSync(path).subarray(72, 75)]).toEqual([2, 0, 21])
    expect(await printed(reading('FIL=CON'), site)).toEqual(['Edited', '', 'Three'])
  })

  test('a text file that is opened for update but not changed keeps its bytes', async () => {
    const site = await unattended()
    const path = join(mountPack(site, 'HOST', { F: TEXT }), 'F')
    await printed(program(' OPENL IDENT=F,USAGE=U\n GET IDENT=F', FILE, 'ID=F,VOL=HOST'), site)
    expect(readFileSync(path, 'utf8')).toBe(TEXT)
  })

  test('a variable record keeps its trailing blanks as text', async () => {
    const site = await unattended()
    const code = `${WRITE}\n PUT IDENT=F,RECSIZ=N\n CLOSEL IDENT=F\n OPENL IDENT=F\n GET IDENT=F,RECSIZ=M\n LOD M,R2\n SHOWN R2`
    const areas = `${file('F', 'BLKSIZ=48,RECSIZ=20,RECTYP=V')}\nN WDD 3\nM WDD 0\nREC BDD C'A'(20)`
    const folder = mountPack(site, 'HOST')
    expect(await printed(program(code, areas, 'ID=F,VOL=HOST,STA=P,NUM=1'), site)).toEqual([
      '00003',
    ])
    expect(readFileSync(join(folder, 'F'), 'utf8')).toBe('A  \n')
  })

  test('a host file that jobs cannot name is listed with the reason', async () => {
    const site = await unattended()
    mountPack(site, 'HOST', { 'a b.csv': '', DATA: '', 'data.txt': '' })
    const files = await site.handlers.listPack({ system: 'mrx', name: 'HOST' })
    expect(files.map(({ name, problem }) => name ?? problem)).toEqual([
      'DATA',
      'a name is 1 to 17 letters, digits, $ or inner dashes, with no extension but .txt',
      'DATA has the name DATA already',
    ])
  })

  test('a pack can be copied to another site, where the job waits until it is mounted', async () => {
    const [first, second] = [await unattended(), await attended()]
    const path = mountPack(first, 'AWAY')
    await printed(writing('VOL=AWAY,STA=P,NUM=2', 'A'), first)
    first.machine.unload('D2')
    expect(await failure(reading('STA=P'), first)).toMatch(
      /1 ## D MOUNT AWAY SEQ 1 ON D2 FOR TEST\nDM013/,
    )
    const waiting = await second.submit(reading('VOL=AWAY'))
    expect((await second.request(/MOUNT AWAY/)).pack).toEqual({ name: 'AWAY' })
    await second.enter(`MOUNT AWAY,D5,${path}`)
    expect((await second.result(waiting)).output).toBe('A\n')
  })

  test('a restricted pack is for input only, and a locked one for nothing', async () => {
    const site = await unattended()
    const state = (number: number) =>
      printed(job(util(`FUNC=INIT,VOL=104000,OWNER=ANN,STATE=${number}`)), site)
    await printed(writing('VOL=104000,STA=P,NUM=4,SPREAD=3,LOC=12', 'A'), site)
    await state(1)
    expect(await printed(writing('STA=P'), site)).toEqual(['ERROR  10'])
    expect(await printed(reading('STA=P'), site)).toEqual(['A'])
    await state(2)
    expect(await failure(reading('STA=P'), site)).toContain('PACK 104000 IS LOCKED')
    expect((await printed(job(util('FUNC=CATLIST')), site)).join('\n')).toMatch(
      /OWNER ANN .* STATE 2 LOCKED\n.*\nF +2 +PERMANENT +SEQUENTIAL +4 .*SPREAD=3 LOCATION=12/,
    )
  })

  test('what CLOSEL saved survives a kill, and an update under way is undone', async () => {
    const site = await attended()
    const path = mountPack(site, 'HOST')
    const indexed = 'F DEFIF BLKSIZ=7000,RECSIZ=6000,INDSIZ=99,KEYSIZ=2,KEYADR1=REC,;\n RECADR=REC'
    const put = (keys: string) =>
      [...keys].map((key) => ` MOVX =C'${key}',REC(9)\n PUT IDENT=F,IDXSA=YES`)
    const code = [
      WRITE,
      ...put('AB'),
      ' CLOSEL IDENT=F\n OPENL IDENT=F,USAGE=U\n GET IDENT=F,IDXSA=YES\n GET IDENT=F,IDXSA=YES',
    ]
    const areas = `${indexed}\nM MESSAGE DATSIZ1=1\nREC BDD C' '(6000)`
    const waiting = [...code, ...put('CDEFGHIJ'), ' CONSOLE DATBUF1=M,DATBUF2=M'].join('\n')
    await site.submit(program(waiting, areas, 'ID=F,VOL=HOST,STA=P,ORG=I,NUM=20'))
    await site.request(/P1/)
    // The directory as a kill at this moment would leave it.
    const copy = scratchFolder()
    cpSync(path, copy, { recursive: true })
    expect(readFileSync(join(copy, 'F')).length).toBeGreaterThan(2 * 7000)
    site.machine.packs.mount({ name: 'COPY', path: copy })
    expect(await printed(job(listing('FIL=F,VOL=COPY')), site)).toEqual(['A', 'B'])
  })
})

describe('libraries', () => {
  const libraryWith = (version: string, module: object) => {
    const records = [
      toEbcdic(`MRXLIB ${version} LOAD   BAD      000001`),
      deflateSync(JSON.stringify(module)),
    ]
    const format = { isVariable: true, recordSize: 1020, blockSize: 1024, blockingFactor: 256 }
    return Buffer.concat([
      ...blocksOf(
        records.map((bytes) => ({ data: bytes })),
        format,
      ),
    ])
  }
  const HALT = {
    text: 'sUA=',
    entry: 0,
    relocations: [],
    externals: [],
    sections: [],
    entries: [],
    statements: [],
  }

  test.each([
    [libraryWith('001', HALT), 'JOB TEST COMPLETED'],
    [libraryWith('002', HALT), 'FROM A NEWER GLASSHOUSE'],
    [libraryWith('001', { ...HALT, relocations: [1] }), 'MEMBER BAD IS DAMAGED'],
    [libraryWith('001', { text: 7 }), 'MEMBER BAD IS DAMAGED'],
    [Buffer.from('plain text'), 'LB001 LIB IS NOT A SOUND LIBRARY'],
  ])('a library is versioned, and is not trusted (%#)', async (bytes, message) => {
    const site = await unattended()
    mountPack(site, 'HOST', { LIB: bytes })
    expect((await run(job('//EXEC PGM=BAD,LIB=LIB'), site)).log).toContain(message)
  })

  test('storing a module never replaces a file that is no library', async () => {
    const site = await unattended()
    const path = join(mountPack(site, 'HOST', { NOTES: 'mine' }), 'NOTES')
    const log = await failure(job(build(''), '//DEF ID=OUTPUT,FIL=NOTES,VOL=HOST'), site)
    expect(log).toContain('LB001')
    expect(readFileSync(path, 'utf8')).toBe('mine')
  })
})
