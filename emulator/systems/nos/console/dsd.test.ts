import { describe, expect, it } from 'vitest'
import { attendedNosSite, deck, deckAs, nosSite, program } from '#tests/support/nos/decks'
import { scratchFolder } from '#tests/support/scratch'
import { SAMPLES } from '../samples'
import { ALL_DISPLAYS, ENTRIES } from './dsd'

const ASK = SAMPLES.find(({ name }) => name === 'operator.job')!.text
const LOOP = program(['          MESSAGE (=C*SPINNING*),,R', 'LOOP      EQ     LOOP'])

/** A site whose job AAAB is in an endless loop. */
async function looping(before: string[] = []) {
  const site = await attendedNosSite()
  const job = await site.submit(
    deck(
      [...before, 'NOTE./ BEFORE', 'COMPASS,L=0.', 'LGO.', 'EXIT.', 'DISPLAY,EF=ODE,SW2,SW3.'],
      LOOP,
    ),
  )
  await site.until(() => /AAAB (SPINNING|TEST ABORTED|TEST COMPLETED)/.test(site.consoleText))
  expect(job.state).toBe('running')
  return { site, job }
}

describe('job entries', () => {
  it('DROP aborts the step, and the job sees switches and comments', async () => {
    const { site, job } = await looping(['ONSW,3.'])
    expect(await site.display('B,O')).toMatch(/AAAB +TEST +BC +EXECUTE +[1-7]\d+ .*SPINNING/)
    for (const entry of ['onsw,aaab,2.', 'OFFSW,AAAB,3', 'COMMENT,AAAB.TOO SLOW.', 'DROP,AAAB.'])
      await site.enter(entry)
    const { status, log } = await site.result(job)
    expect(status).toBe('completed')
    expect(log).toMatch(/TOO SLOW\.[^]*OPERATOR DROP\.[^]* TRUE\n.* TRUE\n.* FALSE/)
    expect(await site.enter('DAYFILE,AAAB.')).toContain('OPERATOR DROP.')
    expect(await site.display('A')).toMatch(/\d\d\.\d\d\.\d\d\. AAAB\. LGO\./)
  })

  it('KILL skips EXIT, and still prints', async () => {
    const { site, job } = await looping()
    expect((await site.run(deck('CTIME.'))).status).toBe('completed')
    await site.enter('KILL,AAAB.')
    const { status, log, output } = await site.result(job)
    expect([status, output]).toEqual(['aborted', 'BEFORE\n'])
    expect(log).toMatch(/OPERATOR KILL\.\n.*UEMS/)
    expect(await site.display('Q,PR')).toMatch(/AAAB +OUTPUT +1 +PRINTED/)
    expect(await site.display('I')).toMatch(/LP +IDLE +AAAB +OUTPUT, 1 LINES/)
  })

  it('RERUN starts the job again and prints only once', async () => {
    const { site, job } = await looping()
    await site.enter('RERUN,AAAB.')
    await site.until(() => site.consoleText.match(/SPINNING/g)?.length === 2)
    await site.enter('DROP,AAAB.')
    const { log, output } = await site.result(job)
    expect(log).toContain('JOB RERUN.')
    expect(output.match(/BEFORE/g)).toHaveLength(1)
  })

  it('RERUN respects NORERUN, and LOCK guards KILL', async () => {
    const { site } = await looping(['NORERUN.'])
    expect(await site.enter('RERUN,AAAB.')).toContain('NORERUN')
    await site.enter('LOCK.')
    expect(await site.enter('KILL,AAAB.')).toContain('LOCKED')
    await site.enter('UNLOCK.')
    expect(await site.enter('KILL,AAAB.')).toBe('')
  })

  it('ROLLOUT, ROLLIN, PAUSE and GO hold and release a job', async () => {
    const { site, job } = await looping()
    await site.enter('ROLLOUT,AAAB.')
    expect(await site.display('R')).toMatch(/AAAB +TEST +OPERATOR ROLLOUT/)
    await site.enter('ROLLIN,AAAB.')
    expect(await site.enter('GO,AAAB.')).toBe('AAAB HAS NOT PAUSED.')
    await site.enter('PAUSE,AAAB.')
    await site.request(/AAAB PAUSE/)
    expect(await site.display('B,O')).toContain('*** AAAB PAUSE')
    expect(await site.enter('ROLLIN,AAAB.')).toContain('WHEN ITS WAIT ENDS')
    await site.enter('GO,AAAB.')
    await site.until(() => job.state === 'running')
    expect(site.machine.requests.pending).toEqual([])
  })

  it.each([
    ['CFO,AAAB.Fog. No wind', 'THE OPERATOR SAYS -FOG. NO WIND\n'],
    ['GO,AAAB.', 'THE OPERATOR SAYS -\n'],
    ['DROP,AAAB.', 'THE OPERATOR DROPPED THE JOB.\n'],
  ])('a paused program takes %s', async (entry, printed) => {
    const site = await attendedNosSite()
    const job = await site.submit(ASK)
    expect(await site.request(/WEATHER/)).toMatchObject({ replyPrefix: 'CFO,AAAB.' })
    await site.enter(entry)
    expect((await site.result(job)).output.replace('- ', '-')).toBe(printed)
  })

  it('with no operator, a pause takes a reply, or else aborts the job', async () => {
    const site = await nosSite({ replies: ['hail'] })
    expect((await site.run(ASK)).output).toContain('HAIL')
    const unanswered = await site.run(ASK)
    expect(unanswered.status).toBe('aborted')
    expect(unanswered.log).toMatch(/No operator.*WEATHER/)
  })

  it('X. runs a command, whose waiting file PRINT prints and PURGE discards', async () => {
    const site = await attendedNosSite()
    expect(await site.enter('X.LIMITS')).toContain('JSN IS AAAB.')
    expect((await site.result(site.machine.jobs.recent[0])).output).toMatch(/USER NAME +SYSTEMX/)
    const waiting = deck(['NOTE./ LATE', 'ROUTE,OUTPUT,DC=WT.'])
    await site.run(waiting)
    await site.run(waiting)
    await site.enter('PRINT,AAAC.')
    await site.enter('PURGE,AAAD.')
    await site.restart()
    expect(site.machine.jobs.recent.slice(1).map((job) => job.spool.readWhole('output'))).toEqual([
      'LATE\n',
      '',
    ])
    expect(await site.display('Q,WT')).toContain('EMPTY')
  })

  it('IDLE keeps jobs in the input queue until AUTO', async () => {
    const site = await attendedNosSite()
    await site.enter('IDLE.')
    const job = await site.submit(deck('CTIME.'))
    expect(await site.display('Q,IN')).toMatch(/AAAB +TEST +GUEST .*IDLE/)
    await site.enter('AUTO.')
    expect((await site.result(job)).status).toBe('completed')
  })
})

