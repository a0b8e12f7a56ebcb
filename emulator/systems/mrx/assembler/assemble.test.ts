import { describe, expect, test } from 'vitest'
import { assembled, loaded } from '#tests/support/mrx/site'
import { listingOf } from './listing'

const hexOf = (source: string) =>
  Buffer.from(loaded(source).module.text).toString('hex').toUpperCase()

describe('source and data', () => {
  test.each([
    [' BDD 1,-1,513(3),70000(4,2)', '01FF000201000111700001117000'],
    [" BDD C'A''B'(4),C'XYZ'(2)", 'C17DC240E7E8'],
    [" BDD X'ABC'(3),P'-12',P'5'(3)", '000ABC012D00005C'],
    [" BDD 1\n WDD 0,150,-2(2),C'ABC',7(,2)", '010000000096FFFFFFFEC1C2C34000070007'],
    [' BRS 1\nA WRS 1\n WDD A', '000000000002'],
    [' BDD 1\n ALIGN 4\n BDD 2\n ORG 1\n BDD 3\n ORG\n BDD 4', '010300000204'],
    [" WDD 2+3*4,(2+3)*-4,-7/2,X'1F'+C'A',*,B-*\nB EQU *", '000EFFECFFFD00E000080002'],
    [
      " WDD L'A,L'B,L'C,L'D\nA BDD C'ABC'(5,2),1\nB WRS 3\nC EQU D+1\nD EQU A+1",
      /^0005000600030004/,
    ],
    [' WDD 1,  2,;  NOTE\n   3; NOTE\n 4 COMMENT, WITH ; IN IT', '0001000200030004'],
    [" BDD C'A;\n  B'", 'C1C2'],
    [`${' WDD 1'.padEnd(72)}00000010\n* COMMENT\n\nB lodi 1,r2`, '00011212'],
    ['LOD LOD LOD,3\nR1 EQU 1', '10030000'],
    [
      " LOD =5,R1\n LOD =5,R2\n LTORG\n CBY =C'A',R1\n CBY =P'7',R1",
      '100100081002000800056801001268010014C1007C00',
    ],
    [' MOVX @2(3,R1),4(5)\n STO 6(R7),@R2\n SBIT 8,15', '80900002000300040005157A0006780F0008'],
    ['A CSECT\n BDD 1\nB CSECT\n WDD *\nA CSECT\n BDD 2,3', '010203000004'],
  ])('%j', (source, hex) => {
    expect(hexOf(source)).toMatch(typeof hex === 'string' ? new RegExp(`^${hex}$`) : hex)
  })

  test('the entry point is the first byte unless END names one', () => {
    expect(assembled(' NOP\nGO NOP\n END GO').module?.entry).toBe(2)
    expect(assembled(' NOP\nGO NOP\n END').module?.entry).toBe(0)
  })

  test('a missing END, and cards after it, are warnings', () => {
    expect(assembled(' NOP').module).toBeDefined()
    expect(assembled(' NOP').messages).toEqual(['AS015 CARD 1 WARNING: END is missing'])
    expect(assembled(' END\n NOP').messages[0]).toMatch(/card 2 and on, after END/)
  })
})

const FILE = 'F DEFSF BLKSIZ=84,RECSIZ=80'
const RELATIVE = 'F DEFRF BLKSIZ=84,RECSIZ=80'
const INDEXED = 'F DEFIF BLKSIZ=84,RECSIZ=80,INDSIZ=99,KEYSIZ=4'

