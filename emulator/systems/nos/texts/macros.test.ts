import { describe, expect, it } from 'vitest'
import { octalOf, problemsIn, text, wordsOf } from '#tests/support/nos/assembling'
import { deck, runDeck } from '#tests/support/nos/decks'
import { request, shownIn, source } from '#tests/support/nos/programs'
import { bits, octal } from '../cpu/word'
import { wordToName } from '../text'
import { SYSTEM_MACROS } from './reference'

const FET_WORDS = 0o16

/**
 * Runs each case on a fresh FET at 111B, with a SYS= that only keeps the request. The program is
 * in BASE O, which no macro may mind.
 */
async function effectsOf(cases: readonly string[]) {
  const program = source(
    [
      'IDENT SPY',
      'ENTRY SPY,SYS=,WNB=,MSG=,RCL=',
      'BASE O',
      'F: BSS 16',
      'FRESH: FILEB 1000,100,FET=16',
    ],
    ['NAME: CON 0LNAME', 'OTHER: CON 0LOTHER', 'THREE: CON 3', 'POINTER: CON NAME,OTHER'],
    ['WNB=: PS', 'EQ WNB=', 'MSG=: PS', 'RCL=: PS', 'SYS=: PS', 'SA6 SEEN', 'EQ SYS='],
    [
      'REPORT: PS',
      'SA1 SEEN',
      'RJ SHOW',
      'SB5 0',
      'NEXT: SA1 F+B5',
      'RJ SHOW',
      'SB5 B5+1',
      'SB4 16',
    ],
    ['LT B5,B4,NEXT', 'MX6 0', 'SA6 SEEN', 'MOVE 16,FRESH,F', 'EQ REPORT'],
    [
      'SHOW: PS',
      'RJ =XWOD',
      'SA6 LINE',
      'SA7 LINE+1',
      request('MSG', 'LINE').with(4, 'VFD 22/3LMSG,52/LINE'),
    ],
    ['EQ SHOW', 'SEEN: CON 0', 'LINE: BSSZ 3', 'SPY: MOVE 16,FRESH,F'],
    cases.map((statements) => [statements.split('; '), 'RJ REPORT']),
    [request('END').with(4, 'CON 3LEND'), 'END SPY'],
  )
  const { log, status } = await runDeck(deck(['COMPASS,L=0,A,S,S=PSSTEXT.', 'LGO.'], program))
  expect(status, log).toBe('completed')
  const words = shownIn(log)
  return cases.map((_, index) => {
    const [word, ...fet] = words.slice(index * (FET_WORDS + 1), (index + 1) * (FET_WORDS + 1))
    const recall = bits(40).isSet(word) ? 'P' : ''
    return {
      request: `${wordToName(word, 3)}${recall} ${octal(bits(35, 18).of(word))} ${octal(bits(17, 0).of(word))}`,
      fet,
    }
  })
}

/** Lines of `statements | expected`. */
function casesOf(lines: string) {
  return lines
    .trim()
    .split(/\s*\n\s*/)
    .map((line) => line.split(' | '))
}

async function expectEach(
  lines: string,
  spell: (effect: Awaited<ReturnType<typeof effectsOf>>[0], expected: string) => string,
) {
  const cases = casesOf(lines)
  const effects = await effectsOf(cases.map(([statements]) => statements))
  expect(
    cases.map(([statements, expected], index) => [statements, spell(effects[index], expected)]),
  ).toEqual(cases)
}

