import { expect, test } from 'vitest'
import { LOOP, program, submitted, textFile } from '#tests/support/mcp/operator'
import {
  aborted,
  attended,
  compile,
  completed,
  mountTape,
  withSummary,
} from '#tests/support/mcp/site'
import { mountPack } from '#tests/support/packs'
import type { TestSite } from '#tests/support/testSite'
import { odtCommands } from './commands'

async function typedJob(site: TestSite, text: string) {
  expect(await site.enter(text)).toMatch(/^JOB \d{4} .* ENTERED$/)
  return withSummary(await site.result(site.machine.jobs.recent.at(-1)!))
}

test('the lists follow a looping task, which can be inspected, stopped and discontinued', async () => {
  const { site, sees, end } =
    await submitted(`TASK T; INSTRUCTION 2 IT'S "SLOW; INSTRUCTION 1 KILL IT;
    ${program('P', LOOP)} RUN P [T]; DISPLAY T(HISTORYCAUSE) & STRING(T(PRIORITY), 3)`)
  await sees(/BOT {3}1002/)
  expect(await site.enter('A')).toBe(
    '-----ACTIVE ENTRIES-----\n1000/1000 50 TEST\n1000/1002 50 *P ON DISK',
  )
  expect(await site.display('J')).toContain('1000 TEST\n. 1002 *P ON DISK')
  await site.until(async () => (await site.enter('1002 Y')).includes('RUNNING'))
  expect(await site.enter('1000y')).toContain('WAITING FOR P TO END')
  expect(await site.enter('1002 TI')).toMatch(/PROCESSOR TIME: 00:00:\d\d\.\d{3}/)
  expect(await site.enter('1000 IB')).toBe('INSTRUCTION 1: KILL IT')
  expect(await site.enter('1002 IB 2')).toBe('INSTRUCTION 2: IT\'S "SLOW')
  expect(await site.enter('1002 IB 3')).toContain('NO SUCH INSTRUCTION')
  await site.enter('1002 PR 70')
  await site.enter('1002 ST')
  expect(await site.display('W')).toContain('1000/1002 70 *P ON DISK\n  STOPPED\n  REPLY: OK, DS')
  await site.enter('1002 OK')
  expect(await site.display('W')).toBe('-----WAITING ENTRIES-----')
  expect(await site.enter('1002 IL MT81')).toBe('1002 IS NOT WAITING FOR A REPLY')
  await site.enter('1002 DS')
  expect((await end()).displays).toEqual(['OPERATORCAUSEV070'])
  expect(await site.enter('C')).toContain(
    '1000/1000 EOJ  TEST\n1000/1002 O-DS *P ON DISK\n1000/1001 EOT',
  )
  expect(await site.enter('MSG')).toContain('1002 OPERATOR ENTERED: DS')
  expect((await site.display('ADM')).match(/-----\w+/g)).toHaveLength(5)
  expect(await site.enter('1002 DS')).toBe('1002 IS NOT IN THE MIX')
})

test('ACCEPT, WAIT and HI, with one-click choices, and a reply that does not fit', async () => {
  const { site, reply, sees, end } = await submitted(`DISPLAY ACCEPT("NAME?"); WAIT("READY?", OK);
    DISPLAY ACCEPT("AGAIN?"); WAIT("SAY HI"); DISPLAY STRING(MYSELF(TASKVALUE), *)`)
  expect(await reply(/ACCEPT:NAME/, 'OK')).toBe('INVALID REPLY; VALID REPLIES: AX, DS')
  expect(await site.enter('1000 Y')).toContain('ACCEPT:NAME?\nREPLY: AX, DS')
  await reply(/ACCEPT:NAME/, 'ax Mixed  case')
  const { choices } = await site.request(/READY/)
  expect(choices.map(({ entry }) => entry)).toEqual(['1000 OK', '1000 DS'])
  await site.enter(choices[0].entry)
  await reply(/AGAIN/, '42 in all')
  await sees(/SAY HI/)
  await site.enter('1000 HI 12')
  expect((await end()).displays).toEqual(['Mixed  case', '42 in all', 'SAY HI', '12'])
})

test('AX may come before its ACCEPT, and DS of a job takes its tasks', async () => {
  const { site, sees, end } = await submitted(
    'SUBROUTINE S; WAIT(500); PROCESS S; WAIT("HI?"); DISPLAY ACCEPT("?")',
  )
  await sees(/HI\?/)
  await site.enter('1000 AX EARLY')
  await site.enter('1000 HI')
  await sees(/DISPLAY:EARLY/)
  await site.enter('1000 DS')
  expect((await end('aborted')).summary).toMatch(/O-DS {2}1001[^]*O-DS {2}1000/)
})