describe('the site', () => {
  it('keeps users, units and the security switch across a restart', async () => {
    const site = await attendedNosSite()
    for (const entry of [
      'MODVAL,ADA,PW=ENGINE,AL=1-3/5,AC=6,LOWER=Y.',
      'DELUSER,GUEST.',
      'OFF,EQ=51.',
      'SECURES,ON.',
    ])
      await site.enter(entry)
    await site.restart()
    expect(await site.display('U')).toMatch(/, SECURED[^]*ADA +4 +1-3\/5 +6 +Y +63/)
    expect(await site.display('E,A')).toMatch(/050 +NT +ON\n051 +NT +OFF/)
    await site.enter('ON,EQ=051.')
    expect(await site.display('E,A')).not.toContain('OFF')
    expect((await site.run(deck('CTIME.'))).status).toBe('aborted')
    expect((await site.run(deckAs('ADA,ENGINE', 'ENQUIRE,B.'))).output).toMatch(
      /ACCESS LEVEL +LVL1/,
    )
  })

  it('when secured, holds a job to the levels of its job command, and shuts out an offender', async () => {
    const site = await attendedNosSite()
    await site.enter('MODVAL,ADA,PW=X,AL=1-3,SC=3.')
    expect(site.consoleText).toContain('MODVAL,ADA,PW=,AL=1-3,SC=3.')
    await site.enter('SECURES,ON.')
    const run = (job: string, ...commands: string[]) =>
      site.run([job, 'USER,ADA,X.', ...commands].join('\n'))
    expect((await run('A,AL=LVL3.', 'SETJAL,AL=LVL3.', 'ENQUIRE,B.')).output).toContain('LVL3')
    expect((await run('A,AL=LVL4.')).log).toContain('SECURITY CONFLICT')
    expect((await run('A.', 'SETJAL,AL=LVL2.', 'EXIT.')).status).toBe('completed')
    expect((await run('A.', 'SETJAL,AL=LVL2.', 'EXIT.')).status).toBe('aborted')
    expect((await run('A.')).log).toContain('SECURITY COUNT OF ADA IS USED UP')
  })

  it('shows a mounted pack', async () => {
    const site = await attendedNosSite()
    const path = scratchFolder()
    site.machine.packs.mount({ name: 'HOST', path })
    expect(await site.enter('MOUNT,11.')).toBe('DQ011, HOST MOUNTED.')
    expect(await site.display('E,M')).toMatch(
      /010 +DQ +CYBER +FAMILY[^]*011 +DQ +HOST +PACK +WRITE/,
    )
  })
})

