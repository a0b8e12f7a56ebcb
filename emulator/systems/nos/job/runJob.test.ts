import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { Job } from '#kernel/job'
import { attendedNosSite, deck, deckAs, nosSite, program, runDeck } from '#tests/support/nos/decks'

const LOOP = program(['LOOP      EQ     LOOP'])

describe('the start of a job', () => {
  it('logs each command with the time, hides passwords, and ends with the account', async () => {
    const site = await nosSite()
    site.machine.clock.set(new Date(2001, 1, 3, 4, 5, 6).getTime())
    const { id, status, log } = await site.run(
      deck(['CHARGE,*.', '* A REMARK', 'GET,A/PW=SECRET,NA.', 'IF,T.USER,USERNAM,PASSWRD.']),
    )
    expect([id, status]).toEqual(['AAAB', 'completed'])
    expect(log).toMatch(
      /^04\.05\.0\d\.TEST\.\n04\.05\.0\d\.USER,GUEST,\.\n.{9}CHARGE,\*\.\n.{9}\* A REMARK\n/,
    )
    expect(log).not.toMatch(/SECRET|PASSWRD/)
    expect(log).toMatch(
      /UEMS, .*KUNS\.\n.*UEPF,.*\n.*UEMT,.*\n.*UECP, .*SECS\.\n.*AESR, .*UNTS\.\n$/,
    )
    expect(site.consoleText).toContain('AAAB TEST STARTED.\nAAAB TEST COMPLETED.')
  })

  it.each([
    ['JOB,X5.\nUSER,GUEST,GUEST.', 'JOB COMMAND ERROR', 1],
    ['JOB,CM400000.\nUSER,GUEST,GUEST.', 'MORE THAN 377700B', 1],
    ['USER,GUEST,HUSH.\nCTIME.', 'A JOB STARTS WITH ITS NAME', 1],
    ['JOB.\nCTIME.', 'MUST BE USER', 2],
    ['JOB.\nUSER,GUEST,HUSH.', 'PASSWORD IS WRONG', 2],
    ['JOB.\nUSER,NOBODY,HUSH.', 'PASSWORD IS WRONG', 2],
    ['JOB.\nUSER,GUEST,HUSH', 'NO TERMINATOR', 2],
    ['JOB.\nUSER,GUEST,GUEST,OTHER.', 'THE ONLY FAMILY IS CYBER', 2],
  ])('aborts %j, with no EXIT', async (start, message, line) => {
    const { status, log } = await runDeck(`${start}\nEXIT.\n* REACHED`)
    expect(status).toBe('aborted')
    expect(log).toContain(message)
    expect(log).toContain(`LINE ${line} OF THE DECK`)
    expect(log).not.toMatch(/REACHED|HUSH/)
  })

  it("takes the job command's limits", async () => {
    const { output } = await runDeck('JOB(T7,CM50000,P3,SCRB)\nUSER,GUEST,GUEST.\nENQUIRE.')
    expect(output).toMatch(
      /SERVICE CLASS +RB\n +PRIORITY +3[^]*MAXIMUM FIELD LENGTH +50000B[^]*TIME LIMIT +7\n/,
    )
  })

  it('reads INPUT from its second record, keeps its marks, and cannot write on it', async () => {
    const text = `${deck(['COPYBR.', 'SKIPF,INPUT.', 'COPYBR.', 'REWIND,INPUT.', 'COPYSBF.', 'WRITER,INPUT.'], ' ONE', ' TWO')}~eof\n THREE`
    const { output, log } = await runDeck(text)
    expect(output).toMatch(/^ONE\nTHREE\n\f?TEST\./)
    expect(log).toContain('WRITE ON READ-ONLY FILE INPUT')
  })
})

