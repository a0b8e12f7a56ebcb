import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { scratchFolder } from '#tests/support/scratch'
import type { TestSite } from '#tests/support/testSite'
import {
  attendedSite,
  deck,
  messagesOf,
  runStatements,
  unattendedSite,
  type JobOptions,
} from '#tests/support/vsos/decks'

/** Starts a job that waits for the operator, who has turned off the host that it wants. */
async function waitingJob(site: TestSite, options: JobOptions & { before?: string } = {}) {
  await site.enter('LID,NOS,OFF')
  const { before = '* FIRST' } = options
  const job = await site.submit(
    deck(`${before}\nMFLINK,ST=NOS,JCS="GET,X".\nEXIT.\n* AFTER`, options),
  )
  await site.request(new RegExp(`^${job.id} `))
  return job
}

describe('validation', () => {
  it.each([
    ['9LIVES.\nUSER,U=012345.', '8600 INVALID JOB CARD'],
    ['JOB\nUSER,U=012306,PA=MINE.', '8600'],
    ['JOB.\nLIMITS.', 'THE SECOND STATEMENT MUST BE USER'],
    ['JOB.\nUSER,U=999999.', 'INVALID USER NUMBER'],
    ['JOB.\nUSER,U=012306,PA=MINED.', 'WRONG PASSWORD'],
    ['JOB.\nUSER,012306,MINE.', 'THE FORM IS USER'],
    ['JOB.\nUSER,U=12306,PA=MINE,AC=ACCT9.', 'MAY NOT USE ACCOUNT ACCT9'],
    ['JOB.\nUSER,U=12306,PA=MINE,SEC=5.', 'ABOVE SECURITY LEVEL 4'],
    ['JOB.\nUSER,U=12345.\nRESOURCE,NT=1.', 'USER NOT VALIDATED FOR TAPE USAGE'],
    ['JOB.\nUSER,U=12345.\nRESOURCE,CM=1.', 'INVALID RESOURCE CARD PARAMETER'],
    ['JOB.\nUSER,U=12345.\nRESOURCE,TL=600000.', 'INVALID TIME LIMIT'],
    ['JOB.\nUSER,U=12345.\nRESOURCE,WS=20000.', 'MAX WORKING SET LIMIT OF 16384'],
    ['JOB.\nUSER,U=12345.\nRESOURCE,LP=200.', 'LARGE PAGE LIMIT OF 128 PAGES'],
    ['JOB.\nUSER,U=12345.\nRESOURCE,WS=200,LP=2.', 'LARGE PAGE LIMIT EXCEEDS MAX WORKING SET'],
    ['JOB.\nUSER,U=12345.\nRESOURCE,JCAT=EXPRESS,TL=31.', 'NO JOB CATEGORY FOUND'],
    ['JOB.\nUSER,U=12345.\nRESOURCE,JCAT=NOSUCH.', 'NO JOB CATEGORY FOUND'],
    ['JOB.\nUSER,U=12345.\nRESOURCE,JCAT=INTRACTV.', 'USER LOCKED OUT'],
  ])('refuses %j with a dayfile', async (header, message) => {
    const { status, log } = await (await unattendedSite()).run(`${header}\n* RAN\nEXIT.\n`)
    expect(status).toBe('aborted')
    expect(log).toContain(message)
    expect(log).not.toMatch(/RAN|MINE/)
  })

  it.each([
    ['TL=20', '12.255 JOFF 20 1024 0 EXPRESS'],
    ['TL=60', '05.255 JOFF 60 4096 0 JDEFAULT'],
    ['TL=4000,PR=15', '04.255 JOFF 4000 16384 0 LONG'],
    ['PRIORITY=7', '07.255 JOFF 600 4096 0 JDEFAULT'],
    ['WS=2000', '05.255 JOFF 600 2000 0 JDEFAULT'],
    ['WS=*,NT=2', '02.255 JOFF 3600 16384 0 2 LONG'],
  ])('gives RESOURCE,%s the limits %s', async (resource, row) => {
    const site = await attendedSite()
    for (const name of ['JDEFAULT', 'EXPRESS', 'LONG']) await site.enter(`JCAT,${name},OFF`)
    await site.submit(deck('EXIT.', { resource }))
    expect((await site.display('H,I')).replace(/ +/g, ' ')).toContain(`1 TEST 012306 ME1 ${row}`)
  })
})

