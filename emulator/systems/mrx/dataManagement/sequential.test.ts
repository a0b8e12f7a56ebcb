import { describe, expect, test } from 'vitest'
import {
  build,
  data,
  execute,
  job,
  listing,
  program,
  puts,
  showAll,
} from '#tests/support/mrx/decks'
import { failure, printed, run, unattended } from '#tests/support/mrx/site'

const define = (operands: string, name = 'F') => `${name} DEFSF ERROPT=ERROR,${operands}`
const FIXED = `${define('BLKSIZ=48,RECSIZ=20,RECADR=REC')}\nREC BRS 20`
const WRITE = ' OPENL IDENT=F,USAGE=O'
const reopen = (usage = 'I') => ` CLOSEL IDENT=F\n OPENL IDENT=F,USAGE=${usage}`
const lines = (...code: string[]) => code.join('\n')

describe('sequential disc files', () => {
  test('capacity is whole blocks, and the end of the file stays', async () => {
    const code = lines(WRITE, puts('F', ...'ABCDE'), reopen(), showAll('F'), ' GET IDENT=F')
    expect(await printed(program(code, FIXED, 'ID=F,NUM=3'))).toEqual([
      'RETURN 21',
      ...'ABCD',
      'ERROR  20',
    ])
  })

  test('a variable record that does not fit leaves the last block open for one that does', async () => {
    const put = (size: number) => ` MOVM =${size},SIZE\n PUT IDENT=F,RECSIZ=SIZE,RTNADR=RETURN`
    const file = `${define('BLKSIZ=60,RECSIZ=30,RECTYP=V,RECADR=REC')}\nREC BRS 30\nSIZE WRS 1`
    const code = lines(WRITE, put(30), put(30), put(10))
    expect(await printed(program(code, file, 'ID=F,NUM=1'))).toEqual(['RETURN 21'])
  })

  test('an empty file ends at the first GET', async () => {
    const code = ' OPENL IDENT=F\n GET IDENT=F,RTNADR=RETURN'
    expect(await printed(program(code, FIXED, 'ID=F,NUM=3'))).toEqual(['RETURN 20'])
  })

  test.each(['T', 'P'])('update of type %s is GET and then PUT of that record', async (type) => {
    const update = lines(
      puts('F', 'EARLY'),
      ' GET IDENT=F\n GET IDENT=F',
      puts('F', 'NEW', 'AGAIN'),
    )
    const code = lines(WRITE, puts('F', ...'ABC'), reopen('U'), update, reopen(), showAll('F'))
    expect(await printed(program(code, FIXED, `ID=F,NUM=4,STA=${type}`))).toEqual([
      'ERROR  35',
      'ERROR  35',
      'A',
      'NEW',
      'C',
    ])
  })

  test('two buffers take turns, hold whole blocks with headers, and are prefilled', async () => {
    const file = `${define('BLKSIZ=50,RECSIZ=20,RECADR=REC,;\n DATBUF1=ONE,DATBUF2=TWO')}
ONE WRS 25
TWO WRS 25
REC BRS 20`
    const peek = ' SHOW ONE+4(1)\n SHOW TWO+4(1)'
    const headers = [0, 2, 24, 48].map((at) => ` LOD ONE+${at},R2\n SHOWN R2`)
    const gets = ' GET IDENT=F\n GET IDENT=F\n GET IDENT=F'
    const code = lines(WRITE, puts('F', ...'ABCDE'), peek, reopen(), peek, ...headers, gets, peek)
    expect(await printed(program(code, file, 'ID=F,NUM=9'))).toEqual([
      ...'ECAC',
      `${0x4201}`,
      '00020',
      `${0x4202}`,
      '00256',
      ...'EC',
    ])
  })

  test.each(['F', 'V'])('RECREG works in the buffer, with RECTYP=%s', async (type) => {
    const file = `${define(`BLKSIZ=50,RECSIZ=20,RECREG=YES,DATBUF2=YES,RECTYP=${type}`)}\nSIZE WDD 2`
    const put = (text: string) => ` MOVX =C'${text}',0(20,R1)\n PUT IDENT=F,RECSIZ=SIZE`
    const read = 'A GET IDENT=F,RTNADR=B\n SHOW 0(2,R1)\n B A\nB NOP'
    const texts = ['AA', 'BB', 'CC', 'DD', 'EE', 'FF', 'GG']
    const code = lines(WRITE, ...texts.map(put), reopen(), read)
    expect(await printed(program(code, file, 'ID=F,NUM=8'))).toEqual(texts)
  })

  test.each([
    ['', 6],
    [',BLKFAC=2', 2],
  ])('variable records are packed unless BLKFAC limits them (%j)', async (factor, fitting) => {
    const file = `${define(`BLKSIZ=48,RECSIZ=20,RECTYP=V,RECADR=REC${factor}`)}\nREC BRS 20\nSIZE WDD 0`
    const code = `${WRITE}
 PUT IDENT=F
 MOVM =21,SIZE
 PUT IDENT=F,RECSIZ=SIZE
 MOVM =4,SIZE
A PUT IDENT=F,RECSIZ=SIZE,RTNADR=B
 BA1 A,R2
B SHOWN R2
${reopen()}
 MOVM =0,SIZE
 GET IDENT=F,RECSIZ=SIZE
 LOD SIZE,R2
 SHOWN R2
${reopen('U')}`
    expect(await printed(program(code, file, 'ID=F,NUM=2'))).toEqual([
      'ERROR  34',
      'ERROR  34',
      `0000${fitting}`,
      '00004',
      'ERROR  05',
    ])
  })

  test('BUFSHR claims the word before the buffer from OPENL to CLOSEL', async () => {
    const shared = 'BLKSIZ=24,RECSIZ=20,BUFSHR=YES,DATBUF1=BUF'
    const files = `${define(shared)}\n${define(shared, 'G')}\n WDD 0\nBUF WRS 12`
    const code = " OPENL IDENT=F\n OPENL IDENT=G\n CLOSEL IDENT=F\n OPENL IDENT=G\n SHOW =C'OPEN'"
    expect(await printed(program(code, files, 'ID=F,NUM=1', 'ID=G,NUM=1'))).toEqual([
      'ERROR  07',
      'OPEN',
    ])
  })

  test('a file on two packs switches by CLOVEL and when its share is full', async () => {
    const write = lines(WRITE, puts('F', 'A'), ' CLOVEL IDENT=F', puts('F', ...'BCDEFGH'))
    const skip = ' CLOVEL IDENT=F\n LOD 4(R6),R2\n SHOWN R2\n GET IDENT=F,RTNADR=RETURN\n SHOW REC'
    const code = lines(write, reopen(), showAll('F'), reopen(), skip, skip)
    expect(await printed(program(code, FIXED, 'ID=F,NUM=8,STA=P,VOL=(104000,SYSRES)'))).toEqual([
      'RETURN 21',
      ...'ABCDEFG',
      '00000',
      'B',
      '00020',
      'RETURN 20',
      'B',
    ])
  })

  test('however a step ends, what was put is kept', async () => {
    const site = await unattended()
    await failure(
      program(lines(WRITE, puts('F', 'KEPT'), ' DIVI 0,R1'), FIXED, 'ID=F,NUM=9,STA=P'),
      site,
    )
    expect(await printed(job(listing('FIL=F')), site)).toEqual(['KEPT'])
  })
})

