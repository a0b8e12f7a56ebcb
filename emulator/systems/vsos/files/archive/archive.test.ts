import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { deck } from '#tests/support/vsos/decks'
import { DAY, FileRoom, TODAY } from '#tests/support/vsos/files'

const PRIVILEGED = { user: 'privileged' } as const

async function roomWithFiles(...vsns: string[]) {
  const room = await FileRoom.with(...vsns)
  await room.run(
    `COPYL,INPUT,MYFILE.
     DEFINE,MYFILE.
     PERMIT,MYFILE,USER=020202,AC=R.
     DEFINE,WIDE/20,RT=F,RLMAX=9000,PACK=PACK02.
     COPYL,MYFILE,WIDE.
     SWITCH,WIDE,AC=ACCT2,MPN=ABC,RETENTION=2.
     PCREATE,TEAM.
     COPY,MYFILE,OURS.
     GIVE,OURS,POOL=TEAM.`,
    { groups: ['KEEP THIS'] },
  )
  return room
}

function namesIn(listing: string) {
  return [...listing.matchAll(/^.* [0-9A-F]+ (\w+) +\w+ +PD /gm)].map(([, name]) => name).join()
}

describe('AUDIT and DMAP', () => {
  test('choose by owner, place, account and age', async () => {
    const room = await roomWithFiles()
    room.site.machine.clock.set(TODAY + 5 * DAY)
    const audit = async (parameters: string, options = {}) =>
      namesIn(await room.run(`PATTACH,TEAM.\nAUDIT${parameters}.`, options))
    expect(await audit('')).toBe('MYFILE,WIDE')
    expect(await audit(',POOL=TEAM')).toBe('OURS')
    expect(await audit(',U=*', PRIVILEGED)).toBe('MYFILE,WIDE,OURS')
    expect(await audit(',DSET=DVST02')).toBe('WIDE')
    expect(await audit(',PACK=PACK01,SEL=NC')).toBe('MYFILE')
    expect(await audit(',SEL=X')).toBe('WIDE')
    await room.run('ATTACH,MYFILE.\nCOPYL,MYFILE,X.')
    expect(await audit(',SEL=A,DATE=031126')).toBe('MYFILE')
    const full = await room.run('AUDIT,AC=ACCT2,MPN=ABC,LO=F.')
    expect(full).toMatch(
      /ACCOUNT = ACCT2 +MPN = ABC\n.*\n +1 WIDE +12306 PD +U +F +C +XMARW SX +1 PACK02 DVST02 +20 ACCT2 031026 1200 .* 031226\nTOTAL SIZE = 20/,
    )
  })

  test('refuse what the user may not ask', async () => {
    const room = await roomWithFiles()
    const output = await room.run(`
      AUDIT,U=010101. => 8 0012 ATTEMPTED PRIVILEGED AUDIT
      AUDIT,U=*,AC=ACCT1. => 8 0022
      AUDIT,AC=OTHER. => 8 0021
      AUDIT,SEL=I. => 8 0023
      AUDIT,SEL=Z. => 8 INVALID PARAMETER
      AUDIT,POOL=TEAM. => 8 0301
      AUDIT,DSET=DVST77. => 8 0312 DVST77 DEVICE SET NOT FOUND
      AUDIT,SEL=C,DATE=023026,LIST=0. => 4 ILLEGAL DATE 023026 CORRECTED TO 022826
      AUDIT,WIDE,NOSUCH,LIST=L. => 4 0024 SPECIFIED FILE NOSUCH NOT FOUND
      DMAP,DSET=DVST77. => 8 INVALID DEVICE SET NAME DVST77
      DMAP,PN=*,LO=D.`)
    expect(output).toMatch(
      /\nMYFILE +PD +012306 .* 11 +4 +DVST01 +PACK01 +000100-000103\nWIDE .* 9000 +20 .*000100-000113\n$/,
    )
  })
})

