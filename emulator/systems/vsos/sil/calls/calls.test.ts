import { describe, expect, test } from 'vitest'
import { attendedSite, runFortran } from '#tests/support/vsos/decks'
import { FileRoom } from '#tests/support/vsos/files'
import { runProgram, sessionWith, taskDeck } from '#tests/support/vsos/tasks'
import { SIL_TASKS } from '../index'

const call = async (...parts: Parameters<FileRoom['call']>) =>
  (await FileRoom.with()).call(...parts)

test("Q5MEMORY's addresses can be used in a descriptor", async () => {
  const { output, log } = await runFortran(`
      PROGRAM STACK(OUTPUT)
      DESCRIPTOR D
      CALL Q5MEMORY('WRDS=', 512, 'ADDR=', K)
      CALL PUT(D, OR(K, SHIFT(512, 48)))
      D = 2.0
      PRINT '(1X,Z12,F7.1)', K, Q8SSUM(D)
      END
      SUBROUTINE PUT(I, J)
      I = J
      END`)
  expect(output, log).toBe('7FFFFFFF8000 1024.0\n')
})

describe('messages', () => {
  test('go to the dayfile and the operator, cut and cleaned', async () => {
    const room = await FileRoom.with()
    const { log } = await room.call(`
      Q5SNDMDF MSG='$ONE$TWO'
      Q5SNDMDF MSG='THREE4' LEN=5 BOTH
      W = 'A'//CHAR(7)//'B'//CHAR(31)//'NEXT'
      Q5SNDMDF MSG=W LEN=8
      Q5SNDMCR MSG='/FIVE/' EOR
      Q5SNDMJC MSG='/SIX/' EOG
      W = '${'LONG'.repeat(14)}'
      Q5SNDMOP MSG=W LEN=56
      Q5SNDMDF MSG='//' => 320
      Q5SNDMCR MSG=W LEN=0 => 320
      Q5SNDMDF MSG='/X/' SDFSYST => 310
      Q5SNDMOP MSG='/X/' REMOTE => 326
      Q5SNDMJS JDN=1 USER='012306' JOBNAME='TEST' MSG='/X/' => 310
      Q5GETMCR MSG=W => 341
      Q5GETMCR MSG=W TIME=30 MSGLEN=N => 0 N:0
      Q5GETMCR MSG=W LEN=4097 => 340
      Q5GETMCR MSG=W RJUSTIFY => 339
      Q5GETMOP MSG=W => 341`)
    expect(log).toMatch(/ ONE\n.* THREE\n.* A B\n.* NEXT\n.* FIVE\n.* SIX\n/)
    expect(room.site.consoleText).toMatch(/ (LONG){13}LO$/m)
  })

  test("the execute line's parameters are the first, whole or in items", async () => {
    const { printed, said } = await runProgram(
      `CHARACTER*24 M
      DIMENSION K(10)
      CALL Q5GETMCR('MSG=',M,'LEN=',24,'MSGLEN=',N,'SAVE','LEVEL=',L)
      PRINT *, M(1:N), ICHAR(M(24:24)), L
      CALL Q5GETMCR('MSG=',K,'MSGLEN=',N,'SAVE','STD')
      PRINT '(1X,9A8)', (K(I), I=1,N)
      CALL Q5GETMCR('MSG=',K,'LEN=',8,'MSGLEN=',N,'SYD','RJUSTIFY','NULLFILL')
      PRINT *, K(1), N
      CALL Q5GETMCR('MSG=',M,'REJECT','STATUS=',IS)
      PRINT *, IS
      END`,
      `GO(a,SIZE=12/3)\nGO,${'A,\n'.repeat(201)}B.`,
    )
    expect(printed.slice(0, 4)).toEqual(['A,SIZE=12/3 0 1', 'A SIZE 12 3', '65 1', '341'])
    expect(said).toContain('F Q5GETMCR 0342')
  })

  test('Q5SNDMOP SAVE waits for CFO, and Q5GETMOP for what the operator says', async () => {
    const site = await attendedSite()
    const hear = "CALL Q5GETMOP('MSG=',M,'MSGLEN=',N)\nPRINT *, M, N"
    const GO = `CHARACTER*8 M\nCALL Q5SNDMOP('MSG=','/WHICH DAY/','SAVE')\n${hear}\n${hear}\nEND`
    const job = await site.submit(taskDeck('GO.', { programs: { GO } }))
    await site.request(/WHICH DAY/)
    await site.enter(`${job.id}.CFO,MONDAY`)
    await site.until(() => job.waitingFor === 'a message from the operator')
    await site.enter(`${job.id}.CFO,NOON`)
    expect((await site.result(job)).output).toMatch(/MONDAY +6\s+NOON +4/)
  })

  test('a session has no dayfile, gives empty delimiters, and hears from a privileged job', async () => {
    const ask = (name: string, keys: string) =>
      `CALL ${name}(${keys},'STATUS=',IS,'ERRMSG=',M)\nCALL Q9PUTLN(-3,'CODE %D',IS)`
    const { type, site } = await sessionWith(`CHARACTER*80 M
      ${ask('Q5SNDMDF', "'MSG=','/X/'")}
      ${ask('Q5LSTCH', "'CONTROLR'")}
      ${ask('Q5GETMCR', "'MSG=',M")}
      END`)
    expect(await type('GO')).toMatch(/CODE 330\s+CODE 485/)
    expect(await type('$EOG')).toContain('CODE 372')
    const { id } = site.machine.jobs.executing[0]
    const GO = `DIMENSION K(300)
      CALL Q5SNDMJS('JDN=',${id},'USER=','012306','JOBNAME=',' ','MSG=','/GOING DOWN/')
      CALL Q5SNDMJS('JDN=',${id},'USER=','012306','JOBNAME=',' ','MSG=',K,'LEN=',2001)
      CALL Q5SNDMJS('JDN=',${id},'USER=','010101','JOBNAME=',' ','MSG=','/X/')
      END`
    const { log } = await site.run(taskDeck('GO.', { programs: { GO }, user: 'privileged' }))
    expect(log).toMatch(/W Q5SNDMJS 0511[^]*F Q5SNDMJS 0509/)
    expect(await site.screen(site.machine.terminals[0].name)).toContain('GOING DOWN')
  })
})

