import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { EBCDIC_037 } from '#media/charsets/ebcdic'
import { folderWith } from '#tests/support/builtProduct'
import { block, hostFile, labelledFile, MARK, simhImage, volume } from '#tests/support/tape/images'
import { deck } from '#tests/support/vsos/decks'
import { DAY, FileRoom, TODAY } from '#tests/support/vsos/files'
import { assemble, decodeBlock, disassemble, encodeBlock } from './blockFormats'

const LINES = Array.from({ length: 3000 }, (_, index) => `LINE ${index}`.padEnd(16, '.'))
const TEXT = LINES.map((line) => `${line}\n`).join('')
const ONE_DRIVE = { resource: 'TL=60,NT=1' }

describe('formats', () => {
  test.each([
    ['', 'VOL1 HDR1 * 32774 18239 * EOF1 * *'],
    [',LT=U', '32774 18239 * EOF1 * *'],
    [',RT=W', 'VOL1 HDR1 * 32774 32774 6478 * EOF1 * *'],
    [',TF=V,LT=U,MPRU=20000', '20000 20000 11001 * *'],
    [',TF=NV,RT=F,RLMAX=16,BT=K,RPB=1400', 'VOL1 HDR1 * 22400 22400 3200 * EOF1 * *'],
    [',TF=V,RT=F,RLMAX=16,CM=EB,CONVERT', 'VOL1 HDR1 * 32768 15232 * EOF1 * *'],
  ])('REQUEST%s writes %s, and reads it back', async (parameters, layout) => {
    const room = await FileRoom.with('T1')
    room.mountPack('DATA', { TEXT })
    const request = `REQUEST,T,DEV=NT,VSN=T1${parameters}`
    await room.runWithTapes(`ATTACH,TEXT.\n${request},AC=W.\nCOPYL,TEXT,T.`)
    expect(await room.layoutOf('T1')).toBe(layout)
    expect(await room.runWithTapes(`${request}.\nCOPYL,T,OUTPUT.`)).toContain(TEXT)
  })

  test.each(['TF=I,RT=B', 'TF=LB,RT=B', 'TF=NV,RT=B', 'TF=V,LT=U,RT=B', 'TF=LB,RT=W'])(
    '%s keeps records of any length, and groups',
    async (parameters) => {
      const text = `A\n${'B'.repeat(3840)}\n~eor\n${'C'.repeat(3835)}\n${'D'.repeat(32_768)}\n~eor\n`
      const room = await FileRoom.with('T1')
      room.mountPack('DATA', { IN: text, OUT: '' })
      await room.runWithTapes(`
        ATTACH,IN,OUT,AC=RW.
        REQUEST,T,DEV=NT,VSN=T1,AC=RW,${parameters}.
        COPYL,IN,T,PART=G.
        COPYL,T,OUT,PART=G.`)
      expect(readFileSync(room.onPack('DATA', 'OUT'), 'utf8') === text).toBe(true)
    },
  )

  test('blocks come back from each format', () => {
    const data = fc.uint8Array({ maxLength: 60 })
    fc.assert(
      fc.property(data, fc.nat(14), (bytes, level) => {
        for (const format of ['I', 'LB'] as const) {
          const decoded = decodeBlock(format, encodeBlock(format, { data: bytes, level }, 7))
          expect([[...decoded!.data], decoded!.level]).toEqual([[...bytes], level])
        }
        const words = bytes
          .slice(0, bytes.length - (bytes.length % 8))
          .map((byte, at) => (at % 8 ? byte : byte % 16))
        const scope = decodeBlock('SI', encodeBlock('SI', { data: assemble(words), level }, 0))
        expect([[...disassemble(scope!.data)], scope!.level]).toEqual([[...words], level])
      }),
    )
  })

  test("another system's EBCDIC tape is read, with its noise passed over", async () => {
    const room = await FileRoom.with()
    const data = [block(EBCDIC_037.encode('first   second  ')), block([1, 2])]
    await room.mount('IBM', [
      ...volume('ebcdic', 'IBM'),
      ...labelledFile('ebcdic', { name: 'CARDS', access: '0' }, data),
      MARK,
    ])
    const output = await room.runWithTapes(`
      REQUEST,T,DEV=NT,VSN=IBM,CM=AS. => 8 1490
      REQUEST,T,DEV=NT,VSN=IBM,LT=U. => 8 IOER=102
      REQUEST,T,DEV=NT,VSN=IBM.
      COPYL,T,OUTPUT. => 8 IOER=42 ENCOUNTERED ON FILE T - TAPE FORMAT MISMATCH
      RETURN,T.
      REQUEST,T,DEV=NT,VSN=IBM,TF=V,RT=F,RLMAX=8,MPRU=8,NS=2,CONVERT=YES.
      COPYL,T,OUTPUT. => 8 1494
      SWITCH,T,MPRU=800.
      COPYL,T,OUTPUT.`)
    expect(output).toMatch(/first\nsecond\n$/)
  })

  test('a damaged or unfinished reel gives a tape error', async () => {
    const room = await FileRoom.with()
    const whole = [
      ...volume('ascii', 'T'),
      ...labelledFile('ascii', {}, [block('ONE'), block('TWO')]),
    ]
    await room.mount('CUT', whole.slice(0, 5))
    await room.mount('SHORT', whole.toSpliced(5, 1))
    await room.mount('BAD', whole.toSpliced(5, 1, block('TWO', true)))
    await room.mount('TORN', [], { path: hostFile(simhImage(whole.slice(0, 6)).subarray(0, -5)) })
    const read = (vsn: string, outcome: string, more = '') =>
      `REQUEST,T,DEV=NT,VSN=${vsn},TF=V,RT=B${more}.\nCOPYL,T,OUTPUT. => ${outcome}\nRETURN,T.`
    await room.runWithTapes(
      [
        read('CUT', '8 IOER=123'),
        read('SHORT', '0 BLOCK COUNT MISMATCH'),
        read('BAD', '8 IOER=111'),
        read('BAD', '0 2 RECORD(S)', ',RETRY=N'),
        read('TORN', '8 IOER=111'),
      ].join('\n'),
    )
  })

  test('a directory reads as a tape, and takes what is written as host files', async () => {
    const room = await FileRoom.with()
    const path = folderWith({ 'one.txt': 'A     B\r\n', 'two.bin': Uint8Array.of(0, 1, 2) })
    await room.mount('DIR', [], { path })
    const output = await room.runWithTapes(`
      REQUEST,SET,DEV=NT,VSN=DIR,AC=RW.
      LABEL,A,MFN=SET,FID=ONE.
      LABEL,B,MFN=SET,FSN=2,RT=U.
      LABEL,C,MFN=SET,FID=THREE,FSN=9999.
      COPYL,A,X.
      COPY,B,Y. => 0 000001 WORDS
      COPYL,X,C.
      COPYL,C,OUTPUT.`)
    const written = readdirSync(path).find((name) => /THREE/i.test(name))!
    expect(output).toContain('A     B')
    expect(readFileSync(join(path, written), 'utf8')).toBe('A     B\n')
  })
})

