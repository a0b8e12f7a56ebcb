import { expect, test } from 'vitest'
import { compile, deck, run } from '#tests/support/guardian/decks'
import { FileLab, Flags, Mode, OUT, withFiles, type Program } from '#tests/support/guardian/fileLab'

const CREATE = 'CREATE F, TYPE K, KEYLEN 1'

/** The error, file number, count and tag that AWAITIO gives. */
async function awaitIo(program: Program, file: number, limit?: number) {
  program.memory.setWords(OUT + 100, [file, 0, 0, 0])
  await program.call('AWAITIO', OUT + 100, undefined, OUT + 102, OUT + 104, limit)
  const [number, count, , tag] = program.words(4, 100)
  return { error: await program.error(file), number, count, tag }
}

async function holdingA(program: Program) {
  const holder = await program.open('F')
  await program.writeAll(holder, ['A1', 'B1'])
  await program.read(holder, 'READLOCK')
  return holder
}

test('each lock mode', () =>
  withFiles(CREATE, async (program) => {
    const holder = await holdingA(program)
    const file = await program.open('F')
    await program.key(file, 'A', Mode.exact)
    expect([
      await program.update(file, 'A2'),
      await program.write(file, 'A3'),
      await program.on('CONTROL', file, 20),
    ]).toEqual([73, 73, 73])
    for (const [mode, outcome] of [
      [1, 73],
      [2, 'A1'],
      [6, 9],
      [7, 9],
      [3, 'A1'],
    ]) {
      await program.on('SETMODE', file, 4, mode)
      expect(await program.read(file, 'READUPDATE')).toBe(outcome)
    }
    expect([await program.on('LOCKREC', file), await program.on('LOCKFILE', file)]).toEqual([
      73, 73,
    ])
    expect(await program.on('SETMODE', file, 4, 5, undefined, OUT)).toBe(2)
    // Locks are not counted.
    await program.on('LOCKREC', holder)
    await program.on('UNLOCKREC', holder)
    expect(await program.on('LOCKFILE', file)).toBe(0)
    expect(await program.write(holder, 'C1')).toBe(73)
    await program.on('LOCKREC', file)
    await program.on('UNLOCKFILE', file)
    expect(await program.update(holder, 'A4')).toBe(0)
  }))

test('waiters are served in order, and see the record as it is then', () =>
  withFiles(CREATE, async (program) => {
    const holder = await holdingA(program)
    const [second, first] = [
      await program.open('F', Flags.nowait),
      await program.open('F', Flags.nowait),
    ]
    await program.on('READLOCK', first, OUT, 10, undefined, 11)
    await program.on('READLOCK', second, OUT + 10, 10, undefined, 22)
    expect(
      program.process.files.system.discs
        .describeLocks()
        .slice(1)
        .map((line) => line.split(/ +/).slice(1, 4).join(' ')),
    ).toEqual(['GRANTED record "A"', 'WAITING record "A"', 'WAITING record "A"'])
    await program.write(holder, 'A22', 'WRITEUPDATEUNLOCK')
    expect(await awaitIo(program, -1)).toEqual({ error: 0, number: first, count: 3, tag: 11 })
    expect((await awaitIo(program, -1, 1)).error).toBe(40)
    await program.update(first, '')
    await awaitIo(program, first)
    expect(await awaitIo(program, second)).toMatchObject({ error: 0, tag: 22 })
    expect(program.text(2, 10)).toBe('B1')
  }))

