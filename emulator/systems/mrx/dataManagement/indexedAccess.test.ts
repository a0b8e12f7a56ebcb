import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { job, listing, program, showAll } from '#tests/support/mrx/decks'
import { failure, printed, unattended } from '#tests/support/mrx/site'
import { mountPack } from '#tests/support/packs'

const file = (name: string, operands: string) =>
  `${name} DEFIF RECSIZ=20,INDSIZ=18,KEYSIZ=2,ERROPT=ERROR,;\n KEYADR1=KEY,${operands}`
const FILES = [
  file('S', 'BLKSIZ=48,KEYADR2=NEXT,RECADR=REC'),
  file('R', 'BLKSIZ=48,ACCESS=R,RECADR=REC'),
  'KEY BRS 2\nNEXT BRS 2\nREC BRS 20',
].join('\n')
const DEFINES = ['ID=S,FIL=F,STA=P,ORG=I,NUM=6', 'ID=R,FIL=F']

const key = (text: string) => ` MOVX =C'${text}',KEY`
const add = (identifier: string, ...keys: string[]) =>
  keys
    .map(
      (each) =>
        `${key(each)}\n MOVX =C'(${each})',REC\n PUT IDENT=${identifier},IDXSA=YES,RTNADR=RETURN`,
    )
    .join('\n')
const reopen = (identifier: string, usage: string) =>
  ` CLOSEL IDENT=S\n OPENL IDENT=${identifier},USAGE=${usage}`
const LOAD = ` OPENL IDENT=S,USAGE=O\n${add('S', 'BB', 'DD', '11')}`
const GET = ' GET IDENT=S,IDXSA=YES,RTNADR=RETURN'
const ALL = showAll('S', 'L', ',IDXSA=YES')
const run = (...code: string[]) => printed(program([LOAD, ...code].join('\n'), FILES, ...DEFINES))

test('output needs rising keys, also to extend a file, until it has been updated', async () => {
  expect(
    await run(
      ...[add('S', '11', 'ZZ'), reopen('S', 'O'), add('S', 'CC', '22'), reopen('S', 'U')],
      ...[reopen('S', 'O'), reopen('S', 'U'), add('S', 'AA'), ALL, reopen('S', 'O')],
    ),
  ).toEqual(['RETURN 23', 'RETURN 24', 'RETURN 24', '(BB)', '(DD)', '(11)', '(22)', 'ERROR  12'])
})

test('random access gets, adds, replaces and deletes; DELR frees no space', async () => {
  const get = ' GET IDENT=R,RTNADR=RETURN'
  const [replace, remove] = ['PUTU', 'DELR'].map((name) => ` ${name} IDENT=R,KEYERR=RETURN`)
  expect(
    await run(
      ...[reopen('R', 'U'), key('CC'), get, add('R', 'CC', 'DD', 'AA')],
      ...[key('BB'), get, " MOVX =C'NEW',REC", replace, key('DD'), replace, remove, remove],
      ...[add('R', 'EE', 'FF'), ' OPENL IDENT=S', ALL],
    ),
  ).toEqual(
    [22, 23, 25, 22, 21]
      .map((code) => `RETURN ${code}`)
      .concat('(AA)', 'NEW', '(CC)', '(EE)', '(11)'),
  )
})

test('each sequential GET gives the forward key, and never stores into KEYADR1', async () => {
  const show = `${GET}\n SHOW KEY(4)`
  const lines = await run(
    reopen('S', 'I'),
    key('..'),
    show,
    show,
    GET,
    ' LOD NEXT,R2\n SHOWN R2',
    GET,
  )
  expect(lines).toEqual(['..DD', '..11', '0000J', 'RETURN 20'])
})