test.each([
  [' B NOWHERE', 'AS001 CARD 1 UNDEFINED SYMBOL NOWHERE'],
  [' BRS N\nN EQU 2', 'AS001 CARD 1 UNDEFINED SYMBOL N: it must be defined before'],
  [' ORG N\nN NOP', 'AS001 CARD 1'],
  ['A EQU A+1', 'AS001 CARD 1 UNDEFINED SYMBOL A: its EQU leads round'],
  ['A NOP\nA NOP', 'AS002 CARD 2 DUPLICATE SYMBOL A: card 1'],
  ['R3 NOP', 'AS002'],
  ['A JUMP A\n B A', 'AS003 CARD 1 UNKNOWN OPERATION JUMP'],
  [' LOD 2', 'AS004 CARD 1 BAD OPERAND 2: the form is LOD m,r'],
  ['A WDD A+A', 'AS004'],
  ['A WDD A*2', 'AS004'],
  ['A LODI A,R1', 'AS004'],
  [' WDD 1/0', 'AS004'],
  [' WDD (1', 'AS004'],
  [" BDD X'G'", 'AS004'],
  [' MOVX 2,4(1)', 'AS004 CARD 1 BAD OPERAND 2: it has no length'],
  [' LOD 2(1,2),R1', 'AS004'],
  [' EXTRN X\n ENTRY X', 'AS004 CARD 2'],
  [' PRINT LOUD', 'AS004'],
  [' LODI 16,R1', 'AS005 CARD 1 VALUE OUT OF RANGE 16'],
  [' LOD 0,8', 'AS005'],
  [' LOD 0(R0),R1', 'AS005'],
  [' LODT 0,R7', 'AS005'],
  [' LODD 65536,R1', 'AS005'],
  [' BDD 256', 'AS005'],
  [" BDD P'1234'(2)", 'AS005'],
  ['A BRS 256\n MOVX A,A(1)', 'AS005 CARD 2'],
  ['A BRS 4\n MOVX A+4,A', 'AS005 CARD 2'],
  ['A BRS 17\n ADDK A,A(2)', 'AS005 CARD 2'],
  [`${FILE},COLOUR=RED`, 'AS006 CARD 1 UNKNOWN KEYWORD COLOUR'],
  [' HALT CODE=1', 'AS006'],
  [`${FILE},RECSIZ=80`, 'AS007 CARD 1 REPEATED KEYWORD RECSIZ'],
  ['F DEFSF BLKSIZ=84', 'AS008 CARD 1 MISSING KEYWORD RECSIZ'],
  [' GET LIST=NO', 'AS008'],
  [' PUTU IDENT=0', 'AS008'],
  [' SETL IDENT=0,START=KEY', 'AS008'],
  [' ABEND', 'AS008'],
  [`${RELATIVE},ACCESS=R`, 'AS008'],
  [`${RELATIVE},START=5`, 'AS008'],
  [`${INDEXED},ACCESS=R`, 'AS008'],
  ['M MESSAGE DATBUF2=R', 'AS008'],
  [`${FILE},BLKFAC=256`, 'AS009 CARD 1 KEYWORD OUT OF RANGE BLKFAC=256'],
  ['F DEFSF BLKSIZ=84,RECSIZ=17', 'AS009'],
  ['F DEFRF BLKSIZ=7295,RECSIZ=80', 'AS009'],
  [`${FILE},RECTYP=U`, 'AS009'],
  [`${FILE},DATBUF1=F+1`, 'AS009'],
  [`${RELATIVE},ACCESS=R,KEYADR=F+1`, 'AS009'],
  [`${RELATIVE},START=0,END=4`, 'AS009'],
  [`${INDEXED},ERROPT=S`, 'AS009'],
  ['F DEFIF BLKSIZ=84,RECSIZ=80,INDSIZ=99,KEYSIZ=1', 'AS009'],
  ['M MESSAGE DATSIZ1=101', 'AS009'],
  ['L DEFLB FILENAM=-BAD', 'AS009'],
  [`${RELATIVE},BLKFAC=2`, 'AS010 CARD 1 KEYWORDS IN CONFLICT BLKSIZ'],
  [`${INDEXED},BLKFAC=2`, 'AS010'],
  [`${FILE},BUFSHR=YES`, 'AS010'],
  [`${RELATIVE},ACCESS=R,KEYADR=F,ERROPT=S`, 'AS010'],
  [`${RELATIVE},START=5,END=4`, 'AS010'],
  [`${INDEXED},INDSHR=YES,DATBUF1=F`, 'AS010'],
  ['M MESSAGE DATSIZ1=4,DATSIZ2=4', 'AS010'],
  ['1ST NOP', 'AS011'],
  ['NINECHARS NOP', 'AS011'],
  [' DEFSF BLKSIZ=84,RECSIZ=80', 'AS011'],
  [" BDD C'OPEN", 'AS012'],
  [`A WDD ${'1,'.repeat(35)}1\n B A`, 'AS012 CARD 1 BAD STATEMENT: it runs past column 72'],
  [' MEND', 'AS012'],
  [' BRS 60000\n BRS 6000', 'AS014 CARD 2'],
  ['.A ANOP\n&N SETA 1\n ORG 0\n BDD 0(60000)\n AGO .A', 'AS014 CARD 4'],
  ['.A AGO .A', 'AS014 CARD 1 LIMIT PASSED: over 200000 statements'],
  [' MACRO\n M\n M\n MEND\n M', 'AS014 CARD 5 LIMIT PASSED M: macros may nest'],
  ["&A SETC 'X'\n.A ANOP\n&A SETC '&A&A'\n AGO .A", 'AS014 CARD 3'],
])('%j is refused, once', (source, message) => {
  const { messages, module } = assembled(`${source}\n END`)
  expect(messages.map((each) => each.slice(0, message.length))).toEqual([message])
  expect(module).toBeUndefined()
})

