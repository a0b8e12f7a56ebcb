// Past a limit comes a refusal that names it, within the Workplace's caps on memory and time.
import { describe, expect, test } from 'vitest'
import { DECKS, mcpJob } from '#tests/support/faults/decks'
import { LIMITS } from '#tests/support/faults/excesses'
import { Workplace } from '#tests/support/faults/workplace'

test.each(LIMITS)('$system refuses each excess, and goes on', async ({ system, excesses }) => {
  const ordinary = DECKS.find((decks) => decks.system === system)!.save('AFTER', ['A LINE'])
  const { jobs } = await new Workplace(system).run([...excesses.map(({ deck }) => deck), ordinary])
  expect(jobs.pop()?.status).toBe('completed')
  for (const [index, { what, refusal }] of excesses.entries()) {
    expect.soft(jobs[index].status, what).toBe('aborted')
    expect.soft(jobs[index].said, what).toMatch(refusal)
  }
})

describe('the limits that all systems share', () => {
  const [decks] = DECKS

  test('a deck', async () => {
    const { status, stderr } = await new Workplace(decks.system).run(['A CARD\n'.repeat(2_500_000)])
    expect([status, stderr]).toEqual([2, expect.stringContaining('a deck may be at most 16 MB')])
  })

  test('a line of a text file', async () => {
    const place = new Workplace(decks.system)
    place.write('pack/long.txt', 'A'.repeat(2_000_000))
    const { jobs } = await place.run([decks.print('LONG')])
    expect(jobs[0].log).toMatch(/line 1 has over 1048576 characters/i)
  })

  test('a listing', async () => {
    const printForEver = mcpJob(`COMPILE P WITH ALGOL GO;
ALGOL DATA
BEGIN
  FILE LINE(KIND=PRINTER, MAXRECSIZE=170);
  ARRAY TEXT[0:169];
  REPLACE POINTER(TEXT) BY "X" FOR 1020;
  WHILE TRUE DO WRITE(LINE, 170, TEXT);
END.`)
    const { jobs } = await new Workplace('mcp').run([printForEver])
    expect(jobs[0].status).toBe('aborted')
    expect(jobs[0].log).toContain('passed the limit of 256 MB')
  })
})
