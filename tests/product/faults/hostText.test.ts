// A text file in a pack reads as the clean one does, or is refused: it is never read as nonsense.
import { expect, test } from 'vitest'
import { DECKS, linesFor, linesIn } from '#tests/support/faults/decks'
import { Workplace } from '#tests/support/faults/workplace'

const LINES = linesFor('TEXT', 3)
const CLEAN = `${LINES.join('\n')}\n`
const ORDINARY = Object.entries({
  MARKED: `\uFEFF${CLEAN}`,
  WIDE: Buffer.from(`\uFEFF${CLEAN}`, 'utf16le'),
  DOS: `${LINES.join('\r\n')}\r\n\x1a`,
  MAC: LINES.join('\r'),
})
const SPOILED = Object.entries({
  RUSSIAN: Buffer.from(CLEAN.replace('LINE 2', '\xf1\xf2\xf0\xee\xea\xe0 2'), 'latin1'),
  ZERO: CLEAN.replace('LINE 2', 'LINE\0 2'),
  COLOUR: CLEAN.replace('LINE 2', '\x1b[31mLINE\x1b[0m 2'),
})

test.each(DECKS)('$system reads ordinary text, and refuses spoiled text by line', async (decks) => {
  const place = new Workplace(decks.system)
  const files = [...ORDINARY, ...SPOILED]
  for (const [name, contents] of files) place.write(`pack/${name.toLowerCase()}.txt`, contents)
  const { jobs } = await place.run(files.map(([name]) => decks.print(name)))
  expect(jobs.splice(0, ORDINARY.length).map((job) => linesIn(job.output))).toEqual(
    ORDINARY.map(() => LINES),
  )
  const said = expect.stringMatching(
    /line 2( has the control character|, column 6: .* save the file as UTF-8)/i,
  )
  expect(jobs).toMatchObject(SPOILED.map(() => ({ status: 'aborted', said })))
})

test('Guardian reads an accent that is stored apart from its letter', async () => {
  const place = new Workplace('guardian')
  place.write('pack/menu.txt', 'CAFÉ\n'.normalize('NFD'))
  expect((await place.run(['FUP COPY $WORK.WORK.MENU\n'])).jobs[0].output).toMatch(/^CAFÉ\n/)
})

test('a deck with a colour code is refused with its line', async () => {
  const { status, stderr } = await new Workplace('guardian').run(['FILES\n== \x1b[31mRED\n'])
  expect([status, stderr]).toEqual([2, expect.stringContaining('line 2 has the control character')])
})

test('a folder with spoiled text is not mounted as a tape', async () => {
  const [decks] = DECKS
  const place = new Workplace(decks.system)
  place.write('reel/lines.txt', CLEAN.replace('LINE 2', 'LINE\0 2'))
  const { status, stderr } = await place.run([decks.readTape('REEL')], {
    args: ['--tape=REEL=reel'],
  })
  expect([status, stderr]).toEqual([
    2,
    expect.stringContaining('lines.txt: line 2 has the control'),
  ])
})