describe('system macros', () => {
  const packetOf = (call: string) =>
    loaded(`TAG ${call},IDENT=2,LIST=YES`)
      .hex('TAG')
      .replace(/....(?=.)/g, '$& ')

  test.each([
    ['GET RECSIZ=4', '0006 0008 0000 0000 0002 0000 0004'],
    ['PUT RTNADR=6', '0008 0104 0000 0000 0002 0000 0000 0000 0006'],
    ['GET IDXSA=YES', '0009 0020 0000 0000 0002 0000 0000 0000 0000 0000'],
    ['PUTU KEYERR=6,RECADR=8', '000B 0234 0000 0000 0002 0000 0000 0000 0006 0000 0000 0008'],
    ['DELR KEYERR=6', '0009 0724 0000 0000 0002 0000 0000 0000 0006 0000'],
    ['SETL START=KEY,KEYERR=6', '0009 0825 0000 0000 0002 0000 0000 0000 0006 0000'],
    ['SETL START=GKEY', '0009 0822 0000 0000 0002 0000 0000 0000 0000 0000'],
    ['SETL START=BOF', '0009 0820 0000 0000 0002 0000 0000 0000 0000 0000'],
    ['OPENL USAGE=U,CONTROL=NATIVE,LABDEF=8', '0006 0487 0000 0000 0002 0000 0008'],
    ['OPENL USAGE=O,REWIND=NO', '0006 0408 0000 0000 0002 0000 0000'],
    ['CLOSEL LOCK=YES', '0006 0522 0000 0000 0002 0000 0000'],
  ])('the packet of %s', (call, words) => {
    expect(packetOf(call)).toBe(words)
  })

  test('the packets of LOCRC and CLOVEL', () => {
    expect(hexOf(' LOCRC IDENT=2,LIST=YES')).toBe('00040300000000000002')
    expect(hexOf(' CLOVEL IDENT=2,LIST=YES')).toBe('0006060000000000000200000000')
  })

  test('a tagged packet names the fields that it has', () => {
    const { symbols } = assembled('READMORE GET IDENT=2,RTNADR=4,LIST=YES\n END').assembly
    const places = symbols.entries.map(({ name }) => `${name}=${symbols.valueOf(name).number}`)
    expect(places.join(' ')).toBe(
      'READMORE=0 READMOLL=0 READMOFC=2 READMOBT=3 READMOER=4 READMOBD=8 READMOSZ=12 READMOEA=16',
    )
  })

  test('LIST=NO makes only the call, and warns of keywords that only a packet can hold', () => {
    const { module, messages } = assembled(' GET LIST=NO,IDENT=0,RTNADR=0\n END')
    expect(module?.text).toHaveLength(2)
    expect(messages).toEqual([expect.stringMatching(/WARNING.*RTNADR/)])
  })

  test('MESSAGE makes a control block and names its text', () => {
    expect(hexOf("M MESSAGE DATATXT=C'HI',DATSIZ1=4,MODE=D")).toBe('00040001C8C94040')
    expect(loaded('M MESSAGE DATBUF2=R,DATSIZ2=3').hex('R')).toBe('404040')
  })

  test('buffers that are not named are generated', () => {
    const size = (source: string) => loaded(source).module.text.length
    const table = size(`${FILE},DATBUF1=F`)
    expect(size(`${FILE},DATBUF2=YES,VERIFY=YES`) - table).toBe(2 * 84)
    expect(size(`${INDEXED},INMAIN=F`) - table).toBe(84 + 100)
    expect(size(`${INDEXED},ACCESS=R,;\n KEYADR=F,INDSHR=YES,DATBUF1=F`)).toBe(table)
  })
})

