import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { deck, fortranDeck } from '#tests/support/vsos/decks'
import { FileRoom } from '#tests/support/vsos/files'
import { ioCalls } from './index'

async function call(...parts: Parameters<FileRoom['call']>) {
  return (await FileRoom.with()).call(...parts)
}

test('there are 43 calls', () => expect(ioCalls).toHaveLength(43))

describe('files and their FITs', () => {
  test('are created, renamed, reduced, returned and purged', () =>
    call(`
      Q5RQUEST LFN='9X' => 303
      Q5RQUEST LFN='A' LEN=999999 => 1710
      Q5RQUEST LFN='A' SLEV=2 => 1524
      Q5RQUEST LFN='A' DT='TE' => 1464
      Q5RQUEST LFN='A' RT='Z' => 4
      Q5RQUEST LFN='A' LEN=40 PN='PACK02' RPN=C RT='W' => 0 C:PACK02
      Q5RQUEST LFN='A' => 1725
      Q5DEFINE LFN='A' MXR=9 DA=C => 1804 C:Y
      Q5DEFINE LFN='A' => 1505
      Q5DEFINE LFN='B' ACS='RX' TYPE='VC' DA=C => 0 C:N
      Q5REDUCE LFN='A' NEWLEN=41 => 1679
      Q5REDUCE LFN='B' NEWLEN=1 => 1423
      Q5REDUCE LFN='A' LEN=N => 0 N:4
      Q5CHANGE LFN='A' DFLEN=9 => 1429
      Q5CHANGE LFN='A' OSTAT=1 => 510
      Q5CHANGE LFN='A' RSTDF='Y' => 517
      Q5CHANGE LFN='A' NFNAME='C' MXR=80 MPRU=9 => 1472
      Q5GETFIT LFN='C' MXR=N RT=C OCS=D RLFN=E => 0 N:80 C:W D:N E:C
      Q5OPEN LFN='C' LP=C OCAT=D RACS=E LEN=N ETP => 1472 C:P D:PR E:RWAM N:4
      Q5OPEN LFN='C' => 1427
      Q5RETURN LFN='C' => 1690
      Q5PURGE LFN='C' => 1690
      Q5RETFIT LFN='C' => 1424
      Q5CLOSE * DUMP => 1685
      Q5CLOSE * LABA=L => 1473
      Q5CLOSE LFN='C' => 1406
      Q5RETURN LFN='C' RETFIT DRC => 1472
      Q5RETURN LFN='B'
      Q5GETFIT LFN='C' => 253
      Q5OPEN LFN='C' => 1425
      Q5OPEN LFN='Z' => 1402
      Q5ATTACH LFN='C' ACS='Q' => 262
      Q5ATTACH * ACS='R' => 255
      Q5ATTACH LFN='B' ACS='W' => 1726
      Q5ATTACH *
      Q5OPEN LFN='C' ACS='Q' => 1727
      Q5OPEN LFN='C' ACS='W' => 1726
      Q5PURGE LFN='C'
      Q5PURGE LFN='C' => 1402
      Q5OPEN LFN='C' ACS='W' LP=C => 0 C:L`))

  test('FIT values come from the call, then the file index, then the defaults', () =>
    call(
      `Q5GENFIT LFN='F' DT='NT' => 1455
       Q5GENFIT LFN='F' PC=0 MPRU=80 => 1472
       Q5GENFIT LFN='F' => 1725
       Q5GENFIT LFN='T' DT='NT' RPB=2 => 1470
       Q5GENFIT LFN='V' DT='NT' MPRU=80 => 1471
       Q5GENFIT LFN='L' DT='NT' RT='L' => 1484
       Q5OPEN LFN='F' MNR=3 BUF1=B WSA=W
       Q5GETFIT LFN='F' PC=K MNR=M MXR=N RT=C SFO=D => 0 K:0 M:3 N:24 C:F D:D
       Q5GETFIT LFN='F' RMK=K BUFL1=M BUF1=N WSL=J DT=C UNIT=I => 0 K:31 M:8 N-LOC(B):0 J:400 C:MS I:1
       Q5SETFIT LFN='F' RT='R' => 1800
       Q5SETFIT LFN='F' ADO='BW' => 1454`,
      { before: 'REQUEST,F,SFO=D,RLMAX=24,PC=X.' },
    ))

  test('a task has 110 FITs, and 70 open files', () =>
    call(`
      DO 1 I = 101, 210
      WRITE (C, '(A,I3)') 'F', I
      CALL Q5RQUEST('LFN=',C)
      1 IF (I .LE. 170) CALL Q5OPEN('LFN=',C)
      Q5OPEN LFN=C => 1522
      Q5GENFIT LFN='MORE' => 1450
      Q5RETFIT LFN=C
      Q5GENFIT LFN='MORE' RFLUN=N => 0 N:0`))

  test('Q5GETFIL opens, replaces or hides a file by its category', () =>
    call(
      `Q5GETFIL LFN='LOCAL' NEWFILE=C RLEN=N => 0 C:N N:16
       Q5CLOSE LFN='LOCAL'
       Q5GETFIL LFN='LOCAL' RETURN NEWFILE=C RLEN=N RACS=D => 0 C:Y N:8 D:RW
       Q5GETFIL LFN='KEPT' RETURN NEWFILE=C LP=D => 0 C:N D:P
       Q5GETFIL LFN='OURS' OCAT=C => 0 C:PO
       Q5PDTACH POOL='P' => 1512
       Q5CLOSE LFN='OURS'
       Q5GETFIL LFN='OURS' RETURN OCAT=C => 0 C:PR
       Q5GETFIL LFN='COPY' NEWFILE=C => 0 C:Y
       Q5GETFIL LFN='T' DT='NT' => 1479
       Q5GETFIL LFN='T' DT='TE' => 1459
       Q5GETFIL LFN='T' DC='ZZ' => 1701`,
      {
        before:
          'REQUEST,LOCAL/16.\nDEFINE,KEPT.\nPCREATE,P.\nREQUEST,OURS.\nGIVE,OURS,POOL=P.\nPATTACH,P.',
      },
    ))

  test('Q5ROUTE discards, stores or prints a file', async () => {
    const room = await FileRoom.with()
    const { output } = await room.call(
      `Q5GETFIL LFN='A' BUF1=B
       Q5PUTN LFN='A' WSA='ROUTED' WSL=6
       Q5ROUTE LFN='A' => 1700
       Q5ROUTE LFN='A' DC='XX' => 1701
       Q5ROUTE LFN='A' DC='PR' ST='ZZZ' => 1702
       Q5ROUTE LFN='A' DC='PR' => 1690
       Q5ROUTE LFN='A' DC='PR' DEFER
       Q5CLOSE LFN='A'
       Q5ROUTE LFN='A'
       Q5RQUEST LFN='B' CT='RHF'
       Q5ROUTE LFN='B' DC='SC' => 1723
       Q5GETFIL LFN='C' DC='SC'
       Q5GETFIL LFN='D' DC='PF'`,
      { after: 'FILES,A,C,PRIV=D.' },
    )
    expect(output).toMatch(/D +XMARW 0000008 +03.*\*PERM[^]*NOT FOUND\nA\nC/)
    const printed = room.site.machine.jobs.recent.find(({ name }) => name === 'A')!
    expect((await room.site.result(printed)).output).toContain('ROUTED')
  })
})

