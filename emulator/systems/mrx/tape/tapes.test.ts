import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import {
  build,
  execute,
  job,
  listing,
  namedJob,
  program,
  puts,
  showAll,
  util,
} from '#tests/support/mrx/decks'
import {
  attended,
  failure,
  mountTape,
  printed,
  run,
  tapeImage,
  tapeMap,
  unattended,
} from '#tests/support/mrx/site'
import { scratchFolder } from '#tests/support/scratch'
import { block, hostFile, MARK, simhImage } from '#tests/support/tape/images'
import { toEbcdic } from '../characters'

const file = (operands = 'BLKSIZ=48,RECSIZ=20') =>
  `F DEFSF ${operands},RECADR=REC\nREC BRS 20\nSIZE WDD 3`
const WRITE = ' OPENL IDENT=F,USAGE=O'
const READ = ` OPENL IDENT=F\n${showAll('F')}`
const onTape = (code: string, define: string, operands?: string) =>
  program(code, file(operands), `ID=F,DEV=TAPE,${define}`)
const writing = (define: string, ...texts: string[]) =>
  onTape(`${WRITE}\n${puts('F', ...texts)}`, define)
const pad = (text: string) => text.padEnd(20)
const record = (text: string) => Buffer.concat([Uint8Array.of(0x42, 1, 0, 20), toEbcdic(text, 20)])
const fileLabel = (id: string, name: string, count = 0, expires = '00000') =>
  `${id}${name.padEnd(17)}V1    00010001000100 72001 ${expires}0${String(count).padStart(6, '0')}`
const labelled = (...rest: (string | Uint8Array)[]) =>
  tapeImage('VOL1V1', fileLabel('HDR1', 'F'), '*', ...rest)

async function siteWith(path: string, ...replies: string[]) {
  const site = await unattended(...replies)
  await mountTape(site, 'V1', path)
  return site
}