test('queues and mix limits hold jobs back, and last through a restart', async () => {
  const site = await attended()
  await site.enter('MQ 3 MIXLIMIT = 1')
  const deck = (name: string) => `CLASS = 3; WAIT("${name}", OK)`
  const jobs = []
  for (const name of ['ONE', 'TWO', 'THREE', 'FOUR', 'FIVE'])
    jobs.push(await submitted(deck(name), site))
  expect(await site.enter('SQ 3')).toContain(
    'QUEUE 3: MIXLIMIT 1, 1 RUNNING\n  1010 50 TEST  QUEUE 3: QUEUE 3 IS AT ITS MIX LIMIT',
  )
  expect(await site.enter('1010 TI')).toBe('1010 HAS NOT STARTED')
  await site.enter('1030 PR 90')
  await site.enter('1020 DS')
  await site.enter('1040 ST')
  expect(await site.enter('1040 Y')).toContain('HELD')
  await jobs[0].reply(/ONE/, 'OK')
  await site.request(/FOUR/)
  await site.enter('1010 FS')
  await site.request(/TWO/)
  await site.enter('ML 0')
  await site.enter('1040 OK')
  await site.enter('1010, 1030 OK')
  await Promise.all([jobs[1].end(), jobs[2].end('aborted'), jobs[3].end()])
  await site.restart()
  expect(await site.display('S')).toContain('1040 50 TEST  QUEUE 3: THE SYSTEM IS AT ITS MIX LIMIT')
  expect(await site.enter('MQ - 3')).not.toContain('QUEUE 3')
  await site.enter('ML 5')
  await site.request(/FIVE/)
})

test('a job starts by itself at its STARTTIME', async () => {
  const site = await attended()
  site.machine.clock.set(new Date(1986, 4, 1, 8, 59, 59, 800).getTime())
  const { end } = await submitted('STARTTIME = 9:00 ON 5/1/86; DISPLAY TIMEDATE(HHMMSS)', site)
  expect((await end()).displays[0]).toMatch(/^0900/)
})