describe('DUMPF and LOADPF', () => {
  test.each(['DEV=NT,VSN=T1', 'DEV=NT,VSN=T1,TF=LB', 'VSN=DVST02', 'ST=BAK,SI=SET1'])(
    'files come back from %s with their attributes',
    async (medium) => {
      const room = await roomWithFiles('T1')
      room.mountPack('BAK')
      const from = medium.replace(',TF=LB', '')
      const output = await room.runWithTapes(`
        DUMPF,${medium}. => 8 0003 NO FILES TO DUMP
        ATTACH,MYFILE.
        ATTACH,WIDE,AC=W.
        DUMPF,${medium},RP=0,LIST=0. => 0 FILE WIDE NOT DUMPED
        RETURN,WIDE.
        ATTACH,WIDE.
        DUMPF,${medium},SEL=P,VERIFY=F,LIST=0. => 0 DUMPING MYFILE USER=012306
        RETURN,*.
        LOADPF,${from},VERIFY=Q,LIST=0. => 0 VERIFYING WIDE
        ATTACH,WIDE. => 8 0302
        LOADPF,${from}. => 0 LOADING WIDE
        LOADPF,MYFILE,${from}. => 8 1505
        LOADPF,MYFILE,NOSUCH,${from},SEL=R,LIST=0. => 4 0024
        ATTACH,WIDE.
        COPYL,WIDE,OUTPUT.
        LISTAC,MYFILE,USER=*.`)
      expect(output).toMatch(
        /WIDE +12306 PD +U +F +C +XMARW SX +1 PACK02 DVST02 +20\n[^]*KEEP THIS/,
      )
      expect(output).not.toContain('020202')
      expect(readFileSync(room.onPack('PACK01', '012306/MYFILE'), 'utf8')).toBe('KEEP THIS\n')
    },
  )

  test("a privileged dump takes everyone's files and permissions, over several reels", async () => {
    const room = await roomWithFiles('T2')
    await room.mount('T1', [], { capacity: 9000 })
    const listing = await room.runWithTapes(
      `DUMPF,U=*,SEL=U,DEV=NT,VSN=T1,T2. => 0 DUMPING OURS POOL=TEAM
       DUMPF,U=*,SEL=U,DEV=NT,VSN=T1,T2. => 8 NO FILES TO DUMP
       DUMPF,U=*,DEV=NT,VSN=T1,T2. => 8 1763
       DUMPF,U=*,DEV=0,SEL=P,LIST=0.
       LOADPF,U=012306,DEV=NT,VSN=T1,T2,LIST=0.
       LOADPF,WIDE,U=*,NOWNER=010101,PACK=PACK01,DEV=NT,VSN=T1,T2,LIST=0.
       LOADPF,WIDE,U=*,NOWNER=5,DEV=NT,VSN=T1,T2. => 8 1720`,
      PRIVILEGED,
    )
    expect(listing).toMatch(/T1 +1 MYFILE.*\n +2 WIDE.*\nT2 +3 OURS/)
    expect(String((await room.blocksOn('T1'))[1]).slice(4, 21)).toBe('U00MYFILE00012306')
    expect(await room.layoutOf('T1')).toBe('VOL1 HDR1 * 4107 * EOF1 * HDR1 * 8192 * EOV1 * *')
    expect(readFileSync(room.onPack('PACK01', '010101/WIDE'))).toHaveLength(9000)
    await room.run('ATTACH,MYFILE,USER=012306.', { user: 'bravo' })
    await room.runWithTapes('LOADPF,POOL=TEAM,DEV=NT,VSN=T1,T2. => 0 LOADING OURS', {
      user: 'alpha',
    })
    await room.run('ATTACH,OURS.', { user: 'alpha' })
  })

  test('a device set holds a directory and pseudo files, which a load can purge', async () => {
    const room = await roomWithFiles()
    await room.run('ATTACH,*.\nDUMPF,VSN=DVST02.')
    expect(readFileSync(room.onPack('PACK02', '012306/DVST0200'), 'utf8')).toBe(
      'DVST0201 U00MYFILE00012306\nDVST0202 U0000WIDE00012306\n',
    )
    await room.run('LOADPF,VSN=DVST02,SEL=R,PURGE=YES.')
    expect(readdirSync(room.onPack('PACK02', '012306'))).toEqual(['WIDE'])
  })

  test('wrong parameters and damaged archives lose nothing', async () => {
    const room = await roomWithFiles()
    room.mountPack('BAK')
    await room.run(`
      ATTACH,MYFILE.
      DUMPF. => 8 0010 VSNS ARE REQUIRED
      DUMPF,VSN=PACK01. => 8 0020 VSN PACK01 IS INCORRECT
      DUMPF,DEV=0. => 8 1532
      DUMPF,DEV=0,SEL=P,VSN=DVST01. => 8 1533
      DUMPF,SEL=UP. => 8 0255
      DUMPF,U=*,VSN=DVST01. => 8 0012
      DUMPF,ST=BAK. => 8 0250
      DUMPF,ST=BAK,SI=1. => 8 0011
      LOADPF,VSN=DVST01,NOWNER=010101. => 8 0012
      LOADPF,VSN=DVST01. => 8 NO FILES TO LOAD
      DUMPF,ST=BAK,SI=S.`)
    const path = room.onPack('BAK', 'S.U00MYFILE00012306')
    const whole = readFileSync(path)
    writeFileSync(path, whole.subarray(0, -1))
    await room.run('LOADPF,ST=BAK,SI=S,SEL=R. => 8 IT HAS 10 OF ITS 11 BYTES')
    writeFileSync(path, String(whole).replace('"MYFILE"', '"../../X"'))
    await room.run('LOADPF,ST=BAK,SI=S,SEL=R. => 8 0025')
    expect(readFileSync(room.onPack('PACK01', '012306/MYFILE'), 'utf8')).toBe('KEEP THIS\n')
  })

  test('the system user can archive the input queue', async () => {
    const room = await FileRoom.attended()
    const { site } = room
    await site.enter('JCAT,LONG,OFF')
    const waiting = await site.submit(
      deck('COMMENT. AT LAST', { name: 'SLOW', resource: 'TL=99,JCAT=LONG' }),
    )
    const listing = await room.run('AUDIT,SEL=I,JCAT=LONG.\nDUMPF,SEL=IP,VSN=DVST02.', PRIVILEGED)
    expect(listing).toMatch(/1 SLOW +12306 I +R +C +ME1 LONG/)
    expect((await site.result(waiting)).status).toBe('aborted')
    await site.enter('JCAT,LONG,ON')
    await room.run('LOADPF,SEL=I,VSN=DVST02. => 0 LOADING SLOW', PRIVILEGED)
    expect((await site.result(site.machine.jobs.recent.at(-1)!)).log).toContain('AT LAST')
  })
})
