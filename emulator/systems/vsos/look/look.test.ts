import { describe, expect, it } from 'vitest'
import { attendedSite, deck, runStatements } from '#tests/support/vsos/decks'

const TEXT = 'one/two/three/two/one..'

/** The listing, without its COMMAND lines and with single blanks. */
async function look(directives: string, before = '') {
  const statements = `COPYL,INPUT,F.\n${before}\nLOOK,F.\nSET,R0=RC.`
  const { output, log } = await runStatements(statements, { groups: [TEXT, directives] })
  const lines = output.trimEnd().replace(/ +/g, ' ').split('\n')
  return { lines: lines.filter((line) => !line.startsWith('COMMAND=')), output, log }
}

describe('LOOK', () => {
  it.each([
    ["SEARCH,'two'", 'CHARACTER STRING FOUND AT 000000000020'],
    ["WORD/SEA,'/',1,2", 'CHARACTER STRING FOUND AT 000000000088'],
    ["SEARCH,'one',,3", 'ONLY 2 OCCURRENCES WERE FOUND'],
    ["SEARCH,'ONE'", 'CHARACTER STRING NOT FOUND'],
    ['HSEARCH,2E1F,FFFF', 'HEX VALUE FOUND AT 000000000080'],
    ['HSEARCH,1', 'HEX VALUE NOT FOUND'],
    ['HEX', '000000000000 6F6E652F 74776F2F one/two/'],
    ['HEX,2F', '000000000020 74776F2F 74687265 two/thre'],
    ['W/BASE,1/HEX,1', '000000000080 6F2F6F6E 652E2E1F o/one...'],
    ['EDEC,40,-5/DEC,7F', '000000000040 0000FFFF FFFFFFFB -5'],
    ['EHDEC,0,1,-1/HDEC', '000000000000 00000001 FFFFFFFF 1 -1'],
    ['EFLOAT,0,1/FLOAT', '000000000000 FFD24000 00000000 1.0000000000000E+0'],
    ['EHFLOAT,0,1.5,-2E3/HFLOAT', expect.stringMatching(/ 1\.500000E\+0 -2\.000000E\+3$/)],
    ["EASCII,0,'it''s,/'/HEX", "000000000000 69742773 2C2F2020 it's,/"],
    ['PATTERN,0,40,A,B/HEX,20', '000000000020 0000000B 0000000A ........'],
    ['EHEX,0,20000,40/IHEX', expect.stringMatching(/^000000000040 .* three\/two\/one\.\.\.$/)],
    ['PAGE/EDEC,1,7/EDEC,0,32768/IDEC,0,1', '000000008000 00000000 00000007 7'],
  ])('%s', async (directives, expected) => {
    expect((await look(directives)).lines).toEqual([expected])
  })

  it('rolls forward and back, leaves out repeated lines, and stops at END', async () => {
    const { lines } = await look('HEX/ROLL/ROLL/BACK\nPAGE/HEX,1,40/END/HEX\nHEX')
    expect(lines.map((line) => line.slice(0, 12))).toEqual([
      ...[
        '000000000000',
        '000000000040',
        '000000000080',
        '000000000040',
        '000000008000',
        'DUPLICATE LI',
      ],
    ])
  })

  it.each([
    ['FROB', 'ILLEGAL COMMAND'],
    ['H', 'ILLEGAL COMMAND'],
    ['HEX,G', 'G IS NOT HEXADECIMAL'],
    ['HEX,0,1,2', 'TOO MANY PARAMETERS'],
    ['PAGE/HEX,FFFF', 'ADDRESS IS OUTSIDE THE FILE'],
    ['ROLL', 'NOTHING HAS BEEN SHOWN'],
    ['SEARCH,one', 'THE STRING MUST BE IN SINGLE QUOTES'],
    ['EHEX,8,1', 'ADDRESS IS NOT ON A HALF-WORD BOUNDARY'],
    ['EFLOAT,20,1', 'ADDRESS IS NOT ON A WORD BOUNDARY'],
    ['EHEX,0,123456789', 'ILLEGAL VALUE 123456789'],
    ['EDEC,0', 'A PARAMETER IS MISSING'],
    ['PATTERN,40,0,1', 'THE LAST ADDRESS IS BEFORE THE FIRST'],
  ])('ignores %s, with code 4', async (directives, reason) => {
    const { lines, log } = await look(directives)
    expect(lines).toEqual([`${reason} - COMMAND IGNORED`])
    expect(log).toMatch(/R0=#0+4/)
  })

  it('patches a permanent file in place, but only with write access', async () => {
    const site = await attendedSite()
    const patch = (access: string) =>
      deck(`ATTACH,F,AC=${access}.\nLOOK,F,L=LIST.\nCOPYL,F,OUTPUT.`, {
        groups: ["EASCII,20,'TWO/'"],
      })
    await site.run(deck('COPYL,INPUT,F.\nDEFINE,F.', { groups: [TEXT] }))
    expect(await site.run(patch('R'))).toMatchObject({
      output: `${TEXT}\n`,
      log: expect.stringContaining('NO WRITE PERMISSION'),
    })
    await site.run(patch('RW'))
    expect((await site.run(deck('ATTACH,F.\nCOPYL,F,OUTPUT.'))).output).toBe(
      'one/TWO/three/two/one..\n',
    )

    for (const line of ['LOGIN,012306,MINE', 'ATTACH,F', 'LOOK,F']) await site.type('TTY1', line)
    expect(await site.type('TTY1', 'hex,0,2')).toMatch(
      /COMMAND=HEX\n.* one\/TWO\/\n.* three\/tw\n\?\n$/,
    )
  })

  it("finds and changes a controllee's data by its virtual address", async () => {
    const site = await attendedSite()
    const program = `
      PROGRAM P(OUTPUT)
      COMMON /C/ N
      DATA N /X'ABCDEF'/
      PRINT *, N
      END`
    const found = await site.run(
      deck('FTN200,L=0.\nLOAD,L=0.\nDEFINE,GO.\nLOOK,GO.', {
        groups: [program, 'HSEARCH,ABCDEF\nSEQ/HEX'],
      }),
    )
    expect(found.output).toContain('CONTROLE')
    const [, address] = /FOUND AT (\w+)/.exec(found.output)!
    const patched = await site.run(
      deck('ATTACH,GO,AC=RWX.\nLOOK,GO.\nGO.', { groups: [`EDEC,${address},4321/EDEC,0,1`] }),
    )
    expect(patched.output).toMatch(/ONLY THE DATA OF A MODULE.*\n *4321\n$/)
  })
})
