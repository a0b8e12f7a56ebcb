import { describe, expect, it } from 'vitest'
import { attendedNosSite, nosSite } from '#tests/support/nos/decks'
import { codeDeck, name, request, runCode, say, show, shownIn } from '#tests/support/nos/programs'
import { bits } from '../cpu/word'
import { ERROR_FLAGS } from '../job/stepAbort'

const INFINITE = ['SX1 3777B', 'LX1 48', 'FX2 X1+X1']
const INDEFINITE = ['SX1 1777B', 'LX1 48', 'NX2 X1']
const LOOP = 'LOOP: EQ LOOP'

describe('faults', () => {
  it.each([
    ['CM OUT OF RANGE.', ['SA1 377776B']],
    ['CM OUT OF RANGE.', ['SA6 -1']],
    ['ARITHMETIC OVERFLOW - INFINITE OPERAND.', INFINITE],
    ['ARITHMETIC INDEFINITE.', INDEFINITE],
    ['PROGRAM STOP.', ['PS']],
    ['ILLEGAL INSTRUCTION.', ['RE B1+0']],
  ])('%s aborts the step with a dump', async (reason, code) => {
    const { status, log, output } = await runCode(['SB5 1234B', code, say('WENT ON')])
    expect(status).toBe('aborted')
    expect(log).toMatch(/ CPU ERROR EXIT AT 00011[1-4]\.\n/)
    expect(log).toContain(reason)
    expect(log).not.toContain('WENT ON')
    expect(output).toMatch(/EXCHANGE PACKAGE\.[^]*B5 001234[^]*DUMP FROM/)
  })

  it('lets MODE mask operand faults, but never an address', async () => {
    const code = [INFINITE, say('INFINITE PASSED'), INDEFINITE, say('INDEFINITE PASSED'), 'SA1 -2']
    const some = await runCode(code, { before: ['MODE,4.'] })
    expect(some.log).toMatch(/INFINITE PASSED[^]*ARITHMETIC INDEFINITE/)
    const none = await runCode(code, { before: ['MODE,0.'] })
    expect(none.log).toMatch(/INDEFINITE PASSED[^]*CM OUT OF RANGE/)
  })

  it('ends a loop at its time limit, and gives EREXIT only one more', async () => {
    const code = ['AGAIN: BSS 0', request('CPM', 'AGAIN', 0o4), LOOP]
    const { status, log } = await runCode(code, { before: ['SETTL,1.'] })
    expect(status).toBe('aborted')
    expect(log.match(/TIME LIMIT\.|JOB REPRIEVED\./g)).toEqual([
      'TIME LIMIT.',
      'JOB REPRIEVED.',
      'TIME LIMIT.',
    ])
  })
})

describe('RA+1', () => {
  it('is served when a program only polls it', async () => {
    const code = ['SA1 CALL', 'BX6 X1', 'SA6 1', 'POLL: SA1 1', 'NZ X1,POLL']
    const data = ['CALL: VFD 18/3LMSG,24/0,18/TEXT', 'TEXT: DATA C* POLLED*']
    expect((await runCode(code, { data })).dayfile).toContain(' POLLED')
  })

  it('aborts on an unknown name, and on an address outside the field length', async () => {
    expect((await runCode(request('XYZ'))).log).toMatch(/PP CALL ERROR\.\n.*RA\+1 HOLDS 303132/)
    const { status, log } = await runCode(request('TIM', '377777B'))
    expect(status).toBe('aborted')
    expect(log).toContain('TIM - ADDRESS OUT OF RANGE, AT 377777.')
  })
})

describe('EREXIT', () => {
  it('gives control once, with the error in word 0', async () => {
    const code = [
      request('CPM', 'CATCH', 0o4),
      'BAD: SA1 -2',
      'CATCH: BSS 0',
      show(0),
      show('PLACE'),
      'ABORT',
    ]
    const { status, log, shown, output } = await runCode(code, { data: ['PLACE: VFD 60/BAD'] })
    expect([bits(53, 48), bits(47, 30), bits(29, 24)].map((field) => field.of(shown[0]))).toEqual([
      1,
      Number(shown[1]),
      ERROR_FLAGS.ARE,
    ])
    expect(log).toMatch(/CM OUT OF RANGE[^]*JOB REPRIEVED[^]*CPU ABORT/)
    expect([status, output]).toEqual(['aborted', ''])
  })

  it('is cancelled by zero', async () => {
    const code = [request('CPM', 'CATCH', 0o4), request('CPM', 0, 0o4), 'PS', 'CATCH: BSS 0']
    expect((await runCode(code)).status).toBe('aborted')
  })
})

