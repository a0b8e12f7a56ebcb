import { expect, test } from 'vitest'
import { Diagnostics } from './diagnostics'
import { TokenCursor, type SourceToken } from './tokenCursor'

/** Parses statements such as `((A,B));`, one character to a token. */
function parse(text: string) {
  let column = 0
  const cursor = new TokenCursor<SourceToken>(() => {
    const character = text[column++] ?? ''
    const kind = character === '' ? 'end' : /\w/.test(character) ? 'word' : 'symbol'
    return { kind, text: character, line: 1, column, length: 1 }
  })
  const item = (): unknown =>
    cursor.nested(() => {
      if (!cursor.accept('(')) return cursor.expectKind('word', 'a name').text
      const items = cursor.separated(',', item)
      cursor.expect(')')
      return items
    })
  const diagnostics = new Diagnostics()
  const items = []
  while (!cursor.atEnd && !diagnostics.isFull) {
    items.push(diagnostics.attempt(item, () => cursor.skipTo(';')))
    cursor.accept(';')
  }
  return { items, messages: diagnostics.all.map((each) => `${each.column}: ${each.message}`) }
}

test('parsing goes on after an error, which has its place', () => {
  expect(parse('(A,);(B,(C));(D')).toEqual({
    items: [undefined, ['B', ['C']], undefined],
    messages: ['4: expected a name but found ")"', '16: expected ")" but found the end'],
  })
})

test('nesting and the number of errors are limited', () => {
  expect(parse('('.repeat(50_000)).messages).toEqual(['101: nested more than 100 deep'])
  const { messages } = parse(',;'.repeat(1000))
  expect([messages.length, messages.at(-1)]).toEqual([200, expect.stringMatching(/too many/)])
})
