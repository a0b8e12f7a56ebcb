import { expect, test } from 'vitest'
import { scratchFolder } from '#tests/support/scratch'
import { Spool } from './spool'

test('a long listing reads back in chunks that cut no character', () => {
  const spool = new Spool(scratchFolder())
  const text = '€'.repeat(400_000)
  spool.append('output', text)
  const chunks = [spool.read('output', 0)]
  while (chunks.at(-1)!.text) chunks.push(spool.read('output', chunks.at(-1)!.next))
  expect(chunks.length).toBeGreaterThan(3)
  expect(chunks.map((chunk) => chunk.text).join('')).toBe(text)
})
