import { describe, expect, it } from 'vitest'
import {
  attendedSite,
  deck,
  fortranDeck,
  runFortran,
  runStatements,
} from '#tests/support/vsos/decks'

const LOOP = `
      PROGRAM LOOP(OUTPUT)
      PRINT *, 'STARTED'
   10 X = X + 1
      GO TO 10
      END`

describe('INPUT and OUTPUT', () => {
  it('moves to the next group only after a task that read it and succeeded', async () => {
    const { output } = await runStatements(
      `LIMITS,LIST=0.
       UPDATE,Q,P=ABSENT.
       PROCEED.
       COPYL,INPUT,OUTPUT.
       COPYL,INPUT,OUTPUT.
       COPYL,INPUT,OUTPUT.`,
      { groups: ['first', 'second', 'third'] },
    )
    expect(output).toBe('first\nsecond\nthird\n')
  })

  it('keeps the batch input file and INPUT through RETURN,*', async () => {
    const { output } = await runStatements('RETURN,*.\nFILES.\nCOPYL,INPUT,OUTPUT.', {
      groups: ['kept'],
    })
    expect(output).toMatch(/TESTAAAA.*PERM[^]*kept/)
  })
})

describe('a program that loops', () => {
  it('ends at TASKTL with a dump, and leaves the job its own time', async () => {
    const { log, output, status } = await runFortran(LOOP, {
      before: '',
      load: 'L=0.\nSET,TASKTL=1',
      after: 'EXIT.\nLIMITS.',
    })
    expect(log).toMatch(/NO TIME LEFT FOR/)
    expect(output).toMatch(/STARTED[^]*LOOP[^]*USER NUMBER/)
    expect(status).toBe('completed')
  })

  it("gets no more tasks once the job's time has gone, and no dump if that is off", async () => {
    const options = { resource: 'TL=1', before: 'SET,DUMP=0.', after: 'EXIT.\nSET,R0=RC.\nLIMITS.' }
    const { log, output } = await runFortran(LOOP, options)
    expect(log).toMatch(/R0=#0+8\n.*\n.*NO TIME LEFT FOR LIMITS/)
    expect(output.trim()).toBe('STARTED')
  })

  it.each([
    ['DROP', 'completed', /JOB DROPPED BY OPERATOR\n.*EXIT CARD PROCESSING[^]*AFTER/],
    ['KILL', 'aborted', /JOB KILLED BY OPERATOR\n.*END OF JOB PROCESSING\n[^*]*$/],
  ])('stops at j.%s, and its output is printed', async (command, expected, pattern) => {
    const site = await attendedSite()
    const job = await site.submit(fortranDeck(LOOP, { after: 'EXIT.\n* AFTER' }))
    await site.until(() => job.record.step === 'GO')
    const started = job.cpuMilliseconds
    await site.until(() => job.cpuMilliseconds > started + 150)
    expect((await site.run(deck('LIMITS.'))).status).toBe('completed')
    await site.enter(`${job.id}.${command}`)
    const { status, log, output } = await site.result(job)
    expect(status).toBe(expected)
    expect(log).toMatch(pattern)
    expect(output).toContain('STARTED')
  })
})
