import { expect, test } from 'vitest'
import { resolveTyped } from './typedPath'

test.each([
  ['a.job', '/decks', '/', '/decks/', 'a.job'],
  ['old/a.job', '/', '/', '/old/', 'a.job'],
  ['/tapes/', '/decks', '/', '/tapes/', ''],
  ['~/a.job', '/decks', '/', '~/', 'a.job'],
  ['~', '/decks', '/', '~/', ''],
  ['~a.job', '/decks', '/', '/decks/', '~a.job'],
  ['a.job', 'C:\\decks', '\\', 'C:\\decks\\', 'a.job'],
  ['D:\\old/a.job', 'C:\\', '\\', 'D:\\old/', 'a.job'],
])('%s typed in %s', (typed, path, separator, folder, name) => {
  expect(resolveTyped(typed, { path, separator })).toEqual({ path: folder + name, folder, name })
})