describe('the scheduler', () => {
  it('starts the highest priority first, and says why the others wait', async () => {
    const site = await attendedSite()
    await site.enter('JCAT,JDEFAULT,JOBS=1')
    const first = await waitingJob(site)
    const low = await site.submit(deck('EXIT.', { name: 'LOW' }))
    const high = await site.submit(deck('EXIT.', { name: 'HIGH', resource: 'TL=60,PR=9' }))
    const held = await site.submit(deck('EXIT.', { name: 'KEPT' }))
    await site.enter(`${held.id}.HOLD`)
    expect(await site.display('H,I')).toMatch(
      /HIGH.*JMAX.*\n.*LOW.*05\.255 +JMAX.*\n.*KEPT.*05\.254 +HELD/,
    )
    await site.enter(`${low.id}.PRIORITY,10`)
    await site.enter(`${first.id}.KILL`)
    await site.result(high)
    expect(site.consoleText).toMatch(/LOW COMPLETED[^]*HIGH COMPLETED/)
    expect(held.state).toBe('held')
    await site.enter(`${held.id}.RELEASE`)
    expect((await site.result(held)).log).toMatch(
      /JOB HELD BY OPERATOR[^]*JOB RELEASED BY OPERATOR/,
    )
  })

  it.each([
    ['TAPES,OFF', 'TL=60,NT=1', 'MXNT'],
    ['JCAT,JDEFAULT,MAXTL=30', 'TL=60', 'MXTL'],
    ['JCAT,JDEFAULT,WS=100', 'TL=60', 'MXWS'],
    ['JCAT,JDEFAULT,LP=1', 'TL=60,LP=2', 'MXLP'],
  ])('after %s holds RESOURCE,%s as %s', async (command, resource, status) => {
    const site = await attendedSite()
    await site.enter('JCAT,JDEFAULT,OFF')
    const job = await site.submit(deck('EXIT.', { resource }))
    await site.enter(command)
    await site.enter('JCAT,JDEFAULT,ON')
    expect(job.record.reason).toContain(status)
    await site.enter(`${job.id}.EVICT`)
    expect((await site.result(job)).log).toContain('JOB EVICTED FROM INPUT QUEUE BY OPERATOR.')
  })

  it('does not overcommit drives, memory or time', async () => {
    const site = await attendedSite()
    await site.enter('JCAT,LONG,JOBS=4')
    await waitingJob(site, { resource: 'TL=599940,WS=*,NT=3' })
    await waitingJob(site, { resource: 'TL=60' })
    const reasons = []
    for (const resource of ['TL=60,NT=2', 'TL=60,WS=*', 'TL=9000,WS=10']) {
      reasons.push((await site.submit(deck('EXIT.', { resource }))).record.reason.slice(0, 4))
    }
    expect(reasons).toEqual(['MXNT', 'MXMO', 'MXRR'])
  })

  it('ends a job that could never start, when there is no operator', async () => {
    const { status, log } = await runStatements('EXIT.', { resource: 'NT=5' })
    expect(status).toBe('aborted')
    expect(log).toContain('MXNT')
  })

  it('makes a job wait for a file that another is writing', async () => {
    const site = await attendedSite()
    const writer = await waitingJob(site, {
      before: 'DEFINE,SHARED.\nCOPYL,INPUT,SHARED.',
      groups: ['written'],
    })
    const reader = await site.submit(deck('ATTACH,SHARED.\nCOPYL,SHARED,OUTPUT.'))
    await site.until(() => reader.state === 'waiting')
    expect(await site.display('H,E')).toMatch(/ATTACH +SUSP RECALL/)
    await site.enter(`${writer.id}.ABORT`)
    expect((await site.result(reader)).output).toBe('written\n')
  })

  it('reruns a job after a restart, unless it said NORERUN', async () => {
    const site = await attendedSite()
    await waitingJob(site, { before: 'NORERUN.\nRERUN.' })
    await waitingJob(site, { before: 'NORERUN.' })
    await site.restart()
    await site.restart()
    const [, lost] = site.machine.jobs.recent
    expect((await site.result(lost)).log.match(/SYSTEM INTERRUPTION, JOB NOT RERUN/g)).toHaveLength(
      1,
    )

    const again = await waitingJob(site)
    await site.restart()
    await site.request(new RegExp(`^${again.id} .*LID NOS IS DISABLED`))
  })
})

