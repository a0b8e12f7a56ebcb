import { expect, test } from 'vitest'
import { templateOf } from './snippets'

test('fields of one name share a stop, and a dollar sign stays text', () => {
  expect(templateOf('$DATA.«A» «B» «A»‸')).toBe('\\$DATA.${1:A} ${2:B} ${1:A}$0')
})
