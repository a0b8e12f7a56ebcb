import { expect, test } from 'vitest'
import { data, job, listing, namedJob, program, puts } from '#tests/support/mrx/decks'
import {
  attended,
  failure,
  mountTape,
  printed,
  tapeImage,
  unattended,
} from '#tests/support/mrx/site'
import { hostFile } from '#tests/support/tape/images'
import { consoleCommands } from './commands'

const pausing = (operands: string) => namedJob(operands, "//TELL OP='WAIT',PAUSE=YES")

test('two jobs run at once, and the others start by priority and partition', async () => {
  const site = await attended()
  const jobs = []
  for (const each of ['A', 'B', 'C', 'D,TYPE=2,PRIORITY=9', 'E,PRIORITY=7', 'F,HOLD=YES']) {
    jobs.push(await site.submit(pausing(`NAME=${each}`)))
  }
  await site.request(/^2 P2/)
  expect(await site.display('JOBS')).toMatch(/^P1 +J0001 +A +WAITING.*\nP2 +J0002 +B /m)
  expect(await site.enter('DISPLAY QUEUE')).toMatch(
    /D +9 +QUEUED +P2 is busy\n.*E .*\n.*C .*\n.*F +5 +HELD/,
  )
  await site.enter('PRIORITY C,8')
  await site.enter('1 GO')
  await site.until(() => jobs[2].state === 'waiting')
  await site.enter('cancel p2')
  await site.until(() => jobs[3].state === 'waiting')
  expect(jobs.map(({ state }) => state)).toEqual([
    'completed',
    'aborted',
    'waiting',
    'waiting',
    'queued',
    'held',
  ])
})

test('STOP, START, HOLD and RELEASE', async () => {
  const site = await attended()
  for (const command of ['STOP P1', 'STOP P2']) await site.enter(command)
  const submitted = await site.submit(job("//TELL OP='HERE'"))
  expect(submitted.record.reason).toBe('P1 is stopped and P2 is stopped')
  for (const command of ['HOLD J0001', 'START P2']) await site.enter(command)
  expect(submitted.state).toBe('held')
  await site.enter('RELEASE TEST')
  expect((await site.result(submitted)).log).toContain('P2 I HERE')
})

test('a loop harms no other job, and CANCEL keeps what it put and can dump it', async () => {
  const site = await attended()
  const code = ` OPENL IDENT=F,USAGE=O\n${puts('F', 'KEPT')}\n CONSOLE DATBUF1=M\n B *`
  const areas = "F DEFSF BLKSIZ=480,RECSIZ=20,RECADR=REC\nREC BRS 20\nM MESSAGE DATATXT=C'LOOPING'"
  const loop = await site.submit(program(code, areas, 'ID=F,STA=P,NUM=9'))
  await site.until(() => site.consoleText.includes('P1 I LOOPING'))
  expect(await printed(namedJob('NAME=B', listing('FIL=C'), data('C', 'HI')), site)).toEqual(['HI'])
  await site.enter('CANCEL TEST,DUMP')
  const { log, output } = await site.result(loop)
  expect(log).toMatch(/STEP 003 MAIN ENDED CANCEL\n[^]*JOB TEST ABORTED/)
  expect(output).toContain('PARTITION DUMP')
  expect(await printed(job(listing('FIL=F')), site)).toEqual(['KEPT'])
  expect(await site.display('QUEUE')).toMatch(/PRINT QUEUE\n.*\nJ0001 +TEST +ABORTED/)
})

test('after a restart, files, mounts and the queue are there, and the running job is not', async () => {
  const site = await attended()
  await mountTape(site, 'V1')
  const save = listing('FIL=C').replace('DEV=PRINTER', 'FIL=F,STA=P,NUM=1')
  const running = await site.submit(job(save, data('C', 'SAVED'), "//TELL OP='X',PAUSE=YES"))
  await site.request(/P1 D X/)
  await site.submit(namedJob('NAME=NEXT,TYPE=1', listing('FIL=F')))
  await site.restart()
  const [first, second] = site.machine.jobs.recent
  expect([first.id, first.state]).toEqual([running.id, 'aborted'])
  expect((await site.result(second)).output).toBe('SAVED\n')
  expect(await site.display('UNITS')).toMatch(/^T0 +TAPE +V1 +RING IN/m)
})

