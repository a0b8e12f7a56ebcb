import { readFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { deck, runStatements, unattendedSite } from '#tests/support/vsos/decks'

it('changes a password for good, and keeps it out of the dayfile and the ledger', async () => {
  const site = await unattendedSite()
  const { log } = await site.run(deck('PASSWORD,MINE,"Zq.1".'))
  expect(log).not.toMatch(/MINE|Zq/)
  await site.restart()
  expect((await site.run(deck('EXIT.'))).status).toBe('aborted')
  expect((await site.run('JOB.\nUSER,U=012306,PA="Zq.1".\nPASSWORD,"Zq.1"," ".')).status).toBe(
    'completed',
  )
  expect((await site.run('JOB.\nUSER,U=012306.\nEXIT.')).status).toBe('completed')
  const { folder } = site.options
  for (const name of readdirSync(folder).filter((each) => each.startsWith('ledger'))) {
    expect(readFileSync(join(folder, name), 'latin1')).not.toMatch(/Zq\.1|ALPHA/)
  }
})

it.each([
  ['PASSWORD,GUESS,SECRET.', 'OLD PASSWORD DOES NOT VERIFY'],
  ['PASSWORD,MINE,SECRETIVE.', 'PARAMETER OR FORMAT ERROR'],
  ['PASSWORD,MINE,SECRET=1.', 'PARAMETER OR FORMAT ERROR'],
  ['CHARGE,ACCT9,P.', 'F CHARGE 6970 INVALID ACCOUNT IDENTIFIER'],
  ['CHARGE,ACCT1.', 'F CHARGE 6973'],
  ['CHARGE,ACCT1,A+B.', 'F CHARGE 6973'],
])('refuses %s', async (statement, message) => {
  const { log, status } = await runStatements(statement)
  expect(log).toContain(message)
  expect(log).not.toContain('SECRET')
  expect(status).toBe('aborted')
})

it('marks new files with the account and master project, and totals the project', async () => {
  const { log, output } = await runStatements(
    'CHARGE,ACCT2,W-X*YZ.\nDEFINE,NEW.\nAUDIT,MPN=WXY,LO=F.',
  )
  expect(output).toMatch(/NEW .* ACCT2/)
  expect(log).toMatch(/CHARGE,ACCT2,W-X\*YZ +\d+\.\d+\n.*STU.*\n$/)
})

it('ends the job of a user under project control who does not start with CHARGE', async () => {
  const site = await unattendedSite()
  await site.enter('USER,012306,CHARGE=Y')
  const refused = await site.run(deck('LIMITS.\nEXIT.'))
  expect(refused.status).toBe('aborted')
  expect(refused.log).toContain('CHARGE STATEMENT MUST BE SUPPLIED')
  expect((await site.run(deck('CHARGE,ACCT1,P1.\nLIMITS.'))).output).toMatch(
    /CHARGE STATEMENT REQUIRED +YES/,
  )
})

it("lists only a user's own validations", async () => {
  const plain = (await runStatements('LIMITS.', { user: 'noTapes' })).output
  expect(plain).toMatch(/USER NUMBER +012345[^]*JDEFAULT, EXPRESS, LONG[^]*SECURITY LEVEL +1\n$/)
  const master = await runStatements('LIMITS,L=LIST.\nCOPYL,LIST,OUTPUT.', { user: 'privileged' })
  expect(master.output).toMatch(/MASTER ACCOUNT NUMBERS +ACCT1, ACCT2[^]*TAPE ACCESS\n +PRIVILEGED/)
})