describe('SUBMIT, Q and DROP', () => {
  const child = 'CHILD.\nUSER,U=012306,PA=MINE.\n* BORN'

  it('submits a copy, lists it and evicts it', async () => {
    const site = await unattendedSite()
    const statements =
      'COPYL,INPUT,JOB.\nSUBMIT,JOB.\nSUBMIT,JOB,JN=TWIN.\nQ,I.\nQ,TWIN.\nDROP,JN=TWIN.\nQ,E.\nQ,O.'
    const { log } = await site.run(deck(statements, { groups: [child] }))
    expect(log).toMatch(/JOB SUBMITTED\. JOBNAME=CHILD,JDN=2\.[^]*JOBNAME=TWIN,JDN=3\./)
    expect(log).toMatch(/2 +CHILD +012306 +ME1 +05\.255 +NEW/)
    expect(log).toContain('JOB TWIN WITH JDN = 3 WAS DROPPED FROM INPUT QUEUE')
    expect(log).toMatch(/1 +TEST +012306 +ME1 +05\.255 +Q +RUNNING +60/)
    expect(log).toMatch(/DEFAULT OUTPUT LID = ME1\n.*NO JOBS IN OUTPUT QUEUE/)
    expect((await site.result(site.machine.jobs.numbered(2))).log).toContain('* BORN')
    expect((await site.result(site.machine.jobs.numbered(3))).log).toContain(
      'JOB EVICTED FROM INPUT QUEUE BY USER.',
    )
  })

  it.each([
    ['SUBMIT,INPUT.', 'CHILD.\nUSER,U=1.', '8601 INVALID USER CARD'],
    ['SUBMIT,INPUT.', '1.', '8600 INVALID JOB CARD'],
    ['SUBMIT,INPUT,JN=NINELETTR.', child, '8605'],
    ['REQUEST,BITS,RT=U.\nSUBMIT,BITS.', child, '8604'],
    ['SUBMIT,ABSENT.', child, '8302'],
    ['SUBMIT,INPUT,ST=IBM.', child, '8147 LID IBM NOT FOUND'],
    ['SUBMIT,INPUT,INPUT=X,JCS="A".', child, '8006'],
    ['Q,*,NINELETTR.', '', 'INVALID JOBNAME'],
    ['DROP.', '', 'SYNTAX ERROR'],
    ['DROP,7.', '', 'NO USER OWNED JOB FOUND WITH JDN = 7'],
    ['DROP,1,JN=TEST.', '', 'MUTUALLY EXCLUSIVE'],
    ['DROP,1,DC=E.', '', 'JOB CAN NOT DROP ITSELF'],
    ['DIVERT,ST=CYB.', '', 'CYB IS NOT A VALID DESTINATION LID'],
    ['DIVERT,JN=X,ST=ME1.', '', 'NO USER OWNED OUTPUT FILES FOUND WITH JN = X'],
  ])('refuses %s', async (statement, group, message) => {
    const { log, status } = await runStatements(statement, { groups: [group] })
    expect(log).toContain(message)
    expect(status).toBe('aborted')
  })

  it("shows and drops only the user's own jobs", async () => {
    const site = await attendedSite()
    const [dropped, killed] = [await waitingJob(site), await waitingJob(site)]
    const stranger = await site.run(deck('Q,1.\nDROP,1,DC=E.', { user: 'alpha' }))
    expect(stranger.log).toMatch(/1 NOT FOUND[^]*NO USER OWNED JOB/)
    expect((await site.run(deck('Q,1.', { user: 'privileged' }))).log).toMatch(/1 +TEST +012306/)
    await site.run(deck('DROP,1,DC=E.\nDROP,2,KILL,DC=*.'))
    expect((await site.result(dropped)).log).toMatch(/JOB DROPPED BY USER[^]*AFTER/)
    expect((await site.result(killed)).log).toMatch(/JOB KILLED BY USER\n[^*]*$/)
  })
})

describe('the output queue', () => {
  it('sends nothing for a run that the operator has started again', async () => {
    const site = await attendedSite()
    const path = scratchFolder()
    site.machine.packs.mount({ name: 'LAB', path })
    const job = await waitingJob(site, { before: 'DIVERT,ST=LAB.' })
    const first = await site.request(/DISABLED/)
    await site.machine.jobs.rerun(job)
    await site.until(() => site.machine.requests.pending.some(({ id }) => id > first.id))
    await site.enter(`${job.id}.ABORT`)
    await site.result(job)
    expect(readdirSync(path)).toEqual(['TEST-1.lst'])
  })

  it('keeps output through a restart while its host is off, and lets it be diverted', async () => {
    const site = await attendedSite()
    const path = scratchFolder()
    site.machine.packs.mount({ name: 'LAB', path })
    await site.enter('LID,NOS,OFF')
    await site.run(deck('DIVERT,ST=NOS.\nCOPYL,INPUT,OUTPUT.', { groups: ['result'] }))
    await site.restart()
    expect(await site.display('H,O')).toMatch(/1 +TEST +NOS +012306 +1 .*DESTINATION LID DISABLED/)
    await site.enter('1.GIVE,10101')
    const { log } = await site.run(deck('DIVERT,1,ST=LAB.', { user: 'alpha' }))
    expect(messagesOf(log)).toContain('OUTPUT FILE TEST WITH JDN = 1 DIVERTED TO LID LAB')
    expect(readFileSync(join(path, 'TEST-1.lst'), 'utf8')).toMatch(/^result\n\f.*TEST\.\n/)
    expect(await site.display('H,O')).toContain('NO JOBS IN OUTPUT QUEUE')
  })

  it("holds all output at the operator's word, and sends it to the default LID", async () => {
    const site = await attendedSite()
    const path = scratchFolder()
    site.machine.packs.mount({ name: 'LAB', path })
    await site.enter('OUTPUT,OFF')
    await site.run(deck('EXIT.', { name: 'ONE' }))
    await site.enter('OLID,LAB')
    for (const name of ['TWO', 'THREE', 'FOUR']) await site.run(deck('EXIT.', { name }))
    await site.run(deck('DROP,JN=THREE,DC=O.', { name: 'FIVE' }))
    await site.enter('4.EVICT')
    expect(await site.enter('DIVE,ME1,LAB')).toContain('ONE WITH JDN = 1 DIVERTED')
    expect(readdirSync(path)).toEqual([])
    await site.enter('OUTPUT,ON')
    expect(readdirSync(path).sort()).toEqual(['FIVE-5.lst', 'ONE-1.lst', 'TWO-2.lst'])
  })
})