describe('requests', () => {
  test.each([
    [' OPENL IDENT=F', [], 1],
    [' OPENL IDENT=F\n OPENL IDENT=F', ['ID=F,NUM=1'], 3],
    [WRITE, ['ID=F,NUM=1,STA=(T,I)'], 10],
    [' OPENL IDENT=F\n CLOSEL IDENT=F,LOCK=YES\n OPENL IDENT=F', ['ID=F,NUM=1'], 8],
    [' OPENL IDENT=F', ['ID=F,NUM=1,ORG=R'], 4],
    [' GET IDENT=F', [], 30],
    [' CLOSEL IDENT=F', [], 30],
    [`${WRITE}\n GET IDENT=F,RTNADR=RETURN`, ['ID=F,NUM=1'], 31],
    [' OPENL IDENT=F\n PUT IDENT=F', ['ID=F,NUM=1'], 31],
    [' OPENL IDENT=F\n LOCRC IDENT=F', ['ID=F,NUM=1'], 31],
    [' OPENL IDENT=F\n SETL IDENT=F,START=BOF', ['ID=F,NUM=1'], 31],
    [' OPENL IDENT=BARE\n GET IDENT=BARE', ['ID=BARE,NUM=1'], 33],
    [' OPENL IDENT=TIGHT', ['ID=TIGHT,NUM=1'], 5],
    [' OPENL IDENT=HUGE', ['ID=HUGE,NUM=1'], 5],
    [" MOVB =X'09',PFC\nP GET IDENT=F", [], 36],
    [' MOVM =4,PLL\nP GET IDENT=F,RTNADR=RETURN', [], 36],
  ])('%j with %j is error %i', async (code, defines, number) => {
    const others = { BARE: 'BLKSIZ=24', TIGHT: 'BLKSIZ=23', HUGE: 'BLKSIZ=7295' }
    const files = Object.entries(others).map(([name, size]) => define(`RECSIZ=20,${size}`, name))
    expect(await printed(program(code, lines(FIXED, ...files), ...defines))).toEqual([
      `ERROR  ${String(number).padStart(2, '0')}`,
    ])
  })

  test('with no exit the job aborts, and the log has the code, the place and the card', async () => {
    const file = 'F DEFSF BLKSIZ=24,RECSIZ=20,RECREG=YES,ERROPT=S'
    const log = await failure(program(' OPENL IDENT=F\n GET IDENT=F', file, 'ID=F,NUM=1'))
    expect(log).toMatch(/^DM020 END OF FILE IDENT=F AT 0016\n {2}AT CARD 16 OF MAIN/m)
  })

  test('a macro sets R6, the first word of the save area and the code, and nothing else', async () => {
    const code = ` LODD 11,R1
 LODD 55,R5
 MOVM =9,PER
 MOVM =77,SAVE+2
 LODD P,R6
 OPENL LIST=NO
NEXT LOD SAVE,R2
 SUBD NEXT,R2
 SUBD P,R6
 ADDR R6,R2
 ADD PER,R2
 SHOWN R2
 ADD SAVE+2,R1
 ADDR R5,R1
 SHOWN R1`
    const packet = `P OPENL IDENT=F,LIST=YES\n${FIXED}`
    expect(await printed(program(code, packet, 'ID=F,NUM=1'))).toEqual(['00000', '00143'])
  })

  test('LOCK=YES lasts for the job, and RECADR on the macro wins', async () => {
    const code = lines(
      WRITE,
      " PUT IDENT=F,RECADR==C'OVERRIDING RECORD AREA'",
      reopen(),
      showAll('F'),
      ' CLOSEL IDENT=F,LOCK=YES',
    )
    const steps = [build(code, FIXED), execute('MAIN', 'ID=F,NUM=1'), listing('FIL=F')]
    const { output, log } = await run(job(...steps))
    expect(output).toBe('OVERRIDING RECORD AR\n')
    expect(log).toContain('DM008 FILE LOCKED IDENT=INPUT')
  })
})