describe('owners and pools', () => {
  test('Q5GIVE, Q5PERMIT and the pool calls', () =>
    call(`
      Q5PCREAT POOL='P'
      Q5PCREAT POOL='P' => 1507
      Q5PCREAT POOL='Q'
      L(1) = 20202
      L(2) = 10101
      Q5PGRACC POOL='P' ULIST=L NU=3 => 434
      Q5PGRACC POOL='P' ULIST=L NU=2
      Q5PREACC POOL='P' ULIST=L
      Q5PUSERL POOL='P' ULIST=L NU=9 RNU=N => 0 N:1 L(1):10101
      Q5PGRACC POOL='Q'
      Q5PUSERL POOL='Q' ULIST=L NU=9 => 0 L(1):1000000
      Q5PATACH POOL='P'
      Q5POOLS BUFFER=L BUFLEN=3 RBUFLEN=N => 1549 N:2
      Q5POOLS BUFFER=W BUFLEN=4 => 0 ICHAR(W(2:2)):1 W(9:16):P W(25:32):Q L(1):12306
      Q5RQUEST LFN='A'
      Q5GIVE LFN='A' => 252
      Q5GIVE LFN='A' PUBLIC => 1685
      Q5GIVE LFN='A' USER='777777' => 1682
      Q5GIVE LFN='A' USER='020202' CUSER='010101' => 510
      Q5GIVE LFN='A' USER='020202' FIJDN=0 => 1816
      Q5GIVE LFN='A' POOL='P' VRI=3 => 1689
      Q5GIVE LFN='A' POOL='P' ACS='R'
      Q5OPEN LFN='A' ACS='W' => 1726
      Q5PERMIT LFN='A' POOL='P' PUBLIC ACS='W' => 264
      Q5PERMIT LFN='A' POOL='P' ACS='?' => 1727
      Q5PERMIT LFN='A' PRODTN='Y' => 517
      Q5PERMIT LFN='A' POOL='P' ACS='W'
      Q5OPEN LFN='A' ACS='RW'
      Q5CLOSE LFN='A'
      Q5PDESTR POOL='P' => 1531
      Q5PURGE LFN='A' OCAT='PO' => 250
      Q5PURGE LFN='A' OWNER=20202 => 1685
      Q5PURGE LFN='A' OCAT='PO' POOL='P'
      Q5PDTACH POOL='P'
      Q5PDESTR POOL='P'
      Q5PATACH POOL='P' => 301`))

  test('Q5GIVE to user 6 prints a file, which is then gone', async () => {
    const room = await FileRoom.with()
    const before =
      'COPYL,Q5JOBFLE,P00NOTE.\nDEFINE,P00NOTE.\nREQUEST,NOTE.\nREQUEST,P01NOTE,TYPE=C.'
    await room.call(
      `Q5GIVE LFN='NOTE' USER='6' => 1683
       Q5GIVE LFN='P01NOTE' USER='6' => 1686
       Q5GIVE LFN='P00NOTE' USER='6' FIJDN=999 => 1814
       Q5GIVE LFN='P00NOTE' USER='000006' RJDN=N => 0 N:1
       Q5RETURN LFN='P00NOTE' => 1402
       Q5ATTACH LFN='P00NOTE' => 302`,
      { user: 'privileged', before },
    )
    const printed = room.site.machine.jobs.recent.find(({ name }) => name === 'P00NOTE')!
    expect((await room.site.result(printed)).output).toContain('DEFINE,P00NOTE.')
    await room.call("Q5RQUEST LFN='P00A'\nQ5GIVE LFN='P00A' USER='6' RJDN=N => 1815")
  })

  test('the GIVE statement takes user 6 too', async () => {
    const room = await FileRoom.with()
    await room.run(
      `COPYL,INPUT,P00MEMO.
       REQUEST,MEMO.
       GIVE,MEMO,P00MEMO,U=6. => 8 1683
       RETURN,P00MEMO. => 8 1402`,
      { groups: ['FOR THE PRINTER'] },
    )
    const printed = room.site.machine.jobs.recent.find(({ name }) => name === 'P00MEMO')!
    expect((await room.site.result(printed)).output).toBe('FOR THE PRINTER\n')
  })

  test('an entry that would lie beyond the end of memory is refused', async () => {
    const room = await FileRoom.with()
    await room.call(
      `K = 100000000
       Q5OPEN LFN='A' FITE=L(K) FITEL=16 => 1541`,
      { user: 'privileged' },
    )
  })

  test('an entry from an opening can be decoded, and defines a like file', async () => {
    const room = await FileRoom.with()
    await room.run('DEFINE,A/20,RT=F,RLMAX=50,PC=*,AC=RW.')
    await room.call(
      `W = '012306  A'
       Q5OPEN LFN='X' FITE=W FITEL=16 SA='Y' ACS='R' => 0 W(25:32):F
       Q5DCDPFI MYFILE=W MYLEN=16 LFN=C MXR=N => 0 C:A N:50
       W(1:16) = '010101  COPY'
       Q5DEFINE LFN='COPY' FITE=W FITEL=16
       W(25:25) = 'Z'
       Q5DEFINE LFN='BAD' FITE=W FITEL=16 => 4`,
      { user: 'privileged' },
    )
    expect(await room.run('FILES,PRIV=COPY.', { user: 'alpha' })).toMatch(/COPY +RW +0000020 .* F /)
  })

  test('a length that no file can reach, and files that cannot all be attached, are reported', async () => {
    const room = await FileRoom.with()
    await room.call("Q5GETFIL LFN='A' LEN=300000 NEWFILE=C => 1448 C:Y")
    await room.run('DEFINE,A,PACK=PACK02.')
    await room.site.enter('PACK,PACK02,DOWN')
    await room.run('ATTACH,*. => 8 1510 UNABLE TO ATTACH ALL')
    // The call, unlike the statement, gives the last error itself.
    await room.call('Q5ATTACH * => 1687')
  })

  test("a privileged task reaches other users' files", async () => {
    const room = await FileRoom.with()
    await room.run('COPYL,INPUT,A.\nDEFINE,A.\nPERMIT,A,USER=020202,AC=RW.\nDEFINE,B.', {
      groups: ['THEIRS'],
    })
    await room.call(
      `V = '012306  A'
       Q5OPEN LFN='X' FITE=V FITEL=15 => 6
       Q5OPEN LFN='X' FITE=V FITEL=16 SA='Y' ACS='R' BUF1=B FADE=L => 0 L(1)/256:20202 MOD(L(1),256):3
       Q5GETN LFN='X' WSA=W RL=N => 0 W(1:N):THEIRS
       Q5GETFIT LFN='X' CLTYP=C => 0 C:P
       Q5GIVE LFN='A' CUSER='012306' USER='010101' => 513
       Q5CLOSE LFN='X' DUMP
       Q5PERMIT LFN='A' OWNER='012306' PRODTN='Y'
       Q5GIVE LFN='A' CUSER='9' PUBLIC => 512
       Q5GIVE LFN='A' CUSER='012306' PUBLIC
       Q5PERMIT LFN='A' PUBLIC ACS='RW' => 518
       Q5PURGE LFN='B' OWNER=12306
       V = '777777'
       Q5DEFINE LFN='NEW' FITE=V => 1720
       V = '010101'
       Q5DEFINE LFN='NEW' FITE=V`,
      { user: 'privileged' },
    )
    expect(await room.run('ATTACH,B. => 8 0302\nLISTAC,PUB=A.')).toMatch(/A\* +PUBLIC +GENERAL +RX/)
    await room.run('ATTACH,NEW.', { user: 'alpha' })
  })

  test('a pool file that is open for writing makes another job wait, or fail', async () => {
    const room = await FileRoom.attended()
    const { site } = room
    const before = 'PCREATE,P.\nREQUEST,A.\nGIVE,A,POOL=P.\nPATTACH,P.'
    const source = "      OPEN (1,FILE='A')\n      PAUSE\n      WRITE (1,*) 'LATE'\n      END"
    await site.submit(fortranDeck(source, { before }))
    const pause = await site.request(/PAUSE/)
    await room.call("Q5OPEN LFN='A' WAIT='N' => 1730", { before: 'PATTACH,P.' })
    await room.run('PATTACH,P.\nPURGE,A,POOL=P. => 4 POOL FILE A CURRENTLY OPENED')
    const reader = await site.submit(deck('PATTACH,P.\nCOPYL,A,OUTPUT.'))
    await site.until(() => reader.waitingFor === 'Waiting for file A')
    await site.enter(pause.choices[0].entry)
    expect((await site.result(reader)).output).toContain('LATE')
  })
})

