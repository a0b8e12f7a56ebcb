import { describe, expect, it } from 'vitest'
import { text } from '#tests/support/nos/assembling'
import { runCode, show } from '#tests/support/nos/programs'
import { toOnesComplement } from '../cpu/word'

type Statements = Parameters<typeof runCode>[0]

/** Logs X6, and then any other registers named. */
function results(...registers: string[]) {
  const saves = registers.map((register, index) => [
    register.startsWith('X') ? `BX7 ${register}` : `SX7 ${register}`,
    `SA7 WORD+${index + 1}`,
  ])
  return ['SA6 WORD', saves, show('WORD'), registers.map((_, index) => show(`WORD+${index + 1}`))]
}

function table(name: string, length: number) {
  return Array.from({ length }, (_, index) => show(`${name}+${index}`))
}

async function shown(code: Statements, data: Statements = []) {
  const result = await runCode(code, { data })
  expect(result.status, result.log).toBe('completed')
  return result.shown
}

/** X6 after a call with each of these in X1. */
function convert(routine: string, ...values: string[]) {
  return shown(values.map((value) => [`SA1 =${value}`, `RJ =X${routine}`, results()]))
}

describe('converters', () => {
  it('CDD gives at most ten decimal digits', async () => {
    expect(await convert('CDD', '0', '9', '10', '9999999999', '123456789012', '-45')).toEqual(
      text(
        ...['0', '9', '10', '9999999999', '3456789012', '45'].map((digits) => digits.padStart(10)),
      ),
    )
  })

  it('COD gives at most ten octal digits', async () => {
    expect(await convert('COD=', '0', '8', '-1')).toEqual(
      text('         0', '        10', '7777777776'),
    )
  })

  it('CFD gives three places', async () => {
    expect(await convert('CFD', '0', '12345', '999999999')).toEqual(
      text('     0.000', '    12.345', '999999.999'),
    )
  })

  it.each([
    ['CDD', '123       ', 18n],
    ['COD', '173       ', 18n],
    ['CFD', '0.123     ', 30n],
  ])('%s also gives the digits on the left, and their bits', async (routine, digits, bits) => {
    const [, ...others] = await shown(['SX1 123', `RJ =X${routine}`, results('X4', 'B2')])
    expect(others).toEqual([...text(digits), bits])
  })

  it('SFN fills only trailing zeros, and ZTB all of them', async () => {
    const words = ['0', '4LA::B', '10HABCDEFGHIJ']
    expect(await convert('SFN', ...words)).toEqual(text('          ', 'A::B      ', 'ABCDEFGHIJ'))
    expect(await convert('ZTB', ...words)).toEqual(text('          ', 'A  B      ', 'ABCDEFGHIJ'))
  })

  it('DXB reads either radix, and refuses what is no number', async () => {
    const cases: [digits: string, base: number, value?: bigint][] = [
      ['17', 0, 15n],
      ['17', 1, 17n],
      ['17B', 1, 15n],
      ['17D', 0, 17n],
      ['19', 0, 19n],
      ['9876543210', 1, 9876543210n],
      ['19B', 1],
      ['1X', 1],
      ['1B2', 1],
      ['B', 1],
    ]
    const words = await shown(
      cases.map(([digits, base]) => [`SA5 =0L${digits}`, `SB7 ${base}`, 'RJ =XDXB', results('X4')]),
    )
    expect(
      cases.map((_, index) => (words[2 * index + 1] === 0n ? words[2 * index] : undefined)),
    ).toEqual(cases.map(([, , value]) => value))
  })

  it('EDATE and ETIME edit what PDATE packs', async () => {
    const code = ['SX3 160203B', 'EDATE X3', results(), 'SX3 441437B', 'EDATE X3', results()]
    expect(await shown([code, 'SX3 277300B', 'ETIME X3', results()])).toEqual(
      text(' 84/02/03.', ' 06/12/31.', ' 23.59.00.'),
    )
  })

  it('VLC and TLC go between names and values', async () => {
    const value = (name: string, kind: number) => [
      `SA1 =0L${name}`,
      `SB2 ${kind}`,
      'RJ =XVLC',
      'BX6 X2',
      results(),
    ]
    const name = (number: number, kind: number) => [
      `SX1 ${number}`,
      `SB2 ${kind}`,
      'RJ =XTLC',
      results(),
    ]
    expect(
      await shown([
        value('LVL5', 0),
        value('CAT31', 1),
        value('CAT00', 0),
        name(7, 0),
        name(20, 1),
        name(8, 0),
      ]),
    ).toEqual([5n, 31n, toOnesComplement(-1), ...text('LVL7', 'CAT20', '')])
  })
})