describe('REPRIEVE', () => {
  const reprieve = (code: number) => [
    `SX6 310000B+${2 * code}`,
    'SA6 BLOCK',
    request('RPV', 'BLOCK'),
  ]
  const withHandler = (mask: string, handler: Parameters<typeof runCode>[0]) => ({
    data: [
      'BLOCK: CON 0,CATCH,0',
      `VFD 24/${mask},36/0`,
      'BSSZ 21',
      'CATCH: SB1 1',
      handler,
      'ENDRUN',
    ],
  })

  it('resumes from the exchange package, with its registers', async () => {
    const code = [reprieve(1), 'SX5 55B', request('ABT'), 'BX6 X5', 'SA6 WORD', show('WORD')]
    const handler = [show('BLOCK+3'), 'MX5 0', reprieve(2)]
    const { status, shown } = await runCode(code, withHandler('40B', handler))
    expect(status).toBe('completed')
    expect([bits(23, 12).of(shown[0]), bits(11, 0).of(shown[0]), shown[1]]).toEqual([
      0o40,
      ERROR_FLAGS.CPE,
      0o55n,
    ])
  })

  it('lets the error stand after RESET', async () => {
    const { status, log } = await runCode(
      [reprieve(1), 'PS'],
      withHandler('1', [say('TIDIED'), reprieve(3)]),
    )
    expect(log).toMatch(/PROGRAM STOP[^]*TIDIED/)
    expect(status).toBe('aborted')
  })

  it('catches a normal end, and no error outside its mask', async () => {
    const options = withHandler('100B', [say('TIDIED')])
    const normal = await runCode(reprieve(1), options)
    expect([normal.status, normal.log.match(/TIDIED/g)?.length]).toEqual(['completed', 1])
    const failed = await runCode([reprieve(1), 'PS'], options)
    expect([failed.status, failed.log.includes('TIDIED')]).toEqual(['aborted', false])
  })

  it.each([
    [2, 'RPV - NO ERROR IS BEING PROCESSED.'],
    [7, 'RPV - INCORRECT FUNCTION.'],
  ])('refuses function %i out of place', async (code, message) => {
    expect((await runCode(reprieve(code), withHandler('1', []))).log).toContain(message)
  })
})

describe('the list of files', () => {
  const data = [
    'OUTPUT: FILEC BUFFER,101B',
    'BUFFER: BSS 101B',
    'POINTER: VFD 30/LIST,30/0',
    'LIST: VFD 42/0LOUTPUT,18/OUTPUT,60/0',
  ]
  const write = 'WRITEC OUTPUT,(=C* STILL IN THE BUFFER*)'
  const flushBit = ['SA1 OUTPUT+1', 'SX6 B1', 'LX6 36', 'BX6 X6+X1', 'SA6 A1']
  const list = request('CPM', 'POINTER', 0o106)

  it.each([
    ['at a normal end', [flushBit, list], true],
    ['after an abort', [flushBit, list, 'ABORT'], true],
    ['not without the flush bit', [list], false],
    ['not without SETLOF', [flushBit], false],
  ])('is flushed: %s', async (_, code, isFlushed) => {
    const { output } = await runCode([write, code], { data })
    expect(output.includes('STILL IN THE BUFFER')).toBe(isFlushed)
  })

  it('is read back by GETLOF', async () => {
    const { shown } = await runCode(
      [list, request('CPM', 'WORD', 0o107), show('WORD'), show('POINTER')],
      { data },
    )
    expect(shown[0]).toBe(shown[1])
    expect(shown[0] & 1n).toBe(1n)
  })
})

