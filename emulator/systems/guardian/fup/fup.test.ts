import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { UserError } from '#media/errors'
import { JournalledFile } from '#media/pack/journal'
import { FileLab } from '#tests/support/guardian/fileLab'
import { checkFupLine } from '.'

const FRUIT = ['3 plum  red', '1 lime  green', '2 cherryred']
const KEYED = 'TYPE K, REC 20, KEYLEN 1'

async function withFruit() {
  const lab = await FileLab.open()
  await lab.text('RAW', FRUIT)
  return lab
}

describe('commands', () => {
  test.each([
    ['FROB', 'FROB is not a FUP command'],
    ['CREATE 9X', 'ERR 13'],
    ['SET REC', 'expected a number at the end'],
    ['SET REC 5000', 'not in the range 0 to 4096'],
    ['SET NO REC', 'REC cannot have NO'],
    ['SET TYPE Q', 'expected U, R, E or K'],
    ['LOAD A, B, SLACK 100', 'not in the range 0 to 99'],
    ['COPY A, B, TRIM "ab"', 'not one character'],
    ['COPY A, B, WIDE', 'WIDE is not one of COUNT'],
    ['ALTER F, ALTKEY ("AB", KEYLEN 1', 'expected ")"'],
    ['SECURE F, "AAA"', 'is not four of'],
    ['SHOW; EXIT now', 'expected the end of the command at now'],
  ])('%s is refused', (line, message) => {
    expect(checkFupLine(line, { volume: '$DATA', subvolume: 'WORK' })).toContain(message)
  })

  test('RESET drops one key, key file or partition', async () => {
    const lab = await FileLab.open()
    const output = await lab.fup(`SET TYPE R, PART (1, $VOL1), PART (2, $VOL2)
      SET ALTKEY ("A", KEYLEN 1), ALTKEY ("B", KEYLEN 1, FILE 1), ALTFILE (0, KA), ALTFILE (1, KB)
      RESET ALTKEY "B", ALTFILE 1, PART 2; CREATE F`)
    expect(output).toEqual(
      ['$DATA.WORK.F', '$VOL1.WORK.F', '$DATA.WORK.KA'].map((name) => `CREATED - ${name}`),
    )
    expect(await lab.fupError('RESET PART 1')).toContain('there is no partition 1')
  })

  test('SET lasts, the parameters of CREATE do not, and RESET clears', async () => {
    const lab = await FileLab.open()
    const output = await lab.fup(`-- a production script
      -set type k, keylen %12, ext (2 pages, 1 megabyte), maxextents 100, buffered, compress,
         part (1, $vol1, 2, 2, ["a;", 0]) -- two partitions
      CREATE F, CODE 5, REC 30; RESET EXT, PART, COMPRESS; SHOW; RESET; SET LIKE F; SHOW`)
    const shown = output.map((line) => line.trim()).join('|')
    expect(shown).toContain(
      'CREATED - $DATA.WORK.F|CREATED - $VOL1.WORK.F|TYPE K|EXT ( 1 PAGES, 1 PAGES )|REC 80|BLOCK 1024|IBLOCK 1024|KEYLEN 10|KEYOFF 0|MAXEXTENTS 100|BUFFERED',
    )
    expect(shown).toMatch(
      /CODE 5\|EXT \( 2 PAGES, 489 PAGES \)\|REC 30.*DCOMPRESS\|ICOMPRESS\|PART \( 1, \$VOL1, 2, 2, \[97, 59, 0\] \)/,
    )
    expect(await lab.fupError('CREATE G, TYPE K')).toMatch(
      /^ERROR - \$DATA.WORK.G: ERR 46 .*needs a key/,
    )
    expect(await lab.fupError('CREATE G, PART (2, $VOL1)')).toBe('ERROR - PART 1 is missing')
    expect(
      await lab.fupError('CREATE G, TYPE E, ALTKEY ("A", KEYLEN 1), ALTFILE (0, F)'),
    ).toContain('WORK.F: ERR 10')
    expect(await lab.fup('FILES')).toEqual(['$DATA.WORK', '  F'])
  })

  test('ALLOW counts errors; OBEY nests; HELP helps', async () => {
    const lab = await FileLab.open()
    const { status, output, log } = await lab.run('FUP ALLOW 2 ERRORS; PURGE A, B, C, D\n')
    expect([status, output.match(/ERR 11/g)?.length]).toEqual(['aborted', 3])
    expect(log).toContain('ERROR - $DATA.WORK.A: ERR 11')
    await lab.text('SCRIPT', ['VOLUME $VOL1.S', 'CREATE F', 'VOLUME'])
    await lab.text('LOOP', ['OBEY LOOP'])
    expect(await lab.fup('OBEY SCRIPT; CREATE F; SUBVOLS $VOL1')).toEqual([
      'CREATED - $VOL1.S.F',
      'CREATED - $DATA.WORK.F',
      '$VOL1',
      '  S',
    ])
    expect(await lab.fupError('OBEY LOOP')).toContain('nests only 4 deep')
    expect((await lab.fup('HELP; HELP LOAD')).join('\n')).toMatch(/BUILDKEYRECORDS[^]*DSLACK/)
  })

  test('filesets: INFO, RENAME, SECURE, GIVE, ALLOCATE and PURGE', async () => {
    const lab = await withFruit()
    await lab.fup(`CREATE A1, ${KEYED}, CODE 7; CREATE A2, EXT (2,3); LOAD RAW, A1
      RENAME A?, NEW.*; SECURE NEW.*, "GO-O"; ALLOCATE NEW.A2, 2; GIVE NEW.A1, 8, 2`)
    expect(await lab.fup('INFO $*.NEW.*')).toEqual([
      expect.stringMatching(/^ +CODE +EOF +LAST MODIF +OWNER +RWEP +TYPE +REC +BLOCK$/),
      '$DATA.NEW',
      expect.stringMatching(/^ A1 +7 +2048 +\d\d[A-Z]{3}\d\d \d\d:\d\d +8,2 +GO-O +K +20 +1024$/),
      expect.stringMatching(/^ A2 +0 +\S+ \S+ +8,1 +GO-O$/),
    ])
    expect((await lab.fup('INFO NEW.A2, EXTENTS')).at(-1)).toMatch(/1 +3 +4096$/)
    expect(await lab.fup('DEALLOCATE NEW.A2; INFO NEW.A2, DETAIL')).toContain(
      '    EXTENTS ALLOCATED: 0',
    )
    expect(await lab.fupError('ALLOCATE NEW.A2, 17')).toContain('ERR 21')
    expect((await lab.fup('ALLOW ERRORS; PURGE ! NEW.*')).join()).toMatch(
      /A1: ERR 48.*A2 PURGED.*1 FILE PURGED/,
    )
  })

  test('ALTER keeps data within reach', async () => {
    const lab = await withFruit()
    await lab.fup(
      'CREATE E, TYPE E, PART (1, $VOL1); COPY RAW, E; CREATE U; COPY RAW, U; ALTER U, MAXEXTENTS 20',
    )
    expect(await lab.fupError('ALTER E, MAXEXTENTS 20')).toContain('does not fit those extents')
  })

  test('DUP', async () => {
    const lab = await withFruit()
    await lab.fup(`CREATE K, ${KEYED}, PART (1, $VOL1,,, "2"); LOAD RAW, K; SECURE K, "AAAO"
      CREATE E, TYPE E; CREATE U; DUP (K, RAW), COPY.*, SAVEALL; DUP RAW, U, OLD; DUP K, E, PURGE`)
    for (const name of ['COPY.K', 'E']) expect(await lab.list(name)).toEqual(FRUIT.toSorted())
    for (const name of ['COPY.RAW', 'U']) expect(await lab.list(name)).toEqual(FRUIT)
    expect((await lab.fup('INFO (COPY.K, E)')).join()).toMatch(/AAAO.*AAAA/)
    expect(await lab.fupError('DUP RAW, U')).toContain('ERR 10')
    expect(await lab.fupError('DUP K, U, OLD')).toContain('ERR 2 ')
    expect(await lab.list('U')).toEqual(FRUIT)
    await lab.fup('CREATE PART, LIKE $VOL1.K, NO PARTONLY; DUP $VOL1.K, PART, OLD, PARTONLY')
    expect(await lab.list('PART')).toEqual([FRUIT[2], FRUIT[0]])
  })
})