/** The request, its bits 35-18 and 17-0, and then the FET's level and code. */
const CIO = `
  OPEN F | CIO 0 111 162
  OPEN F,READNR,R | CIOP 0 111 102
  OPEN F,READ | CIO 0 111 142
  OPEN F,WRITENR | CIO 0 111 106
  OPEN F,WRITE | CIO 0 111 146
  OPEN F,NR | CIO 0 111 122
  OPEN F,ALTERNR | CIO 0 111 122
  OPEN F,ALTER | CIO 0 111 162
  OPEN F,REELNR | CIO 0 111 302
  OPEN F,REEL | CIO 0 111 342
  CLOSE F | CIO 0 111 152
  CLOSE F,NR | CIO 0 111 132
  CLOSE F,UNLOAD | CIO 0 111 172
  CLOSE F,RETURN,R | CIOP 0 111 176
  CLOSER F | CIO 0 111 352
  CLOSER F,NR | CIO 0 111 332
  CLOSER F,UNLOAD | CIO 0 111 372
  CLOSER F,RETURN | CIO 0 111 376
  RPHR F,R | CIOP 0 111 2
  SB3 F; READ B3 | CIO 0 111 12
  READSKP F,17,R | CIOP 0 111 740022
  READCW F | CIO 0 111 202
  READLS F | CIO 0 111 212
  RPHRLS F | CIO 0 111 232
  READNS F | CIO 0 111 252
  READN F | CIO 0 111 262
  READEI F | CIO 0 111 602
  WPHR F | CIO 0 111 6
  WRITE F,R | CIOP 0 111 16
  WRITER F | CIO 0 111 26
  WRITEF F | CIO 0 111 36
  WRITECW F | CIO 0 111 206
  WRITECW F,*; SYSTEM NON | NON 0 0 207
  REWRITE F | CIO 0 111 216
  REWRITER F | CIO 0 111 226
  REWRITEF F | CIO 0 111 236
  OVWRITE F | CIO 0 111 246
  OVWRITE F,X,RETURN,R | CIOP 1 111 256
  WRITEN F | CIO 0 111 266
  BKSP F | CIO 0 111 42
  SX1 5; BKSPRU F,X1 | CIO 5 111 46
  REWIND F | CIO 0 111 52
  UNLOAD F | CIO 0 111 62
  RETURN F | CIO 0 111 72
  POSMF F | CIO 0 111 112
  EVICT F | CIO 0 111 116
  SKIPF F | CIO 1 111 242
  SKIPFF F,3,R | CIOP 3 111 740242
  SKIPEI F | CIO 777777 111 242
  SKIPB F,777777 | CIO 777777 111 642
  SKIPFB F | CIO 1 111 740642`

const REQUESTS = `
  RENAME F | LFMP 0 111
  SETFS F,AD | LFMP 300 111
  SETFS F,NAD | LFMP 307 111
  SETFAL F,LVL2 | LFMP 700 111
  LOCK F | LFMP 1000 111
  UNLOCK F | LFMP 1100 111
  STATUS F | LFMP 1200 111
  STATUS F,P | LFMP 1300 111
  STATUS F,P,T | LFMP 1301 111
  REQUEST F | LFMP 1400 111
  REQUEST F,U,N | LFMP 1501 111
  ASSIGN F,L | LFMP 2000 111
  ENCSF F | LFMP 2200 111
  PSCSF F | LFMP 2300 111
  LABEL F | LFMP 2400 111
  GETFNT F | LFMP 2500 111
  PRIMARY F | LFMP 3100 111
  FILINFO F | LFMP 3200 111
  SAVE F | PFMP 100 111
  GET F | PFMP 200 111
  PURGE F | PFMP 300 111
  CATLIST F | PFMP 400 111
  PERMIT F | PFMP 500 111
  REPLACE F | PFMP 600 111
  APPEND F | PFMP 700 111
  DEFINE F | PFMP 1000 111
  ATTACH F | PFMP 1100 111
  CHANGE F | PFMP 1200 111
  OLD F | PFMP 2100 111
  SETPFAC F | PFMP 2200 111
  SETPFAL F,LVL1 | PFMP 2300 111
  ENDRUN | END 0 0
  ABORT | ABT 0 0
  SYSTEM DMP,R,200,100 | DMPP 100 200
  WAIT 12 | WCLP 0 12
  TIME F | TIMP 0 111
  DATE F | TIMP 100 111
  CLOCK F | TIMP 200 111
  JDATE F | TIMP 300 111
  RTIME F | TIMP 500 111
  PDATE F | TIMP 600 111
  STIME F | TIMP 700 111
  MEMORY CM,F,R,1000,NA | MEMP 100 111
  MEMORY ECS,F | MEMP 1 111
  CONTROL F,RF | TCSP 401 111
  EXCST F | TCSP 500 111
  REPRIEVE F,RESET | RPVP 0 111
  ROUTE F,R | DSPP 0 111
  RERUN | QFMP 1500 0
  NORERUN | QFMP 1600 0
  SUBMIT F | QFMP 1700 111`