describe('entries', () => {
  it('call up every display by its name, and HELP lists them all', async () => {
    const site = await attendedNosSite()
    const calledUp = async (text: string) =>
      (await site.handlers.enter({ system: 'nos', text })).display
    for (const { name } of ALL_DISPLAYS) {
      expect(await calledUp(`${name}.`)).toBe(name)
      expect(await site.display(name)).not.toBe('')
    }
    expect(await calledUp('b')).toBe('B,O')
    const help = await site.enter('HELP.')
    for (const entry of ENTRIES.entries) expect(help).toContain(entry.help)
    expect(await site.display('E,A')).toMatch(/^EST.*\n010 +DQ[^]*\n057 +NT.*$/)
    expect(await site.enter('HELP,ROUTE.')).toContain('ROUTE,lfn,DC=')
  })

  it('refuse in words', async () => {
    const site = await attendedNosSite()
    await site.run(deck('CTIME.'))
    const refusals = {
      'FLY.': 'INCORRECT ENTRY',
      'Q,XX.': 'NO SUCH DISPLAY',
      'DROP.': 'JSN IS MISSING',
      'GO,ZZZZ.': 'ZZZZ NOT FOUND',
      'KILL,AAAB.': 'HAS ENDED',
      'OFF,EQ=77.': 'EQUIPMENT 77 NOT FOUND',
      'OFF,EQ=10.': 'HOLDS A PACK',
      'MOUNT,50.': 'NOT READY',
      'MODVAL,NEW.': 'NEEDS PW',
      'MODVAL,GUEST,AL=9.': 'FROM 0 TO 7',
      'DELUSER,SYSTEMX.': 'THE SYSTEM NEEDS',
      'X.': 'NEEDS A COMMAND',
      'IDLE,NAM.': 'NO PARAMETERS',
      'KILL,AAAB,AAAC.': 'TOO MANY PARAMETERS',
      'CFO,AAAB,YES.': 'TOO MANY PARAMETERS',
      'UNLOAD,50,51.': 'TOO MANY PARAMETERS',
    }
    for (const [entry, message] of Object.entries(refusals))
      expect(await site.enter(entry)).toContain(message)
  })
})
