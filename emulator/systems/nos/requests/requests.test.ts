import { describe, expect, it } from 'vitest'
import { Clock } from '#kernel/clock'
import { attendedNosSite, deck, nosSite, program } from '#tests/support/nos/decks'
import {
  codeDeck,
  name,
  request,
  runCode,
  say,
  show,
  shownIn,
  source,
} from '#tests/support/nos/programs'
import { bits } from '../cpu/word'

const ask = (processor: string, code: number) => [request(processor, 'WORD', code), show('WORD')]
const cpm = (code: number, parameter: string | number = 0) => request('CPM', parameter, code)

it('ABT fails the step, so that EXIT is taken', async () => {
  const { status, log } = await runCode(['ABORT'], { after: ['COMMENT.SKIPPED', 'EXIT.'] })
  expect([status, log.includes('SKIPPED'), log.includes('CPU ABORT.')]).toEqual([
    'completed',
    false,
    true,
  ])
})

describe('RCL and WCL', () => {
  it('go on after a complete status, a periodic recall and a wait', async () => {
    const code = [
      ask('TIM', 5),
      request('RCL', 'DONE'),
      'RECALL',
      request('WCL', 40),
      ask('TIM', 5),
    ]
    const { shown } = await runCode(code, { data: ['DONE: CON 17B'] })
    expect(bits(35, 0).of(shown[1]) - bits(35, 0).of(shown[0])).toBeGreaterThanOrEqual(38)
  })

  it('end a program that waits for ever when there is no operator', async () => {
    const code = ['AGAIN: WAIT 600', 'EQ AGAIN']
    const { status, log } = await runCode(code, { before: ['SETTL,1.'] })
    expect([status, log.includes('WAITING COUNTS TOO')]).toEqual(['aborted', true])
  })

  it('do not wait for ever on a status that nothing will complete', async () => {
    const { status, log } = await runCode(request('RCL', 'BUSY'), { data: ['BUSY: CON 16B'] })
    expect([status, log.includes('HUNG IN AUTO RECALL.')]).toEqual(['aborted', true])
  })
})

describe('MSG', () => {
  it('stops at a zero byte, or after 80 characters', async () => {
    const data = [
      'ODD: DATA 3LODD,10HNOT SHOWN',
      'BYTE: VFD 12/2LAB,12/0,36/6LUNSEEN',
      'LONG: BSS 0',
      'DUP 9,1',
      'DATA 10H0123456789',
    ]
    const { dayfile } = await runCode(
      ['ODD', 'BYTE', 'LONG'].map((text) => request('MSG', text)),
      { data },
    )
    expect(dayfile).toEqual(expect.arrayContaining(['ODD', 'AB', '0123456789'.repeat(8)]))
  })

  it('puts options 1 and 2 on the B display alone', async () => {
    const site = await attendedNosSite()
    const data = [
      'ONE: DATA C*FIRST LINE*',
      'TWO: DATA C*SECOND LINE*',
      'THREE: DATA C*LOCAL LINE*',
    ]
    const code = [
      request('MSG', 'THREE', 3),
      request('MSG', 'ONE', 1),
      request('MSG', 'TWO', 2),
      request('WCL', 60000),
    ]
    const job = await site.submit(codeDeck(code, { data }))
    await site.until(() => job.waitingFor === 'Timed recall')
    expect(await site.display('B,O')).toMatch(/FIRST LINE[^]*SECOND LINE/)
    await site.enter(`KILL,${job.id}.`)
    expect((await site.result(job)).log.match(/\w+ LINE$/gm)).toEqual(['LOCAL LINE'])
  })
})

describe('TIM', () => {
  it('tells the date and time in each form', async () => {
    const clock = new Clock()
    clock.set(new Date(1985, 1, 3, 4, 5, 0).getTime())
    const site = await nosSite({ clock })
    const { log } = await site.run(codeDeck([1, 2, 3, 6, 0, 7].map((code) => ask('TIM', code))))
    const [date, time, julian, packed, used, units] = shownIn(log)
    expect(date).toBe(name(' 85/02/03.'))
    expect(time >> 18n).toBe(name(' 04.05.') >> 18n)
    expect(julian).toBe(name('85034') >> 30n)
    expect(packed >> 6n).toBe(0o17_02_03_04_05n)
    expect(used).toBeGreaterThan(0n)
    expect(Number(units)).toBeGreaterThanOrEqual(
      1000 * bits(35, 12).of(used) + bits(11, 0).of(used),
    )
  })

  it('refuses an unknown function', async () => {
    expect((await runCode(ask('TIM', 0o44))).log).toContain(
      'TIM - INCORRECT REQUEST, FUNCTION 044.',
    )
  })
})

