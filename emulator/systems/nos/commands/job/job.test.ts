import { describe, expect, it } from 'vitest'
import { deck, nosSite, runDeck } from '#tests/support/nos/decks'

describe('job commands', () => {
  it('set switches, the exit mode and field lengths', async () => {
    const { output, status } = await runDeck(
      deck([
        'ONSW,0.',
        'OFFSW,1,2,6.',
        'SWITCH,2.',
        'MODE,1.',
        'MFL,60000.',
        'RFL,CM=4501.',
        'REDUCE(-)',
        'SETPR,*.',
        'SETTL,*.',
        'SETASL,*.',
        'SETJSL,50.',
        'ENQUIRE,OP=JLSB.',
      ]),
    )
    expect(status).toBe('completed')
    expect(output.match(/SW\d +ON/g)?.map((each) => each[2])).toEqual(['2', '3', '4', '5'])
    for (const line of [
      /EXIT MODE +1/,
      /RUNNING.* 4600B/,
      /MAXIMUM.* 60000B/,
      /REDUCE +NO/,
      /PRIORITY +63/,
      /TIME LIMIT +UNLIMITED/,
      /STEP SRU LIMIT +50/,
    ]) {
      expect(output).toMatch(line)
    }
  })

  it.each([
    [['MFL,1000.', 'RFL,2000.'], 'EXCEEDS MAXIMUM OF 1000B'],
    [['RFL,EC=100.'], 'NO EXTENDED MEMORY'],
    [['MODE,20.'], 'MORE THAN 17B'],
    [['ONSW.'], 'A NUMBER IS MISSING'],
    [['NOEXIT,NOW.'], 'TAKES NO PARAMETERS'],
    [['SETJAL,AL=LVL8.'], 'LVL8 IS NOT ONE OF'],
    [['ENQUIRE,Q.'], 'NO OPTION Q'],
    [['PASSWOR,GUEST,MUCHTOOLONG.'], '1-7 LETTERS'],
    [['USER,INSTALL,WRONG.'], 'SECURITY CONFLICT'],
    [['ROUTE,NOSUCH,DC=PR.'], 'NOSUCH NOT FOUND'],
    [['ROUTE,INPUT,DC=PR.'], 'INCORRECT FILE TYPE'],
    [['ROUTE,A,DC=PL.'], 'PL IS NOT ONE OF'],
    [['ROUTE,A,DC=IN,DEF.'], 'CANNOT BE DEFERRED'],
    [['NOTE,A./JOB./USER,GUEST,WRONG.', 'SUBMIT,A.'], 'SECURITY CONFLICT'],
    [['NOTE,S./  IDENT A/  BSS 1/  END', 'COMPASS,I=S,L=0.', 'SUBMIT,LGO.'], 'BINARY RECORD'],
    [['QGET,ZZZZ.'], 'ZZZZ NOT FOUND'],
  ])('%j is refused', async (commands, message) => {
    const { status, log } = await runDeck(deck(commands))
    expect(status).toBe('aborted')
    expect(log).toContain(message)
  })

  it('change user in mid-job, and count a wrong password against the first', async () => {
    const { output } = await runDeck(
      deck(['NOEXIT.', 'USER,INSTALL,X.', 'LIMITS.', 'USER,INSTALL,INSTALL.', 'LIMITS.']),
    )
    expect(output).toMatch(/USER NAME +GUEST[^]*COUNT +62[^]*USER NAME +INSTALL[^]*COUNT +63/)
  })

  it('list local files, and the dayfile', async () => {
    const { output } = await runDeck(
      deck([
        'NOTE,A./X',
        'LOCK,A.',
        'ENQUIRE,F.',
        'COMMENT.HERE',
        'DAYFILE,L=D,FR=COMMENT.',
        'REWIND,D.',
        'COPY,D.',
      ]),
    )
    expect(output).toMatch(/INPUT +\d+ +IN\.\*.*\n +A +1 +LO\.\* +BOI/)
    expect(output).toMatch(/\n\n\d\d\.\d\d\.\d\d\.COMMENT\.HERE\n.{9}DAYFILE,L=D,FR=COMMENT\.\n$/)
  })

  it('list only the new part of the dayfile', async () => {
    const { output } = await runDeck(deck(['* OLD', 'DAYFILE,D.', '* NEW', 'DAYFILE,OP=I.']))
    expect(output.match(/OLD|NEW/g)).toEqual(['NEW'])
  })

  it('rename the job and discard its output, from one line', async () => {
    const site = await nosSite()
    const job = await site.submit(deck('ENTER.;NOTE./ GONE;SETJOB,UJN=OTHER,DC=NO.'))
    expect(await site.result(job)).toMatchObject({ status: 'completed', output: '' })
    expect(job.name).toBe('OTHER')
  })

  it('log times', async () => {
    const { log } = await runDeck(deck(['CTIME.', 'RTIME.', 'STIME.']))
    expect(log).toMatch(
      /CPU TIME +\d+\.\d{3} SECS[^]*REAL TIME +\d+\.\d{3} SECS[^]*SRU ACCUMULATOR +\d/,
    )
  })
})