test('a full disk is error 43 of the file being written', async () => {
  const lab = await withFruit()
  await lab.fup(`CREATE K, ${KEYED}; CREATE OLD, LIKE K; LOAD RAW, K`)
  const write = vi.spyOn(JournalledFile.prototype, 'write').mockImplementation(() => {
    const cause = Object.assign(new Error(), { code: 'ENOSPC' })
    throw new UserError('the disk is full', { cause })
  })
  onTestFinished(() => write.mockRestore())
  expect(await lab.fupError('DUP K, NEW')).toMatch(/^ERROR - \$DATA\.WORK\.NEW: ERR 43 .*is full/)
  for (const command of ['DUP K, OLD, OLD', 'LOAD K, OLD', 'COPY K, OLD']) {
    expect(await lab.fupError(command)).toMatch(/^ERROR - \$DATA\.WORK\.OLD: ERR 43 /)
  }
})

describe('LOAD', () => {
  test('a key that is added later is loaded into its own partition of the key file', async () => {
    const lab = await withFruit()
    const output = await lab.fup(`VOLUME $PART0.FRUIT
      CREATE KEYS, TYPE K, REC 6, KEYLEN 6, PART (1, $PART5, 1, 1, "NM")
      CREATE K, ${KEYED}, ALTKEY ("CO", KEYOFF 8, KEYLEN 3), ALTFILE (0, KEYS), NO ALTCREATE
      COPY $DATA.WORK.RAW, K; ALTER K, ALTKEY ("NM", KEYOFF 2, KEYLEN 3)
      CREATE BUILT; BUILDKEYRECORDS K, BUILT, "NM", RECOUT 6, BLOCKOUT 12
      LOAD BUILT, $PART5.KEYS, PARTOF $PART0, RECIN 6, BLOCKIN 12`)
    const entries = ['COgre1', 'COred2', 'COred3', 'NMche2', 'NMlim1', 'NMplu3']
    expect(output.at(-1)).toBe('RECORDS LOADED: 3')
    expect(await lab.list('$PART0.FRUIT.KEYS')).toEqual(entries)
    expect(await lab.fup('LOADALTFILE 0, $PART0.FRUIT.K')).toEqual(['RECORDS LOADED: 6'])
    expect(await lab.list('$PART0.FRUIT.K', 'FIRST "NM" ALTKEY "l"')).toEqual([FRUIT[1], FRUIT[0]])
  })

  test('a load that fails leaves the file as it was', async () => {
    const lab = await withFruit()
    await lab.text('TWICE', ['7', '8', '7'])
    await lab.text('LONG', ['9'.repeat(21)])
    await lab.fup(
      `CREATE K, ${KEYED}, PART (1, $VOL1,,, "2"); CREATE EMPTY; LOAD RAW, K, MAX 3, SCRATCH $VOL2`,
    )
    for (const [command, message] of [
      ['LOAD RAW, K, SORTED', /ERR 46 .*record 2, key "1", is out of order/],
      ['LOAD TWICE, K', /ERR 71 .*key "7"/],
      ['LOAD LONG, K', /ERR 21 .*record 1 has 21 bytes/],
      ['LOAD EMPTY, K', /EMPTY SOURCE FILE/],
      ['LOAD RAW, $VOL1.K, PARTOF $DATA', /key "1" is outside this partition/],
      ['LOAD RAW, $VOL1.K', /ERR 72/],
      ['LOAD RAW, K, SCRATCH $NONE', /ERR 14/],
      ['LOAD K, K', /ERR 12/],
      ['LOAD RAW, EMPTY', /ERR 2 /],
    ] as const) {
      expect(await lab.fupError(command)).toMatch(message)
    }
    expect(await lab.list('K')).toEqual(FRUIT.toSorted())
    await lab.fup('LOAD EMPTY, $VOL1.K, PARTOF $DATA, EMPTYOK')
    expect(await lab.list('K')).toEqual([FRUIT[1]])
  })

  test('slack is left in each block, at every level', async () => {
    const lab = await FileLab.open()
    await lab.text(
      'RAW',
      Array.from({ length: 200 }, (_, index) => `${(index * 7) % 200}`.padEnd(47, '.')),
    )
    await lab.fup('CREATE K, TYPE K, KEYLEN 43, BLOCK 512, EXT 20')
    const levels = async (options: string) =>
      (await lab.fup(`LOAD RAW, K${options}; INFO K, STAT`))
        .flatMap((line) => /^ +(\d|DATA) +(\d+) /.exec(line)?.[2] ?? [])
        .join(' ')
    expect(await levels('')).toBe('1 2 20')
    expect(await levels(', DSLACK 50')).toBe('1 5 50')
    expect(await levels(', SLACK 50, DSLACK 0')).toBe('1 2 5 20')
    expect(await levels(', ISLACK 50')).toBe('1 2 5 20')
    expect(await levels(', SLACK 99')).toBe('1 2 4 7 13 25 50 100 200')
  })

  test('relative and entry-sequenced files, and their key files', async () => {
    const lab = await withFruit()
    await lab.text('GAPS', ['a', '', 'b'])
    await lab.fup(`CREATE R, TYPE R; LOAD GAPS, R; CREATE E, TYPE E; LOAD RAW, E; CREATE A, TYPE K, REC 12, KEYLEN 12
      ALTER E, ALTFILE (3, A), ALTKEY ("CO", KEYOFF 8, KEYLEN 3, FILE 3, NO UPDATE); LOADALTFILE 3, E`)
    expect(await lab.list('R', 'FIRST KEY 2')).toEqual(['b'])
    expect(await lab.list('E', 'FIRST "CO" ALTKEY "h"')).toEqual([FRUIT[0], FRUIT[2]])
    expect(await lab.fupError('ALTER E, ALTKEY ("CO", UNIQUE); LOADALTFILE 3, E')).toMatch(
      /ERR 71 .*"CO", value "red"/,
    )
    expect(await lab.fupError('LOADALTFILE 0, E')).toContain('has no key file 0')
    expect(await lab.fupError('BUILDKEYRECORDS E, R, "ZZ"')).toContain('has no key "ZZ"')
    expect(await lab.fupError('ALTER E, DELALTFILE 3')).toContain('ERR 46')
    expect(
      (await lab.fup('ALTER E, DELALTKEY "CO", DELALTFILE 3, CODE 9; INFO E, DETAIL')).join(),
    ).not.toContain('ALT')
  })

  test('BUILDKEYRECORDS honours NULL, but not UNIQUE or NO UPDATE', async () => {
    const lab = await FileLab.open()
    await lab.text(
      'RAW',
      ['1x ', '2xy'].map((line) => `${line}.`),
    )
    const output =
      await lab.fup(`SET ${KEYED}, ALTFILE (0, A), ALTKEY ("ZZ", KEYOFF 1, KEYLEN 1, UNIQUE)
      CREATE K, ALTKEY ("AA", KEYOFF 2, KEYLEN 1, NULL " ", NO UPDATE); LOAD RAW, K
      BUILDKEYRECORDS K, $LP, ("ZZ", "AA")`)
    expect(output.join(' ')).toContain('ZZx1 AAy2 ZZx2 RECORDS TRANSFERRED: 3')
    expect(await lab.list('A')).toEqual([])
  })
})