test('the reader takes a deck that is submitted, mounted, or named in the reply', async () => {
  const site = await attended()
  const path = hostFile('FROM THE HOST\n', 'cards.txt')
  const ways = [
    () => site.submit(`${data('DECK', 'SUBMITTED')}\n`),
    () => site.enter(`MOUNT DECK,CR,${path}`),
    () => site.enter(`1 ${path}`),
  ]
  const outputs = []
  for (const load of ways) {
    const submitted = await site.submit(job(listing('DEV=READER,FIL=DECK')))
    await site.request(/^1 ## D LOAD DECK DECK ON CR FOR TEST$/)
    await load()
    outputs.push((await site.result(submitted)).output)
  }
  expect(outputs).toEqual(['SUBMITTED\n', 'FROM THE HOST\n', 'FROM THE HOST\n'])
  expect(await failure(job(listing('DEV=READER')), await unattended())).toContain('DM013')
})

test('MOUNT names a reel or moves it, and UNLOAD takes it off', async () => {
  const site = await attended()
  await site.machine.tapes.mount({ path: tapeImage('DATA'), ring: false })
  await site.enter('MOUNT V1,T0')
  await site.enter('MOUNT V1,T3')
  expect(await site.enter('D UNITS')).toMatch(
    /^T0 +TAPE +EMPTY[^]*^T3 +TAPE +V1[^]*^D1 +DISC +104000[^]*^CP/m,
  )
  await site.enter('UNLOAD T3')
  expect(await site.display('UNITS')).not.toContain('V1')
})

test("SET changes the site's clock, which lasts through a restart", async () => {
  const site = await attended()
  await site.enter('SET DATE=72060')
  expect(await site.enter('SET TIME=13:45')).toBe('  ## I DATE 022972 TIME 13:45:00')
  await site.restart()
  const year = () => new Date(site.machine.clock.now()).getFullYear()
  expect(year()).toBe(1972)
  await site.enter('SET HOST')
  expect(year()).toBe(new Date().getFullYear())
})

test('HELP comes from the tables, and says what is not from Memorex', async () => {
  const site = await attended()
  const overview = await site.enter('HELP')
  for (const { syntax } of consoleCommands.entries) expect(overview).toContain(syntax)
  expect(await site.enter('HELP MOVX')).toMatch(/operation code 80[^]*Our reconstruction/)
  expect(await site.enter('help openl')).toMatch(/USAGE[^]*From the vendor's manual/)
  expect(await site.enter('HELP DEF')).toContain('EXPAND')
  expect(await site.enter('HELP ERRORS')).toContain('DM022 KEY NOT FOUND')
})

test('a wrong entry is refused in words', async () => {
  const site = await attended()
  const refusals = {
    FLY: 'UNKNOWN COMMAND FLY',
    HOLD: 'THE FORM IS HOLD job',
    'CANCEL P1': 'P1 IS IDLE',
    'RELEASE X': 'NO JOB X',
    'STOP P3': 'P1 AND P2',
    'DISPLAY X': 'THE DISPLAYS ARE',
    'SET DATE=133172': 'THE FORM IS',
    'MOUNT V,T0': 'V IS NOT ON LINE',
    'MOUNT V,LP': 'NOTHING CAN BE MOUNTED',
    'UNLOAD D0': 'part of the site',
    'HELP ME': 'NO HELP FOR ME',
  }
  for (const [entry, message] of Object.entries(refusals))
    expect(await site.enter(entry)).toContain(message)
})