describe('tables and text', () => {
  it('MOVE copes with overlap either way', async () => {
    const code = ['MOVE 3,T,T+1', table('T', 4), 'MOVE 3,T+1,T', 'MOVE 0,T,T+1', table('T', 4)]
    expect((await shown(code, ['T: DATA 1,2,3,4'])).map(Number)).toEqual([1, 1, 2, 3, 1, 2, 3, 3])
  })

  it('SST sorts signed words', async () => {
    const values = [5n, -(2n ** 59n - 2n), 0n, 2n ** 59n - 1n, 5n, -3n, 70n, 1n, 8n]
    const data = ['T: BSS 0', values.map((value) => `DATA ${value}`)]
    expect(
      await shown([`SX1 ${values.length}`, 'SB7 T', 'RJ =XSST', table('T', values.length)], data),
    ).toEqual(values.toSorted((a, b) => Number(a - b)).map((value) => toOnesComplement(value)))
  })

  it('SNM puts a name in a message, in place or elsewhere', async () => {
    const call = (message: string) => [
      'SA1 =0LTAPE',
      'SB2 1R?',
      `SB5 ${message}`,
      'SB3 WORD',
      'RJ =XSNM',
    ]
    const { dayfile } = await runCode(
      [call('-M'), 'MESSAGE WORD', 'MESSAGE M', call('M'), 'MESSAGE M'],
      {
        data: ['M: DATA C* FILE ??????? IS NOT THERE.*'],
      },
    )
    expect(dayfile.filter((line) => line.startsWith(' FILE'))).toEqual([
      ' FILE TAPE IS NOT THERE.',
      ' FILE ??????? IS NOT THERE.',
      ' FILE TAPE IS NOT THERE.',
    ])
  })

  it('UPC unpacks a command', async () => {
    const unpack = (command: string) => [`SA5 =C$${command}$`, 'SB7 T', 'RJ =XUPC', results('B6')]
    const words = await shown(
      [unpack('COPY, A=LONGEST/*.'), table('T', 5), unpack('TOOLONGER.'), unpack('OPEN')],
      ['T: BSS 8'],
    )
    expect(words.slice(0, 7)).toEqual([
      0n,
      4n,
      ...text('COPY', 'A::::::::=', 'LONGEST::/', '*', ''),
    ])
    expect([words[7], words[9]]).toEqual([1n, 1n])
  })

  it.each([
    ['LGO,I=DATA,LO.', 0n, ['DATA:::::C', 'BARE']],
    ['LGO.', 0n, ['', '']],
    ['LGO,Q.', 1n, ['', '']],
    ['LGO,I.', 1n, ['', '']],
    ['LGO,LO=X.', 1n, ['', '']],
  ])('ARG takes the arguments of %s', async (call, fault, values) => {
    const code = [
      'SA1 ACTR',
      'SB4 X1',
      'SA4 ARGR',
      'SB5 T',
      'RJ =XARG',
      'BX6 X1',
      results(),
      table('V', 2),
    ]
    const data = [
      'T: VFD 12/0LI,18/0,12/3,18/-V',
      'VFD 12/0LLO,18/-D,12/0,18/V+1',
      'CON 0',
      'V: BSSZ 2',
      'D: CON 0LBARE',
    ]
    expect((await runCode(code, { data, call })).shown).toEqual([fault, ...text(...values)])
  })

  it('SRT names text, procedures and binaries', async () => {
    const identify = (first: string, length: number | string) => [
      `SX2 ${first}`,
      `SX1 ${first}+${length}`,
      'RJ =XSRT',
      results(),
    ]
    const code = [
      identify('=C*NOTES, TWO*', 2),
      identify('=C*.PROC,DAILY,X.*', 2),
      'REWIND LGO,R',
      'READ LGO,R',
      identify('B', '100B'),
    ]
    expect(await shown(code, ['LGO: FILEB B,101B', 'B: BSS 101B'])).toEqual(
      text('NOTES', 'DAILY::::P', 'TEST:::::C'),
    )
  })

  it('STF tells a terminal from a disk', async () => {
    const [disk] = await shown(['SX2 INPUT', 'RJ =XSTF', results()], ['INPUT: FILEC WORD,8'])
    expect(disk).toBe(toOnesComplement(0o0421 - 0o2424))
  })
})

it('keeps A0, X0, A5 and X5 through every routine and macro, and leaves B1 as 1', async () => {
  const routines = ['CDD', 'COD', 'CFD', 'WOD', 'SFN', 'ZTB', 'DXB', 'EDT', 'VLC'].map(
    (name) => `RJ =X${name}`,
  )
  const transfers = ['W', 'H', 'S', 'C'].map((kind) => `WRITE${kind} F,WORD,2`)
  const reads = ['W', 'H', 'S', 'C'].map((kind) => `READ${kind} F,WORD,2`)
  const files = [
    transfers,
    'WRITEO F',
    'WRITER F',
    'SKIPB F,2,R',
    'READ F',
    'READO F',
    reads,
    'RECALL F',
  ]
  const others = [
    'STATUS F',
    'SAVE F',
    'GETJN WORD',
    'CLOCK WORD',
    'MOVE 1,WORD,WORD+1',
    'MESSAGE WORD,1',
  ]
  const code = [
    'SA0 3',
    'SX0 4',
    'SA5 K',
    routines,
    files,
    others,
    'SX6 A5-K',
    results('A0', 'X0', 'X5', 'B1'),
  ]
  expect(await shown(code, ['K: CON 5', 'F: FILEB B,101B', 'B: BSS 101B'])).toEqual([
    0n,
    3n,
    4n,
    5n,
    1n,
  ])
})

it('divides integers towards zero with IXi Xj/Xk', async () => {
  const divide = ([a, b]: bigint[]) => [`SA2 =${a}`, `SA3 =${b}`, 'IX6 X2/X3', results()]
  const pairs = [
    [2n ** 48n - 1n, 3n],
    [-100n, 7n],
    [100n, -7n],
    [6n, 7n],
    [0n, 5n],
    [49n, 7n],
  ]
  expect(await shown(pairs.map(divide))).toEqual(pairs.map(([a, b]) => toOnesComplement(a / b)))
})