describe('output', () => {
  test('a standard tape has VOL1, HDR1, an HDR2 of zeros, and EOF1 alone', async () => {
    const path = tapeImage()
    const site = await siteWith(path)
    site.machine.clock.set(new Date(1972, 11, 30, 12).getTime())
    await printed(writing('VOL=V1,FIL=PAY,RET=3', ...'ABC'), site)
    const fields = 'PAY              V1    00010001000100 72365 730020'
    expect(await tapeMap(path)).toEqual([
      ...['VOL1V1    0', `HDR1${fields}000000MRX/OS`, 'HDR2'.padEnd(80, '0'), '*', 48, 24, '*'],
      ...[`EOF1${fields}000002MRX/OS`, '*', '*'],
    ])
    expect(await printed(onTape(READ, 'VOL=V1,FIL=PAY'), site)).toEqual([...'ABC'])
  })

  test('LABTYP=NONE writes a mark first, and a short block is padded to 18 bytes', async () => {
    const path = tapeImage('VOL1V1', fileLabel('HDR1', 'OLD'))
    const site = await siteWith(path)
    const code = `${WRITE}\n PUT IDENT=F,RECSIZ=SIZE\n CLOSEL IDENT=F\n${READ}`
    const { log, output } = await run(
      onTape(code, 'VOL=V1', 'BLKSIZ=48,RECSIZ=20,RECTYP=V,LABTYP=NONE'),
      site,
    )
    expect(await tapeMap(path)).toEqual(['*', 18, '*', '*'])
    expect(output).toBe('\n')
    expect(log).toMatch(/## I VOLUME LABEL OVERWRITTEN ON T0\n1 ## D MORE VOLUMES FOR F\?/)
  })

  test.each([...'NBI'])('LABEL=%s is for input only', async (mode) => {
    expect(await failure(writing(`VOL=V1,LABEL=${mode}`))).toContain('DM010')
  })

  test.each([
    ['S', [], 'aborted'],
    ['U', ['RETRY', 'ABORT'], 'aborted'],
    ['S', ['retry', 'accept'], 'completed'],
  ])('an unexpired file under LABEL=%s, with the replies %j', async (mode, replies, expected) => {
    const path = tapeImage('VOL1V1', fileLabel('HDR1', 'OLD', 0, '59365'))
    const { log, status } = await run(
      writing(`VOL=V1,LABEL=${mode}`),
      await siteWith(path, ...replies),
    )
    expect(log).toContain('1 ## D UNEXPIRED FILE OLD ON V1')
    expect([status, log.includes('DM011')]).toEqual([expected, expected === 'aborted'])
    expect(`${(await tapeMap(path))[1]}`.includes('OLD')).toBe(expected === 'aborted')
  })

  test('a used tape with no volume label needs one from the operator', async () => {
    const path = tapeImage('SOME DATA')
    const site = await attended()
    await mountTape(site, 'V1', path)
    const submitted = await site.submit(writing('VOL=V1'))
    await site.request(/^1 ## D NO VOLUME LABEL ON T0$/)
    expect(await site.enter('1 WHAT')).toContain('VOL=SERIAL')
    await site.enter('1 VOL=NEW1,OWNER=ANN')
    await site.result(submitted)
    expect((await tapeMap(path))[0]).toBe(`${'VOL1NEW1  0'.padEnd(41)}ANN`)
    expect(await failure(writing('VOL=V1'), await siteWith(tapeImage('DATA')))).toContain('DM011')
  })

  test('without VOL it takes a blank tape, or asks for a scratch tape', async () => {
    const site = await unattended()
    expect(await failure(writing('FIL=F'), site)).toMatch(
      /MOUNT SCRTCH SEQ 1 ON T0 FOR TEST\nDM013/,
    )
    await mountTape(site, 'SPARE')
    const deck = writing('FIL=F', 'A').replace('//EOJ', `${listing('DEV=TAPE,FIL=F')}\n//EOJ`)
    expect(await printed(deck, site)).toEqual(['A'])
  })

  test('a tape without its ring is not written', async () => {
    const site = await unattended()
    await mountTape(site, 'V1', labelled(), { ring: false })
    expect(await failure(writing('VOL=V1'), site)).toContain('TAPE V1 HAS NO WRITE RING')
  })

  test('UTIL INIT labels a tape', async () => {
    const path = tapeImage('JUNK')
    await printed(
      job(util('FUNC=INIT,OWNER=BOB', 'ID=OUTPUT,DEV=TAPE,VOL=V1')),
      await siteWith(path),
    )
    expect(await tapeMap(path)).toEqual([`${'VOL1V1    0'.padEnd(41)}BOB`, '*', '*'])
  })
})

describe('input', () => {
  const [A, B] = [record('A'), record('B')]

  test.each([
    [
      'S',
      ['VOL1V1', fileLabel('HDR1', 'F'), 'HDR2F', 'HDR3', '*', A, '*', fileLabel('EOF1', 'F', 1)],
    ],
    ['N', ['OWN LABEL', B, '*', A, '*']],
    ['U', ['*', A, '*', B]],
    ['U', [A]],
    ['B', ['VOL1OTHER', fileLabel('HDR1', 'G'), '*', A, '*']],
    ['B', ['*', A, '*']],
    ['B', [A, '*']],
    ['I', [A, '*', B]],
  ])('LABEL=%s finds the data (%#)', async (mode, objects) => {
    const site = await siteWith(tapeImage(...objects))
    const deck = onTape(
      READ,
      `VOL=(V1),LABEL=${mode}`,
      'BLKSIZ=48,RECSIZ=20,DATBUF2=YES,LABTYP=NSTND',
    )
    const { output, log } = await run(deck, site)
    expect([output, /##/.test(log)]).toEqual(['A\n', false])
  })

  test.each([
    ['S', tapeImage.bind(null, 'DATA'), /1 ## D WRONG VOLUME ON T0\nDM011/],
    ['S', tapeImage.bind(null, 'VOL1OTHER'), /WRONG VOLUME[^]*HAS THE LABEL OTHER/],
    ['N', labelled, /WRONG VOLUME ON T0\nDM011/],
    ['S,FIL=G', labelled, /1 ## D FILE G NOT ON V1, FOUND F\nDM011/],
    ['S', () => labelled(A, '*', '*'), /## I NO TRAILER LABEL ON V1\n[^]*COMPLETED/],
    [
      'S',
      () => labelled(A, '*', fileLabel('EOF1', 'F', 7)),
      /## I BLOCK COUNT 1, LABEL SAYS 7\n[^]*COMPLETED/,
    ],
    ['S', () => labelled(pad('NO HEADER')), /DM041[^]*AN IBM TAPE NEEDS CSD=NO/],
    ['S', () => labelled(Buffer.concat([A, A, A])), /DM041[^]*72 BYTES, OVER BLKSIZ/],
  ])('LABEL=%s on a faulty tape (%#)', async (mode, image, message) => {
    expect((await run(onTape(READ, `VOL=V1,LABEL=${mode}`), await siteWith(image()))).log).toMatch(
      message,
    )
  })

  test.each([
    ['ERROR', ['ERROR  40', '', 'ERROR  41', '', 'B']],
    ['S', ['B']],
    ['I', ['A', 'RAW', 'B']],
  ])('bad blocks with ERROPT=%s', async (option, expected) => {
    const path = hostFile(simhImage([block(A, true), block(toEbcdic('RAW', 18)), block(B), MARK]))
    const deck = onTape(READ, 'VOL=V1,LABEL=I', `BLKSIZ=48,RECSIZ=20,ERROPT=${option}`)
    expect(await printed(deck, await siteWith(path))).toEqual(expected)
  })

  test('REWIND=NO reads on, in this step and the next, and read-ahead does not move the tape', async () => {
    const site = await siteWith(tapeImage(A, B, '*', record('C'), '*'))
    const code = (rewind: string) =>
      ` OPENL IDENT=F,REWIND=NO\n GET IDENT=F,RTNADR=RETURN\n SHOW REC\n CLOSEL IDENT=F,REWIND=${rewind}`
    const definition = file('BLKSIZ=24,RECSIZ=20,DATBUF2=YES')
    const steps = ['ON', 'ON', 'ON', 'BACK', 'ON'].map((name) =>
      execute(name, 'ID=F,DEV=TAPE,VOL=V1,LABEL=I'),
    )
    const deck = job(
      build(code('NO'), definition, 'ON'),
      build(code('YES'), definition, 'BACK'),
      ...steps,
    )
    expect(await printed(deck, site)).toEqual(['A', 'B', 'RETURN 20', '', 'C', 'A'])
  })

  describe('an IBM tape', () => {
    const image = () =>
      tapeImage(
        ...['VOL1V1', fileLabel('HDR1', 'SYS1.FIRST'), 'HDR2F0004000020', '*'],
        ...[
          pad('ONE') + pad('TWO'),
          pad('THREE'),
          '*',
          fileLabel('EOF1', 'SYS1.FIRST', 2),
          'EOF2F',
          '*',
        ],
        ...[
          fileLabel('HDR1', 'SYS1.NEXT'),
          'HDR2U',
          '*',
          'UNDEFINED',
          '*',
          fileLabel('EOF1', 'SYS1.NEXT', 1),
          '*',
          '*',
        ],
      )

    test('is read as format F with a short last block, and on as format U', async () => {
      const code = `${READ}
 CLOSEL IDENT=F,REWIND=NO
 OPENL IDENT=U,REWIND=NO
 GET IDENT=U,RECSIZ=SIZE
 LOD SIZE,R2
 SHOWN R2`
      const files = `U DEFSF BLKSIZ=40,RECSIZ=40,RECTYP=V,BLKFAC=1,RECREG=YES\n${file('BLKSIZ=40,RECSIZ=20,BLKFAC=2')}`
      const defines = ['ID=F,FIL=SYS1.FIRST', 'ID=U,FIL=SYS1.NEXT'].map(
        (each) => `${each},DEV=TAPE,VOL=V1,CSD=NO`,
      )
      const lines = await printed(program(code, files, ...defines), await siteWith(image()))
      expect(lines).toEqual(['ONE', 'TWO', 'THREE', '00009'])
    })

    test('is printed by UTIL, and written without headers', async () => {
      const site = await siteWith(image())
      const define = 'DEV=TAPE,VOL=V1,FIL=SYS1.FIRST,CSD=NO'
      expect(await printed(job(listing(define, ',RECSIZ=20')), site)).toEqual([
        'ONE',
        'TWO',
        'THREE',
      ])
      const path = await mountTape(site, 'V2')
      await printed(writing('VOL=V2,LABEL=U,CSD=NO', ...'ABC'), site)
      expect(await tapeMap(path)).toEqual(['*', 40, 20, '*', '*'])
    })
  })
})

describe('volumes', () => {
  test('CLOVEL and the end of a reel switch, over more reels than there are units', async () => {
    const site = await unattended()
    const paths: string[] = []
    for (const name of 'ABCDE')
      paths.push(await mountTape(site, name, tapeImage(), { capacity: 280 }))
    const define = 'VOL=(A,B,C,D,E)'
    await printed(
      onTape(
        [WRITE, puts('F', '0'), ' CLOVEL IDENT=F', puts('F', ...'12345678')].join('\n'),
        define,
      ),
      site,
    )
    expect((await tapeMap(paths[0])).slice(4)).toEqual([
      24,
      '*',
      expect.stringMatching(/^EOV1F +A {5}0001.*000001MRX/),
      '*',
      '*',
    ])
    expect((await tapeMap(paths[4])).at(-3)).toMatch(/^EOF1F +A {5}0005/)
    expect(await printed(onTape(READ, define), site)).toEqual([...'012345678'])
    const skipping =
      ' OPENL IDENT=F\n CLOVEL IDENT=F\n GET IDENT=F\n CLOVEL IDENT=F\n GET IDENT=F\n SHOW REC'
    expect(await printed(onTape(skipping, define), site)).toEqual(['3'])
    expect(await failure(onTape(READ, 'VOL=A'), site)).toMatch(/MOUNT NEXT SEQ 2[^]*DM013/)
  })

  test('without labels a list is followed, and otherwise the operator is asked', async () => {
    const site = await attended()
    const [, second] = [await mountTape(site, 'A'), await mountTape(site, 'B')]
    await printed(
      onTape(
        [WRITE, puts('F', '1'), ' CLOVEL IDENT=F', puts('F', '2')].join('\n'),
        'VOL=(A,B),LABEL=U',
      ),
      site,
    )
    expect(await printed(onTape(READ, 'VOL=(A,B),LABEL=U'), site)).toEqual(['1', '2'])
    await site.enter('UNLOAD T1')
    const submitted = await site.submit(onTape(READ, 'VOL=A,LABEL=U'))
    expect((await site.request(/MORE VOLUMES FOR F\?/)).choices.map(({ entry }) => entry)).toEqual([
      '1 YES',
      '1 NO',
    ])
    await site.enter('1 YES')
    await site.request(/MOUNT NEXT SEQ 2/)
    await site.machine.tapes.mount({ path: second, ring: false })
    await site.request(/MORE VOLUMES/)
    await site.enter('1 NO')
    expect((await site.result(submitted)).output).toBe('1\n2\n')
  })

  test('the operator mounts a wrong reel, a wrong file, and then the right one', async () => {
    const site = await attended()
    const code = `${READ}\n CLOSEL IDENT=F,LOCK=YES`
    const submitted = await site.submit(onTape(code, 'VOL=V1'))
    const swap = async (question: RegExp, serial: string, path: string) => {
      await site.enter((await site.request(question)).choices[0].entry)
      expect(await site.enter(`MOUNT ${serial},T0,${path}`)).toContain('IS ON T0')
    }
    expect((await site.request(/^1 ## D MOUNT V1 SEQ 1 ON T0 FOR TEST$/)).tape).toEqual({
      vsn: 'V1',
      ring: false,
    })
    await site.enter(`MOUNT V2,T0,${tapeImage('VOL1V2')}`)
    await swap(/WRONG VOLUME ON T0/, 'V1', tapeImage('VOL1V1', fileLabel('HDR1', 'G')))
    await swap(/FILE F NOT ON V1, FOUND G/, 'V1', labelled(record('A')))
    await site.enter('1 RETRY')
    expect(await site.result(submitted)).toMatchObject({ status: 'completed', output: 'A\n' })
    expect(site.machine.tapes.named('T0')?.reel).toBeUndefined()
  })

  test('a step waits for a unit that the other partition has, and ABORT is error 13', async () => {
    const site = await attended()
    await mountTape(site, 'V1', labelled(record('A')))
    const holder = await site.submit(
      program(READ, file(), 'ID=F,DEV=TAPE,VOL=GONE', 'ID=G,DEV=TAPE,VOL=V1'),
    )
    await site.request(/MOUNT GONE/)
    const waiter = await site.submit(namedJob('NAME=B', listing('DEV=TAPE,VOL=V1,FIL=F')))
    await site.until(() => waiter.waitingFor === 'tape units')
    await site.enter('1 ABORT')
    expect((await site.result(holder)).log).toContain('DM013')
    expect((await site.result(waiter)).output).toBe('A\n')
  })

  test('a step cannot have five units', async () => {
    const defines = [...'ABCDE'].map((name) => `ID=${name},DEV=TAPE,VOL=${name}`)
    expect(await failure(job(util('FUNC=LIBLIST', ...defines)))).toContain('CL014')
  })
})

test('a directory is a labelled tape, both ways', async () => {
  const [from, to] = ['from', 'to'].map((name) => join(scratchFolder(), name))
  for (const folder of [from, to]) mkdirSync(folder)
  writeFileSync(join(from, 'notes.txt'), 'First\r\nSecond\r\n')
  const site = await unattended()
  await mountTape(site, 'IN', from, { ring: false })
  await mountTape(site, 'OUT', to)
  expect(await printed(onTape(READ, 'VOL=IN,FIL=NOTES'), site)).toEqual(['First', 'Second'])
  await printed(writing('VOL=OUT,FIL=SAVED', 'One', 'Two', 'Three'), site)
  const name = readdirSync(to).find((each) => /SAVED/i.test(each))!
  expect(readFileSync(join(to, name), 'utf8')).toBe('One\nTwo\nThree\n')
  expect(await printed(onTape(READ, 'VOL=OUT,FIL=SAVED'), site)).toEqual(['One', 'Two', 'Three'])
})
