import { expect, test } from 'vitest'
import { build, data, execute, job, listing, util } from '#tests/support/mrx/decks'
import { failure, mountTape, printed, run, unattended } from '#tests/support/mrx/site'
import { mountPack } from '#tests/support/packs'

const copy = (from: string, to: string, parameters = '') =>
  util(`FUNC=COPY${parameters}`, `ID=INPUT,${from}`, `ID=OUTPUT,${to}`)
const CARDS = data('C', 'X 01', 'Y 02')

test('COPY takes records through every organisation and device', async () => {
  const site = await unattended()
  await mountTape(site, 'T')
  const steps = [
    copy('FIL=C', 'FIL=I,STA=P,ORG=I,NUM=4', ',KEYPOS=3,KEYSIZ=2,RECSIZ=20,BLKFAC=2'),
    copy('FIL=I', 'FIL=J,STA=P,ORG=I,NUM=4'),
    copy('FIL=J', 'FIL=R,ORG=R,NUM=2'),
    copy('FIL=R', 'DEV=TAPE,VOL=T,FIL=T'),
    copy('DEV=TAPE,VOL=T,FIL=T', 'FIL=S,STA=P,NUM=2'),
    copy('FIL=S', 'DEV=PUNCH'),
  ]
  expect(await run(job(...steps, CARDS), site)).toMatchObject({
    status: 'completed',
    punch: 'X 01\nY 02\n',
  })
  expect(await site.display('CATALOG')).toMatch(
    /^J .*KEYSIZ=2[^]*^S .*RECTYP=F RECSIZ=20 BLKSIZ=48 BLKFAC=2/m,
  )
})

test('COPY drops only blanks, and prints a long record on several lines', async () => {
  const site = await unattended()
  mountPack(site, 'H', { LONG: `${'x'.repeat(140)}\n` })
  expect(await printed(job(copy('FIL=LONG,VOL=H', 'FIL=D,NUM=1'), listing('FIL=D')), site)).toEqual(
    ['x'.repeat(132), 'x'.repeat(8)],
  )
  expect(await failure(job(copy('FIL=LONG,VOL=H', 'DEV=PUNCH')), site)).toContain(
    'DM034 BAD OR MISSING RECORD SIZE IDENT=OUTPUT',
  )
})

test.each([
  [copy('FIL=C', 'FIL=D,NUM=1'), 'DM021 END OF ALLOCATION IDENT=OUTPUT'],
  [copy('FIL=C', 'FIL=D,STA=P,ORG=I,NUM=2'), 'UTIL needs //PAR KEYSIZ='],
  [util('FUNC=COPY', 'ID=INPUT,FIL=C'), 'DM001 NO DEFINE IDENT=OUTPUT'],
  [util('FUNC=SORT'), 'FUNC must be COPY, DUMP, CATLIST, LIBLIST or INIT'],
  [util('FUNC=INIT'), 'UTIL needs //PAR VOL='],
  [util('FUNC=INIT,VOL=SYSRES,STATE=2'), 'UT001'],
])('%j is refused', async (step, message) => {
  expect(await failure(job(step, CARDS))).toContain(message)
})

test('a CATLIST step allocates, expands and purges, as any other does', async () => {
  const site = await unattended()
  const list = (define: string) => job(util('FUNC=CATLIST', `ID=X,FIL=ROOM,${define}`))
  expect((await run(list('STA=P,NUM=5'), site)).output).toMatch(/^ROOM .* 5$/m)
  expect((await run(list('EXPAND=2'), site)).output).toMatch(/^ROOM .* 7$/m)
  expect((await run(list('PURGE=YES'), site)).log).toContain('FILE ROOM PURGED')
  expect((await run(list('STA=W,ORG=R,NUM=1'), site)).status).toBe('aborted')
})

test('DUMP prints blocks with their headers', async () => {
  const steps = [
    copy('FIL=C', 'FIL=D,NUM=2', ',RECSIZ=18,BLKSIZ=45'),
    util('FUNC=DUMP', 'ID=INPUT,FIL=D'),
  ]
  expect((await printed(job(...steps, CARDS))).filter(Boolean)).toEqual([
    'DUMP OF D',
    'BLOCK 1  LENGTH 45',
    '0000  4201 0012 E740 F0F1 4040 4040 4040 4040  *....X 01        *',
    '0010  4040 4040 4040 4202 0012 E840 F0F2 4040  *      ....Y 02  *',
    '0020  4040 4040 4040 4040 4040 4040 00         *            .*',
    'END OF FILE AFTER 1 BLOCKS',
  ])
})

test('a library marks the last record of a member, and still works after a trip to tape', async () => {
  const site = await unattended()
  await mountTape(site, 'T')
  const steps = [
    `${build(" SHOW =C'RAN'")}\n//DEF ID=OUTPUT,FIL=L,STA=P,NUM=9`,
    copy('FIL=L', 'DEV=TAPE,VOL=T'),
    copy('DEV=TAPE,VOL=T,FIL=OUTPUT', 'FIL=M,STA=P,NUM=9'),
    util('FUNC=DUMP', 'ID=INPUT,FIL=L'),
    util('FUNC=LIBLIST', 'ID=INPUT,FIL=M'),
  ]
  expect((await printed(job(...steps), site)).join('\n')).toMatch(
    /^0000 {2}8201[^]*62 ?02[^]*^MAIN +LOAD/m,
  )
  expect(await printed(job(execute('MAIN,LIB=M')), site)).toEqual(['RAN'])
})
