import { expect, test } from 'vitest'
import { filesOn, usersOf } from '#tests/support/catalog'
import { attendedSite, deck } from '#tests/support/vsos/decks'

test('a job reads an imported file, and its W records are shown', async () => {
  const site = await attendedSite()
  const files = filesOn(site)
  await files.import('crew', 'ANN      42\nBOB\n')
  const source = `      PROGRAM P
      CHARACTER*11 LINE
      OPEN (1, FILE='CREW')
      OPEN (2, FILE='KEPT', FORM='UNFORMATTED')
      READ (1, '(A)') LINE
      WRITE (2) LINE
      WRITE (2) LINE(1:3)
      END`
  const statements = 'ATTACH,CREW.\nFTN200.\nLOAD.\nGO.\nDEFINE,KEPT.'
  const { status, log } = await site.run(deck(statements, { groups: [source] }))
  expect(status, log).toBe('completed')
  expect(await files.lines(await files.hostNameOf('KEPT'))).toEqual(['ANN      42', 'ANN'])
})

test('users are added, changed and removed', async () => {
  const users = usersOf(await attendedSite())
  await users.add({ User: '777777', Password: 'owl', Accounts: 'A1,A2', Tapes: 'Yes' })
  await users.change({ User: '777777', 'Security level': '3', Terminal: 'Yes' })
  expect((await users.list())?.at(-1)).toMatchObject({
    Accounts: 'A1,A2',
    'Security level': '3',
    Tapes: 'No',
    Terminal: 'Yes',
  })
  await users.remove('777777')
  expect(JSON.stringify(await users.list())).not.toContain('777777')
})