describe('user macros', () => {
  test.each([
    ['&N M &A,&B=7\n&N BDD &A,&B', 'X M 1\n M B=3,2\n WDD X', '010702030000'],
    ['&N M\nL&SYSNDX WDD L&SYSNDX', ' M\n M', '00000002'],
    [" M &A\n AIF ('&A' EQ '').OUT\n BDD 1\n MEXIT\n.OUT BDD 2", ' M\n M X', '0201'],
    [
      " M &L\n&I SETA 1\n.A BDD &L(&I)\n&I SETA &I+1\n AIF (&I LE N'&L).A",
      ' M (4,5,6)\n M 7',
      '04050607',
    ],
    [" M &A\n&C SETC '&A'(2,2).'Z'\n BDD C'&C.&&',K'&A,0", ' M ABCD', 'C2C3E9500400'],
    [" M\n BDD N'&SYSLIST,&SYSLIST(2)", ' M 7,8,9', '0308'],
    [
      " M &A\n AIF (T'&A EQ 'O' OR NOT (&A.0 GT 9 AND 1)).E\n WDD 1\n.E ANOP",
      ' M\n M 0\n M 1',
      '0001',
    ],
    [' M\n GBLA &G\n&G SETA &G+1\n BDD &G', ' M\n M', '0102'],
    [' M &A\n LOD &A(R1),R2', ' M 4', '10120004'],
    [' M &A\n AIF (&A EQ 0).E\n BDD &A\n M &A-1\n.E ANOP', ' M 2', '0201'],
  ])('%j', (definition, calls, hex) => {
    expect(hexOf(` MACRO\n${definition}\n MEND\n${calls}`)).toBe(hex)
  })

  test('open code has conditional assembly, and keeps other ampersands', () => {
    expect(hexOf("&N SETA 2\n AGO .B\n BDD 9\n.B BDD &N,C'A&B'")).toBe('02C150C2')
  })

  test.each([
    [" MNOTE 8,'NO &A'", ' M X', 'AS013 CARD 5 MNOTE NO X', false],
    [" MNOTE *,'FINE'", ' M X', 'AS013 CARD 5 MNOTE FINE', true],
    [' BDD &B', ' M X', 'AS001 CARD 5 UNDEFINED SYMBOL &B', false],
    [' AGO .X', ' M X', 'AS001 CARD 5 UNDEFINED SYMBOL .X', false],
    [' NOP', ' M K=1', 'AS006 CARD 5 UNKNOWN KEYWORD K', false],
  ])('%s is reported at the call', (body, call, message, isKept) => {
    const { messages, module } = assembled(` MACRO\n M &A\n${body}\n MEND\n${call}\n END`)
    expect([messages, module !== undefined]).toEqual([[message], isKept])
  })
})

test('the listing obeys TITLE, EJECT, SPACE and PRINT, and ends with a cross-reference', () => {
  const source = ` TITLE 'FIRST PAGE'
 MACRO
 M
 LODI 3,R1
 MEND
A M
 PRINT NOGEN
 M
 PRINT OFF
 B HIDDEN
 WDD 77
 PRINT ON
 EJECT
 SPACE 2
 B A
 END`
  const lines = [...listingOf(assembled(source), 'MAIN')]
  const text = lines.map((line) => line.text).join('\n')
  expect(lines.filter(({ advance }) => advance === 'page')).toHaveLength(3)
  expect(text).toMatch(/FIRST PAGE +PAGE 1/)
  expect(text.match(/^.*\+ +LODI.*$/gm)).toEqual([expect.stringMatching(/^0000 {2}1231 /)])
  expect(text).toMatch(/B HIDDEN\n\*{5} AS001 CARD 10/)
  expect(text).not.toContain('WDD 77')
  expect(text).toMatch(/SOURCE\n{4}000A {2}A000 0000 +15 +B A/)
  expect(text).toMatch(/^A +0000 +6 +15\nERRORS: 1/m)
})