describe('cards, printer and punch', () => {
  const CARDS = `${define('BLKSIZ=80,RECSIZ=80,RECADR=REC')}\nREC BRS 80`
  const withCards = (code: string, file: string, ...cards: string[]) =>
    job(build(code, file), execute('MAIN', 'ID=F,FIL=C', 'ID=OUT,DEV=PUNCH'), data('C', ...cards))

  test('each OPENL of a //DATA file starts at its first card', async () => {
    const code = lines(
      ' OPENL IDENT=F\n GET IDENT=F',
      reopen(),
      showAll('F'),
      ' CLOVEL IDENT=F',
      reopen('O'),
    )
    expect(await printed(withCards(code, CARDS, 'Mixed case', '', '//NOT CONTROL'))).toEqual([
      'Mixed case',
      '',
      '//NOT CONTROL',
      'ERROR  05',
      'ERROR  05',
    ])
  })

  test.each([
    ['DEFSF RECTYP=V', 'O', 'PRINTER'],
    ['DEFSF RECTYP=F', 'I', 'PRINTER'],
    ['DEFSF BINARY=YES', 'O', 'PUNCH'],
    ['DEFRF ACCESS=S', 'O', 'PUNCH'],
    ['DEFRF ACCESS=S', 'O', 'TAPE'],
    ['DEFSF RECTYP=F', 'U', 'TAPE'],
  ])('%s with usage %s is illegal for a %s', async (macro, usage, device) => {
    const file = `F ${macro},BLKSIZ=84,RECSIZ=80,ERROPT=ERROR`
    const deck = program(` OPENL IDENT=F,USAGE=${usage}`, file, `ID=F,DEV=${device}`)
    expect(await printed(deck)).toEqual(['ERROR  05'])
  })

  test('binary cards have two bytes for each column, and survive the punch', async () => {
    const files = `${define('BLKSIZ=160,RECSIZ=160,BINARY=YES,RECADR=REC')}
OUT DEFSF BLKSIZ=161,RECSIZ=161,BINARY=YES,RECADR=STACK
STACK BDD C'W'
REC BRS 160`
    const code = ` OPENL IDENT=F
 OPENL IDENT=OUT,USAGE=O
A GET IDENT=F,RTNADR=B
 MOVX REC(2),SAVE+2(2)
 LOD SAVE+2,R2
 SHOWN R2
 PUT IDENT=OUT
 B A
B NOP`
    const { output, punch, log } = await run(withCards(code, files, 'A9', '~raw77770001'))
    expect(output).toBe(`0${0x2400}\n${0x3f3f}\n`)
    expect(punch).toBe('A9\n~raw77770001\n')
    expect(log).toContain('0 TO STACKER 1, 2 TO STACKER 2')
  })

  test.each([
    ['ERROR', ['ERROR  40', '', 'GOOD']],
    ['S', ['GOOD']],
    ['I', ['A', 'GOOD']],
  ])('a mispunched card with ERROPT=%s', async (option, expected) => {
    const file = CARDS.replace('ERROR', option)
    const deck = withCards(lines(' OPENL IDENT=F', showAll('F')), file, '~raw44007777', 'GOOD')
    expect(await printed(deck)).toEqual(expected)
  })

  const printing = async (control: string, ...records: string[]) => {
    const code = records.map((record) => ` MOVX =${record},REC\n PUT IDENT=F`)
    const deck = program(lines(`${WRITE},CONTROL=${control}`, ...code), FIXED, 'ID=F,DEV=PRINTER')
    return (await run(deck)).output
  }

  test('ANS controls act before the line, on a form of 66 lines', async () => {
    const records = ['1A', ' B', '0C', '-D', '+E', '?F', '2G', '2H', 'CI', 'VJ']
    expect(await printing('ANS', ...records.map((text) => `C'${text}'`))).toBe(
      `\fA\nB\n\nC\n\n\nD\rE\nF\n\nG\n\f${'\n'.repeat(9)}H${'\n'.repeat(50)}I\nJ\n`,
    )
  })

  test('native controls act after it', async () => {
    const records = ['01C1', '09C2', '11C3', '0BE7', '19C4', '89C5', '09C6']
    expect(await printing('NATIVE', ...records.map((hex) => `X'${hex}'`))).toBe(
      'A\rB\nC\n\n\nD\n\n\nE\n\fF\n',
    )
  })

  test('a line beyond 132 columns is cut, and the log says so', async () => {
    const file = "F DEFSF BLKSIZ=140,RECSIZ=140,RECADR=REC\nREC BDD C'X'(1,140)"
    const { output, log } = await run(program(`${WRITE}\n PUT IDENT=F`, file, 'ID=F,DEV=PRINTER'))
    expect([output, log]).toEqual([`${'X'.repeat(132)}\n`, expect.stringContaining('LP001')])
  })
})
