import { existsSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { deck } from '#tests/support/vsos/decks'
import { FileRoom } from '#tests/support/vsos/files'

describe('REQUEST, DEFINE and RETURN', () => {
  test('give files their attributes, and refuse what a disk cannot hold', async () => {
    const room = await FileRoom.with()
    const output = await room.run(`
      REQUEST,A/9,SFO=D,RLMAX=80,AC=RM,TYPE=C,NOEXTEND.
      REQUEST,A. => 8 F Q5RQUEST 1505 FILE A ALREADY EXISTS
      REQUEST,Q5X. => 4 0303 INVALID FILENAME Q5X
      REQUEST,B,SFO=D,RT=W. => 8 1800 RECORD TYPE MUST BE FIXED
      REQUEST,B,RT=L. => 8 1484 ILLEGAL COMBINATION OF RT/BT FOR MS FILE B
      REQUEST,B,SECURITY=2. => 8 1524
      REQUEST,B/1,TYPE=C. => 8 1423
      REQUEST,B/1000000. => 8 1718
      REQUEST,B,PACK=NOSUCH. => 8 1716 CANNOT FIND DISK PACK NOSUCH FOR FILE B
      REQUEST,B,PC=#100. => 8 PC AND RMK MUST BE SINGLE CHARACTER
      REQUEST,B,AC=Z. => 8 INVALID PARAMETER ACCESS=Z
      REQUEST,B,DEV=TE. => 8 1464 CONNECTED FILE NOT ALLOWED IN BATCH JOB
      REQUEST,B,TF=V. => 4 TAPE PARAMETERS IGNORED FOR DISK FILE
      DEFINE,B,SECURITY=1. => 4 EXISTING LOCAL FILE B MADE PERMANENT
      DEFINE,C/12,RT=W,PACK=PACK02. => 0 CREATED PERMANENT FILE
      DEFINE,C. => 8 F Q5DEFINE 1505
      FILES.
      RETURN,NOSUCH,A. => 8 1402 FILE NOSUCH DOES NOT EXIST
      RETURN,*.
      FILES,A,B. => 0 NO FILES TO LIST
      DEFINE,B. => 8 1505`)
    expect(output).toMatch(/^\f?A +MR +0000012 +\d+ +03\/10\/26 \*LOCAL +VC +MS U +C +F +D +30$/m)
    expect(output).toMatch(/^C +XMARW 0000012 .* \*PERM +PD +MS U +C +W +S/m)
    expect(output).toMatch(/FILES NOT FOUND\nA\nB/)
    expect(existsSync(room.onPack('PACK02', '012306/C'))).toBe(true)
  })

  test('a file that cannot grow stops a copy, and its owner has at most 256 files', async () => {
    const room = await FileRoom.with()
    const many = Array.from({ length: 256 }, (_, index) => [`012306/F${index}`, ''])
    room.mountPack('DATA', { BIG: 'X'.repeat(20_000), ...Object.fromEntries(many) })
    await room.run(`
      ATTACH,BIG.
      REQUEST,SMALL/4,NOEXTEND.
      COPY,BIG,SMALL. => 8 1434 END OF INFORMATION ENCOUNTERED ON FILE SMALL
      DEFINE,MORE. => 8 1722`)
  })
})

describe('permissions', () => {
  async function roomWithNotes() {
    const room = await FileRoom.with()
    await room.run(
      `COPYL,INPUT,NOTES.
       DEFINE,NOTES.
       DEFINE,HIDDEN.
       PERMIT,NOTES,USER=GENERAL,AC=R.
       PERMIT,NOTES,USER=20202,AC=A.`,
      { user: 'alpha', groups: ['FIRST'] },
    )
    return room
  }

  test('a user holds the union of the general and individual sets', async () => {
    const room = await roomWithNotes()
    const output = await room.run(
      `ATTACH,HIDDEN,USER=010101. => 8 F Q5ATTACH 0302 PERMANENT FILE HIDDEN WAS NOT FOUND
       ATTACH,NOTES,USER=999999. => 8 1682 UNDEFINED USER NUMBER 999999
       ATTACH,NOTES,USER=010101,AC=RW. => 8 1726 ACCESS VIOLATION ON FILE NOTES
       ATTACH,NOTES,USER=010101,AC=RA.
       ATTACH,NOTES,USER=010101. => 4 1504
       COPYL,INPUT,NEW.
       COPYL,NEW,NOTES. => 8 1521 FILE NOTES NOT AT EOI IN APPEND MODE
       COPYL,NEW,NOTES,OSKIP=*.
       COPYL,NOTES,OUTPUT.
       PERMIT,NOTES,AC=R. => 8 1691
       SWITCH,NOTES,MINE. => 8 1691
       GIVE,NOTES,U=012306. => 8 1691
       FILES,USER=010101.`,
      { user: 'bravo', groups: ['SECOND'] },
    )
    expect(output).toMatch(
      /FIRST\nSECOND\n\f?FILES OF ALTERNATIVE USER\nNAME.*\nNOTES +AR .* 010101 /,
    )
    expect(output).not.toContain('HIDDEN')
  })

  test('LISTAC shows the sets that were asked for, and PERMIT checks its own', async () => {
    const room = await roomWithNotes()
    const output = await room.run(
      `PERMIT,NOTES,AC=R. => 8 1425
       ATTACH,*.
       ATTACH,*,AC=R. => 8 0264
       LISTAC,NOTES,USER=*.
       PERMIT,NOTES,USER=*,AC=NONE.
       LISTAC.
       LISTAC,NOSUCH. => 8 FILE NOSUCH NOT FOUND
       LISTAC,USER=5. => 8 USER 000005 NOT FOUND
       LISTAC,PO=NOPOOL. => 8 POOL NOPOOL NOT FOUND
       PERMIT,NOTES,USER=5,AC=R. => 8 1682
       PERMIT,POOL=P,AC=R. => 8 REQUIRED FILE NAME MISSING FOR POOL P
       PERMIT,PUBLIC=COPY,AC=R. => 8 0310
       REQUEST,LOCAL.
       PERMIT,LOCAL,USER=GENERAL,AC=R. => 8 1731
       RETURN,NOTES.
       ATTACH,NOTES.
       COPYL,NOTES,OUTPUT. => 8 1726
       PERMIT,NOTES,AC=R.`,
      { user: 'alpha' },
    )
    expect(output).toMatch(/NOTES +010101 +010101 +RWXAM\n +GENERAL +R\n +020202 +A\n/)
    expect(output).toMatch(/HIDDEN +010101 +010101 +RWXAM\nNOTES +010101 +010101 +NONE/)
  })

  test('a file above the security level of the job is not there for it', async () => {
    const room = await FileRoom.with()
    const secret = deck('DEFINE,HIGH.\nGIVE,HIGH,U=012345.').replace(
      'PA=MINE',
      'PA=MINE,SECURITY=3',
    )
    expect((await room.site.run(secret)).log).toContain('1525 SECURITY LEVEL OF FILE HIGH TOO HIGH')
    await room.run(`
      ATTACH,HIGH. => 8 0302
      PURGE,HIGH. => 8 1402
      AUDIT. => 8 0003 NO FILES TO AUDIT`)
  })
})

describe('PURGE, GIVE, SWITCH and EDITPUB', () => {
  test('purging an attached file leaves a local copy', async () => {
    const room = await FileRoom.with()
    const output = await room.run(
      `COPYL,INPUT,A.
       DEFINE,A.
       PURGE,$. => 8 FIRST FILENAME ILLEGAL
       PURGE,A.
       COPYL,A,OUTPUT.
       ATTACH,A. => 4 1502
       RETURN,A.
       ATTACH,A. => 8 0302`,
      { groups: ['STILL HERE'] },
    )
    expect(output).toContain('STILL HERE')
    expect(existsSync(room.onPack('PACK01', '012306/A'))).toBe(false)
  })

  test('a file that is given away is detached at once, and can be renamed by its new owner', async () => {
    const room = await FileRoom.with()
    await room.run(
      `COPYL,INPUT,A.
       DEFINE,B.
       GIVE,A. => 8 UTILITY TERMINATED
       GIVE,A,U=0. => 8 1685
       GIVE,A,POOL=NOPOOL. => 8 1644
       GIVE,*,U=020202,AC=RW,PRIV=YES. => 4 FILE B GIVEN TO USER 020202
       COPYL,A,OUTPUT. => 8 1425
       REQUEST,A.
       GIVE,A,U=020202. => 8 1680 FILE A ALREADY EXISTS AT DESTINATION`,
      { groups: ['A GIFT'] },
    )
    const output = await room.run(
      `ATTACH,A.
       SWITCH,A. => 4 NO SWITCH PARAMETERS FOUND
       SWITCH,A,B. => 8 1505 FILE B ALREADY EXISTS
       SWITCH,A,Q7A. => 8 1523
       SWITCH,A,AC=OTHER. => 8 1692
       SWITCH,A,MPN=LONG. => 8 1693
       SWITCH,A,SFO=D. => 8 1800
       SWITCH,A,MPRU=80. => 4 1472
       SWITCH,A,RETENTION=7. => 0 FILE A RETENTION=7
       SWITCH,A,C. => 0 FILE A HAS BEEN RENAMED FILE C
       RETURN,C.
       ATTACH,C.
       COPYL,C,OUTPUT.
       FILES,C.`,
      { user: 'bravo' },
    )
    expect(output).toMatch(/A GIFT\n[^]*^C +R +0000004 .* 7$/m)
  })

  test('a privileged user keeps the public files, which come last in the search', async () => {
    const room = await FileRoom.with()
    await room.run(
      `COPYL,INPUT,NEWS.
       EDITPUB,N=NEWS.
       COPYL,INPUT,X.
       SWITCH,X,NEWS.
       EDITPUB,N=NEWS. => 8 1680
       EDITPUB,D=NEWS,N=NEWS.
       EDITPUB,D=COPY. => 8 IT IS PART OF THE SYSTEM
       EDITPUB,N=NEWS,VRI=2. => 8 VARIABLE RATES NOT DEFINED`,
      { user: 'privileged', groups: ['OLD', 'NEW'] },
    )
    const output = await room.run(
      `EDITPUB,D=NEWS. => 8 0310
       COPYL,NEWS,OUTPUT.
       FILES,PUB=NEWS,COPY.
       COPYL,INPUT,NEWS.
       COPYL,NEWS,OUTPUT.`,
      { groups: ['MY OWN'] },
    )
    expect(output).toMatch(/NEW\n[^]*COPY +X .*\*PUBLIC +VC.*\nNEWS +XR .*\*PUBLIC[^]*MY OWN/)
  })
})

describe('pools', () => {
  test('only the boss rules a pool, and the last attached is searched first', async () => {
    const room = await FileRoom.with()
    const listing = await room.run(
      `PCREATE,ONE. => 0 POOL ONE CREATED
       PCREATE,ONE. => 8 1507 DUPLICATE POOL NAME ONE
       PCREATE,9X. => 8 1508
       PCREATE,TWO.
       PACCESS,ONE,USER=020202,012345.
       PACCESS,ONE,USER=7. => 8 0434
       PDELETE,ONE,USER=012345.
       PACCESS,TWO,USER=*.
       PDELETE,TWO,USER=020202. => 8 ALL USERS HAVE ACCESS
       COPYL,INPUT,F.
       GIVE,F,POOL=ONE,AC=R. => 0 FILE F GIVEN TO POOL ONE
       COPYL,INPUT,F.
       GIVE,F,POOL=TWO,AC=R.
       PERMIT,POOL=TWO,F,AC=RW.
       PATTACH,TWO. => 0 POOL TWO ATTACHED
       PATTACH,TWO. => 4 1503
       LISTAC,POOL=TWO,USER=*.
       PFILES,ONE.
       PFILES,USER=012306.
       PDESTROY,ONE. => 4 UNABLE TO DESTROY POOL`,
      { groups: ['FROM ONE', 'FROM TWO'] },
    )
    expect(listing).toMatch(/F +TWO +012306 +RW\n +GENERAL +R\n/)
    expect(listing).toMatch(/ACCESS TO POOL\n020202\n[^]*ONE +012306 +0\nTWO +012306 +1/)
    const output = await room.run(
      `PATTACH,NONE. => 8 0301
       PATTACH,TWO.
       PATTACH,ONE.
       COPYL,F,OUTPUT.
       PDETACH,ONE. => 0 POOL ONE DETACHED
       PDETACH,ONE. => 4 1506
       COPYL,F,OUTPUT.
       COPYL,INPUT,F. => 8 1726
       PURGE,F,POOL=TWO. => 4 1546
       GIVE,F,U=020202. => 8 1547
       PACCESS,TWO,USER=*. => 8 1547
       FILES,POOL=ONE. => 8 0301`,
      { user: 'bravo', groups: ['MINE'] },
    )
    expect(output).toMatch(/FROM ONE\n\f?FROM TWO/)
    await room.run('PATTACH,ONE. => 8 1545 CANNOT ATTACH POOL ONE', { user: 'noTapes' })
    await room.site.restart()
    await room.run(`
      PURGE,F,POOL=ONE. => 8 0301
      PATTACH,ONE.
      PURGE,F,POOL=ONE.
      PDESTROY,ONE. => 4 UNABLE
      PDETACH,ONE.
      PDESTROY,ONE. => 0 POOL ONE DESTROYED`)
  })

  test('a job attaches four at most', async () => {
    const room = await FileRoom.with()
    const four = ['A', 'B', 'C', 'D'].map((name) => `PCREATE,${name}.\nPATTACH,${name}.`)
    await room.run(`${four.join('\n')}\nPCREATE,E.\nPATTACH,E. => 8 1544`)
  })
})

describe('jobs that compete for a file', () => {
  test('readers share it, and a writer waits for them or is refused', async () => {
    const room = await FileRoom.attended()
    const { site } = room
    await room.run('DEFINE,SHARED.')
    const holding = 'ATTACH,SHARED.\nREQUEST,T,DEV=NT,VSN=LATER.'
    const reader = await site.submit(deck(holding, { resource: 'TL=9,NT=1' }))
    await site.request(/MOUNT/)
    await room.run(`
      ATTACH,SHARED,AC=W,WAIT=N. => 8 1501 FILE SHARED IS IN USE BY ANOTHER JOB
      ATTACH,SHARED.
      PURGE,SHARED. => 8 1694
      GIVE,SHARED,U=020202. => 8 1694
      SWITCH,SHARED,RT=U. => 8 1690`)
    const writer = await site.submit(
      deck('ATTACH,SHARED,AC=W.\nCOPYL,INPUT,SHARED.', { groups: ['NEW'] }),
    )
    await site.until(() => writer.waitingFor === 'Waiting for file SHARED')
    await site.enter(`${reader.id}.KILL`)
    const { status, log } = await site.result(writer)
    expect(status).toBe('completed')
    expect(log).toContain('TASK SUSPENDED WAITING FOR PERMANENT FILE')
  })

  test('the files of a pack that is down cannot be used', async () => {
    const room = await FileRoom.attended()
    await room.run('DEFINE,A.\nPCREATE,P.\nREQUEST,B.\nGIVE,B,POOL=P.')
    await room.site.enter('PACK,PACK01,DOWN')
    await room.run(`
      ATTACH,A. => 8 1687 DISK IS LOGICALLY OFF FOR FILE A
      ATTACH,A,TRUNCATED=Y. => 8 1617
      ATTACH,A,TRUNCATED=Y,AC=R. => 8 1619
      PURGE,A. => 8 1687
      PATTACH,P. => 4 1618
      COPYL,B,OUTPUT. => 8 1687
      DMAP,PN=PACK01. => 8 PACK PACK01 IS NOT AVAILABLE
      DEFINE,C.`)
    expect(existsSync(room.onPack('PACK02', '012306/C'))).toBe(true)
  })
})
