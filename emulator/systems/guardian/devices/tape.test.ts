import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import {
  attended,
  deck,
  failure,
  mountTape,
  printed,
  program,
  tapeImage,
  tapeMap,
  unattended,
} from '#tests/support/guardian/decks'
import { scratchFolder } from '#tests/support/scratch'

const onTape = (body: string, file = '$TAPE') =>
  program(`INT .n[0:11], f, count, .b[0:39]; STRING .s := @b '<<' 1;
    DEFINE get = CALL READ(f, b, 80, count); IF = THEN BEGIN put(s, count); nl END ELSE check(f)#,
      ctl(op, by^) = CALL CONTROL(f, op, by^); check(f)#,
      add(t) = s ':=' t; CALL WRITE(f, b, 4); check(f)#;
    name(n, "${file}"); CALL OPEN(n, f); IF <> THEN BEGIN check(-1); RETURN END; ${body}`)

test('a WRITE is a block, and CLOSE adds no mark', async () => {
  const site = await unattended()
  const path = await mountTape(site, 'T1')
  await printed(onTape('add("ONE."); ctl(2, 0); add("TWO."); CALL CLOSE(f);'), site)
  expect(await tapeMap(path)).toEqual(['ONE.', '*', 'TWO.'])
})

test('reading and spacing meet marks, the load point and blank tape', async () => {
  const site = await unattended()
  await mountTape(site, 'T1', tapeImage('A1', 'A2', '*', 'B1', '*', 'C1'), { ring: false })
  const body =
    'get; ctl(9, 5); get; ctl(10, 1); get; ctl(7, 1); get; get; ctl(8, 2); get; ctl(5, 0); ctl(10, 1); add("NONE"); ctl(2, 0);'
  expect(await printed(onTape(body), site)).toEqual([
    'A1',
    '> 1',
    'B1',
    '= 0',
    'B1',
    '= 0',
    'C1',
    '< 151',
    '= 0',
    '> 1',
    '= 0',
    '< 154',
    '< 101',
    '< 101',
  ])
})

test('past the end of the reel a block is still written, with error 150', async () => {
  const site = await unattended()
  const path = await mountTape(site, 'T1', tapeImage(), { capacity: 6 })
  const body = 'add("ONE."); add("TWO."); add("MORE"); ctl(2, 0); ctl(5, 0); get; get;'
  expect(await printed(onTape(body), site)).toEqual([
    '= 0',
    '< 150',
    '< 150',
    '= 0',
    '= 0',
    'ONE.',
    'TWO.',
  ])
  expect(await tapeMap(path)).toEqual(['ONE.', 'TWO.', 'MORE', '*'])
  const copy = deck('FUP COPY $TERM, $TAPE', 'longer than the reel')
  expect(await failure(copy, site)).toContain('$TAPE: ERR 150')
})

test('a reel left in place is rewound when the job ends', async () => {
  const site = await unattended()
  await mountTape(site, 'T1', tapeImage('A1', 'A2'))
  const job = onTape('get; CALL CLOSE(f, 4); CALL OPEN(n, f); get; CALL CLOSE(f, 4);')
  expect(await printed(job, site)).toEqual(['A1', 'A2'])
  expect(await printed(deck('RUN P'), site)).toEqual(['A1', 'A2'])
})

test('a DEFINE writes and checks labels', async () => {
  const site = await unattended()
  await mountTape(site, 'OTHER')
  const path = await mountTape(site, 'T1')
  const define = (labels: string) => `ADD DEFINE =T, CLASS TAPE, VOLUME T1, LABELS ${labels}`
  await printed(deck(define('ANSI'), 'FUP COPY $TERM, =T', 'data'), site)
  expect((await tapeMap(path)).map((each) => each.slice(0, 4)).join(' ')).toBe(
    'VOL1 HDR1 HDR2 * data * EOF1 EOF2 * *',
  )
  expect(await printed(deck(define('ANSI'), 'FUP COPY =T'), site)).toContain('data')
  expect(await failure(deck(define('IBM'), 'FUP COPY =T'), site)).toContain('ERR 11')
})

test('a folder is a tape, both ways', async () => {
  const site = await unattended()
  const [from, to] = [scratchFolder(), scratchFolder()]
  writeFileSync(join(from, 'notes.txt'), 'first\nsecond\n')
  await mountTape(site, 'FROM', from, { ring: false })
  await mountTape(site, 'TO', to)
  const defines = ['FROM', 'TO'].map((vsn) => `ADD DEFINE =${vsn}, CLASS TAPE, VOLUME ${vsn}`)
  await printed(deck(...defines, 'FUP COPY =FROM, =TO'), site)
  const written = readdirSync(to).filter((name) => !name.startsWith('.'))
  expect(written.map((name) => readFileSync(join(to, name), 'utf8'))).toEqual(['first\nsecond\n'])
})

test('with no operator, a missing reel aborts the job and is named', async () => {
  const log = await failure(deck('ADD DEFINE =T, CLASS TAPE, VOLUME GONE', 'FUP COPY =T'))
  expect(log).toMatch(/\$ZSVR: \d{4} MOUNT GONE NO RING/)
})

test.each(['mount', 'ACCEPT', 'REJECT'])(
  'the operator answers a request with %s',
  async (answer) => {
    const site = await attended()
    const job = await site.submit(
      deck('ADD DEFINE =T, CLASS TAPE, VOLUME WANTED, DEVICE $TAPE', onTape('get;', '=T')),
    )
    const { text } = await site.request(/MOUNT WANTED ON \$TAPE NO RING/)
    expect(await site.enter('STATUS TAPEMOUNT')).toContain(`${text} FOR JOB ${job.id}`)
    const entry = `${answer} TAPEMOUNT ${/\d{4}/.exec(text)![0]}`
    if (answer === 'ACCEPT') expect(await site.enter(entry)).toContain('NO FREE REEL IS ON $TAPE')
    if (answer !== 'REJECT')
      await mountTape(site, answer === 'mount' ? 'WANTED' : 'OTHER', tapeImage('A1'))
    if (answer !== 'mount') await site.enter(entry)
    expect((await site.result(job)).output).toBe(answer === 'REJECT' ? '< 100\n' : 'A1\n')
  },
)

test('every rewind goes back to the load point, and a DEFINE can leave labels out', async () => {
  const site = await unattended()
  await mountTape(site, 'T1', tapeImage('A1'))
  await mountTape(site, 'T2', tapeImage('B1', 'B2'))
  const rewinds = [3, 4, 6].map((operation) => `get; CALL CONTROL(f, ${operation});`).join(' ')
  expect(await printed(onTape(`${rewinds} get;`, '$TAPE1'), site)).toEqual(Array(4).fill('B1'))
  const define = 'ADD DEFINE =T, CLASS TAPE, VOLUME T2, LABELS OMITTED'
  expect(await printed(deck(define, 'FUP COPY =T,, COUNT 2'), site)).toContain('B2')
})
