import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { scratchFolder } from '#tests/support/scratch'
import { attendedSite, deck, fortranDeck, unattendedSite } from '#tests/support/vsos/decks'
import { DISPLAYS } from './displays'
import { CONSOLE_COMMANDS } from './operator'

const PAUSING = `
      PROGRAM ASK(OUTPUT)
      PAUSE 'CHANGE THE PAPER'
      PRINT *, 'DONE'
      END`

describe('the console', () => {
  it('lists and explains every command, and shows every display', async () => {
    const site = await attendedSite()
    const help = await site.enter('help')
    for (const { name, syntax = name } of CONSOLE_COMMANDS.entries) expect(help).toContain(syntax)
    expect(await site.enter('HELP,SUBMIT')).toMatch(/^SUBMIT,lfn[^]*JN .*\n[^]*manual/)
    for (const { name } of DISPLAYS) {
      expect(await site.enter(name === 'DT' ? 'DTN' : name)).toBe(await site.display(name))
    }
  })

  it("keeps an evicted job's dayfile in the output queue while output is off", async () => {
    const site = await attendedSite()
    await site.enter('OUTPUT,OFF')
    await site.enter('JCAT,JDEFAULT,OFF')
    const job = await site.submit(deck('* NEVER RUN', { name: 'UNWANTED' }))
    await site.enter('1.EVICT')
    await site.result(job)
    expect(await site.enter('H,O')).toMatch(/^1 +UNWANTED +ME1/m)
  })

  it.each([
    ['FROB', 'ILLEGAL COMMAND'],
    ['DROP', 'THE FORM IS j.DROP'],
    ['1.TAPES,ON', 'THE FORM IS TAPES,ON|OFF'],
    ['TAPES,SIDEWAYS', 'INVALID PARAMETER SIDEWAYS'],
    ['9.KILL', 'THERE IS NO JOB WITH JDN = 9'],
    ...['DROP', 'KILL', 'SUSPEND', 'CFO,X'].map((verb) => [`1.${verb}`, 'NOT EXECUTING']),
    ...['HOLD', 'PRIORITY,3'].map((verb) => [`1.${verb}`, 'NOT IN THE INPUT QUEUE']),
    ['1.RELEASE', 'NOT HELD'],
    ['1.RESUME', 'NOT SUSPENDED'],
    ['1.EVICT', 'NEITHER'],
    ['1.GIVE,10101', 'NOTHING IN THE OUTPUT QUEUE'],
    ['1.VSN,ABC', 'NOT WAITING FOR A TAPE'],
    ['1.RETRY', 'NO STALLED MFLINK'],
    ['JCAT,NOSUCH,ON', 'THERE IS NO CATEGORY'],
    ['LID,IBM,OFF', 'LID IBM NOT FOUND'],
    ['OLID,CYB', 'NOT A VALID DESTINATION'],
    ['DIVE,1,NOS', 'NO OUTPUT WAITS'],
    ['PACK,NOSUCH,UP', 'NOT MOUNTED'],
    ['UNLOAD,NT0', 'no tape'],
    ['BLANK,NT0,VSN=A', 'NO TAPE ON NT0'],
    ['USER,0', 'INVALID USER NUMBER'],
    ['USER,5,JCAT=NOSUCH', 'THERE IS NO CATEGORY'],
    ['DTA,GO', 'NO DISPLAY TASK GO'],
    ['HELP,FROB', 'NO HELP'],
  ])('refuses %s', async (entry, message) => {
    const site = await attendedSite()
    await site.run(deck('EXIT.'))
    expect(await site.enter(entry)).toContain(message)
  })

  it('adds a user and a category that survive a restart', async () => {
    const site = await attendedSite()
    await site.enter('JCAT,NIGHT,MAXTL=9,MAXPRIORITY=1')
    await site.enter('USER,777,PA=OWL,AC=A1,A2,JCAT=NIGHT,TAPES=Y')
    expect(site.consoleText).toContain('USER,777,PA=********,AC=A1,A2')
    await site.restart()
    const job = (resource: string) => `J.\nUSER,U=777,PA=OWL,AC=A2.\nRESOURCE,${resource}.\nQ,E.`
    expect((await site.run(job('JCAT=NIGHT,NT=1'))).log).toMatch(
      /000777 +ME1 +01\.255 +Q +RUNNING +9 /,
    )
    expect((await site.run(job('JCAT=LONG'))).log).toContain('USER LOCKED OUT')
    await site.enter('USER,777,DELETE')
    expect(await site.display('U')).not.toContain('000777')
  })

  it('takes a pack out of use', async () => {
    const site = await attendedSite()
    await site.enter('PACK,PACK02,DOWN')
    await site.restart()
    expect((await site.run(deck('DEFINE,F,PACK=PACK02.'))).log).toContain('1687')
    await site.enter('PACK,PACK02,UP')
    expect((await site.run(deck('DEFINE,F,PACK=PACK02.'))).status).toBe('completed')
  })

  it('labels a tape, names it for a job and unloads it', async () => {
    const site = await attendedSite()
    await site.machine.tapes.mount({
      path: join(scratchFolder(), 't.tap'),
      ring: true,
      create: true,
    })
    await site.enter('BLANK,NT0,VSN=NEW001,OWNER=LAB')
    expect(await site.display('T')).toMatch(/NT0 +READY +NEW001 +ANSI +IN/)
    const job = await site.submit(
      deck('REQUEST,T,DEV=NT,AC=W.\nCOPYL,INPUT,T.', { resource: 'NT=1', groups: ['x'] }),
    )
    await site.request(/NO INITIAL VSN/)
    expect(await site.display('O')).toContain('NO INITIAL VSN')
    await site.enter(`${job.id}.VSN,NEW001`)
    const { status, log } = await site.result(job)
    expect(status, log).toBe('completed')
    expect(log).toContain('VSN NEW001 GIVEN BY OPERATOR')
  })

  it('answers a PAUSE, but a suspended job goes on only when it is resumed', async () => {
    const site = await attendedSite()
    const job = await site.submit(fortranDeck(PAUSING))
    const { choices } = await site.request(/CHANGE THE PAPER/)
    await site.enter(`${job.id}.SUSPEND`)
    await site.enter(choices[0].entry)
    expect(await site.display('H,E')).toContain('SUSP BY OPERATOR')
    await site.enter(`${job.id}.RESUME`)
    const { output, log } = await site.result(job)
    expect(output).toContain('DONE')
    expect(log).toMatch(/SUSPENDED BY OPERATOR\n.*CFO,GO\n.*RESUMED BY OPERATOR/)
  })

  it('lets a PAUSE go by when there is no operator', async () => {
    const { output, log } = await (await unattendedSite()).run(fortranDeck(PAUSING))
    expect(output).toContain('DONE')
    expect(log).toContain('PAUSE CHANGE THE PAPER')
  })
})