test('tapes: PER, SN, PG, SV, RY, RW, and the replies OU, IL, UL and OF', async () => {
  const site = await attended()
  const path = await mountTape(site, 'T1')
  expect(await site.enter('SN MT 81 42')).toMatch(/^MT81 +RING +1600 +\[000042\] +#1 +SCRATCH$/)
  await site.enter('SV MT81')
  const copy = (file: string) => `RUN *SYSTEM/CARDLINE; FILE CARD(KIND=TAPE, ${file});`
  const { reply, end } = await submitted(
    `RUN *SYSTEM/CARDLINE; FILE LINE(KIND=TAPE, TITLE=NOTES, SAVEFACTOR=9, MAXRECSIZE=14, SERIALNO=OTHER); DATA\nON TAPE\n?
     ${copy('TITLE=WRONG')} ${copy('TITLE=RAW, MAXRECSIZE=14')} ${copy('TITLE=SPARE, OPTIONAL')}`,
    site,
  )
  expect((await site.request(/REQUIRES MT \[OTHER\]/)).tape).toEqual({ vsn: 'OTHER', ring: true })
  expect(await site.enter('PER MT')).toMatch(/MT81 +NOT READY.*\nMT82 +EMPTY/)
  await site.enter('RY MT 81')
  await reply(/REQUIRES MT/, 'OU MT81')
  await reply(/NO FILE WRONG/, 'IL MT81')
  await reply(/NO FILE RAW/, 'UL MT 81')
  await reply(/NO FILE RAW #2/, 'FR')
  await reply(/NO FILE SPARE/, 'OF')
  expect((await end()).output).toMatch(/^ON TAPE\n\fVOL1000042/)
  expect(await site.enter('OL MT81')).toMatch(/NOTES\n.*T1\.tap$/)
  expect(await site.enter('PG MT81')).toMatch(/000042.*SCRATCH/)
  expect(await site.enter('RW MT81')).toBe('MT81 UNLOADED')
  await mountTape(site, 'T1', { path, ring: false })
  expect(await site.enter('PG MT81')).toContain('NO WRITE RING')
})

test('a pack that arrives with the serial number of another is marked DUP SN', async () => {
  const site = await attended()
  const { packs } = site.machine
  mountPack(site, 'FIRST', { 'A.txt': 'A\n' })
  const { path } = packs.find('FIRST')!.pack
  await site.enter('LB PK48 SERIAL=77')
  await site.enter('CLOSE PK48')
  mountPack(site, 'SECOND')
  await site.enter('LB PK48 SERIAL=77')

  packs.mount({ name: 'FIRST', path })
  expect(await site.enter('OL PK49')).toMatch(/^PK49 +DUP SN +\[000077\] +FIRST/)
  expect(await site.enter('PD = ON FIRST')).toContain('NOT ON LINE')
  expect(await site.enter('RY PK49')).toContain('DUP SN: PK48')
  await site.enter('CLOSE PK49')
  expect(await site.enter('OL PK49')).toMatch(/^PK49 +EMPTY$/)

  packs.mount({ name: 'FIRST', path })
  expect(await site.enter('LB PK49 SERIAL=78')).toMatch(/^PK49 +\[000078\] +FIRST/)
  expect(await site.enter('PD = ON FIRST')).toContain('1 FILE ON FIRST')
})

test('packs: RC, LB, UR, CLOSE, PD and DU', async () => {
  const site = await attended()
  mountPack(site, 'FULL', { 'A/B.txt': 'B\n' })
  mountPack(site, 'BLANK')
  expect(await site.enter('RC PK 48 NAME=FRESH')).toContain('HOLDS FILES')
  expect(await site.enter('RC PK 49 NAME=FRESH SERIAL=77 UNITS=3')).toMatch(
    /PK49 +\[000077\] +FRESH +3 UNITS/,
  )
  expect(await site.enter('LB PK48 SERIAL=77')).toContain('DUP SN')
  expect(await site.enter('LB PK48 NAME=DISK')).toContain('ANOTHER FAMILY HAS IT')
  await site.enter('LB PK48 NAME = KEPT')
  expect(await site.enter('PD A ON KEPT')).toMatch(/\*A\/B +DATA.*\n1 FILE ON KEPT/)
  expect(await site.enter('DU ON KEPT')).toMatch(/^KEPT: 1 FILE, \d+ SECTORS AVAILABLE$/)
  await site.enter('UR PK48')
  expect(await site.enter('PD = ON KEPT')).toContain('NOT ON LINE')
  expect(await site.enter('CLOSE PK 48')).toBe('PK48 UNLOADED')
  expect(await site.display('PER')).toMatch(/PK48 .*EMPTY[^]*LP4 +READY/)
})

test('options, users and the secured reader last through a restart', async () => {
  const site = await attended()
  for (const entry of [
    'OP + SERIALNUMBER',
    'OP - CRUNCH',
    'MU ada/secret PRIVILEGED',
    'MU - JONES',
    'MU GUEST',
    'SR CR10',
  ]) {
    await site.enter(entry)
  }
  await site.restart()
  expect(await site.enter('OP +')).toMatch(/^AUTORM SET\nSERIALNUMBER SET\n/)
  expect(await site.enter('MU')).toBe('SITE PRIVILEGED\nSMITH\nADA PRIVILEGED\nGUEST')
  expect(await site.enter('MU ADA')).toBe('ADA CHANGED')
  await completed('USER = ADA/SECRET', site)
  await completed('USER = GUEST', site)
  expect(await aborted('STOP', site)).toContain('THE READER IS SECURED')
  expect((await typedJob(site, 'DISPLAY "FROM THE ODT"')).status).toBe('completed')
  await site.enter('SR-')
  await completed('STOP', site)
})

test('WFL statements run as jobs: maintenance with privilege, and programs only after PP', async () => {
  const site = await attended()
  const peek =
    'BEGIN FILE F(KIND=DISK, TITLE="(SMITH)A.");\nIF F.RESIDENT THEN DISPLAY("SEEN") END.'
  await completed(`${program('PEEK', peek)} USER = SMITH/SMITHPW; ${textFile('A', 'A')}`, site)
  expect((await typedJob(site, '?RUN PEEK')).displays).toEqual([])
  expect(await site.enter('PP PEEK')).toBe('*PEEK ON DISK IS PRIVILEGED')
  expect(await site.enter('MC *PEEK')).toBe('*PEEK ON DISK IS A COMPILER')
  expect(await site.enter('PD PEEK')).toContain('COMPILERCODEFILE')
  expect((await typedJob(site, 'run peek')).displays).toEqual(['SEEN'])
  const copied = await completed('USER = JONES/JONESPW; COPY PEEK; RUN PEEK', site)
  expect(copied.displays).toEqual([])
  expect(await site.enter('PP (SMITH)A')).toContain('IS NOT A CODE FILE')
  expect(await site.enter('MA PEEK')).toBe('MA *PEEK ON DISK (RECORDED ONLY)')
  expect((await typedJob(site, 'COPY = TO PACK')).summary).toContain(
    '(SMITH)A COPIED FROM DISK TO PACK',
  )
  expect((await typedJob(site, 'REMOVE (SMITH)A')).summary).toContain('REMOVED')
  expect(
    (await typedJob(site, 'BEGIN JOB WHOLE; INTEGER N; STOP STRING(N, *); END JOB')).displays,
  ).toEqual(['0'])
})

test('the ODT is a labelled input file until ?END', async () => {
  const { site, end } = await submitted('RUN *SYSTEM/CARDLINE; FILE CARD(KIND=ODT, TITLE=NOTES)')
  await site.request(/NO FILE NOTES/)
  await site.enter('LABEL OTHER')
  expect(await site.enter('CL')).toBe('SC1 CLEARED')
  for (const entry of ['LABEL NOTES', '>first', '>A', '?END']) await site.enter(entry)
  expect((await end()).output).toBe('first\nA\n')
})

test('AT answers the handler on another host', async () => {
  const { site, reply, end } =
    await submitted(`USER = SMITH/SMITHPW; ${textFile('A', 'FAR')} COPY A TO DISK(HOSTNAME=BLUE);
    RUN *SYSTEM/CARDLINE; FILE CARD(KIND=DISK, TITLE=B, HOSTNAME=BLUE)`)
  await site.request(/^AT BLUE \d+ NO FILE/)
  expect(await site.display('W')).toMatch(/AT BLUE \d+ NO FILE/)
  expect(await site.enter('AT BLUE PD =')).toContain('(SMITH)A')
  await reply(/^AT BLUE/, 'FA FILENAME = A')
  expect((await end()).output).toBe('FAR\n')
})

test('MCS decides for a station, which the STATION attribute chooses', async () => {
  const site = await attended()
  const greeting = compile('BEGIN FILE T(KIND=REMOTE); WRITE(T, <"GOOD DAY">) END.')
  await completed(`${greeting} STATION = 2`, site)
  expect(await site.screen('DC2')).toContain('GOOD DAY')
  expect(await site.enter('MCS DC2 DENY')).toBe('DC2: DENY')
  expect((await completed(`${greeting} STATION = 2`, site)).summary).toContain('I-DS')
})

test('answers and refusals', async () => {
  const site = await attended()
  site.machine.clock.set(new Date(1986, 1, 3, 14, 5).getTime())
  const cases = {
    TD: 'THE DATE IS MONDAY, FEBRUARY 3, 1986. THE TIME IS 14:05',
    WM: 'MARK 3.6',
    HELP: 'AFTER A MIX NUMBER: IL UL',
    'help fa': 'mix FA attribute = value',
    'HELP COPY': 'library tapes',
    'SL SORT = *SYSTEM/SORT': 'SL SORT = *SYSTEM/SORT (RECORDED ONLY)',
    'SL - SORT': 'NO SL SETTINGS',
    'DD ON PACK': 'DD PACK (RECORDED ONLY)',
    'SB TAPE = DISK': 'SB TAPE = DISK',
    'PA CR 10 = LP 4': 'PA CR10 = LP 4',
    'SB CARDS': 'EXPECTED ONE OF DISK, PACK, TAPE',
    FROB: 'INVALID COMMAND FROB',
    DS: 'EXPECTED: mix DS',
    '1000 TD': 'EXPECTED: TD',
    '1000 FS': '1000 IS NOT SCHEDULED',
    'ML 9999': 'NUMBER TOO LARGE',
    'MQ - 0': 'THE DEFAULT QUEUE CANNOT BE REMOVED',
    'SQ 9': 'THERE IS NO QUEUE 9',
    'OP + TURBO': 'INVALID OPTION TURBO',
    'MU - NOBODY': 'THERE IS NO USERCODE NOBODY',
    'RW LP4': 'INVALID UNIT LP4',
    'CLOSE PK44': 'part of the site',
    'AT MARS 1 OK': 'NO HOST MARS',
    'AT D 1 OK': '1 IS NOT WAITING AT D',
    'RUN A/=': 'IS A DIRECTORY',
  }
  for (const [entry, answer] of Object.entries(cases))
    expect(await site.enter(entry), entry).toContain(answer)
})

test('no command meets nonsense with an error of the host language', async () => {
  const site = await attended()
  for (const { name, followsMixNumber } of odtCommands.entries) {
    for (const operand of [
      '',
      '-',
      '= =',
      '"',
      'MT99',
      'PK48',
      '__proto__',
      '99999999999999999999',
    ]) {
      const entry = `${followsMixNumber ? '1000 ' : ''}${name} ${operand}`
      expect(await site.enter(entry), entry).not.toMatch(/undefined|NaN|Cannot|is not a|\[object/)
    }
  }
})