test('a checkpoint holds open files and mappings', async () => {
  const room = await FileRoom.with()
  const source = `
      COMMON /BUF/ B(4096), M(512)
      CALL Q5OPEN('LFN=','LOG','BUF1=',B)
      CALL Q5OPEN('LFN=','MAP','IMP')
      CALL Q5MAPIN('LFN=','MAP','VBA=',M,'LEN=',1)
      CALL Q5PUTN('LFN=','LOG','WSA=','BEFORE','WSL=',6)
      CALL CHKPNT('SAVED', IRST, IERR, NAME)
      IF (IRST .EQ. 0) CALL Q5PUTN('LFN=','LOG','WSA=','FIRST.')
      IF (IRST .EQ. 1) CALL Q5PUTN('LFN=','LOG','WSA=','AGAIN.')
      IF (IRST .EQ. 1) M(1) = 8HRESTART.
      END`
  const options = { before: 'DEFINE,LOG.\nDEFINE,MAP.', after: 'DEFINE,GO.\nDEFINE,SAVED.' }
  await room.site.run(fortranDeck(source, options))
  await room.run('ATTACH,GO,SAVED.\nATTACH,LOG,MAP,AC=RW.\nSAVED.')
  expect(readFileSync(room.onPack('PACK01', '012306/LOG'), 'utf8')).toBe('BEFORE\nAGAIN.\n')
  expect(readFileSync(room.onPack('PACK01', '012306/MAP'), 'latin1')).toMatch(/^RESTART\./)
})

