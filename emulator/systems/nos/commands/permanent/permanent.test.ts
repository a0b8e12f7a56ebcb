import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { attendedNosSite, deck, deckAs, nosSite, runDeck } from '#tests/support/nos/decks'
import { inJob } from '#tests/support/nos/fets'
import { scratchFolder } from '#tests/support/scratch'

/** Holds a job, with all that it has attached, until the pack GATE is mounted. */
const WAIT_AT_GATE = 'CATLIST,PN=GATE,WB,L=LIST.'

describe('the commands', () => {
  it('keep files of both kinds across jobs and a restart', async () => {
    const site = await nosSite()
    const first = [
      'NOTE,A./ALPHA',
      'NOTE,B./BETA',
      'SAVE,A=ONE.',
      'APPEND,ONE,B,A.',
      'DEFINE,B=TWO.',
      'CHANGE,THREE=TWO/CT=PUBLIC,M=READ.',
    ]
    expect((await site.run(deck(first))).status).toBe('completed')
    await site.restart()
    const second = ['GET,ONE.', 'ATTACH,X=THREE.', 'COPYSBF,ONE.', 'COPYSBF,X.', 'WRITEF,X.']
    const { output, log } = await site.run(deck(second))
    expect(output.split(/\s+/).filter(Boolean)).toEqual(['ALPHA', 'BETA', 'ALPHA', 'BETA'])
    expect(log).toContain('WRITE ON READ-ONLY FILE X.')
  })

  it('with NA log each error and go on to the next file', async () => {
    const { status, dayfile } = await runDeck(
      deck([
        'NOTE,A./A',
        'SAVE,A.',
        'GET,NONE,B=A,NOR/NA.',
        'PURGE,A,A/NA.',
        'GET,X/PN=AWAY,NA.',
        'SAVE,B.',
      ]),
    )
    const messages = dayfile.filter((line) => line.startsWith(' '))
    expect([status, ...messages]).toEqual([
      'completed',
      ' NONE NOT FOUND.',
      ' NOR NOT FOUND.',
      ' A NOT FOUND.',
      ' DEVICE UNAVAILABLE.',
      ' PACK AWAY IS NOT MOUNTED.',
    ])
  })

  it('work on the primary file when they name none', () =>
    inJob(async (job) => {
      await job.run(
        'NEW,MAIN.',
        'WRITER,MAIN.',
        'SAVE.',
        'WRITEF,MAIN.',
        'REPLACE.',
        'WRITER,OTHER.',
        'OLD,COPY=MAIN/ND.',
      )
      expect([job.files.all.length, job.files.primary?.name, job.layout('COPY')]).toEqual([
        3,
        'COPY',
        [-1],
      ])
      await job.run('OLD,MAIN.', 'PURGE.')
      expect(job.files.all.map(({ name }) => name)).toEqual(['MAIN'])
      await expect(job.run('GET.')).rejects.toThrow('MAIN NOT FOUND')
    }))

  it('CATLIST sorts, counts, and shows another user only what that user may have', async () => {
    const site = await nosSite()
    const setUp = [
      'NOTE,F./TEXT',
      'SAVE,F=ZED,F=ABLE/CT=PU,M=R,SS=BATCH,BR=N,PR=D.',
      'SAVE,F=SHY/CT=PU,AC=N.',
      'DEFINE,F=BASE/PW=KEY,XD=991231.',
      'PERMIT,BASE,USERNAM=RU.',
    ]
    await site.run(deck(setUp))
    const list = async (options: string, login = 'GUEST,GUEST') =>
      (await site.run(deckAs(login, `CATLIST${options}.`))).output
    expect(await list('')).toMatch(
      /CATALOG OF GUEST +FM\/CYBER[^]*\nABLE +SHY +ZED\n\n3 INDIRECT ACCESS FILE\(S\), TOTAL PRUS = 3\.[^]*\nBASE\n\n1 DIRECT/,
    )
    expect(await list(',LO=F,FN=**LE')).toMatch(
      /\nABLE +INDIRECT +PUBLIC +READ +1 +\d\d\/.* LVL0\n +SS=BATCH +BR=N +PR=D\n\n1 IND/,
    )
    const permits = await list(',LO=FP,FN=BASE')
    expect(permits).toMatch(
      /HAS A PASSWORD +UNTIL 99\/12\/31[^]*1 PERMIT\(S\) FOR BASE\nUSERNAM +READUP/,
    )
    expect(permits).not.toContain('KEY')
    expect(await list(',UN=GUEST', 'INSTALL,INSTALL')).toMatch(/\nABLE +ZED\n\n2 INDIRECT.*\n$/)
    await site.run(deck('PURGALL,TY=I,CT=PU.'))
    expect(await list('')).toMatch(/^[^\n]*\n\nDIRECT ACCESS/)
    await site.run(deck(['PURGALL,CD=700101.', 'ATTACH,BASE.', 'PURGALL.']))
    expect(await list('')).toContain('EMPTY CATALOG.')
  })

  it.each([
    ['GET.', 'A FILE NAME IS MISSING'],
    ['GET,A/CT=P.', 'UNKNOWN PARAMETER CT=P'],
    ['SAVE,A/CT=X.', 'X IS NOT ONE OF P S PU'],
    ['ATTACH,A/M=Q.', 'Q IS NOT ONE OF W R'],
    ['GET,A/UN=TOOLONGX.', 'A USER NAME MUST BE'],
    ['GET,A/NA=1.', 'NA TAKES NO VALUE'],
    ['SAVE,A/XD=991332.', 'IS NOT A DATE'],
    ['SAVE,A/XD=991231,XT=1.', 'NOT BOTH'],
    ['APPEND,A.', 'A LOCAL FILE NAME IS MISSING'],
    ['PERMIT,A.', 'A USER NAME IS MISSING'],
    ['OLD,A,B.', 'OLD TAKES ONE FILE'],
    ['CATLIST,LO=FP.', 'NEEDS FN'],
    ['CATLIST,FN=NONE.', 'NONE NOT FOUND'],
    ['CATLIST,UN=NOBODY.', 'NOBODY NOT FOUND'],
    ['SETPFAL,A.', 'AL= IS MISSING'],
    ['SETPFAL.', 'IS MISSING'],
    ['SETPFAC,A,AC=CAT32.', 'CAT32 IS NOT ONE OF'],
    ['PACKNAM,PN=A,R=NT.', 'NT IS NOT A TYPE OF DISK'],
  ])('%s is refused', (command, reason) =>
    inJob(async (job) => {
      await expect(job.run(command)).rejects.toThrow(reason)
    }),
  )
})

