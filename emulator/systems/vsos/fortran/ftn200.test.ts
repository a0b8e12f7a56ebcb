// The compiler and its I/O library on a real machine, with the real file layer.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { deck, fortranDeck, messagesOf, unattendedSite } from '#tests/support/vsos/decks'
import { cards, runLines } from '#tests/support/vsos/fortran'

const source = (text: string) => cards(text).join('\n')

async function compileWith(statements: string, text: string) {
  const { output, log, status } = await (
    await unattendedSite()
  ).run(deck(statements, { groups: [source(text)] }))
  return { output, messages: messagesOf(log), status }
}

test('the listing numbers the lines and points at each mistake, and an error ends the job', async () => {
  const { output, messages, status } = await compileWith(
    'FTN200.\nLOAD.',
    'X = 1\nY = SQRT(X,2.0)\nDATA A /1,2/\nEND',
  )
  expect(output).toContain(
    [
      '     2        Y = SQRT(X,2.0)',
      '                  ^^^^',
      '*** ERROR IN LINE 2: SQRT takes 1 argument, not 2',
      '     3        DATA A /1,2/',
    ].join('\n'),
  )
  expect(messages).toContain('FTN200 FOUND 1 ERROR, 1 WARNING')
  expect([status, messages.includes('LOAD.')]).toEqual(['aborted', false])
})

test('with no listing a warning goes to the dayfile, and gives code 4', async () => {
  const { output, messages } = await compileWith(
    'FORTRAN,L=0,B=OBJ,OPT=1,LO=SX,UNSAFE,F66,SDEB.\nSET,R0=RC.\nLOAD,OBJ,L=0.\nGO.',
    'DATA I /7,8/\nPRINT *, I\nSTOP 12\nEND',
  )
  expect(output.trim()).toBe('7')
  expect(messages).toEqual(
    expect.arrayContaining([
      '*** WARNING IN LINE 1: there are more values than variables',
      'R0=#0000000000000004',
      'STOP 12',
    ]),
  )
})

test('the source and the listing may be other files', async () => {
  const { output } = await compileWith(
    'COPYL,INPUT,TEXT.\nFTN200,I=TEXT,L=PAPER,B=0.\nCOPYL,PAPER,OUTPUT.',
    'SUBROUTINE ONE\nEND\nFUNCTION TWO()\nTWO = 2\nEND',
  )
  expect(output).toMatch(/ONE +SUBROUTINE +1 .*\n *TWO +FUNCTION +2 [^]*NO ERRORS, NO WARNINGS/)
})

test('an empty or missing source is refused', async () => {
  const site = await unattendedSite()
  expect((await site.run(deck('FTN200.'))).log).toContain('FTN200 FOUND NO PROGRAM ON INPUT')
  expect((await site.run(deck('FTN200,I=ABSENT.'))).log).toMatch(/ABSENT/)
})

test('files of every kind behave on disk as they do in memory', async () => {
  const text = readFileSync(
    new URL('../../../../tests/product/fortran/files.f', import.meta.url),
    'latin1',
  )
  const { files } = await runLines(text.split('\n'))
  const { output } = await (await unattendedSite()).run(fortranDeck(text))
  const expected = files.lines('OUTPUT').map((line) => line.slice(1).trimEnd())
  expect(
    output
      .trimEnd()
      .split('\n')
      .map((line) => line.trimEnd()),
  ).toEqual(expected)
})

test('a direct file that one job defines is read by the next, with its own record length', async () => {
  const site = await unattendedSite()
  const open = (length: number) => `OPEN (1,FILE='STOCK',ACCESS='DIRECT',RECL=${length},IOSTAT=N)`
  await site.run(
    fortranDeck(source(`${open(16)}\nWRITE (1,REC=3) 5, 2.5\nEND`), { before: 'DEFINE,STOCK.' }),
  )
  const reader = `${open(8)}\nK = N\n${open(16)}\nREAD (1,REC=3) I, X\nPRINT *, K, N, I, X\nEND`
  const { output } = await site.run(fortranDeck(source(reader), { before: 'ATTACH,STOCK.' }))
  expect(output.trim()).toBe('108 0 5 2.5')
})

test('Q7BUFOUT and Q7BUFIN move blocks, and Q7SEEK chooses which', async () => {
  const program = `DIMENSION K(1024), L(1024)
    DO 1 I = 1, 1024
    1 K(I) = I
    CALL Q7BUFOUT(3, K, 2)
    CALL Q7WAIT(3, K, IOUT)
    CALL Q7SEEK(3, 1)
    CALL Q7BUFIN(3, L, 2)
    CALL Q7WAIT(3, L, IN, 0, N)
    PRINT *, IOUT, IN, N, L(1), L(512), L(513)
    END`
  const { output } = await (await unattendedSite()).run(fortranDeck(source(program)))
  expect(output.trim()).toBe('0 1 1 513 1024 0')
})

test('a fault aborts the task with its routine and line, and what was printed is kept', async () => {
  const program = source("PROGRAM SUMS\nPRINT *, 'BEFORE'\nREAD *, N\nEND")
  const { output, log, status } = await (await unattendedSite()).run(fortranDeck(program))
  expect([status, output.includes('BEFORE')]).toEqual(['aborted', true])
  expect(log).toMatch(/END OF FILE ON INPUT[^]*SUMS AT LINE 3/)
})
