import { describe, expect, it } from 'vitest'
import { octalOf, problemsIn } from '#tests/support/nos/assembling'

/** Each spelling, and then its octal. */
const SPELLINGS = `
  PS|0000000000  RJ 12B|0100000012  RE B2+5|0112000005  WE 5|0120000005  XJ|0130000000
  JP B2+3|0222000003  JP B2|0222000000  JP 7|0200000007
  ZR X1,7|0301000007  NZ X2,7|0312000007  PL X3,7|0323000007  NG X4,7|0334000007  MI X4,7|0334000007
  IR X1,7|0341000007  OR X1,7|0351000007  DF X1,7|0361000007  ID X1,7|0371000007
  ZR B1,7|0410000007  NZ B2,7|0520000007  PL B3,7|0630000007  NG B4,7|0740000007  MI B4,7|0740000007
  EQ 7|0400000007  EQ B1,7|0410000007  EQ B1,B2,7|0412000007  NE B1,B2,7|0512000007
  GE B1,B2,7|0612000007  GE B2,7|0620000007  LT B1,B2,7|0712000007
  GT B1,B2,7|0721000007  GT B1,7|0701000007  LE B1,B2,7|0621000007  LE B1,7|0601000007
  ZR,X1 7|0301000007  EQ,B1,B2 7|0412000007
  BX1 X2|10122  BX1 X2*X3|11123  BX1 X2+X3|12123  BX1 X2-X3|13123
  BX1 -X3|14133  BX1 -X3*X2|15123  BX1 -X3+X2|16123  BX1 -X3-X2|17123
  LX1 9|20111  LX1 -6|20166  LX1 59-60|20173  AX1 9|21111  MX0 -18|43052  MX1 60|43174
  LX1 B2,X3|22123  LX6 X6,B2|22626  LX5 X1|22501  LX1 B2|22121  AX1 B2,X3|23123  AX1 B2|23121
  NX1 B2,X3|24123  NX1 X2|24102  NX1|24101  ZX1 B2,X3|25123
  UX1 X1,B2|26121  UX1,B2 X1|26121  UX1 B2|26121  PX1 B2,X3|27123
  FX1 X2+X3|30123  FX1 X2-X3|31123  DX1 X2+X3|32123  DX1 X2-X3|33123  RX1 X2+X3|34123
  RX1 X2-X3|35123  IX1 X2+X3|36123  IX1 X2-X3|37123  FX1 X2*X3|40123  RX1 X2*X3|41123
  DX1 X2*X3|42123  IX1 X2*X3|42123  FX1 X2/X3|44123  RX1 X2/X3|45123  NO|46000  CX1 X2|47122
  SA1 A2+3|5012000003  SA1 B2+3|5112000003  SA1 X2+3|5212000003  SA1 3|5110000003
  SA1 X2+B3|53123  SB2 B2+X7|63272  SB2 X1|63210  SA1 A2+B3|54123  SA6 A1|54610  SA1 B3+A2|54123
  SA1 A2-B3|55123  SA1 -B3+A2|55123  SX1 B2+B3|76123  SX6 B1|76610  SX1 B2-B3|77123
  SX6 -B1|77601  SX1 -B3+B2|77123  SX5 X1+|7251000000  SX1 X2-1|7212777776  SX1 5+X2-1|7212000004
  SX1 -0|7110777777  SX1 3RABC|7110010203  SX1 1LA|7110010000  SB.3 B.2+X.7|63372`
  .trim()
  .split(/\s{2,}/)
  .map((pair) => pair.split('|'))

describe('instructions', () => {
  it.each(SPELLINGS)('%s is %s', (spelling, code) => {
    expect(octalOf(spelling)).toEqual([code.padEnd(20, '46000')])
  })

  it('takes the number of a register from a symbol', () => {
    expect(octalOf('SUM: EQU 6', 'IX.SUM X.SUM+X1')[0]).toMatch(/^36661/)
    expect(problemsIn('R: EQU 8', 'SX.R 1')).toEqual(['A 3 THERE IS NO REGISTER X8'])
  })

  it.each([
    ['CX1 B2', 'A 2 CX1 CANNOT TAKE THE OPERAND B2 - ITS FORMS ARE XK'],
    ['RJ', 'A 2 RJ NEEDS AN OPERAND - ITS FORMS ARE K'],
    ['SX1 2*X3', 'A 2 A REGISTER CANNOT BE MULTIPLIED OR DIVIDED BY A VALUE'],
    ['SA8 1', 'O 2 SA8 IS NOT AN INSTRUCTION, PSEUDO-OPERATION OR MACRO'],
    ['SA 1', 'O 2 SA IS NOT AN INSTRUCTION, PSEUDO-OPERATION OR MACRO'],
    ['SX1 1S18', '7 2 THE VALUE 262144 DOES NOT FIT IN 18 BITS'],
    ['LX1 64', '7 2 THE VALUE 64 DOES NOT FIT IN 6 BITS'],
    ['LX1 *', 'A 2 THE VALUE MUST BE ABSOLUTE, NOT A RELOCATABLE ADDRESS'],
  ])('flags %s', (statement, problem) => {
    expect(problemsIn(statement)).toEqual([problem])
  })
})

describe('packing', () => {
  it('never splits an instruction between words, and counts * after the move', () => {
    expect(octalOf('NO', 'NO', 'BX1 X2', 'SX1 *')).toEqual([
      '46000460001012246000',
      '71100000014600046000',
    ])
  })

  it.each(['TAG: BX3 X4', '+: BX3 X4', 'PS', 'XJ', 'CON 0', 'DATA 0', 'BSSZ 1', 'TAG: VFD 6/0'])(
    'starts a word for %s',
    (statement) => {
      expect(octalOf('BX1 X2', statement)[0]).toBe('10122460004600046000')
    },
  )

  it.each(['RJ 1', 'JP 1', 'EQ 1', 'EQ B3,B3,1', 'PS', 'XJ'])('starts a word after %s', (jump) => {
    expect(octalOf(jump, 'BX1 X2')).toHaveLength(2)
  })

  it('goes on in the same word after a conditional jump, or for a minus label', () => {
    expect(octalOf('EQ B1,B2,1', 'BX1 X2')).toEqual(['04120000011012246000'])
    expect(octalOf('RJ 1', '-: VFD 30/5')).toEqual(['01000000010000000005'])
  })

  it('fills a started parcel with zeros', () => {
    expect(octalOf('VFD 6/77B', 'BX1 X2')).toEqual(['77000101224600046000'])
  })
})

describe('R=', () => {
  it.each([
    [[], 'R= X1,0', '76100'],
    [[], 'R= X1,1', '7110000001'],
    [['B1=1'], 'R= X1,1', '76110'],
    [['B1=1'], 'R= B2,2', '66211'],
    [['B7=1'], 'R= X1,-1', '77107'],
    [['B1=1'], 'R= X1,LATER', '7110000001'],
    [[], 'R= A1,X2+3', '5212000003'],
  ])('after %j, %s is %s', (before, statement, code) => {
    expect(octalOf(before, statement, 'LATER: EQU 1')).toEqual([code.padEnd(20, '46000')])
  })

  it('makes nothing of a register that is already right', () => {
    expect(octalOf('R= X2,X2')).toEqual([])
    expect(problemsIn('R= Q,1', 'R= X1,')).toEqual([
      'A 2 R= MUST NAME A REGISTER FIRST',
      'A 3 AN OPERAND IS MISSING',
    ])
  })
})