describe('labels and sets', () => {
  const WRITE_SET = `
    COPYL,INPUT,ONE.
    COPYL,INPUT,TWO.
    REQUEST,SET,DEV=NT,VSN=T1,AC=W.
    LABEL,A,MFN=SET,FID=FIRST,FSN=1,RP=10.
    LABEL,B,MFN=SET,FID=SECOND,FSN=9999,FA=K.
    COPY,ONE,A.
    COPY,TWO,B.`

  test('files are found by name or number, and are protected until they expire', async () => {
    const room = await FileRoom.with('T1')
    await room.runWithTapes(WRITE_SET, { groups: ['1', '2'] })
    const blocks = await room.blocksOn('T1')
    expect(String(blocks[1]).trimEnd()).toBe(
      'HDR1FIRST                  00010001000100026069026079 000000CYBER 200 2.3',
    )
    expect(String(blocks[7]).slice(31, 54)).toBe('0002000100026069026079K')

    const output = await room.runWithTapes(`
      REQUEST,SET,DEV=NT,VSN=T1,AC=RW.
      LABEL,A,MFN=SET,FSN=2.
      COPYL,A,OUTPUT. => 8 1635
      LABEL,B,MFN=SET,FID=SECOND,FA=K.
      COPYL,B,OUTPUT.
      COPYL,SET,OUTPUT.
      LABEL,C,MFN=SET,FSN=1,FID=SECOND.
      COPYL,C,OUTPUT. => 8 1485
      LABEL,D,MFN=SET,FSN=1. => 8 1627
      LABEL,C,MFN=SET. => 8 1626
      LABEL,D,MFN=NOSET. => 8 1625 MULTIFILE SET NOSET DOES NOT EXIST FOR FILE D
      LABEL,D,MFN=SET,FSN=5,LPROC=W,FID=ABCDEFGHIJKLMNOPQR. => 4 W LABEL 7400
      COPYL,D,OUTPUT. => 8 1480
      COPYL,INPUT,D. => 8 1485
      COPYL,INPUT,SET. => 8 1763 ATTEMPTED WRITE ON UNEXPIRED TAPE FILE SET
      RETURN,SET.
      RETURN,B. => 8 1402`)
    expect(output).toMatch(/2\n\f?1\n/)

    room.site.machine.clock.set(TODAY + 10 * DAY)
    await room.runWithTapes('REQUEST,T,DEV=NT,VSN=T1,AC=RW.\nCOPYL,INPUT,T.', { groups: ['NEW'] })
    expect(await room.layoutOf('T1')).toBe('VOL1 HDR1 * 11 * EOF1 * *')
    expect(String((await room.blocksOn('T1'))[1])).toContain('FIRST')
  })

  test('a request is checked before any reel is asked for', async () => {
    const room = await FileRoom.with('T1', 'T2')
    await room.run('REQUEST,T,DEV=NT,VSN=T1. => 8 1637')
    await room.run('REQUEST,T,DEV=NT,VSN=T1. => 8 1469', { user: 'noTapes' })
    await room.runWithTapes(`
      REQUEST,T,DEV=NT,VSN=TOOLONG. => 8 1497
      REQUEST,T,DEV=NT,VSN=T1,LT=NS. => 8 1770
      REQUEST,T,DEV=NT,VSN=T1,AC=X. => 8 1727
      REQUEST,T,DEV=NT,VSN=T1,NEOI=Y. => 8 INVALID PARAMETER
      REQUEST,T/8,DEV=NT,VSN=T1. => 4 DISK PARAMETERS IGNORED FOR TAPE FILE
      COPYL,T,OUTPUT. => 8 1482 HDR1 LABEL NOT FOUND
      COPYL,INPUT,T. => 8 1481
      LABEL,W,MFN=T,AC=W. => 8 1631
      DEFINE,T. => 8 1724
      GIVE,T,U=020202. => 8 1724
      SWITCH,T,TYPE=C. => 8 1586
      REQUEST,U,DEV=NT,VSN=T1. => 8 1762
      REQUEST,U,DEV=NT,VSN=T2,LT=U,TF=I,RA=Y.
      LABEL,U. => 8 1624
      LABEL,V,MFN=U. => 8 1496
      COPYL,INPUT,U. => 8 1484
      RETURN,U,DRC=YES.
      REQUEST,U,DEV=NT,VSN=T2. => 8 1637`)
  })

  test('BLANK is privileged, and its accessibility character guards the reel', async () => {
    const room = await FileRoom.with('T1')
    await room.runWithTapes(`${WRITE_SET}\nBLANK,VSN=T1. => 8 1765`, { groups: ['1', '2'] })
    await room.runWithTapes('BLANK,VSN=T1,VA=Z,OWNER=012306,CM=EB.', { user: 'privileged' })
    expect(await room.layoutOf('T1')).toBe('VOL1 HDR1 * * EOF1 * *')
    await room.runWithTapes(
      `
      REQUEST,T,DEV=NT,VSN=T1,AC=W. => 8 1768
      REQUEST,T,DEV=NT,VSN=T1,AC=W,VA=Z.
      LABEL,T,FSN=9999,FA=A.
      COPYL,INPUT,T.`,
      { groups: ['MINE'] },
    )
    expect(await room.layoutOf('T1')).toBe('VOL1 HDR1 * 12 * EOF1 * *')
    const read = 'REQUEST,T,DEV=NT,VSN=T1,VA=Z.\nLABEL,T,FA=A.\nCOPYL,T,OUTPUT.'
    await room.runWithTapes(`${read} => 8 1761`, { user: 'alpha' })
    await room.runWithTapes(read)
  })

  test('a tape stays where it was, and SKIP and REWIND move it', async () => {
    const room = await FileRoom.with()
    await room.mount('T1', [block('A'), block('B'), MARK, block('C'), block('D'), MARK, MARK])
    const next = 'COPYL,T,OUTPUT,IRW=Y,NUMBER=1.'
    const output = await room.runWithTapes(
      `
      REQUEST,T,DEV=NT,VSN=T1,LT=U,TF=V,RT=B,AC=RW.
      REQUEST,DISK.
      SKIP,DISK.
      SKIP,T.
      ${next}
      SKIP,T,NUMBER=5.
      SKIP,T,NUMBER=-2.
      ${next}
      SKIP,T,PART=G.
      ${next}
      REWIND,T,DISK.
      ${next}
      REWIND,NOSUCH. => 8 1425
      SKIP,T,PART=F.
      COPYL,INPUT,T,IRW=Y.`,
      { groups: ['EE'] },
    )
    expect(output.replace(/\s/g, '')).toBe('BACA')
    expect(await room.layoutOf('T1')).toBe('1 1 * 1 1 2 * *')
  })
})