describe('the operator', () => {
  const pause = [
    say('WHICH WAY'),
    'SX6 10000B',
    'SA6 0',
    'WAITS: RECALL',
    'SA1 0',
    'LX1 59-12',
    'NG X1,WAITS',
    show('70B'),
  ]

  it('answers a pause with CFO, whose text lands at 70B', async () => {
    const site = await attendedNosSite()
    const job = await site.submit(codeDeck(pause))
    await site.request(/PAUSE\. WHICH WAY/)
    await site.enter(`CFO,${job.id}.LEFT`)
    const { status, log } = await site.result(job)
    expect([status, shownIn(log)]).toEqual(['completed', [name('LEFT')]])
  })

  it('is stood in for by --reply, and a pause with none does not hang', async () => {
    const replied = await (await nosSite({ replies: ['right'] })).run(codeDeck(pause))
    expect(shownIn(replied.log)).toEqual([name('RIGHT')])
    expect((await runCode(pause)).status).toBe('aborted')
  })

  it('sets a sense switch under a running loop, and drops another', async () => {
    const site = await attendedNosSite()
    const code = [say('SPINNING'), 'SPIN: SA1 0', 'LX1 59-8', 'PL X1,SPIN', say('SWITCHED'), LOOP]
    const job = await site.submit(codeDeck(code, { after: ['EXIT.', 'COMMENT.RECOVERED'] }))
    await site.until(() => site.consoleText.includes('SPINNING'))
    await site.enter(`ONSW,${job.id},3.`)
    await site.until(() => site.consoleText.includes('SWITCHED'))
    await site.enter(`DROP,${job.id}.`)
    expect((await site.result(job)).log).toMatch(/OPERATOR DROP\.[^]*RECOVERED/)
  })

  it('kills a program that has EREXIT', async () => {
    const site = await attendedNosSite()
    const code = ['AGAIN: BSS 0', request('CPM', 'AGAIN', 0o4), say('SPINNING'), LOOP]
    const job = await site.submit(codeDeck(code))
    await site.until(() => site.consoleText.includes('SPINNING'))
    await site.enter(`KILL,${job.id}.`)
    const { status, log } = await site.result(job)
    expect([status, log.includes('REPRIEVED')]).toEqual(['aborted', false])
  })
})

describe('dumps', () => {
  const marked = ['SA1 =10HMARKEDWORD', 'BX6 X1', 'SA6 20B']

  it('show the last program’s registers or memory, by command', async () => {
    const after = ['DMP.', 'DMP,7.', 'DMD,20,21.', 'DMB.', 'CATALOG,ZZZZDMB,R.']
    const { status, output } = await runCode(marked, { after })
    expect(status).toBe('completed')
    expect(output).toMatch(/EXCHANGE PACKAGE[^]*DUMP FROM 000000 TO 000010\n.*\n +DUPLICATED LINES/)
    expect(output).toMatch(/000020 {2}15012 21305 04271 72204 .* MARKEDWORD$/m)
    // The prefix table, the exchange package and the field length.
    const fieldLength = parseInt(/FL (\d+)/.exec(output)![1], 8)
    expect(output).toMatch(new RegExp(`SUM = +${(15 + 16 + fieldLength).toString(8)}`))
  })

  it('are made by request', async () => {
    const { output } = await runCode([
      marked,
      request('DMD', '20B', 0, 0o20),
      request('DMP'),
      request('DMB'),
    ])
    expect(output).toMatch(/DUMP FROM 000020 TO 000021\n.*MARKEDWORD[^]*EXCHANGE PACKAGE/)
  })

  it.each(['DMP', 'DMD', 'DMB'])('%s is refused under SETSSM', async (dump) => {
    const after = ['EXIT.', `${dump}.`]
    const { log, output } = await runCode([request('CPM', 1, 0o10), request(dump)], { after })
    expect([log.match(/SECURE MEMORY, DUMP DISABLED/g)?.length, output]).toEqual([2, ''])
  })

  it('are allowed again when SETSSM is cleared', async () => {
    const { output } = await runCode([
      request('CPM', 1, 0o10),
      request('CPM', 0, 0o10),
      request('DMP'),
    ])
    expect(output).toContain('EXCHANGE PACKAGE')
  })

  it('never show a program from an execute-only file, even after a fault', async () => {
    const before = ['DEFINE,LGO.', 'RETURN,LGO.', 'ATTACH,LGO/M=E.']
    const { log, output } = await runCode(['PS'], { before, after: ['EXIT.', 'DMP.'] })
    expect(log).toMatch(/PROGRAM STOP[^]*DUMP DISABLED/)
    expect(output).toBe('')
  })

  it.each([
    ['DMP,20,10.', 'DUMP FWA IS ABOVE ITS LWA.'],
    ['DMP,70000,70010.', 'DUMP FWA IS OUTSIDE THE FIELD LENGTH.'],
  ])('refuse %s', async (command, message) => {
    expect((await runCode([], { after: [command] })).log).toContain(message)
  })

  it('need a program', async () => {
    const { log, status } = await runCode([], { call: 'DMP.', after: ['DMB.'] })
    expect([log.match(/NOTHING TO DUMP/g)?.length, status]).toEqual([2, 'completed'])
  })
})