describe('routing', () => {
  it('prints at once, on return, at OUT or at the end', async () => {
    const { output, punch, log } = await runDeck(
      deck([
        'ROUTE,LAST,DC=PR,DEF.',
        'NOTE,LAST./ 5',
        'NOTE./ 3',
        'NOTE,A./ 1',
        'ROUTE,A,DC=LP,REP=1,EC=A6.',
        'DISPLAY,FILE(A,AS).',
        'ROUTE,B,DC=PR,DEF.',
        'NOTE,B./ 2',
        'RETURN,B.',
        'OUT,*,LAST.',
        'NOTE,C./ 4',
        'ROUTE,C,DC=PR.',
        'NOTE,D./CARD',
        'ROUTE,D,DC=PU.',
        'NOTE./ SCRATCHED',
        'ROUTE,OUTPUT,DC=SC,DEF.',
      ]),
    )
    expect([output, punch]).toEqual(['1\n1\n2\n3\n4\n5\n', 'CARD\n'])
    expect(log).toMatch(/NO EFFECT AT THIS SITE - EC[^]* FALSE/)
  })

  it('says so when a file with no disposition is scratched', async () => {
    const { output, log } = await runDeck(deck(['NOTE,A./ X', 'ROUTE,A.']))
    expect(output).toBe('')
    expect(log).toContain('NO DC, SO A IS SCRATCH.')
  })

  const CHILD = ['CHILD.', 'USER,GUEST,GUEST.', 'COPYSBF.']

  it.each([
    ['SUBMIT,J,B.', 'DATA\n', 0],
    ['SUBMIT,J.', 'DATA\n', 0],
    ['SUBMIT,J,N.', '', 0],
    ['ROUTE,J,DC=IN.', 'DATA\n', 0],
    ['ROUTE,J,DC=NO.', '', 0],
    ['ROUTE,J,DC=TO.', '', 1],
  ])('%s runs another job', async (command, printed, waiting) => {
    const site = await nosSite()
    const parent = await site.run(deck(['COPYBR,INPUT,J,2.', command], CHILD, 'DATA'))
    expect(parent.log).toContain('COMPLETE. JSN IS AAAC.')
    const child = await site.result(site.machine.jobs.recent[1])
    expect([child.status, child.output.replace('\f', '')]).toEqual(['completed', printed])
    expect((await site.display('Q,WT')).match(/AAAC/g) ?? []).toHaveLength(waiting)
  })

  it('reformats a /JOB file', async () => {
    const site = await nosSite()
    const typed = [
      '100 /JOB',
      '110 CHILD.',
      '/USER',
      'COPYBR,,,2.',
      '/EOR',
      '/NOSEQ',
      '0FIRST',
      '/EOR',
      '/READ,MORE',
    ]
    await site.run(deck(['NOTE,MORE./ SECOND', 'COPYBR,INPUT,J.', 'SUBMIT,J,B.'], typed))
    expect((await site.result(site.machine.jobs.recent[1])).output).toBe('\nFIRST\nSECOND\n')
  })

  it('keeps a waiting file across a restart, for its owner alone', async () => {
    const site = await nosSite()
    expect((await site.run(deck(['NOTE,A./ KEPT', 'ROUTE,A,DC=WT.']))).output).toBe('')
    await site.restart()
    expect((await site.run(deck(['USER,INSTALL,INSTALL.', 'QGET,AAAB.']))).status).toBe('aborted')
    expect((await site.run(deck(['QGET,JSN=AAAB,FN=B.', 'COPY,B.']))).output).toBe('KEPT\n')
    expect(await site.display('Q,WT')).toContain('EMPTY')
  })

  it('stops a job that submits itself when there is no operator', async () => {
    const site = await nosSite()
    const { jobs } = site.machine
    await site.submit(deck('SUBMIT,INPUT.'))
    const last = await site.until(() => jobs.recent.find((job) => job.state === 'aborted'))
    expect(last.record.reason).toBe('TOO MANY DEFERRED BATCH JOBS.')
  })
})
