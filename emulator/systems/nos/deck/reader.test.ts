import { describe, expect, it } from 'vitest'
import { nos } from '../manifest'
import { readDeck } from './jobCards'
import { splitDeck } from './reader'

function shapeOf(text: string) {
  return splitDeck(text).jobs.map(({ records }) =>
    records.map(({ cards, mark }) => (mark === 'EOF' ? mark : cards.map((card) => card.text))),
  )
}

describe('the card reader', () => {
  it('takes every spelling of the separators', () => {
    expect(shapeOf('A\n~eor\nB\n~\nC\n-EOR-\n~EOR\nD\n~eof\n-EOF-\nE')).toEqual([
      [['A'], ['B'], ['C'], [], ['D'], 'EOF', 'EOF', ['E']],
    ])
  })

  it.each(['~eoi', '}', '-EOI-'])('starts another job after %s', (end) => {
    const jobs = readDeck(`ONE,P7.\nUSER,GUEST,GUEST.\n${end}\n\nTWO.\nUSER,INSTALL,X.\n${end}\n\n`)
    expect(jobs).toMatchObject([
      { name: 'ONE', owner: 'GUEST', priority: 7, rerunnable: true },
      { name: 'TWO', owner: 'INSTALL', priority: 0 },
    ])
    expect(shapeOf(jobs[1].text)).toEqual([[['TWO.', 'USER,INSTALL,X.']]])
  })

  it('drops comments, folds case, expands tabs and keeps blank cards', () => {
    expect(shapeOf('~* any {text}\r\n\r\njob.\r\n~* more\r\n\r\na\tb  \r\n')).toEqual([
      [['JOB.', '', 'A       B']],
    ])
  })

  it.each([
    ['JOB.\nNOTE./ a|b', 'line 2, column 9: display code has no character "|"'],
    [`JOB.\n${'X'.repeat(161)}`, 'line 2, column 161: text past column 160'],
    ['JOB.\n~raw', 'line 2, column 1: a line that starts with ~ must be'],
    ['~* nothing\n~eoi', 'line 1: the deck has no job command'],
  ])('refuses %j', (text, message) => {
    expect(() => readDeck(text)).toThrow(message)
  })
})

describe('recognising a deck', () => {
  it.each([
    ['~* x\r\n\r\njob,T10.\r\n$user(guest,guest)\r\n', true],
    ['JOB.\nCOMPASS.\n~eor\n', true],
    ['JOB.\nUSER,U=012306,AC=A.\n~eor\n', false],
    ['JOB.\nUSER(012306,A)\n', false],
    ['//JOB NAME=X\n', false],
  ])('%j is NOS: %s', (text, expected) => {
    expect(nos.recognises(text)).toBe(expected)
  })
})
