import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { scratchFolder } from '#tests/support/scratch'
import { attendedSite, deck, runStatements, unattendedSite } from '#tests/support/vsos/decks'

async function siteWithHost(open = unattendedSite) {
  const site = await open()
  const outer = scratchFolder()
  const path = join(outer, 'host')
  mkdirSync(path)
  writeFileSync(join(outer, 'outside'), 'private\n')
  writeFileSync(join(path, 'Seq.Data'), 'alpha\r\nbeta\r\n')
  writeFileSync(join(path, 'bits'), Buffer.from([0, 0x1f, 0xff, 0x1c]))
  site.machine.packs.mount({ name: 'LAB', path })
  return { site, path }
}

it('MFQUEUE prints W records with DD=US', async () => {
  const statements = 'REQUEST,W,RT=W.\nCOPYL,INPUT,W.\nMFQUEUE,W,DD=US.'
  const { output, log } = await runStatements(statements, { groups: ['a record'] })
  expect(output, log).toBe('a record\n')
})

describe('MFLINK to a directory', () => {
  it('moves text both ways, and keeps the session', async () => {
    const { site, path } = await siteWithHost()
    const statements =
      'MFLINK,A,ST=LAB,JCS="USER,ME,SECRET","GET,DSN=SEQ.DATA".\nCOPYL,A,OUTPUT.\nMFLINK,A.'
    const { output, log } = await site.run(deck(statements, { groups: ['PUT,copy.txt.'] }))
    expect(output).toBe('alpha\nbeta\n')
    expect(readFileSync(join(path, 'copy.txt'), 'utf8')).toBe('alpha\nbeta\n')
    expect(log).toMatch(/JCS="\*+"\.\n.*8393 A TRANSFERRED #2 WORDS/)
    expect(log).not.toMatch(/SECRET|SEQ/)
  })

  it('moves bytes and W records unchanged, and fills a direct file', async () => {
    const { site, path } = await siteWithHost()
    const { output, log } = await site.run(
      deck(
        `MFLINK,B,ST=LAB,DD=UU,JCS="GET,bits".
         MFLINK,B,DD=UU,JCS="SAVE,bits2".
         REQUEST,W,RT=W.
         COPYL,INPUT,W.
         MFLINK,W,DD=US,JCS="SAVE,w".
         MFLINK,W2,DD=US,JCS="ATTACH,w".
         COPYL,W2,OUTPUT.
         DEFINE,D,RLMAX=8,SFO=D.
         MFLINK,D,DD=C8,JCS="GET,Seq.Data".
         MFLINK,D,DD=UU,JCS="SAVE,fixed".`,
        { groups: ['record'] },
      ),
    )
    expect(output, log).toBe('record\n')
    expect(readFileSync(join(path, 'bits2'))).toEqual(readFileSync(join(path, 'bits')))
    expect(readFileSync(join(path, 'fixed'), 'latin1')).toBe('alpha   beta    ')
  })

  it.each([
    ['MFLINK,A,JCS="GET,X".', '8397'],
    ['MFLINK,A,ST=LONG,JCS="GET,X".', '8005'],
    ['MFLINK,A,ST=LAB.', '8340'],
    ['MFLINK,ST=LAB,JCS="GET,X".', '8288'],
    ['MFLINK,A,ST=LAB,JCS="GET".', '8015'],
    ['MFLINK,A,ST=LAB,JCS="ERASE,X".', '8081 ERASE'],
    ['MFLINK,A,ST=LAB,JCS="GET,X".', '8163'],
    ['MFLINK,A,ST=LAB,JCS="GET,../outside".', '8164'],
    ['DAYFILE,A.\nMFLINK,A,ST=LAB,JCS="SAVE,../outside".', '8164'],
    ['MFLINK,A,ST=LAB,JCS="GET,bits".', '8165'],
    ['MFLINK,A,ST=LAB,JCS="SAVE,X".', '8302'],
    ['DAYFILE,A.\nMFLINK,A,ST=LAB,DD=US,JCS="SAVE,X".', '8065 A-S RT=R'],
    ['MFLINK,A,ST=ME1,JCS="GET,X".', 'NOT A HOST DIRECTORY'],
    ['MFLINK,A,ST=NOS,JCS="GET,X".', '8221 UNABLE TO MAKE CONNECTION'],
    ['MFGIVE,A.', 'ONLY IN A REQUEST FROM A REMOTE HOST'],
  ])('refuses %s', async (statements, message) => {
    const { log, status } = await (await siteWithHost()).site.run(deck(statements))
    expect(log).toContain(message)
    expect(status).toBe('aborted')
  })

  it('asks the operator about a host that is off, unless RT says not to', async () => {
    const { site } = await siteWithHost(attendedSite)
    const link = (option: string) => deck(`MFLINK,A,ST=LAB,${option}JCS="GET,Seq.Data".`)
    await site.enter('LID,LAB,OFF')
    expect((await site.run(link('RT,'))).log).toContain('8148 LID LAB IS DISABLED')

    const aborted = await site.submit(link(''))
    await site.request(/LAB IS DISABLED/)
    await site.enter(`${aborted.id}.ABORT`)
    expect((await site.result(aborted)).log).toContain('8280 OPERATOR ABORTED TASK')

    const waiting = await site.submit(link(''))
    await site.request(/LAB IS DISABLED/)
    expect(await site.enter(`${waiting.id}.WAIT,1000`)).toContain('REPLY RETRY, ABORT OR WAIT')
    await site.enter(`${waiting.id}.WAIT,5`)
    await site.until(() => waiting.waitingFor === 'WAIT MF LAB')

    const retried = await site.submit(link(''))
    const first = await site.request(/LAB IS DISABLED/)
    await site.enter(`${retried.id}.RETRY`)
    expect((await site.request(/LAB IS DISABLED/)).id).toBeGreaterThan(first.id)
    await site.enter('LID,LAB,ON')
    expect((await site.result(retried)).status).toBe('completed')
  })
})

describe('MFQUEUE', () => {
  it("prints and punches with the job's own output, and takes the file unless told to save it", async () => {
    const statements = 'COPYL,INPUT,F.\nMFQUEUE,F,SAVE.\nMFQUEUE,F,ST=CYB,DC=CP.\nMFQUEUE,F.'
    const { output, punch, log } = await runStatements(statements, { groups: ['1st'] })
    expect([output, punch]).toEqual(['1st\n', '1st\n'])
    expect(log).toMatch(/F MFQUEUEED - JDN = 1[^]*8394 CYB IS A LOCAL LID[^]*8302 FILE F/)
  })

  it('submits a job, and saves a listing in a directory', async () => {
    const { site, path } = await siteWithHost()
    const statements =
      'COPYL,INPUT,J.\nMFQUEUE,J,ST=LAB,SAVE.\nMFQUEUE,J,ST=LAB,SAVE.\nMFQUEUE,J,ST=CYB,DC=IN.'
    expect(
      (await site.run(deck(statements, { groups: ['NEXT.\nUSER,U=12345.\nEXIT.'] }))).log,
    ).toContain('JDN = 2')
    expect((await site.result(site.machine.jobs.numbered(2))).status).toBe('completed')
    expect(readdirSync(path)).toEqual(expect.arrayContaining(['J-1.lst', 'J-1-2.lst']))
  })

  it('keeps a file for a host that is down, until it is diverted', async () => {
    const site = await attendedSite()
    const { log } = await site.run(deck('COPYL,INPUT,F.\nMFQUEUE,F,ST=NOS.', { groups: ['held'] }))
    expect(log).toContain('DESTINATION NOT RESPONDING')
    await site.restart()
    await site.enter('DIVE,NOS,ME1')
    await site.until(() => site.machine.jobs.recent.length === 2)
    expect((await site.result(site.machine.jobs.numbered(2))).output).toBe('held\n')
  })

  it.each([
    ['REQUEST,F.\nMFQUEUE,F.', '8073'],
    ['DAYFILE,F.\nMFQUEUE,F,DC=PB.', '8173'],
    ['DAYFILE,F.\nMFQUEUE,F,DD=UU.', '8012'],
  ])('refuses %s', async (statements, message) => {
    expect((await runStatements(statements)).log).toContain(message)
  })
})

describe('a request from another host', () => {
  const USER = 'USER,U=012306,PA=MINE'
  it.each([
    [['ATTACH,F'], '8069'],
    [['USER,U=012306,PA=YOURS'], '8067'],
    [[USER, USER], '8283'],
    [[USER, 'FTN200'], '8081 FTN200'],
    [[USER, 'MFGIVE,A', 'MFGIVE,B'], 'ONE MFGIVE OR MFTAKE'],
    [[USER, 'ATTACH,F', 'MFGIVE,F'], 'WAS NOT FOUND'],
  ])('%j is refused', async (directives, message) => {
    const answer = await (
      await unattendedSite()
    ).answerRemote({ type: 'files', format: 'text', directives }, 'nos')
    expect(answer).toEqual({ outcome: 'refused', messages: [expect.stringContaining(message)] })
  })

  it('must be well formed, and from a host that is on', async () => {
    const site = await attendedSite()
    await expect(site.answerRemote({ type: 'files' }, 'nos')).rejects.toThrow(
      'not in the remote host protocol',
    )
    await site.enter('LID,NOS,OFF')
    const answer = await site.answerRemote(
      { type: 'files', format: 'text', directives: [USER] },
      'nos',
    )
    expect(answer).toMatchObject({ messages: ['F PTFS 8148 LID NOS IS DISABLED'] })
  })
})
