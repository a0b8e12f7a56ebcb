import { describe, expect, it } from 'vitest'
import { finish } from '#kernel/work'
import { deck, program } from '#tests/support/nos/decks'
import { analyse } from './analyse'

function faultsOf(text: string) {
  return finish(analyse(text)).diagnostics.map(({ line, message }) => `${line}: ${message}`)
}

function tokensOf(command: string) {
  return finish(analyse(deck(command)))
    .tokens.filter(({ line }) => line === 3)
    .map(({ column, length, kind }) => `${kind} ${command.substr(column - 1, length)}`)
}

describe('editor analysis', () => {
  it('names each record by what it holds', () => {
    const text = deck('COMPASS.', program([]), '.PROC,TIDY.\nREVERT.', 'SOME DATA')
    const { sections } = finish(analyse(text))
    expect(sections.map(({ firstLine, title }) => [firstLine, title])).toEqual([
      [1, 'Commands'],
      [5, expect.stringContaining('COMPASS')],
      [12, 'Procedure TIDY'],
      [15, 'Data'],
    ])
  })

  it('colours a command, and the command inside an IF', () => {
    expect(tokensOf('ROUTE,A,REP=2. WHY')).toEqual([
      'command ROUTE',
      'keyword REP',
      'number 2',
      'comment  WHY',
    ])
    expect(tokensOf('IF,$A$.EQ.R1.CTIME.')).toEqual([
      'command IF',
      'string $A$',
      'keyword .EQ.',
      'command CTIME',
    ])
  })

  it('counts a tab as one character', () => {
    expect(tokensOf('\tSETTL,\t5.')).toEqual(['command SETTL', 'number 5'])
  })

  it('links a verb to its entry, by any alias', () => {
    const { tokens } = finish(analyse(deck('IFE,T,L.\nENDIF,L.')))
    expect(tokens).toContainEqual(
      expect.objectContaining({ line: 3, entry: { table: 'commands', name: 'IF' } }),
    )
  })

  it.each([
    ['FTN5.', 'FTN5 IS NEITHER'],
    ['REWIND,A', 'NO TERMINATOR'],
    ['SETTL,SOON.', 'SOON IS NOT A NUMBER'],
    ['IF,R9.EQ.1,L.', 'UNKNOWN NAME R9'],
    ['IF,T,L.', 'NO ELSE OR ENDIF WITH THE LABEL L'],
    ['ENDW,L.', 'NO WHILE'],
    ['IF,T.ONSW,7.', '7 IS MORE THAN 6'],
  ])('reports %s', (command, message) => {
    expect(faultsOf(deck(command))).toEqual([expect.stringMatching(`^3: .*${message}`)])
  })

  it('reports a bad job command and a missing USER', () => {
    expect(faultsOf('JOB,Q5.\nCTIME.')).toEqual([
      expect.stringMatching(/^1: JOB COMMAND ERROR/),
      expect.stringMatching(/^2: .*MUST BE USER/),
    ])
  })

  it('allows a local file to be run by name', () => {
    expect(faultsOf(deck(['COMPASS,B=PROG.', 'PROG,1.', 'LGO.']))).toEqual([])
  })

  it('checks a procedure only where no keyword is replaced', () => {
    const procedure = ['.PROC,P,N.', 'SETTL,N.', 'SETTL,M.', '.DATA,D.', 'NOT A COMMAND']
    expect(faultsOf(deck('CTIME.', procedure))).toEqual([expect.stringMatching(/^7: .*M IS NOT/)])
  })

  it('matches ENDW to a WHILE that holds a keyword', () => {
    expect(faultsOf(deck('CTIME.', ['.PROC,P,N.', 'WHILE,R1.LT.N,L.', 'ENDW,L.']))).toEqual([])
  })

  it("gives an assembly error the deck's line, past dropped comments", () => {
    const text = deck('COMPASS.', program(['~* dropped', '          SA1    NOWHERE']))
    expect(faultsOf(text)).toEqual([expect.stringMatching(/^10: .*NOWHERE/)])
  })
})