const CPM = `
  MODE 1 | CPMP 200 1
  SETTL 100 | CPMP 300 100
  EREXIT | CPMP 400 0
  ROLLOUT F | CPMP 600 111
  SETSSM 1 | CPMP 1000 1
  ONSW 5 | CPMP 1100 5
  OFFSW 5 | CPMP 1200 5
  GETJN F | CPMP 1300 111
  GETEM F | CPMP 1600 111
  GETTL F | CPMP 1700 111
  SETRFL 50000 | CPMP 2300 50000
  GETJCR F | CPMP 2400 111
  SETJCR F | CPMP 2500 111
  GETJO F | CPMP 2700 111
  USERNUM F | CPMP 3200 111
  GETFLC F | CPMP 3300 111
  PACKNAM F | CPMP 3500 111
  GETPN F | CPMP 3600 111
  VERSION F | CPMP 4400 111
  MACHID F | CPMP 5000 111
  GETPFP F | CPMP 5700 111
  SETLOF F | CPMP 10600 111
  GETLOF F | CPMP 10700 111
  SETJAL LVL4 | CPMP 11700 4
  SETJAL THREE | CPMP 11700 3`

/** Words of the FET: `index=octal`, or `index:name`. */
const FIELDS = `
  RENAME F,NAME | 6:NAME
  SA1 OTHER; RENAME F,X1 | 6:OTHER
  ENCSF F,THREE | 6=3
  SETFAL F,THREE | 1=10000011001000 4=3000000001100
  SAVE F,NAME,OTHER,THREE,PU,RU,NAME,DQ,LVL1 | 10=16011505000000000211 12:OTHER 13=3 14:NAME 1=4210010000011001000
  SA1 NAME; SA2 OTHER; SA3 FRESH; GET F,X1,X3,X2 | 10:NAME 11:FRESH 12:OTHER
  DEFINE F,,,,,S,M,,20 | 10=105 11=20
  PERMIT F,,OTHER,E | 10=3 11:OTHER
  CATLIST F,,,P,,,7 | 10=1 11=7
  CHANGE F,NAME,OTHER,,,P,W | 10=16011505000000004040 15:OTHER
  MEMORY CM,F,R,-1 | 0=77777777760000000000
  REPRIEVE F,SETUP,77 | 0=6220523100000310002 3=77000000001000
  SA4 NAME; SB3 OTHER; SETFET F,(PWD=OTHER),(LFN=X4),(PFN=#B3) | 0=16011505000000000003 10:OTHER 12:OTHER
  SA1 POINTER; SX2 F; SETFET X2,(USN=#X1),(PFN=#A1+1),(PKN=#POINTER) | 11:NAME 10:OTHER 14:NAME
  SETFET F,(LFN==0LNEW),(UCW=THREE),(DTY==2RNE) | 0:NEW 13=3 1=16050000000011001000
  SX1 2000; SETFET F,(BUF=X1,300),(ERA=77) | 1=11002000 2=2000 3=2000 4=2300 12=77
  SETFET F,ERP=UE | 1=1400000011001000
  SETFET F,(ERP=U),(ERP=R) | 1=200000011001000
  SETFET F,(ERP=THREE) | 1=600000011001000`

describe('macros that make requests', () => {
  it('call CIO', () =>
    expectEach(CIO, ({ request, fet }) => `${request} ${octal(bits(17, 0).of(fet[0]))}`))

  it('call the other processors', () => expectEach(REQUESTS, ({ request }) => request))

  it('call CPM', () => expectEach(CPM, ({ request }) => request))

  it('put their operands in the FET', () =>
    expectEach(FIELDS, ({ fet }, expected) =>
      expected.replace(/(\d+)([:=])\S+/g, (_, index: string, form: string) => {
        const word = fet[parseInt(index, 8)]
        return index + form + (form === ':' ? wordToName(word) : octal(word))
      }),
    ))

  it('are all in the reference', () => {
    const called = [CIO, REQUESTS, CPM, FIELDS]
      .flatMap(casesOf)
      .map(([statements]) => statements.split('; ').at(-1)!)
    expect(called.filter((call) => !SYSTEM_MACROS.find(call.split(' ')[0]))).toEqual([])
  })
})

