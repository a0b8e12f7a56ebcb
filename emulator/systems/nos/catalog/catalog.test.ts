import { expect, test } from 'vitest'
import { filesOn, usersOf } from '#tests/support/catalog'
import { attendedNosSite, deck, deckAs } from '#tests/support/nos/decks'

test('a job gets an imported file, and what it saves is shown with its marks', async () => {
  const site = await attendedNosSite()
  const files = filesOn(site)
  await files.import('guest/crew', 'ANN  042\n~eor\nBOB  007\n')
  const { status, log } = await site.run(deck(['GET,CREW.', 'DEFINE,KEPT.', 'COPYBF,CREW,KEPT.']))
  expect(status, log).toBe('completed')
  const kept = await files.hostNameOf('KEPT')
  expect((await files.lines(kept)).slice(0, 3)).toEqual(['ANN  042', '~eor', 'BOB  007'])
  const csv = await files.export(kept, 'csv', { layout: 'name text 5\nage zoned 3' })
  expect(`${csv}`).toBe('"name","age"\r\n"ANN",42\r\n"BOB",7\r\n')
  await expect(files.view(kept, { layout: 'a packed 2' })).rejects.toThrow('no packed fields')
})

test('rows of CSV and JSON become lines that a job can read', async () => {
  const site = await attendedNosSite()
  const files = filesOn(site)
  const layout = 'name text 5\nsum zoned 4'
  const crew = await files.import('crew', 'name,sum\nAnn,42\nBOB,-10\n', { as: 'csv', layout })
  await files.import('more', '[{"name":"CY","sum":7}]', { as: 'json', layout })
  const { output } = await site.run(deck(['GET,CREW,MORE.', 'COPYSBF,CREW.', 'COPYSBF,MORE.']))
  expect(output).toBe('ANN  0042\nBOB  -010\nCY   0007\n')
  expect(`${await files.export(crew, 'csv', { layout })}`).toContain('"BOB",-10\r\n')
  for (const [field, value, reason] of [
    ['a binary 2', '1', 'no binary field'],
    ['a text 2', 'ABC', 'does not fit'],
    ['a text 2', 'A:', 'line 2: a line of'],
    ['a text 2', '{', 'line 2, a'],
  ]) {
    const refused = files.import('bad', `a\n${value}\n`, { as: 'csv', layout: field })
    await expect(refused).rejects.toThrow(reason)
  }
})

test('a file that is attached for writing is left alone', async () => {
  const site = await attendedNosSite()
  const files = filesOn(site)
  await site.submit(deck(['DEFINE,BUSY.', 'LABEL,T,VSN=NEVER.']))
  await site.request(/NEVER/)
  await expect(files.view(await files.hostNameOf('BUSY'))).rejects.toThrow('attached in write mode')
})

test('a new user can run jobs until removed', async () => {
  const site = await attendedNosSite()
  const users = usersOf(site)
  await users.add({ User: 'kim', Password: 'owl', 'Access levels': '0-2/5' })
  expect((await users.list())?.at(-1)).toMatchObject({
    User: 'KIM',
    'Access levels': '0-2/5',
    'Access categories': '0-31',
  })
  await expect(users.add({ User: 'KIM' })).rejects.toThrow('already a user')
  await expect(users.add({ User: 'A,PW=B' })).rejects.toThrow('User must be')
  const job = deckAs('KIM,OWL', ['COMMENT.'])
  expect((await site.run(job)).status).toBe('completed')
  expect(site.consoleText).not.toContain('OWL')
  await users.remove('KIM')
  expect((await site.run(job)).status).toBe('aborted')
})
