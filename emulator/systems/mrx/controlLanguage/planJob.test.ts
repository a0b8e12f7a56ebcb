import { expect, test } from 'vitest'
import { mrx } from '../manifest'
import { describeFault } from './controlCards'
import { planOfDeck, readDeck } from './readDeck'

const planOf = (cards: string) => planOfDeck(`//JOB NAME=J\n${cards}\n//EOJ\n`)

test('operands come in any order, cut short, continued, and before a comment', () => {
  const { faults, steps } = planOf(`* A COMMENT
//EX TIM=2,PGM=P,NAM=FIRST,DUM=NO,DEB=YES,LIB=MY-LIB A COMMENT, WITH=COMMAS
//define fil=Pay-1, ident=A,;  A COMMENT
//   STA=(P,I),ORG=R,SZ=20,VOL=(V1,;
//   V2);
//   NUM=5
//DEF ID=B,DEV=PRI`)
  expect(faults).toEqual([])
  expect(steps).toMatchObject([
    { name: 'FIRST', program: 'P', minutes: 2, dump: false, debug: true, library: 'MY-LIB' },
  ])
  expect([...steps[0].defines.values()]).toMatchObject([
    {
      IDENTIFIER: 'A',
      FILENAME: 'PAY-1',
      DEVICE: 'DISC',
      STATUS: { type: 'P', isInputOnly: true },
      VOLUME: { serials: ['V1', 'V2'] },
      NUMBER: 5,
    },
    { FILENAME: 'B', DEVICE: 'PRINTER' },
  ])
})

test('only /* ends data', () => {
  const { dataFiles } = planOf('//DATA FIL=D\n//EOJ\n\n* X\n//JOB NAME=K\n/*')
  expect(dataFiles.get('D')?.map(({ text }) => text)).toEqual(['//EOJ', '', '* X', '//JOB NAME=K'])
})

test.each([
  ['STRAY', 'CL001 NOT A CONTROL CARD', 2],
  ['//RUN PGM=P', 'CL002 UNKNOWN STATEMENT: RUN', 2],
  ['//EXEC PGM=P,', 'CL003', 2],
  ['//EXEC PGM=P,DU=YES', 'CL004 UNKNOWN KEYWORD: DU', 2],
  ['//EXEC PGM=P,PGM=Q', 'CL005', 2],
  ['//EXEC PGM=P\n//DEF ID=A\n//DEF ID=A', 'CL005', 4],
  ['//DATA FIL=A\n/*\n//DATA FIL=A\n/*', 'CL005', 4],
  ['//EXEC NAME=P\n//DEF ID=A', 'CL006 MISSING: //EXECUTE needs PGM=', 2],
  ['//EXEC PGM=P,;', 'CL006', 2],
  ['//DATA FIL=A', 'CL006 MISSING: no /* ends', 2],
  ['//EXEC PGM=NINECHARS', 'CL007', 2],
  ['//EXEC PGM=P,TIME=0', 'CL007', 2],
  ['//EXEC PGM=P\n//DEF ID=A,STA=(P,X)', 'CL007', 3],
  ['//EXEC PGM=P\n//DEF ID=A,FIL=A.B', 'CL007', 3],
  ['//EXEC PGM=P\n//DEF ID=A,VOL=SEVEN77', 'CL007', 3],
  ['//EXEC PGM=P\n//DEF ID=A,SPREAD=10', 'CL007', 3],
  ['//EXEC PGM=P\n//DEF ID=A,MSC=FIVER', 'CL007', 3],
  ['//SET DATE=022973', 'CL007', 2],
  ['//SET DATE=73366', 'CL007', 2],
  ["//TELL OP='OPEN", 'CL007', 2],
  ['//PAR X', 'CL008', 2],
  ['//EXEC PGM=P\n//SET DATE=72366\n//DEF ID=A', 'CL008', 4],
])('%j is an error', (cards, message, card) => {
  const errors = planOf(cards).faults.filter(({ severity }) => severity === 'error')
  expect(errors.map(describeFault)).toEqual([expect.stringContaining(message)])
  expect(errors[0].line).toBe(card)
})

test('a keyword that the device has no use for is a warning', () => {
  expect(planOf('//EXEC PGM=P\n//DEF ID=A,CSD=NO').faults).toMatchObject([{ severity: 'warning' }])
})

test('a file may hold several jobs', () => {
  const first = '//JOB NAME=A,USER=ANN,PRIORITY=9,HOLD=YES\n'
  const second = '* ABOUT B\n//JOB NAME=B\n//EOJ\n'
  expect(readDeck(first + second)).toEqual([
    { name: 'A', owner: 'ANN', priority: 9, held: true, text: first },
    { name: 'B', owner: undefined, priority: 5, held: false, text: second },
  ])
})

test('the reader names the line and column of what it cannot take', () => {
  expect(() => readDeck('//JOB NAME=A\n* €')).toThrow(/^line 2, column 3: EBCDIC 037 has no/)
  expect(() => readDeck(`//JOB NAME=A\n${'*'.repeat(81)}`)).toThrow(/^line 2, column 81/)
})

test('a deck is recognised by its first control card', () => {
  expect(mrx.recognises('* NOTE\r\n\r\n//JOB NAME=A\r\n')).toBe(true)
  expect(mrx.recognises('//PAYROLL JOB (1)\n')).toBe(false)
})
