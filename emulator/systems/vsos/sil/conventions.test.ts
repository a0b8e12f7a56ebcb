import { expect, test } from 'vitest'
import { runProgram } from '#tests/support/vsos/tasks'
import { SIL_IO, SIL_TASKS } from './index'

const run = (body: string) =>
  runProgram(`CHARACTER*80 M\nCHARACTER*12 KEY, TEXT\n${body}\nEND`, 'TV,8+.\nGO.\nSET,R0=RC.')

test('there are 52 calls for tasks and 43 for files', () => {
  expect([SIL_TASKS.entries.length, SIL_IO.entries.length]).toEqual([52, 43])
})

test('keys may be variables, Hollerith constants, in either case and any order; NOP is skipped', async () => {
  const { printed } = await run(`
    KEY = 'binary='
    KWORD = 6HLEVEL=
    TEXT = 'XXXXXXXXXXXX'
    CALL Q5GETTN('NOP', KWORD, L, 'NOP=', 'USER=', KEY, TEXT, 5HUSER=, KUSER)
    PRINT '(I2,3A,A8)', L, ' (', TEXT, ')', KUSER`)
  expect(printed).toEqual(['2 (GO )012306'])
})

test.each([
  ["Q5GETTN('LEVEL=',L,'WRONG=',L,", 'F Q5GETTN 0003 ILLEGAL PARAMETER WRONG='],
  ["Q5RECALL('NOP','TIME=',2101,", 'F Q5RECALL 0003 ILLEGAL PARAMETER TIME='],
  ['Q5GETTL(17,', 'F Q5GETTL 0001 ILLEGAL PARAMETER'],
  ['Q5GETTL(', 'F Q5GETTL 0250 REQUIRED PARAMETER OLDTIME= MISSING'],
  ['Q5GETCTS(', 'F Q5GETCTS 0252 REQUIRED PARAMETER FOR SET 1 MISSING'],
  ["Q5TERM('ERROR','FATAL',", 'F Q5TERM 0255 MUTUALLY EXCLUSIVE PARAMETER SPECIFIED FOR FILE'],
  [`Q5DISATI(${'K,'.repeat(194)}`, 'F Q5DISATI 0261 TOO MANY PARAMETERS'],
])('%s gives its status and message', async (call, message) => {
  const { printed, said, codes } = await run(
    `K = 3HNOP\nCALL ${call}'STATUS=',IS,'ERRMSG=',M,'ERRLEN=',N)\nPRINT *, IS, ' ', M(1:N), '.'`,
  )
  expect(printed[0].replace(' .', '.')).toBe(`${Number(message.split(' ')[2])} ${message}.`)
  expect([codes, said.includes(message)]).toEqual([[0], false])
})

test.each([
  ['Q5RFI(', '', { goesOn: false, isLogged: true, code: 8 }],
  ['Q5RFI(', ",'ERRMSG=',M", { goesOn: false, isLogged: true, code: 8 }],
  ['Q5RFI(', ",'STATUS=',IS", { goesOn: true, isLogged: true, code: 0 }],
  ["Q5SETLP('NLP=',1,", '', { goesOn: true, isLogged: true, code: 4 }],
  ["Q5SETLP('NLP=',1,", ",'ERRMSG=',M", { goesOn: true, isLogged: false, code: 4 }],
  ["Q5SETLP('NLP=',1,", ",'STATUS=',IS", { goesOn: true, isLogged: true, code: 0 }],
])('the error of %s%s)', async (call, keys, expected) => {
  const { printed, said, codes } = await run(`CALL ${call}'NOP'${keys})\nPRINT *, 'ON'`)
  expect({ goesOn: printed.length > 0, isLogged: /^[FW] Q5/m.test(said), code: codes[0] }).toEqual(
    expected,
  )
})

test('a fatal error that ends the task is followed by its line', async () => {
  const { said } = await run('CALL Q5RFI')
  expect(said).toMatch(/F Q5RFI 0420 NON INTERRUPT ROUTINE\nGO ENDED IN \w+ AT LINE 3\n/)
})
