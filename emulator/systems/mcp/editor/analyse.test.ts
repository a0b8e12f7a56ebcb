import { expect, test } from 'vitest'
import { finish } from '#kernel/work'
import { compile, job } from '#tests/support/mcp/site'
import { mcpSystem } from '../index'
import { analyse } from './analyse'

const DECK =
  job('STOP') + job(`${compile('BEGIN X := 1 END.')}FILE F(KIND=DISK); % why\nDATA\n1, 2\n?Y := 1`)

test('each part of a deck has its own language, and its errors their own lines', () => {
  const { sections, diagnostics } = finish(analyse(DECK))
  expect(
    sections.map(({ title, firstLine, lastLine }) => `${title} ${firstLine}-${lastLine}`),
  ).toEqual(['WFL 1-3', 'WFL 4-6', 'ALGOL program 7-7', 'WFL 8-10', 'Data 11-11', 'WFL 12-13'])
  expect(diagnostics.map(({ line, column }) => [line, column])).toEqual([
    [12, 2],
    [7, 7],
  ])
})

test('every hover and completion table is one that the system describes', () => {
  const { tokens, sections } = finish(analyse(DECK))
  const tables = new Map(
    mcpSystem.reference.map(({ id, entries }) => [id, entries.map(({ name }) => name)]),
  )
  const entries = tokens.flatMap(({ entry }) => entry ?? [])
  expect(entries.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['STOP', 'COMPILE', 'DATA', 'KIND']),
  )
  for (const { table, name } of entries) expect(tables.get(table)).toContain(name)
  expect([...tables.keys()]).toEqual(
    expect.arrayContaining(sections.flatMap((each) => each.tables)),
  )
  expect(tokens).toContainEqual({ line: 9, column: 20, length: 5, kind: 'comment' })
})