test('the facts of the task, its user and the clock', () =>
  call(
    `Q5GETTN BINARY=C DROPFIL=D JOBNAME=E LEVEL=N PRIV=F JDN=J => 0 C:GO D:2GO E:TEST N:2 F:N J:1
    Q5GETTN => 250
    Q5GETUID USER=C CACC=D PRODTN=E ACCTIME=N => 0 C:012306 D:ACCT1 E:N N/10000000:5
    Q5GETUID USER=C ACCOUNT='ACCT2' MU=D => 0 D:N
    Q5GETUID USER=C ACCOUNT='OTHER' => 1692
    Q5GETUID USER=C MU=D => 250
    Q5GETTL OLDTIME=N => 0 N/10000000:5
    Q5TIME TIME=C DATE=D JULIAN=E MASTER=W => 0 C(:5):12.00 D:03/10/26 E:26069 W(:10):2603101200 INDEX(W,CHAR(32)):17
    Q5GETACT CPUTIME=N VSCALL=K LSPC=J => 0 MIN(N,1):1 K:9 J:0
    Q5GETLP NLP=N RLP=K => 0 N:3 K:3
    Q5SETLP NLP=2
    Q5GETLP RLP=K => 0 K:2
    Q5SETLP NLP=4 => 391
    Q5SETLP NLP=99 => 390
    Q5GETLP RLP=K => 0 K:3
    Q5MEMORY WRDS=1024 ADDR=N => 0 N/65536:2147483647 MOD(N,65536):0
    Q5MEMORY WRDS=3 ADDR=N => 0 MOD(N,128):0
    Q5MEMORY WRDS=3 ADDR=K NOMAP => 0 MOD(K,32768):0 MIN((N-K)/64,3):3
    Q5MEMORY WRDS=99999999 ADDR=N => 1537
    Q5RECALL TIME=0
    Q5TERM RESUME=5 => 2
    DO 10 I = 1, 9
    10 CALL Q5CPUTIM('TIME=',N)
    Q5CPUTIM TIME=K => 0 SIGN(1,K-N):1
    Q5CPUTIM TIME=K => 375`,
    { resource: 'TL=60,LP=3,JCAT=JDEFAULT' },
  ))

