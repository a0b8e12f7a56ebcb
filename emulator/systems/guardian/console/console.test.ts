import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { attended, compile, deck, printed, program } from '#tests/support/guardian/decks'
import { scratchFolder } from '#tests/support/scratch'
import type { TestSite } from '#tests/support/testSite'

const shown = (site: TestSite, display: string, pattern: RegExp) =>
  site.until(async () => pattern.test(await site.display(display)))

/** Opens a file and does `first`. It does `then` once the operator has stopped process $GATE. */
const gated = (file: string, first: string, then: string) =>
  deck(
    compile('GATE', 'CALL DELAY(6000D);'),
    compile(
      'P',
      `INT .n[0:11], f, gate[0:8] := "$GATE "; name(n, "${file}"); CALL OPEN(n, f); ${first}
      DO BEGIN CALL DELAY(1D); CALL LOOKUPPROCESSNAME(gate) END UNTIL <; ${then}`,
    ),
    'RUN GATE /NAME $GATE, NOWAIT/',
    'RUN P /NAME $P/',
  )

test('a loop can be suspended, activated and stopped, while other jobs run', async () => {
  const site = await attended()
  const job = await site.submit(deck(compile('P', 'WHILE 1 DO;'), 'RUN P /NAME $LOOP/', 'FILES X'))
  await shown(site, 'STATUS', /\$LOOP .*READY/)
  await site.enter('SUSPEND $LOOP')
  expect(await site.enter('STATUS $LOOP')).toContain('SUSPENDED')
  await site.enter('ACTIVATE $LOOP')
  expect(await printed(deck('FILES Y'), site)).toEqual(['$DATA.Y'])
  expect(await site.enter('PPD')).toContain('$LOOP')
  expect(await site.enter('JOBS')).toMatch(/0001 +P +APP\.DEMO +RUNNING +RUN P/)
  await site.enter('STOP $LOOP')
  expect(await site.result(job)).toMatchObject({ status: 'completed', output: '$DATA.X\n' })
})

test('a job waits for the lock of another, and gets it when that one is cancelled', async () => {
  const site = await attended()
  const holder = await site.submit(deck('CREATE F', gated('F', 'CALL LOCKFILE(f);', '')))
  await shown(site, 'LISTLOCKS', /WORK\.F/)
  const waiter = await site.submit(
    deck(
      compile('Q', 'INT .n[0:11], f; name(n, "F"); CALL OPEN(n, f); CALL LOCKFILE(f); check(f);'),
      'RUN Q',
    ),
  )
  await shown(site, 'STATUS', /WORK\.Q +WAITS FOR .*lock/)
  expect((await site.enter('FUP LISTOPENS')).match(/WORK\.F\b/g)).toHaveLength(2)
  expect(await site.enter('FUP LISTLOCKS')).toContain('$DATA.WORK.F')
  site.machine.jobs.cancel(holder)
  expect((await site.result(holder)).status).toBe('aborted')
  expect((await site.result(waiter)).output).toBe('= 0\n')
})

test('a restart aborts the running job and keeps its files', async () => {
  const site = await attended()
  await site.submit(gated('$NULL', '', ''))
  await shown(site, 'STATUS', /\$P /)
  await site.restart()
  expect((await site.result(site.machine.jobs.numbered(1))).status).toBe('aborted')
  expect(await printed(deck('FILES'), site)).toEqual([
    '$DATA.WORK',
    '  GATE      GATES     P         PS',
  ])
})

test('a device that is down gives old opens 60 and new ones 66', async () => {
  const site = await attended()
  const job = await site.submit(
    gated('$LP', '', 'CALL WRITE(f, n, 2); check(f); CALL OPEN(n, f); check(-1);'),
  )
  await shown(site, 'STATUS', /\$P .*DELAY/)
  await site.enter('PUP DOWN $lp')
  expect(await site.enter('PUP LISTDEV')).toMatch(/\$LP +5 +DOWN/)
  await site.enter('STOP $GATE')
  expect((await site.result(job)).output).toBe('< 60\n< 66\n')
  expect(await site.enter('PUP UP $LP')).toBe('$LP IS UP')
})

