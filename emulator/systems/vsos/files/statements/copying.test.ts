import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { FileRoom } from '#tests/support/vsos/files'

const WORDS = Buffer.from('\0AAAAAAABBBBBBBBCCCCCCCCDDD')
const GROUPS = 'A1\nA2\n~eor\nB1\n~eor\nC1\nC2\n'

describe('COPY and COMPARE', () => {
  test('COPY moves bytes, from and to any word', async () => {
    const room = await FileRoom.with()
    room.mountPack('DATA', { WORDS, EMPTY: '' })
    await room.run(`
      ATTACH,WORDS,EMPTY.
      COPY,WORDS,X,PACK=DATA. => 0 000004 WORDS OF FILE WORDS COPIED TO FILE X
      COPY,WORDS,X,I=2,O=1,L=1. => 0 000001 WORDS
      DEFINE,X.
      COPY,WORDS,X,I=3,L=1,PACK=PACK01. => 4 PACKID IGNORED. X ON PACK DATA
      COPY,WORDS,Y,I=5. => 8 INADR EXCEEDS WORDS FILE LENGTH
      COPY,WORDS,X,O=FFFF. => 8 OUTADR EXCEEDS X FILE LENGTH
      COPY,WORDS,INPUT. => 8 ILLEGAL USE OF FILE INPUT
      COPY,X,X. => 8 0251
      COPY,X,WORDS. => 8 1726
      COPY,NOSUCH,Y. => 8 1425
      COPY,EMPTY,Z. => 4 INPUT FILE IS EMPTY`)
    expect(readFileSync(room.onPack('DATA', 'X'), 'latin1')).toBe('DDDAAAAACCCCCCCCCCCCCCCCDDD')
  })

  test('COMPARE lists the words that differ, up to its limit', async () => {
    const room = await FileRoom.with()
    room.mountPack('DATA', { A: WORDS, B: '\0AAAAAAAxBBBBBBBCCCCCCCyDDD', C: WORDS.subarray(0, 9) })
    await room.run(`
      ATTACH,A,B,C.
      COMPARE,A,A. => 0 FILES COMPARED EQUALLY
      COMPARE,A,B. => 4 000001 4242424242424242   B        000001 7842424242424242
      COMPARE,A,B,N=9. => 4 000002 4343434343434379
      COMPARE,A,B,L=1. => 0 EQUALLY
      COMPARE,A,B,A=3,B=3. => 0 EQUALLY
      COMPARE,A,C. => 0 COMPARE TERMINATED - END OF FILE C`)
  })
})

describe('COPYL', () => {
  test.each([
    ['', 'A1\nA2\n'],
    [',ISKIP=1', 'A2\n'],
    [',NUMBER=1', 'A1\n'],
    [',PART=G', `${GROUPS}~eor\n`],
    [',PART=G,ISKIP=1,NUMBER=1', 'B1\n~eor\n'],
    [',OSKIP=1', 'OLD1\nA1\nA2\n'],
    [',OSKIP=*', 'OLD1\nOLD2\nA1\nA2\n'],
    [',NUMBER=0', ''],
  ])('COPYL,IN,OUT%s', async (parameters, expected) => {
    const room = await FileRoom.with()
    room.mountPack('DATA', { IN: GROUPS, OUT: 'OLD1\nOLD2\n' })
    await room.run(`ATTACH,IN.\nATTACH,OUT,AC=RW.\nCOPYL,IN,OUT${parameters}.`)
    expect(readFileSync(room.onPack('DATA', 'OUT'), 'utf8')).toBe(expected)
  })

  test('converts between record types, each in its own bytes', async () => {
    const room = await FileRoom.with()
    room.mountPack('DATA', { IN: 'A     B\n~eor\n' })
    const output = await room.run(`
      ATTACH,IN.
      DEFINE,F,RT=F,RLMAX=9,PC=*,PACK=DATA.
      DEFINE,W,RT=W,PACK=DATA.
      DEFINE,R,RMD=#1E,PACK=DATA.
      DEFINE,N,PACK=DATA.
      COPYL,IN,F. => 0 1 RECORD(S) OF FILE IN COPIED TO FILE F
      COPYL,IN,F,PART=G. => 8 1444
      COPYL,IN,W,PART=G.
      COPYL,W,R,PART=G.
      COPYL,IN,N,NOCOMP.
      COPYL,IN,X,ISKIP=2. => 8 1441
      COPYL,IN,X,PART=G,ISKIP=2. => 8 1416
      REQUEST,SHORT,RT=F,RLMAX=3.
      COPYL,IN,SHORT. => 8 1435
      COPYL,F,OUTPUT.`)
    const hex = (name: string) => readFileSync(room.onPack('DATA', name), 'hex')
    expect(output).toContain('A     B**')
    expect(hex('W')).toBe(
      '0000000000000007' + '4120202020204200' + '0018000010000000' + '000c000008000000',
    )
    expect(hex('R')).toBe('411b35421e1d1c')
    expect(hex('N')).toBe('412020202020421f1c')
  })
})
