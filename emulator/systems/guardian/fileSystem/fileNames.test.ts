import { expect, test } from 'vitest'
import { printed, program } from '#tests/support/guardian/decks'
import { knownErrorText } from './errorTexts'
import { externalName, parseFileName, upshifted } from './fileNames'

const defaults = { volume: '$DATA', subvolume: 'WORK' }

test.each([
  ['file', '$DATA.WORK.FILE'],
  ['sub.file', '$DATA.SUB.FILE'],
  ['$vol2.file', '$VOL2.WORK.FILE'],
  ['$v.s.f', '$V.S.F'],
  ['$receive', '$RECEIVE'],
  ['$0', '$0'],
  ['$s.#list.q', '$S.#LIST.Q'],
  ['#0000012', '$DATA.#0000012'],
  ['=my_tape', '=MY_TAPE'],
  ['\\glass.$v.s.f', '\\GLASS.$V.S.F'],
])('%s expands to %s', (text, expected) => {
  const name = parseFileName(text, defaults)!
  expect([name.length, externalName(name)]).toEqual([24, expected])
})

test.each([
  '',
  '9x',
  'ninechars',
  '$toolong8',
  'a.b.c',
  '$v.s.f.g',
  'a..b',
  'a.',
  '$',
  '=',
  '$v.s.#f',
  'a b',
  'ß',
])('"%s" is illegal', (text) => expect(parseFileName(text, defaults)).toBeUndefined())

test('errors have words, and other numbers none', () => {
  expect([45, 251, 300, 511, 39, 512].map((error) => knownErrorText(error) !== undefined)).toEqual([
    true,
    true,
    true,
    true,
    false,
    false,
  ])
})

test('an internal name may be in lower case, but a process ID is left alone', async () => {
  const body = `INT f, .n[0:11] := "$data   work    lower   ", .receive[0:11] := ["$receive", 8 * ["  "]];
    CALL CREATE(n); name(n, "LOWER"); CALL OPEN(n, f); check(f); CALL OPEN(receive, f); show(f);`
  expect(await printed(program(body))).toEqual(['= 0', '0'])
  const processId = '$SRV  \0a'.padEnd(24)
  expect(upshifted(processId)).toBe(processId)
})