test('the calls that mean nothing without the hardware check their arguments', () =>
  call(`
    Q5ADVISE INADDR=A OUTADDR=B OUTLEN=4096
    Q5ADVISE INDESC=A(1;100)
    Q5ADVISE OUTLEN=5 => 459
    Q5ADVISE INLEN=5 => 460
    Q5ADVISE OUTADDR=A OUTLEN=0 => 461
    Q5ADVISE INADDR=A INLEN=99999999 => 464
    Q5ADVISE INADDR=A INLEN=9999999 => 451
    N = -64
    Q5ADVISE INDESC=N => 450
    Q5GETIIP INVPACK=L => 383
    Q5GETIRF REGFILE=A => 383
    Q5ENATI SUBNAME=N => 381
    Q5ENAMI SUBNAME=N => 380
    Q5REPREV SUBNAME=N => 381
    Q5GETMPG MPAGE=A BUFLEN=1536 => 0 A(513):65535 A(1025):65535
    Q5GETMPG MPAGE=A BUFLEN=100 => 340
    Q5LSTTCB TCB=A(2) => 0 A(513):0 A(1025):65535
    Q5LSTBUT BUT=A(1000) => 0 A(1025):0
    Q5LSTSTB => 250
    Q5DMPACT => 310
    Q5VRACC VRI=4097 => 2
    Q5VRACC VRI=1 => 471
    Q5DCDMSC MACHINE=N SMPLG=K DATE=C SYSPOOL=D SYSUSER=J => 0 N:5 K:128 C:03/10/26 D:N J:14000
    Q5DCDMSC => 250
    Q5DCDDST NPACK=N PNUM=K DAU=J => 0 N:2 K:1 J:4
    Q5DCDDST PNUM=K DSTUP=J => 0 K:2 J:1
    Q5DCDDST PNUM=K => 505`))

test('Q5RECALL waits without using processor time', async () => {
  const site = await attendedSite()
  const job = await site.submit(taskDeck('GO.', { programs: { GO: 'CALL Q5RECALL\nEND' } }))
  await site.until(() => job.waitingFor === 'Recall')
  await site.enter(`${job.id}.DROP`)
  expect((await site.result(job)).log).toContain('JOB DROPPED BY OPERATOR')
})