describe('errors', () => {
  it('skip to EXIT without logging, and the next EXIT ends the job', async () => {
    const { status, dayfile } = await runDeck(
      deck(['~* dropped', 'FTN5.', '* SKIPPED', '$EXIT.', '* AFTER', 'EXIT.', '* NEVER']),
    )
    expect(status).toBe('completed')
    expect(dayfile.slice(2, -5)).toEqual([
      'FTN5.',
      ' INCORRECT COMMAND.',
      ' FTN5 IS NEITHER A COMMAND NOR A LOCAL FILE.',
      ' THE COMMAND IS ON LINE 4 OF THE DECK.',
      '$EXIT.',
      '* AFTER',
      'EXIT.',
    ])
  })

  it('fall through under NOEXIT, abort after ONEXIT, and OUTPUT still prints', async () => {
    const site = await nosSite()
    const job = await site.submit(
      deck(['NOEXIT.', 'BAD.', 'NOTE./ KEPT', 'ONEXIT.', 'BAD.', 'NOTE./ LOST']),
    )
    expect(await site.result(job)).toMatchObject({ status: 'aborted', output: 'KEPT\n' })
    expect(job.record.reason).toBe('INCORRECT COMMAND.')
  })

  it('run a local file before the command of its name, unless $ forces the command', async () => {
    const { log } = await runDeck(
      deck(['COPYBR,INPUT,CTIME.', 'CTIME.', '$CTIME.'], '.PROC,CTIME.\n* MINE'),
    )
    expect(log.match(/\* MINE|CPU TIME/g)).toEqual(['* MINE', 'CPU TIME'])
  })

  it('end a loop at the time limit, and leave time for EXIT', async () => {
    const { status, log } = await runDeck(
      deck(['COMPASS,L=0.', 'SETTL,1.', 'LGO.', 'EXIT.', 'DISPLAY,EF=TLE.'], LOOP),
    )
    expect(status).toBe('completed')
    expect(log).toMatch(/TIME LIMIT\.[^]* TRUE/)
  })

  it('count all the repeats of a loop as one step', async () => {
    const commands = ['COMPASS,L=0.', 'SETTL,1.', 'WHILE,T,L.', 'LGO.', 'ENDW,L.']
    const { status, log } = await runDeck(deck(commands, program([])))
    expect(status).toBe('aborted')
    expect(log).toContain('TIME LIMIT.')
  })

  it.each([
    ['SETJSL', 'JOB STEP SRU LIMIT.'],
    ['SETASL', 'ACCOUNT BLOCK SRU LIMIT.'],
  ])('%s sets a limit too', async (verb, message) => {
    const { log } = await runDeck(deck(['COMPASS,L=0.', `${verb},1.`, 'LGO.'], LOOP))
    expect(log).toContain(message)
  })

  it('end a loop after SETTL,* when there is no operator to do so', async () => {
    let used = 0
    const clock = vi.spyOn(Job.prototype, 'cpuMilliseconds', 'get')
    clock.mockImplementation(() => (used += 20_000))
    onTestFinished(() => clock.mockRestore())
    const { status, log } = await runDeck(
      deck(['SETTL,*.', 'WHILE,T,L.', 'ENDW,L.']).replace('TEST.', 'TEST,T1000.'),
    )
    expect(status).toBe('aborted')
    expect(log).toMatch(/TIME LIMIT\.\n.*WITH NO OPERATOR, \* MEANS 600 SECONDS/)
  })
})

it('names what a job waited for when there is no operator', async () => {
  const { dayfile } = await runDeck(deck('REQUEST,T.'))
  expect(dayfile).toContain(' No operator to answer: AAAB REQUEST T, NT.')
})

describe('output', () => {
  it('applies carriage control, and punches PUNCH', async () => {
    const { output, punch } = await runDeck(
      deck(['NOTE./1A/ B/0C/-D/+E/XF', 'NOTE,PUNCH./CARD 1/CARD 2']),
    )
    expect(output).toBe('\fA\nB\n\nC\n\n\nD\rE\nF\n')
    expect(punch).toBe('CARD 1\nCARD 2\n')
  })
})

describe('a restart', () => {
  const waiting = (...first: string[]) => deck([...first, 'NOTE./ ONCE', 'GET,A/PN=ABSENT,WB.'])

  it('runs a job again from its deck, unless it said NORERUN', async () => {
    const site = await attendedNosSite()
    for (const first of [[], ['NORERUN.'], ['NORERUN.', 'RERUN.']])
      await site.submit(waiting(...first))
    await site.until(() => site.machine.requests.pending.length === 3)
    await site.restart()
    await site.until(() => site.machine.requests.pending.length === 2)
    expect(site.machine.jobs.recent.map((job) => job.state)).toEqual([
      'waiting',
      'aborted',
      'waiting',
    ])
  })

  it('keeps a changed password', async () => {
    const site = await nosSite()
    const changed = await site.run(
      deck(['PASSWOR,GUEST,FIRST.', 'PASSWOR.', 'PASSWOR,GUEST,THIRD.'], 'FIRST,SECOND'),
    )
    expect(changed.log).toContain('INCORRECT PASSWORD.')
    expect(changed.log).not.toMatch(/FIRST|THIRD/)
    await site.restart()
    expect((await site.run(deck('CTIME.'))).status).toBe('aborted')
    expect((await site.run(deckAs('GUEST,SECOND', 'CTIME.'))).status).toBe('completed')
  })
})