describe('reels', () => {
  test.each([
    ['', 'VOL1 HDR1 * 32774 * EOV1 * *', 'VOL1 HDR1 * 18239 * EOF1 * *'],
    [',TF=V,LT=U', '32768 *', '18233 * *'],
  ])('a file goes on to the next reel%s', async (parameters, first, second) => {
    const room = await FileRoom.with()
    room.mountPack('DATA', { TEXT })
    for (const vsn of ['T1', 'T2']) await room.mount(vsn, [], { capacity: 1000 })
    const request = `REQUEST,T,DEV=NT,VSN=T1,T2${parameters}`
    await room.run(
      `ATTACH,TEXT.\n${request},AC=W.\nCOPYL,TEXT,T. => 0 CONTINUES ON VSN T2`,
      ONE_DRIVE,
    )
    expect([await room.layoutOf('T1'), await room.layoutOf('T2')]).toEqual([first, second])
    expect(await room.run(`${request}.\nCOPYL,T,X.\nCOPYL,T,OUTPUT.`, ONE_DRIVE)).toContain(TEXT)
  })

  test('the operator is asked for each reel, for its ring, and for its name', async () => {
    const room = await FileRoom.attended()
    const { site } = room
    room.mountPack('DATA', { TEXT })
    await room.mount('T1', [], { ring: false })
    const statements =
      'ATTACH,TEXT.\nREQUEST,T,DEV=NT,AC=W,MESSAGE="ANY SCRATCH".\nCOPYL,TEXT,T.\nRETURN,T.'
    const job = await site.submit(deck(statements, ONE_DRIVE))
    await site.request(/NO INITIAL VSN SPECIFIED. TYPE \d+.VSN,vsn ANY SCRATCH/)
    await site.enter(`${job.id}.VSN,T1`)
    expect((await site.request(/MOUNT VSN=T1 DENSITY=GE RING=IN/)).tape).toEqual({
      vsn: 'T1',
      ring: true,
    })
    site.machine.unload('NT0')
    await room.mount('T1', [], { capacity: 1000 })
    await site.request(/NO NEXT VSN/)
    await site.enter(`${job.id}.VSN,T2`)
    await site.request(/MOUNT VSN=T2/)
    await room.mount('T2', [], { vsn: undefined })
    await site.enter(`${job.id}.VSN,T2`)
    expect((await site.result(job)).status).toBe('completed')
    expect(String((await room.blocksOn('T2'))[1]).slice(27, 35)).toBe('00020001')
    expect(site.machine.tapes.all.map(({ reel }) => reel?.vsn)).toEqual([
      'T1',
      undefined,
      undefined,
      undefined,
    ])
  })

  test('a job that is dropped or has no operator while it waits for a reel ends cleanly', async () => {
    const statements = 'ATTACH,TEXT.\nREQUEST,T,DEV=NT,VSN=T1,T2,AC=W.\nCOPYL,TEXT,T.'
    for (const room of [await FileRoom.attended(), await FileRoom.with()]) {
      const { site } = room
      room.mountPack('DATA', { TEXT })
      await room.mount('T1', [], { capacity: 1000 })
      const job = await site.submit(deck(statements, ONE_DRIVE))
      if (site.machine.attended) await site.enter((await site.request(/VSN=T2/)).choices[0].entry)
      expect((await site.result(job)).status).toBe('aborted')
      expect(site.machine.tapes.all.filter((drive) => drive.job)).toEqual([])
    }
  })
})