describe('MEM', () => {
  const memory = (words: string, noAbort = 0, type = 0, processor = 'MEM') => [
    `SX6 ${words}`,
    'LX6 30',
    'MX1 30',
    'BX6 X1*X6',
    'SA6 WORD',
    request(processor, 'WORD', noAbort, type),
    show('WORD'),
  ]
  const reply = (words: number) => (BigInt(words) << 30n) | 1n

  it('tells, raises and lowers the field length, and clears what was given up', async () => {
    const code = [
      memory('0'),
      memory('-1'),
      memory('5001B'),
      ['SX6 7', 'SA6 5077B', memory('4000B', 0, 0, 'RFL'), memory('6000B'), show('5077B')],
      ['SA1 6000B'],
    ]
    const { shown, log } = await runCode(code, { before: ['MFL,60000.', 'RFL,3000.'] })
    expect(shown).toEqual([...[0o3000, 0o60000, 0o5100, 0o4000, 0o6000].map(reply), 0n])
    expect(log).toContain('CM OUT OF RANGE')
  })

  it('refuses more than MFL, or extended memory, unless NA is given', async () => {
    const before = ['MFL,60000.', 'RFL,3000.']
    const code = [memory('70000B', 1), memory('100B', 1, 1), memory('70000B')]
    const { shown, log, status } = await runCode(code, { before })
    expect([shown, status]).toEqual([[reply(0o3000), reply(0)], 'aborted'])
    expect(log).toContain('FL BEYOND MFL.')
    expect((await runCode(memory('100B', 0, 1))).log).toContain('EXTENDED MEMORY NOT AVAILABLE')
  })
})

describe('CPM', () => {
  it('tells a program about its job', async () => {
    const code = [
      [0o13, 0o16, 0o17, 0o27, 0o32, 0o33, 0o50, 0o57].map((each) => ask('CPM', each)),
      show('WORD+2'),
    ]
    const { id, shown } = await runCode(code, {
      before: ['MODE,3.', 'SETTL,20.', 'MFL,60000.', 'RFL,4000.'],
    })
    expect(shown).toEqual([
      name(id),
      3n,
      20n,
      1n,
      name('GUEST'),
      0o0600_0040_0040_0000_0000n,
      0o0101n,
      name('CYBER'),
      name('GUEST') | 2n,
    ])
  })

  it('sets the mode, the time limit, RFL and the pack name', async () => {
    const code = [
      [cpm(0o2, 1), ask('CPM', 0o16), 'SX1 1777B', 'LX1 48', 'NX2 X1'],
      [cpm(0o3, 99), ask('CPM', 0o17), cpm(0o23, '7001B'), ask('CPM', 0o33)],
      [
        cpm(0o35, 'PACK'),
        ask('CPM', 0o36),
        cpm(0o35),
        ask('CPM', 0o36),
        cpm(0o6),
        cpm(0o6, 'WORD'),
      ],
    ]
    const { status, shown } = await runCode(code, { data: ['PACK: CON 0LWORK'] })
    expect(status).toBe('completed')
    expect(shown.with(2, BigInt(bits(47, 36).of(shown[2])))).toEqual([
      1n,
      99n,
      0o71n,
      name('WORK'),
      0n,
    ])
  })

  it('shares sense switches and registers with CCL', async () => {
    const code = [
      show(0),
      cpm(0o11, '44B'),
      cpm(0o12, 1),
      show(0),
      ask('CPM', 0o24),
      cpm(0o25, 'NEW'),
    ]
    const { shown, dayfile } = await runCode(code, {
      data: ['NEW: VFD 6/0,18/7,18/-2,18/5'],
      before: ['ONSW,1,2.', 'SET,R1=9.', 'SET,R3=-1.'],
      after: ['IF,SW6.AND.SW3.AND..NOT.SW1.COMMENT.SWITCHED', 'DISPLAY,R3*100+R2*10+R1.'],
    })
    expect(shown).toEqual([0o300n, 0o4600n, 0o777776_000000_000011n])
    expect(dayfile).toContain('COMMENT.SWITCHED')
    expect(dayfile.join('\n')).toMatch(/^ +685 /m)
  })

  it('sets the access level of the job on a secured site', async () => {
    const site = await nosSite()
    await site.enter('SECURES,ON.')
    const code = ['SETJAL LVL2', say('RAISED'), 'SETJAL LVL1']
    const { log } = await site.run(codeDeck(code).replace('TEST.', 'TEST,AL=LVL3.'))
    expect(log).toMatch(/RAISED[^]*SECURITY CONFLICT\.\n.*LVL2 MAY NOT BE LOWERED TO LVL1/)
  })

  it('copies bytes of the version name', async () => {
    const code = [cpm(0o44, 'ASK'), show('WORD'), show('WORD+1')]
    const { shown } = await runCode(code, { data: ['ASK: VFD 12/3,12/0,12/3,24/WORD'] })
    expect(shown).toEqual([name('::::::NOS '), name('2 ')])
  })

  it.each([
    [cpm(0o777), 'CPM - INCORRECT REQUEST, FUNCTION 777.'],
    [cpm(0o3, 0), 'CPM - A TIME LIMIT CANNOT BE ZERO.'],
    [cpm(0o4, '300000B'), 'CPM - ADDRESS OUT OF RANGE, AT 300000.'],
    [cpm(0o23, '377777B'), 'CPM - RFL BEYOND MFL.'],
    [cpm(0o35, 'TEST'), 'CPM - INCORRECT PACK NAME'],
    [cpm(0o44, 'WORD'), 'CPM - INCORRECT BYTE COUNT'],
    [cpm(0o117, 9), 'CPM - INCORRECT ACCESS LEVEL 9.'],
  ])('refuses a bad parameter (%#)', async (code, message) => {
    const { status, log } = await runCode(code)
    expect(log).toContain(message)
    expect(status).toBe('aborted')
  })
})