test.each([
  ['START', 'HELD\n'],
  ['DELETE', ''],
])('a held spooler job is finished by %s', async (action, output) => {
  const site = await attended()
  const job = await site.submit(gated('$S.#PAY', '', 'n \':=\' "HELD"; CALL WRITE(f, n, 4);'))
  await shown(site, 'SPOOLCOM', /1 +OPEN +#PAY/)
  await site.enter('SPOOLCOM JOB 1, HOLD')
  await site.enter('STOP $GATE')
  expect((await site.result(job)).output).toBe('')
  await site.enter(`SPOOLCOM JOB 1, ${action}`)
  expect((await site.result(job)).output).toBe(output)
})

test('PUP labels, removes and mounts a volume', async () => {
  const site = await attended()
  const folder = join(scratchFolder(), 'new')
  expect(await site.enter(`PUP LABEL $NEW, "${folder}"`)).toBe('$NEW IS ON DISC1')
  await printed(deck('CREATE $NEW.A.B'), site)
  await site.enter('PUP REMOVE $NEW')
  expect((await site.run(deck('FILES $NEW.A'))).log).toContain('ERROR 14')
  await site.enter(`PUP MOUNT $NEW, "${folder}"`)
  expect(await printed(deck('FILES $NEW.A'), site)).toEqual(['$NEW.A', '  B'])
})

test('FILEERROR asks the operator about an injected error', async () => {
  const site = await attended()
  await site.enter('INJECT $LP, 102, 100')
  const job = await site.submit(
    program(
      'INT .n[0:11], f; name(n, "$LP"); CALL OPEN(n, f); DO CALL WRITE(f, n, 3) UNTIL NOT FILEERROR(f); say("gave up"); nl;',
    ),
  )
  for (const [trouble, choice] of [
    [/\$LP PAPER OUT/, 0],
    [/\$LP NOT READY/, 1],
  ] as const) {
    await site.enter((await site.request(trouble)).choices[choice].entry)
  }
  expect((await site.result(job)).output).toBe('gave up\n')
})

test('mistakes at the console are refused by name', async () => {
  const site = await attended()
  const refusals = {
    DANCE: 'ILLEGAL COMMAND: DANCE',
    'PUP DOWN $NONE': 'ILLEGAL DEVICE: $NONE',
    'PUP SPARE': 'ILLEGAL PUP COMMAND: SPARE',
    'STOP 9,9': 'THERE IS NO PROCESS 9,9',
    'ACCEPT TAPEMOUNT 7': 'THERE IS NO SUCH REQUEST',
    'SPOOLCOM JOB 7': 'ILLEGAL SPOOLER JOB: 7',
    'INJECT $LP': 'MISSING NUMBER',
    'FUP PURGE A': 'USE A TERMINAL',
  }
  for (const [entry, message] of Object.entries(refusals))
    expect(await site.enter(entry)).toContain(message)
  expect(await site.enter('HELP')).toContain('SPOOLCOM')
  expect(await site.enter('HELP pup')).toContain('LISTDEV')
})

describe('a terminal', () => {
  test('shows an error, goes on, and starts again after EXIT', async () => {
    const site = await attended()
    expect(await site.type('TERM1', 'PURGE NONE')).toMatch(/ERROR 11 .*\n:$/)
    expect(await site.type('TERM1', 'FUP')).toMatch(/-$/)
    await site.type('TERM1', 'EXIT')
    await site.type('TERM1', 'VOLUME X')
    await site.type('TERM1', 'EXIT')
    await site.until(async () => (await site.screen('TERM1')).includes('COMINT has ended'))
    expect(await site.type('TERM1', 'FILES')).toContain('$DATA.WORK')
  })

  test('returns to COMINT at BREAK, and leaves the process running', async () => {
    const site = await attended()
    await printed(
      deck(
        compile(
          'P',
          'INT .r[0:11], f; CALL INITIALIZER; name(r, "$RECEIVE"); CALL OPEN(r, f); CALL READ(f, r, 2);',
        ),
      ),
      site,
    )
    await site.type('TERM2', 'RUN P')
    site.machine.terminal('TERM2').breakPressed.raise()
    expect(await site.type('TERM2', 'STATUS')).toMatch(/WORK\.P +WAITS FOR a message/)
  })

  test('prompts for a program, which can take BREAK', async () => {
    const site = await attended()
    const body = `${'INT .r[0:11] := ["$RECEIVE", 8 * ["  "]], receive, n;'} CALL INITIALIZER; CALL OPEN(r, receive); nl;
      sline ':=' "Name? "; CALL WRITEREAD(term, line, 6, 20, n); @sp := @sline[n]; say("!"); nl;
      CALL SETMODE(term, 11, MYPID); CALL READ(term, line, 20); check(term); CALL READ(receive, r, 24); show(r);`
    await printed(deck(compile('P', body)), site)
    expect(await site.type('TERM1', 'RUN P')).toMatch(/Name\? $/)
    expect(await site.type('TERM1', 'Tandem')).toContain('Tandem!\n')
    site.machine.terminal('TERM1').breakPressed.raise()
    await site.until(async () => (await site.screen('TERM1')).endsWith('< 111\n-20\n:'))
  })
})