test('a connected file is the lines of the terminal', async () => {
  const room = await FileRoom.attended()
  const { site } = room
  const refusals = ['GETP', 'PUTP', 'READ', 'WRITE', 'DEFINE', 'ROUTE', 'PURGE'].map(
    (name) => `      CALL Q5${name}('LFN=','TTY','STATUS=',IS)`,
  )
  const source = `
      CHARACTER*20 W
      CALL Q5OPEN('LFN=','TTY','IMP','STATUS=',IS)
      CALL Q5OPEN('LFN=','TTY','WSA=',W)
      CALL Q5GETN('LFN=','TTY','RL=',N)
      CALL Q5PUTN('LFN=','TTY','WSA=','GOT '//W,'WSL=',N+4)
      CALL Q5ENDPAR('LFN=','TTY','PART=','G')
      CALL Q5GETN('LFN=','TTY','WSA=',W,'STATUS=',IS)
${refusals.join('\n')}
      END`
  await site.run(deck('FTN200,L=0.\nLOAD,L=0.\nDEFINE,GO.', { groups: [source] }))
  for (const line of ['LOGIN,012306,MINE,ACCT1', 'ATTACH,GO', 'REQUEST,TTY,DEV=TE'])
    await site.type('TTY1', line)
  expect(await site.type('TTY1', 'GO')).toMatch(/1460[^]*\.\.\s*$/)
  expect(await site.type('TTY1', 'HELLO')).toMatch(/GOT HELLO\s+\$EOG/)
  expect(await site.type('TTY1', '$EOF')).toMatch(
    /1416[^]*1456[^]*1461[^]*1462[^]*1465[^]*1453[^]*1463[^]*1463/,
  )
})
