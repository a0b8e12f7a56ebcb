import { describe, expect, it } from 'vitest'
import { messagesOf, runStatements } from '#tests/support/vsos/decks'
import { substitute } from './substitution'

function withProcedure(procedure: string, statements: string) {
  return runStatements(`COPYL,INPUT,PROCFIL.\n${statements}`, { groups: [procedure] })
}

describe('substitution', () => {
  it.each([
    ['X,AX,X_1,(x)', 'V,AX,X_1,(V)'],
    ['@X @@X @@@X @@@@X', 'X @V @X @@V'],
    ['@Y @@Y @@@Y', 'Y @Y @Y'],
    ['X^X X^^X X^^^X Y^Y', 'VV V^V V^V YY'],
  ])('%s becomes %s', (line, expected) => {
    expect(substitute(line, new Map([['X', 'V']]))).toBe(expected)
  })
})

describe('BEGIN', () => {
  it.each([
    ['BEGIN,SHOW,,1,2,3.', '* 1 2 3'],
    ['BEGIN,,,1,,3.', '* 1 Q 3'],
    ['BEGIN(SHOW,PROCFIL,1,R=9)', '* 1 Q 9'],
    ['BEGIN,SHOW,Q=5.', '* P 5 R'],
    ['BEGIN,SHOW,,"a.b","""@@""","x^y".', '* a.b "@" xy'],
    ['BEGIN.', '* P Q R'],
  ])('%s gives %s', async (statement, expected) => {
    const lines = messagesOf((await withProcedure('PROC,SHOW,P,Q,R.\n* P Q R', statement)).log)
    expect(lines.slice(-3, -1)).toEqual([expected, 'ENDPROC PROCFIL'])
  })

  it.each([
    ['PROC,P,A.', 'BEGIN,OTHER.', '6006 PROCEDURE OTHER NOT IN FILE PROCFIL'],
    ['PROC,P,A.', 'BEGIN,P,,B=1.', '6007'],
    ['PROC,P,A.', 'BEGIN,P,,1,2.', '6008'],
    [`PROC,P,${[...'ABCDEFGHIJKLMNOPQ'].join()}.`, 'BEGIN.', '6009'],
    ['PROC,P,A,B.', 'BEGIN,P,,A=1,2.', '6010'],
    ['LIMITS.', 'BEGIN.', '6011'],
    ['PROC.', 'BEGIN.', '6012'],
    ['PROC,P.', 'BEGIN,P,9FILE.', '6013'],
    ['PROC,P,A', 'BEGIN.', '6015'],
    ['PROC,P.', 'BEGIN,P,,NINELETTR=1.', '6016'],
    ['PROC,P,NINELETTR.', 'BEGIN.', '6017'],
    ['PROC,P,A.', 'BEGIN,P,,NINELETTR.', '6018'],
    ['PROC,P,A.', 'BEGIN,P,,1,A=2.', '6020'],
    ['PROC,P,A,A.', 'BEGIN.', '6021'],
    ['PROC,P.', 'BEGIN,NINELETTR.', '6024'],
    ['PROC,NINELETTR.', 'BEGIN.', '6025'],
    ['PROC,P,A.', 'BEGIN,P,,A+B.', '6026'],
    ['PROC,P,A=1.', 'BEGIN.', '6027'],
    ['PROC,P.', 'BEGIN,P,INPUT.', '6028 FILE NAME INPUT'],
    ['PROC,P.', 'BEGIN,P,ABSENT.', 'ABSENT'],
  ])('refuses %s called by %s', async (procedure, statement, message) => {
    const { log, status } = await withProcedure(procedure, statement)
    expect(messagesOf(log).at(-3)).toMatch(new RegExp(`^F BATCHPRO .*${message}`))
    expect(status).toBe('aborted')
  })

  it('nests eight deep, and says where the ninth fails', async () => {
    const { log } = await withProcedure('PROC,P.\nSET,R0=+1.\nBEGIN,P.', 'BEGIN,P.')
    expect(log).toMatch(/R0=#0+8\n.*BEGIN,P\.\n.*6019.*\n.*JOB ABORTED AT LINE 3 OF PROCFIL/)
  })

  it('searches for EXIT outwards, and ends the job at a normal EXIT inside', async () => {
    const failed = await withProcedure(
      'PROC,P.\nNOWHERE.\nBEGIN,P.',
      'BEGIN,P.\n* NO\nEXIT.\n* YES',
    )
    expect(messagesOf(failed.log).slice(-4, -1)).toEqual(['NO FILE', 'EXIT.', '* YES'])
    const ended = await withProcedure('PROC,P.\nEXIT.', 'BEGIN,P.\n* NO')
    expect(ended.status).toBe('completed')
    expect(ended.log).not.toContain('* NO')
  })
})