test('SETL reads KEYADR2, and writes it only when GKEY finds nothing', async () => {
  const at = (text: string, start: string) =>
    ` MOVX =C'${text}',NEXT\n SETL IDENT=S,START=${start},KEYERR=RETURN\n SHOW NEXT\n${GET}\n SHOW REC`
  expect(
    await run(
      reopen('S', 'I'),
      at('CC', 'GKEY'),
      at('CC', 'KEY'),
      at('BB', 'KEY'),
      at('99', 'GKEY'),
      at('XX', 'BOF'),
    ),
  ).toEqual([
    'CC',
    '(DD)',
    'RETURN 22',
    'CC',
    '(11)',
    'BB',
    '(BB)',
    '',
    'RETURN 20',
    '(BB)',
    'XX',
    '(BB)',
  ])
})

test('a sequential addition must lie in the gap, and DELR follows its GET', async () => {
  const remove = ' DELR IDENT=S,KEYERR=RETURN'
  expect(
    await run(
      ...[reopen('S', 'U'), GET, add('S', 'AA', 'EE', 'C1', 'CA'), GET, key('BB'), remove],
      ...[key('DD'), remove, ' GET IDENT=S\n SETL IDENT=S,START=BOF', ALL],
    ),
  ).toEqual(
    [24, 24, 24, 25].map((code) => `RETURN ${code}`).concat('ERROR  32', '(BB)', '(C1)', '(11)'),
  )
})

test('PUTU and DELR are for update only, and SETL is not for output', async () => {
  const code = ' SETL IDENT=S,START=BOF\n PUTU IDENT=S,KEYERR=RETURN'
  expect(await run(code, reopen('S', 'I'), ' DELR IDENT=S,KEYERR=RETURN')).toEqual(
    Array(3).fill('ERROR  31'),
  )
})

test.each([
  ['S', 48, 'O', true],
  ['S', 48, 'U', false],
  ['S', 24, 'U', true],
  ['R', 24, 'U', true],
  ['R', 24, 'O', false],
])('RECREG with ACCESS=%s, BLKSIZ=%i and usage %s', async (access, size, usage, isLegal) => {
  const put = (text: string) => `${key(text)}\n MOVX KEY,0(20,R1)\n PUT IDENT=S,IDXSA=YES`
  const writing = isLegal ? ['AA', 'BB', 'CC'].map(put) : []
  const code = [` OPENL IDENT=S,USAGE=${usage}`, ...writing].join('\n')
  const definition = `${file('S', `BLKSIZ=${size},ACCESS=${access},RECREG=YES,DATBUF2=YES`)}\nKEY BRS 2`
  const deck = program(code, definition, DEFINES[0]).replace('//EOJ', `${listing('FIL=F')}\n//EOJ`)
  expect(await printed(deck)).toEqual(isLegal ? ['AA', 'BB', 'CC'] : ['ERROR  10'])
})

test('KEYSIZ and INDSIZ are checked at each later OPENL', async () => {
  const other = file('R', 'BLKSIZ=48')
    .replace('INDSIZ=18', 'INDSIZ=19')
    .replace('ERROPT=ERROR,', '')
  const files = FILES.replace(/^R DEFIF.*\n.*/m, other)
  expect(await failure(program(`${LOAD}\n${reopen('R', 'I')}`, files, ...DEFINES))).toContain(
    'INDSIZ IS 18 IN THE CATALOG, AND 19 IN THE PROGRAM',
  )
})

test('a damaged index is error 41, whatever the damage', async () => {
  const site = await unattended()
  const path = join(mountPack(site, 'V'), 'F.index')
  await printed(program(LOAD, FILES, `${DEFINES[0]},VOL=V`), site)
  const index = readFileSync(path)
  const BLOCK = 26
  expect([index.length % BLOCK, index[0], index[BLOCK]]).toEqual([0, 0xc2, 0xc2])
  const damages = [
    index.subarray(0, 2 * BLOCK),
    Buffer.from(index).fill(9, 4, 5),
    Buffer.from(index).fill(0xff, BLOCK + 12, BLOCK + 14),
    Buffer.from(index).fill(1, BLOCK + 11, BLOCK + 12),
  ]
  for (const damaged of damages) {
    writeFileSync(path, damaged)
    expect(await failure(job(listing('FIL=F')), site)).toContain('DM041')
  }
})