describe('FET creation', () => {
  it.each([
    ['FILEB', '06000000000000000003', '00000000000000001000', 5],
    ['FILEC', '06000000000000000001', '00000000000000001000', 5],
    ['RFILEB', '06000000000000000003', '00004000000002001000', 7],
    ['RFILEC', '06000000000000000001', '00004000000002001000', 7],
  ])('%s', (macro, status, first, length) => {
    const words = octalOf(`F: ${macro} 1000B,101B`)
    expect(words.slice(0, 2)).toEqual([status, first])
    expect(words.slice(2).map((word) => parseInt(word, 8))).toEqual(
      [0o1000, 0o1000, 0o1101, 0, 0].slice(0, length - 2),
    )
  })

  it.each([
    ['EPR,UPR', 5, 1, '00001400000000000000'],
    ['(DTY=2RTT)', 5, 1, '24240000000000000000'],
    ['XL', 13, 1, '00000040000010000000'],
    ['LBL', 13, 1, '00000000000010000000'],
    ['FET=16', 16, 1, '00000000000013000000'],
    ['(WSA=LATER,3)', 6, 5, '00000000400000000043'],
    ['IND=LATER,3,EPR', 8, 7, '00000000000003000040'],
    ['(FET=6),UCW=-0', 12, 11, '77777777777777777777'],
  ])('takes the options %s', (options, length, index, word) => {
    const words = octalOf(`F: FILEB 0,0,${options}`, 'LATER: EQU 40B')
    expect([words.length, words[index]]).toEqual([length, word])
  })

  it('takes names, and does not keep them for the next FET', () => {
    const words = wordsOf('F: FILEB 0,0,PKN=PACK,(PFN=FILE),USN=USER,PWD=WORD', 'G: FILEB 0,0,LBL')
    expect(words.slice(8, 13)).toEqual(text('FILE', 'USER', 'WORD', '', 'PACK'))
    expect(words.slice(21)).toEqual(text('', '', '', '', ''))
  })
})

it('SUBR makes an entry word with an exit label, and SYSCOM its symbols', () => {
  const symbols =
    'RA.MTR,ARGR,SPPR,PGNR,ACTR,CMUR,RA.CMU,LWPR,FWPR,JOPR,XJPR,RA.CEJ,CSMR,LDRR,CCDR,LINP'
  const words = wordsOf(
    'SYSCOM',
    'CON 0',
    'S: SUBR',
    'CON S,SX',
    symbols.split(',').map((name) => `CON ${name}`),
  )
  expect(
    words
      .slice(2)
      .map((word) => octal(word))
      .join(' '),
  ).toBe('1 1 1 2 27 64 64 65 65 65 66 66 66 66 67 67 70 74')
})

it.each([
  ['OPEN 0,SIDEWAYS', /SIDEWAYS IS NOT A WAY TO OPEN - USE ONE OF READNR,.*,REEL \(IN OPEN\)/],
  ['ATTACH 0,,,,Z', /Z IS NOT A MODE/],
  ['F: FILEB 0,1,BIG', /BIG IS NOT A FET OPTION/],
  ['F: FILEB 0', /A FET NEEDS THE ADDRESS AND LENGTH OF ITS BUFFER/],
  ['SETFET 0,(ABC=1)', /ABC= IS NOT A FIELD/],
  ['READW 0,0', /AN OPERAND IS MISSING \(IN READW\)/],
])('flags %s', (statement, message) => {
  expect(problemsIn(statement)).toEqual([expect.stringMatching(message)])
})

describe('a symbol with a dollar sign', () => {
  const callsWith = (name: string) => [
    `${name}: EQU 100B`,
    `F: RFILEB ${name},${name},(IND=${name},${name}),WSA=${name},${name}`,
    ...['SKIPF F,#', 'READSKP F,#', 'READW F,#,#', 'RECALL #', 'RENAME F,#', 'SETTL #'],
    ...['SAVE F,#,#,#,,,#,,#', 'SYSTEM ABC,R,#,#', 'SETFS F,#', 'MESSAGE #,#'],
    'SETFET F,(LFN=#),(BUF=#,#)',
  ]
  const assembled = (name: string) =>
    wordsOf(callsWith(name).map((call) => call.replaceAll('#', () => name)))

  it.each(['N$', 'AB$C', 'ABC$$'])('is an operand like any other: %s', (name) => {
    expect(assembled(name)).toEqual(assembled('PLAIN'))
  })
})