test('the rules of nowait operations', () =>
  withFiles(CREATE, async (program) => {
    const holder = await holdingA(program)
    const file = await program.open('F', Flags.nowait)
    const start = (tag = 0) => program.on('READ', file, OUT, 10, undefined, tag)
    expect(await program.tryOpen('F', 2)).toBe(28)
    expect([(await awaitIo(program, holder)).error, await program.on('CANCEL', holder)]).toEqual([
      25, 25,
    ])
    expect([(await awaitIo(program, file)).error, (await awaitIo(program, -1)).error]).toEqual([
      26, 26,
    ])
    expect([
      await start(7),
      await start(),
      await program.key(file, 'B'),
      await program.on('SETMODE', file, 4),
    ]).toEqual([0, 28, 27, 27])
    expect((await awaitIo(program, file, 0)).error).toBe(40)
    expect([
      await program.on('CANCELREQ', file, 8),
      await program.on('CANCELREQ', file, 7),
    ]).toEqual([26, 0])
    await start(9)
    expect(await awaitIo(program, file, 1)).toMatchObject({ error: 40, tag: 9 })
    expect(await program.on('CANCEL', file)).toBe(26)
    await program.on('SETMODENOWAIT', file, 4, 1, undefined, undefined, 5)
    expect(await awaitIo(program, file)).toMatchObject({ error: 0, tag: 5 })
    // The start succeeds; it is AWAITIO that has the error.
    expect([await start(), (await awaitIo(program, file)).error]).toEqual([0, 73])
  }))

test('an unstructured lock is on one exact address', () =>
  withFiles('CREATE F', async (program) => {
    const [holder, file] = [await program.open('F'), await program.open('F')]
    await program.write(holder, 'abcd')
    await program.on('LOCKREC', holder)
    await program.on('SETMODE', file, 4, 1)
    expect(await program.read(file)).toBe(73)
    await program.on('POSITION', file, 2)
    expect(await program.read(file)).toBe('cd')
  }))

test('a job waits for the lock of another job, until that one ends', async () => {
  const lab = await FileLab.open('attended')
  await lab.fup(CREATE)
  let [hold, release] = [() => {}, () => {}]
  const held = new Promise<void>((resolve) => (hold = resolve))
  const released = new Promise<void>((resolve) => (release = resolve))
  await lab.site.submit(
    lab.line(async (program) => {
      await holdingA(program)
      hold()
      await program.process.task.waitFor(released, 'the test')
    }),
  )
  await held
  const waiter = await lab.site.submit('FUP COPY F,, SHARE\n')
  await lab.site.until(() =>
    /a lock on record "A" of \$DATA.WORK.F, held by .*TEST/.test(waiter.waitingFor ?? ''),
  )
  expect((await lab.fup('LISTOPENS F; LISTLOCKS *')).join('\n')).toMatch(
    /I-O +SHARED[^]*INPUT[^]*GRANTED[^]*WAITING/,
  )
  release()
  expect((await lab.site.result(waiter)).output).toContain('A1\nB1\n')
})

test('a deadlock aborts the job, and names both locks', async () => {
  const lab = await FileLab.open('attended')
  await lab.fup(CREATE)
  await lab.program(holdingA)
  const locking =
    (...keys: string[]) =>
    async (program: Program) => {
      const file = await program.open('F')
      for (const key of keys) {
        await program.key(file, key)
        await program.on('LOCKREC', file)
        await program.process.task.sleep(100, 'the other')
      }
    }
  const { status, log } = await lab.run(
    lab.line(locking('A', 'B'), '/NOWAIT/') + lab.line(locking('B', 'A')),
  )
  expect(status).toBe('aborted')
  expect(log).toMatch(/DEADLOCK: .*record "A" of \$DATA.WORK.F/)
  expect(log).toMatch(/DEADLOCK: .*record "B" of \$DATA.WORK.F/)
  expect(await lab.fup('LISTLOCKS; LISTOPENS')).toEqual(['NO LOCKS', 'NO OPENS'])
})

test('a job goes on beside a deadlock, which aborts it only if it is still there at the end', async () => {
  const body = `INT .n[0:11], first, second; name(n, "F");
    CALL OPEN(n, first); CALL OPEN(n, second); CALL LOCKFILE(first); CALL LOCKFILE(second);`
  const stuck = ['RUN P /NAME $P, NOWAIT/', 'FUP LISTLOCKS F']
  const { status, output, log } = await run(
    deck('CREATE F', compile('P', body), ...stuck, 'STOP $P', ...stuck),
  )
  expect(output.match(/WAITING/g)).toHaveLength(2)
  expect([status, log.match(/DEADLOCK: .*a lock on \$DATA.WORK.F/g)?.length]).toEqual([
    'aborted',
    1,
  ])
})