describe('with an operator', () => {
  it('a job waits for its pack, and goes on when it is mounted', async () => {
    const site = await attendedNosSite()
    const path = scratchFolder()
    writeFileSync(join(path, 'data.txt'), 'FROM THE HOST\n')
    const job = await site.submit(
      deck(['PACKNAM,WORK.', 'GET,DATA/NA.', 'SAVE,DATA=RESULT.', 'PACKNAM.', 'SAVE,DATA.']),
    )
    expect((await site.request(/MOUNT PACK WORK/)).pack).toEqual({ name: 'WORK' })
    expect(await site.display('E,P')).toContain('WORK')
    site.machine.packs.mount({ name: 'work', path })
    expect((await site.result(job)).status).toBe('completed')
    expect(readFileSync(join(path, 'RESULT'), 'utf8')).toBe('FROM THE HOST\n')
  })

  async function withBusyFile() {
    const site = await attendedNosSite()
    const holder = await site.submit(
      deck(['DEFINE,BOOK.', 'NOTE,BOOK,NR./FIRST', WAIT_AT_GATE, 'NOTE,BOOK,NR./SECOND']),
    )
    await site.request(/GATE/)
    const waiter = await site.submit(deck(['ATTACH,BOOK/WB.', 'COPYSBF,BOOK.']))
    await site.until(() => waiter.waitingFor === 'BOOK BUSY.')
    return { site, holder, waiter }
  }

  it('a second job finds a file busy, or with WB waits its turn', async () => {
    const { site, waiter } = await withBusyFile()
    const refused = await site.run(deck('ATTACH,BOOK.'))
    expect([refused.status, refused.log]).toEqual([
      'aborted',
      expect.stringContaining('BOOK BUSY.'),
    ])
    site.machine.packs.mount({ name: 'GATE', path: scratchFolder() })
    expect((await site.result(waiter)).output).toMatch(/FIRST\s+SECOND/)
  })

  it('a killed job frees its file, with what it had written', async () => {
    const { site, holder, waiter } = await withBusyFile()
    await site.enter(`KILL,${holder.id}.`)
    expect((await site.result(waiter)).output.trim()).toBe('FIRST')
  })

  it('a waiting job can be dropped, and no job waits for itself', async () => {
    const { site, waiter } = await withBusyFile()
    await site.enter(`DROP,${waiter.id}.`)
    expect((await site.result(waiter)).log).toContain('OPERATOR DROP.')
    expect((await site.run(deck(['DEFINE,MINE.', 'ATTACH,AGAIN=MINE/WB.']))).log).toContain(
      'MINE BUSY.',
    )
  })

  it('jobs that append to one long file at once lose nothing', async () => {
    const site = await attendedNosSite()
    const path = scratchFolder()
    const start = 'A LINE THAT MAKES THE COPY TAKE SEVERAL SLICES\n'.repeat(40_000)
    writeFileSync(join(path, 'log.txt'), start)
    site.machine.packs.mount({ name: 'WORK', path })
    const jobs = await Promise.all(
      ['X', 'Y', 'Z'].map((line) =>
        site.submit(deck([`NOTE,F./${line}`, 'APPEND,LOG,F/PN=WORK.'])),
      ),
    )
    for (const job of jobs) await site.result(job)
    const added = readFileSync(join(path, 'log.txt'), 'utf8').slice(start.length)
    expect(added.replaceAll('~eor\n', '').split('\n').sort()).toEqual(['', 'X', 'Y', 'Z'])
  })
})
