import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { numberedLines, TapeRoom } from '#tests/support/nos/tapes'
import { scratchFolder } from '#tests/support/scratch'

async function roomWithFolder(files: Record<string, string | Buffer>) {
  const path = scratchFolder()
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(path, name), contents)
  return (await TapeRoom.with()).mount('DIR', [], { path })
}

function hostFiles(path: string) {
  const names = readdirSync(path).filter((name) => !name.startsWith('.'))
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(path, name), 'latin1')]))
}

describe('a directory as a tape', () => {
  it('is a multifile set, with marks for ~eor and ~eof', async () => {
    const long = numberedLines(9000)
    const room = await roomWithFolder({
      'a.txt': 'ONE\n~eor\nTWO\n~eof\nTHREE\n',
      'b.txt': long.join('\r\n'),
    })
    const { printed } = await room.run([
      ...['LABEL,T,VSN=DIR,FI=A.', 'SKIPR,T.', 'COPYSBF,T.'],
      ...['LABEL,T,SI=DIR,FI=B.', 'COPYSBF,T.'],
    ])
    expect(printed).toEqual(['TWO', ...long])
  })

  it('folds lower case and says so, unless the text needs 6/12 code', async () => {
    const room = await roomWithFolder({ 'a.txt': 'Plain words\n', 'b.txt': 'if (a) { b }\n' })
    const pack = scratchFolder()
    room.site.machine.packs.mount({ path: pack, name: 'WORK' })
    const { printed, log } = await room.run([
      ...[
        'LABEL,T,VSN=DIR.',
        'COPYSBF,T.',
        'LABEL,T,SI=DIR,QN=2.',
        'COPYEI,T,B.',
        'SAVE,B/PN=WORK.',
      ],
    ])
    expect(printed).toEqual(['PLAIN WORDS'])
    expect(log).toContain('LOWER CASE IN THE HOST FILE IS FOLDED ON T.')
    expect(Object.values(hostFiles(pack))).toEqual(['if (a) { b }\n'])
  })

  it('reads a file that is not text as one record of words', async () => {
    const room = await roomWithFolder({
      data: Buffer.from('000000000000001000000000000002', 'hex'),
    })
    const { output } = await room.run(['LABEL,T,VSN=DIR.', 'TDUMP,T,O.'])
    expect(output).toMatch(/0{19}1 0{19}2\n-- EOR --\n-- EOI --/)
  })

  it('refuses text outside ASCII by file and line', async () => {
    await expect(roomWithFolder({ 'a.txt': 'fine\ncafé\n' })).rejects.toThrow(/a\.txt.*line 2/)
  })

  it.each([
    ['LABEL,T,VSN=DIR,F=S,CV=EB,W.', 'TCOPY,INPUT,T.'],
    ['REQUEST,T,VSN=DIR.', 'COPYBR,INPUT,T.'],
  ])('gives text for %s and %s', async (...commands) => {
    const room = await roomWithFolder({})
    await room.run(commands, ['ONE', 'TWO'])
    expect(Object.values(hostFiles(room.paths.DIR))).toEqual(['ONE\nTWO\n'])
  })

  it('keeps words that are not text, block for block', async () => {
    const room = await roomWithFolder({})
    const make = ['NOTE,OLD./WORDS', 'FCOPY,R.']
    await room.run([...make, 'LABEL,T,VSN=DIR,W.', 'COPYEI,NEW,T.'])
    const again = await (await TapeRoom.with()).mount('DIR', [], { path: room.paths.DIR })
    const { log } = await again.run([...make, 'LABEL,T,VSN=DIR.', 'VERIFY,NEW,T,N.'])
    expect(log).toContain('VERIFY GOOD.')
  })

  it('gives what a job wrote as host files, which read back the same', async () => {
    const room = await roomWithFolder({})
    const add = (name: string) => `LABEL,T,VSN=DIR,SI=OUT,QN=9999,FI=${name}.`
    await room.run(
      [add('FIRST'), 'COPYBR,INPUT,T,2.', add('SECOND'), 'COPYBF,INPUT,T.'],
      ['ONE:', '', 'TWO'],
      ['THREE'],
      ['FOUR'],
    )
    const files = hostFiles(room.paths.DIR)
    expect(Object.keys(files)).toEqual([
      expect.stringMatching(/FIRST/i),
      expect.stringMatching(/SECOND/i),
    ])
    expect(Object.values(files)).toEqual(['ONE:\n\nTWO\n~eor\nTHREE\n', 'FOUR\n~eof\n'])
    const again = await (
      await TapeRoom.with()
    ).mount('DIR', [], { path: room.paths.DIR, ring: false })
    expect((await again.run(['LABEL,T,VSN=DIR,SI=OUT,QN=2.', 'COPYSBF,T.'])).printed).toEqual([
      'FOUR',
    ])
  })
})