describe('TCS', () => {
  it('reads the next command, taking it or leaving it', async () => {
    const peek = [request('TCS', 'WORD', 4, 1), show('WORD')]
    const taken = await runCode([ask('TCS', 4), peek], { after: ['NOT A VERB', 'COMMENT.X'] })
    expect([taken.status, taken.shown]).toEqual([
      'completed',
      [name('NOT A VERB'), name('COMMENT.X')],
    ])
    expect(taken.dayfile).toContain('COMMENT.X')
    expect((await runCode(ask('TCS', 4))).shown).toEqual([0n])
  })

  it('runs a command in the program’s place', async () => {
    const data = ['NEXT: DATA C/DISPLAY,6*7./']
    const { log } = await runCode([request('TCS', 'NEXT', 5), say('WENT ON')], {
      data,
      after: ['COMMENT.LAST'],
    })
    expect(log).toMatch(/ 42 [^]*LAST/)
    expect(log).not.toContain('WENT ON')
  })
})

describe('DSP', () => {
  const route = (code: string, flags = '0') =>
    runCode([request('DSP', 'BLOCK'), show('BLOCK')], {
      data: ['BLOCK: CON 0LCARDS', `VFD 24/0,12/${code},24/${flags}`],
      before: ['NOTE,CARDS./ ROUTED'],
      after: ['IF,FILE(CARDS,AS).COMMENT.KEPT'],
    })

  it('routes a file now, or when the job ends', async () => {
    const now = await route('2LPU')
    expect([now.punch, now.shown, now.dayfile.includes('COMMENT.KEPT')]).toEqual([
      ' ROUTED\n',
      [name('CARDS') | 1n],
      false,
    ])
    const later = await route('2LLP', '1')
    expect([later.output.includes('ROUTED'), later.dayfile.includes('COMMENT.KEPT')]).toEqual([
      true,
      true,
    ])
  })

  it('refuses an unknown disposition, or reports it if asked not to abort', async () => {
    expect((await route('2LQQ')).log).toContain('DSP - INCORRECT DISPOSITION CODE QQ.')
    expect(await route('2LQQ', '10000B')).toMatchObject({
      status: 'completed',
      shown: [name('CARDS') | 0o10001n],
    })
  })
})

describe('QFM', () => {
  it('submits a file, and gives the new job’s name', async () => {
    const site = await nosSite()
    const code = source(
      request('QFM', 'CHILD', 0o17),
      'SA1 CHILD+6',
      'BX6 X1',
      'SA6 TEXT',
      'MESSAGE TEXT,,R',
    )
    const data = source('CHILD: FILEC TEXT,1,(FET=7)', 'TEXT: BSSZ 2')
    const commands = ['NOTE,CHILD./CHILD./USER,GUEST,GUEST./COMMENT.BORN', 'COMPASS,L=0,A.', 'LGO.']
    const { log } = await site.run(deck(commands, program(code, data)))
    const child = await site.result(site.machine.jobs.recent.at(-1)!)
    expect(child.log).toContain('BORN')
    expect(log).toMatch(new RegExp(`\\.${child.id}$`, 'm'))
  })

  it('refuses to submit a file that is not there', async () => {
    const { log } = await runCode(request('QFM', 'NONE', 0o17), { data: ['NONE: FILEC WORD,8'] })
    expect(log).toContain('NONE NOT FOUND.')
  })

  it.each([
    [0o15, 'NORERUN.', true],
    [0o16, 'RERUN.', false],
  ])('function %i says whether the job may be rerun', async (code, before, rerunnable) => {
    const site = await nosSite()
    const job = await site.submit(codeDeck(request('QFM', 0, code), { before: [before] }))
    await site.result(job)
    expect(job.record.rerunnable).toBe(rerunnable)
  })
})

it.each(['CKP', 'CVL', 'DED', 'DEP', 'QAC', 'SFM', 'TLX'])(
  '%s is not available',
  async (processor) => {
    const { status, dayfile } = await runCode(request(processor))
    expect([status, dayfile.includes(` ${processor} NOT AVAILABLE.`)]).toEqual(['aborted', true])
  },
)

it.each(['LDD', 'LDQ'])('%s finds no capsule', async (processor) => {
  const { log } = await runCode(request(processor, 'CAPSULE'), { data: ['CAPSULE: CON 0LEXTRA'] })
  expect(log).toContain('CAPSULE EXTRA NOT FOUND.')
})