describe('COPY', () => {
  test('selects, folds, pads, trims and dumps', async () => {
    const lab = await withFruit()
    expect(await lab.list('RAW', 'FIRST 1, COUNT 1, UPSHIFT')).toEqual(['1 LIME  GREEN'])
    expect(await lab.list('RAW', 'COUNT 1, RECOUT 7, FOLD, PAD "*"')).toEqual(
      ['3 plum ', ' red***'].map((line) => expect.stringContaining(line.trim())),
    )
    expect(await lab.list('RAW', 'COUNT 1, RECOUT 3')).toEqual([
      '3 p',
      'WARNING - RECORDS CUT TO 3 BYTES: 1',
    ])
    expect(await lab.list('RAW', 'FIRST 1, RECIN 4, TRIM "i"')).toEqual(['1 l', '2 ch'])
    expect((await lab.list('RAW', 'RECIN 2, COUNT 1, OCTAL'))[1]).toMatch(/^ +0: 031440 +3 ?$/)
    expect((await lab.list('RAW', 'RECIN 1, COUNT 1, DECIMAL, BYTE'))[1]).toMatch(/^ +0: 051 +3$/)
    expect((await lab.list('RAW', 'COUNT 1, ASCII'))[1]).toBe('    0: 3 plum  red')
    expect(await lab.fupError('COPY RAW, NONE')).toContain('ERR 11')
  })

  test.each([
    ['RECOUT 15, BLOCKOUT 30, PAD " ", EBCDICOUT', 'RECIN 15, BLOCKIN 30, EBCDICIN, TRIM " "'],
    ['RECOUT 14, BLOCKOUT 30', 'RECIN 14, BLOCKIN 30, TRIM 0'],
    ['VAROUT', 'VARIN'],
    ['VAROUT, BLOCKOUT 36', 'VARIN, BLOCKIN 36'],
  ])('%s goes to a disc or a tape and back', async (outOptions, inOptions) => {
    const lab = await withFruit()
    lab.mountScratchTape()
    await lab.fup(`CREATE U; COPY RAW, U, ${outOptions}; COPY RAW, $TAPE, ${outOptions}`)
    expect(await lab.list('U', inOptions)).toEqual(FRUIT)
    expect(await lab.list('$TAPE', inOptions)).toEqual(FRUIT)
  })

  test('a tape takes several files, and long blocks', async () => {
    const lab = await FileLab.open('unattended', ['GO'])
    await lab.text('RAW', FRUIT)
    lab.mountScratchTape()
    await lab.fup(`COPY RAW, $TAPE, COUNT 1, NO REWINDOUT; COPY RAW, $TAPE, FIRST 2, NO UNLOADOUT
      COPY RAW, $TAPE, SKIPOUT 2, RECOUT 4000, BLOCKOUT 8000, PAD " "`)
    expect(await lab.fup('COPY $TAPE,, NO REWINDIN; COPY $TAPE,, NO UNLOADIN')).toEqual([
      FRUIT[0],
      'RECORDS TRANSFERRED: 1',
      FRUIT[2],
      'RECORDS TRANSFERRED: 1',
    ])
    expect(await lab.list('$TAPE', 'SKIPIN 2, RECIN 4000, BLOCKIN 8000, TRIM " "')).toEqual(FRUIT)
    expect(await lab.list('$TAPE', 'REELS 2')).toEqual([FRUIT[0], FRUIT[0]])
    expect(await lab.fupError('COPY $TAPE,, REELS 2')).toContain('did not mount reel 2')
  })
})
