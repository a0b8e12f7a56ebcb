import { expect, test } from 'vitest'
import { TextCursor } from './textCursor'

const NAME = /[A-Z]+/y

class Spaced extends TextCursor {
  protected override skipIgnored() {
    while (this.text[this.position] === ' ') this.position++
  }
}

test('only what is next is matched, and a look takes nothing', () => {
  const cursor = new TextCursor('AB,C 12')
  expect([cursor.match(/\d+/y), cursor.accept('B')]).toEqual([undefined, false])
  expect([cursor.sees(NAME), cursor.at('AB,')]).toEqual(['AB', true])
  expect(cursor.list(() => cursor.match(NAME))).toEqual(['AB', 'C'])
  expect(cursor.rest).toBe(' 12')
  expect([cursor.matchGroups(/ (\d)\d/y)?.[1], cursor.atEnd]).toEqual(['1', true])
})

test('a language may ignore blanks', () => {
  const cursor = new Spaced(' AB , C ')
  expect(cursor.list(() => cursor.match(NAME))).toEqual(['AB', 'C'])
  expect(cursor.atEnd).toBe(true)
})