describe('the file index', () => {
  const before = `DEFINE,DATA1/20,RT=F,RLMAX=40.
    DEFINE,DATA2.
    PERMIT,DATA2,USER=010101,AC=R.
    RETURN,DATA2.
    PCREATE,CLUB.
    PATTACH,CLUB.
    REQUEST,SHARED.
    GIVE,SHARED,POOL=CLUB.
    REQUEST,REEL,DEV=NT,VSN=V1,TF=V,DENSITY=PE.`

  test('is searched by qualifiers, and decoded entry by entry', async () => {
    const room = await FileRoom.with('V1')
    await room.call(
      `Q5DCDPFI LFN=C => 505
      Q5LFIPRI LFN='DATA' STRING NFILES=N => 0 N:2
      Q5DCDPFI LFN=C WLEN=N RT=D MXR=K LOCAL=E ACS=F ATT=J => 0 C:DATA1 N:20 D:F K:40 E:N F:RWXAM J:1
      Q5DCDPFI LFN=C APF=N ATT=J USER=K DORG=I FACT=D GACS=E => 0 C:DATA2 N:1 J:0 K:12306 I:13381 D:ACCT1 E:NONE
      Q5DCDPFI LFN=C => 504
      Q5DCDPFI ENTRY=1 => 250
      Q5DCDPFI ENTRY=1 SEGADR=L STLEN=3 => 506
      Q5DCDPFI ENTRY=1 SEGLEN=L STLEN=4 => 507
      Q5LFIPRI LFN='DATA' STRING ATTACHED NFILES=N => 0 N:1
      W = 'REEL    SHARED  OLE     DATA2'
      Q5LFIHIR LFN=W FNCOUNT=4 NFILES=N => 0 N:3
      Q5DCDPFI LFN=C TYPE=D => 0 C:OLE D:VC
      Q5DCDPFI DT=C TF=D DEN=E REEL=N => 0 C:NT D:V E:PE N:1
      Q5DCDPFI LFN=C POOL=D => 0 C:SHARED D:CLUB
      Q5LFIPOL POOL='CLUB' NFILES=N => 0 N:1
      Q5LFIPOL POOL='NONE' => 301
      Q5LFIPUB LFN='SYSLIB' IC='BI' NFILES=N => 0 N:1
      Q5LFIPUB DC='*' NFILES=N => 304 N:0
      Q5LFIPUB IC='XX' => 262
      Q5LFIPRI LFN='A.B' => 303
      Q5LFIPRI ACCOUNT='ACCT2' => 304
      W = 'DATA1'
      Q5DCDPFI MYFILE=W MYLEN=16 PNUM=N HBW=K => 0 N:1 K:0
      Q5DCDPFI MYFILE=W MYLEN=8 PNUM=N => 508
      Q5GETPFI PN='PACK01' => 310
      Q5LFIPRI BATCH ATTACHED
      Q5DCDPFI LFN=C FC=D => 0 D:B
      Q5DESBIF LFN=C
      Q5DCDPFI ENTRY=1 RERUN=D => 0 D:N
      Q5RUNBIF LFN=C
      Q5DCDPFI ENTRY=1 RERUN=D => 0 D:Y
      Q5RUNBIF LFN='DATA1' => 400`,
      { before, resource: 'TL=60,NT=1' },
    )
    await room.call(
      `Q5LFIPRI USER='012306' NFILES=N => 0 N:1\nQ5DCDPFI LFN=C ACS=D => 0 C:DATA2 D:R`,
      { user: 'alpha' },
    )
    await room.call(
      `Q5DCDPLB PN='PACK01' VOLN=C => 505
      Q5GETPFI PN='PACK09' => 312
      Q5GETPFI PN='PACK01' NFILES=N => 0 N:3
      Q5DCDPLB PN='PACK01' VOLN=C DSET=D => 0 C:PACK01 D:DVST01
      Q5DMPACT
      Q5SNDMDF MSG='/X/' SDFSYST`,
      { user: 'privileged' },
    )
  })

  test('every key of the decoding calls returns something', async () => {
    const room = await FileRoom.with('V1')
    const inputs = /^(ENTRY|MYFILE|MYLEN|STLEN|SEGADR|SEGLEN|PN|STATUS|ERRMSG|ERRLEN)=/
    const calls = {
      Q5DCDPFI: ["'ENTRY=',1", "'ENTRY=',2"],
      Q5DCDMSC: ["'NOP'"],
      Q5DCDDST: ["'ENTRY=',1"],
      Q5GETACT: ["'NOP'"],
    }
    const statements = Object.entries(calls).flatMap(([name, firsts]) =>
      SIL_TASKS.find(name)!
        .parameters!.filter((key) => !inputs.test(key.name))
        .flatMap((key) => [
          'K(1) = -7',
          ...firsts.map((first) => `CALL ${name}(${first},'${key.name}',K)`),
          `IF (K(1) .EQ. -7) PRINT *, '${key.name}'`,
        ]),
    )
    const GO = [
      'DIMENSION K(3)',
      "CALL Q5LFIPRI('LFN=','R','STRING')",
      ...statements,
      "PRINT *, 'END'",
      'END',
    ].join('\n')
    const text = taskDeck('REQUEST,RDISK.\nREQUEST,REEL,DEV=NT,VSN=V1.\nGO.', {
      programs: { GO },
      resource: 'NT=1',
    })
    expect((await room.site.run(text)).output.trim()).toBe('END')
  })
})
