import { describe, expect, it } from 'vitest'
import { deck, messagesOf, runStatements, unattendedSite } from '#tests/support/vsos/decks'

/** The values that SET logged, in order. */
function valuesIn(log: string) {
  return [...log.matchAll(/ (R\d)=#([0-9A-F]{16})$/gm)].map(
    ([, name, digits]) => `${name}=${BigInt.asIntN(64, BigInt(`0x${digits}`))}`,
  )
}

async function valuesOf(statements: string, groups: string[] = []) {
  return valuesIn((await runStatements(statements, { groups })).log)
}

/** Runs each statement after a PROCEED of its own, and expects its message next in the dayfile. */
async function expectRefusals(cases: [statement: string, message: string][]) {
  const { log, status } = await runStatements(cases.map(([text]) => `${text}\nPROCEED.`).join('\n'))
  const lines = messagesOf(log)
  for (const [text, message] of cases)
    expect(lines[lines.indexOf(text) + 1], text).toContain(message)
  expect(status).toBe('completed')
}

describe('statement form', () => {
  it('logs each statement as typed, with a time, and never a password', async () => {
    const { log, status } = await runStatements(
      'set (r1 = 7) seven\n* no period\nCOMMENT.also none',
    )
    expect(status).toBe('completed')
    expect(log).toMatch(/^\d\d\.\d\d\.\d\d TEST\.$/m)
    expect(messagesOf(log).slice(1, -1)).toEqual([
      'USER,U=012306,AC=ACCT1,PA=********.',
      'RESOURCE,TL=60.',
      'set (r1 = 7) seven',
      'R1=#0000000000000007',
      '* no period',
      'COMMENT.also none',
    ])
  })

  it('joins a line with no terminator to the next, with a blank inside a string', async () => {
    const { log } = await runStatements('SET,R1=1\n2.\n\nSET,R2="a\n.".')
    expect(log).toContain('R1=#000000000000000C')
    expect(log).toContain('R2=#61202E2020202020')
  })

  it('refuses a statement of the wrong form', async () => {
    await expectRefusals([
      ['NINELETTER.', '6001 TASKNAME GREATER'],
      ['.', '6002 NO TASK NAME'],
      ['LIMITS,{.', '6004 INVALID CHARACTER'],
      [`GO,${'A'.repeat(4100)}.`, '6005 COMMAND OVER 4096'],
      ['EXIT,NOW.', 'INVALID PARAMETER NOW'],
      ['RESOURCE,TL=5.', 'DIRECTLY AFTER THE USER'],
      ['USER,U=010101.', '8283 SECONDARY USER'],
      ['PROC,X.', 'FIRST STATEMENT OF A PROCEDURE'],
      ['NOWHERE.', 'NO FILE'],
      ['META.', 'META IS NOT INSTALLED'],
    ])
    const unended = await runStatements('SET,R1=1')
    expect(unended.log).toContain('F BATCHPRO 6003 EOF ON CONTROL CARD FILE')
    expect(unended.status).toBe('aborted')
  })

  it('lets a local file hide a utility, and will not run data', async () => {
    const { log } = await runStatements('DAYFILE,LIMITS.\nLIMITS.')
    expect(log).toContain('NONEXECUTABLE FILE')
  })

  it('says so when a job has no statements', async () => {
    expect((await runStatements('')).log).toContain('JOB FILE VACUOUS')
  })
})

describe('thresholds', () => {
  const warning = 'Q,I,NOBODY.'
  const fatal = 'CHARGE,NOSUCH,P.'

  it('goes on after a code of 4, and stops at a normal EXIT', async () => {
    expect(
      await valuesOf(`${warning}\nSET,R0=RC.\nPROCEED.\nSET,R1=TV.\nEXIT.\nSET,R2=1.`),
    ).toEqual(['R0=4', 'R1=4'])
  })

  it('skips to EXIT after a code of 8, and then lets any code pass', async () => {
    const values = await valuesOf(
      `${fatal}\nSET,R0=1.\nEXIT.\nSET,R1=RC,R2=TV.\n${fatal}\nSET,R3=3.`,
    )
    expect(values).toEqual(['R1=8', 'R2=255', 'R3=3'])
  })

  it('aborts the job when there is no EXIT, and logs nothing that it skipped', async () => {
    const { status, log } = await runStatements(`${fatal}\nSET,R0=1.`)
    expect(status).toBe('aborted')
    expect(log).not.toContain('SET')
  })

  it('skips after an abort whatever the threshold', async () => {
    expect(await valuesOf('TV,255+.\nNOWHERE.\nSET,R0=1.\nPROCEED.\nSET,R1=RC.')).toEqual(['R1=8'])
  })

  it('looks back at the highest code only without the plus', async () => {
    const statements = `${warning}\nLIMITS.\nTV,0+.\nSET,R0=1.\nTV,4.\nSET,R1=1.\nTV,3.\nSET,R2=1.`
    expect(await valuesOf(statements)).toEqual(['R0=1', 'R1=1'])
    await expectRefusals([
      ['TV,256.', 'FROM 0 TO 255'],
      ['TV.', 'FROM 0 TO 255'],
    ])
  })
})

describe('SET', () => {
  it('assigns, adds and subtracts in 64 bits', async () => {
    const values = await valuesOf(
      'SET,R0=#10,R1=R0.\nSET,R1=+4.\nSET,R1-=30.\nSET R2 += R1.\nSET,R3=#7FFFFFFFFFFFFFFF,R3=+1.',
    )
    expect(values).toEqual([
      'R0=16',
      'R1=16',
      'R1=20',
      'R1=-10',
      'R2=-10',
      `R3=${2n ** 63n - 1n}`,
      `R3=${-(2n ** 63n)}`,
    ])
  })

  it('refuses what it cannot read', () =>
    expectRefusals([
      ['SET,R0*=2.', '6029'],
      ['SET,R10=2.', '6030'],
      ['SET,TV=2.', '6030'],
      ['SET,RC=2.', '6030'],
      ['SET,R0=12X.', '6031'],
      ['SET,R0=ABC.', '6031'],
      ['SET,R0=#10000000000000000.', '6031'],
      ['SET,R0="NINE LONG".', '6037'],
      ['SET,COLOUR=2.', 'INVALID PARAMETER COLOUR=2'],
      ['SET,TL=0.', 'NO TL'],
      ['SET,TL=9999.', 'INVALID TIME LIMIT'],
      ['SET.', 'NO PARAMETERS'],
    ]))

  it.each([
    ['SET,WS=513.', "REQUESTED WS EXCEEDS JOB'S WS LIMIT OF 512 BLOCKS"],
    ['SET,LP=3.', "REQUESTED LP EXCEEDS JOB'S LP LIMIT OF 2 PAGES"],
    ['SET,WS=255.', "REQUESTED WS TOO SMALL FOR JOB'S LP LIMIT OF 2 PAGES"],
    ['SET,WS=128,LP=1.\nSET,LP=2.', 'REQUESTED LP EXCEEDS TASK WS LIMIT OF 128 BLOCKS'],
  ])('%s ends the job without a search for EXIT', async (statement, message) => {
    const { log, status } = await runStatements(`${statement}\nEXIT.`, { resource: 'WS=512,LP=2' })
    expect(log).toContain(message)
    expect(status).toBe('aborted')
  })

  it('suppresses the dayfile only if it is off at the end', async () => {
    const off = await runStatements('SET,R0=1.\nSET,DAYFILE=OFF.\nDAYFILE.')
    expect(messagesOf(off.log)).toEqual(['SET(DAYFILE=OFF) USER DAYFILE SUPPRESSED'])
    expect(off.output).toContain('SET,R0=1.')
    expect(await valuesOf('SET,DAYFILE=OFF,R0=1.\nSET,DAYFILE=ON.')).toEqual(['R0=1'])
  })
})

describe('IF', () => {
  it.each([
    ['1=1', true],
    ['1=2', false],
    ['1<>2', true],
    ['R0<1', true],
    ['2<=2', true],
    ['#10 > 15', true],
    ['3>=4', false],
    ['TV=4', true],
    ['"A"="A   "', true],
    ['"a"="A"', false],
    ['-1<RC', true],
  ])('%s is %s', async (condition, holds) => {
    const values = await valuesOf(
      `IF(${condition})\nSET,R1=1.\nELSE.\nSET,R2=1.\nENDIF.\nSET,R3=1.`,
    )
    expect(values).toEqual([holds ? 'R1=1' : 'R2=1', 'R3=1'])
  })

  it('stops skipping at the first ELSE or ENDIF with the same label', async () => {
    const nest = (inner: string) => `IF,1=2.\nIF,1=1${inner}.\nENDIF${inner}.\nSET,R1=1.\nENDIF.`
    expect(await valuesOf(nest(',IN'))).toEqual([])
    expect(await valuesOf(nest(''))).toEqual(['R1=1'])
  })

  it('accepts the ENDIF of an IF that a search for PROCEED entered', async () => {
    const { status } = await runStatements('NOWHERE.\nIF,1=2.\nPROCEED.\nENDIF.')
    expect(status).toBe('completed')
  })

  it('refuses what it cannot read', () =>
    expectRefusals([
      ['ENDIF.', '6035'],
      ['ELSE.', '6035'],
      ['ELSE,A,B.', '6033'],
      ['ENDIF,A,B.', '6034'],
      ['IF,1==2.', '6029'],
      ['IF,X=2.', '6030'],
      ['IF,R1=#G.', '6031'],
      ['IF,R1.', '6032'],
      ['IF,1=2,LONGLABEL.', '6037'],
      ['IF,1=2,NOEND.', '6036'],
    ]))
})

describe('reports', () => {
  it('copies the dayfile whole, or from the last copy on', async () => {
    const { output } = await runStatements('* ONE\nDAYFILE.\n* TWO\nDAYFILE,LO=I.\nDAYFILE,LO=F.')
    expect(output.match(/ONE|TWO/g)).toEqual(['ONE', 'TWO', 'ONE', 'TWO'])
  })

  it('sums up only what was used', async () => {
    const { log } = await runStatements('SUMMARY.')
    expect(log).toMatch(/USER CPU TIME \(SECS\) +0\.\d*[1-9]/)
    expect(log).not.toMatch(/VIRTUAL SYSTEM REQUESTS|CHARGE/)
  })
})

describe('the card reader', () => {
  it('reads several jobs, whatever the separators and line ends', async () => {
    const site = await unattendedSite()
    const first = deck('SET,R0=1.', { name: 'ONE' })
    const text = `\uFEFF${first}6/7/8/9\n\n${deck('SET,R0=2.', { name: 'TWO' })}~eoi\n`
    const jobs = await site.machine.jobs.submit(text.replaceAll('\n', '\r\n'), 'two.job')
    expect(jobs.map((job) => job.name)).toEqual(['ONE', 'TWO'])
    expect(valuesIn((await site.result(jobs[1])).log)).toEqual(['R0=2'])
  })

  it('names the line of a character that the machine lacks', async () => {
    const site = await unattendedSite()
    await expect(site.submit(deck('* “quoted”'))).rejects.toThrow('line 4, column 3')
  })
})
