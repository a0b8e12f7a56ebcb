import { expect, test } from 'vitest'
import { attendedSite, deck } from '#tests/support/vsos/decks'
import { FileRoom } from '#tests/support/vsos/files'

const PRIVILEGED = { user: 'privileged' } as const

test('every job searches the system pool, after its own pools', async () => {
  const room = await FileRoom.with()
  const fill = (pool: string) =>
    `PCREATE,${pool}.\nPATTACH,${pool}.\nCOPYL,INPUT,NEWS.\nGIVE,NEWS,POOL=${pool}.`
  await room.run(fill('SITE'), { ...PRIVILEGED, groups: ['FOR ALL'] })
  expect(JSON.stringify(await room.site.enter('SYSPOOL,NOSUCH'))).toContain('THERE IS NO POOL')
  await room.site.enter('SYSPOOL,SITE')
  const output = await room.run(`COPYL,NEWS,OUTPUT.\n${fill('OWN')}\nCOPYL,NEWS,OUTPUT.`, {
    groups: ['FOR ME'],
  })
  expect(output).toMatch(/FOR ALL\s+FOR ME/)
  await room.site.enter('SYSPOOL,0')
  await room.run('COPYL,NEWS,OUTPUT. => 8 1425')
})

test('a pool that takes the name of a destroyed system pool is an ordinary one', async () => {
  const room = await FileRoom.with()
  await room.run('PCREATE,SITE.', PRIVILEGED)
  await room.site.enter('SYSPOOL,SITE')
  await room.run('PDETACH,SITE.\nPDESTROY,SITE.', PRIVILEGED)
  await room.run('PCREATE,SITE.\nREQUEST,NEWS.\nGIVE,NEWS,POOL=SITE.')
  await room.run('COPYL,NEWS,OUTPUT. => 8 1425', { user: 'alpha' })
})

test('the system pool is kept over a restart', async () => {
  const site = await attendedSite()
  await site.run(
    deck('PCREATE,SITE.\nCOPYL,INPUT,NEWS.\nGIVE,NEWS,POOL=SITE.', { groups: ['KEPT'] }),
  )
  await site.enter('SYSPOOL,SITE')
  await site.restart()
  expect((await site.run(deck('COPYL,NEWS,OUTPUT.', { user: 'alpha' }))).output).toContain('KEPT')
})

test('EDITPUB,L asks about each public file', async () => {
  const site = await attendedSite()
  await site.run(deck('REQUEST,ONE.\nREQUEST,TWO.\nEDITPUB,N=ONE,TWO.', PRIVILEGED))
  await site.type('TTY1', 'LOGIN,014000,SYSTEM')
  expect(await site.type('TTY1', 'EDITPUB,L')).toContain('ONE (D TO DESTROY')
  expect(await site.type('TTY1', 'D')).toContain('TWO (D TO DESTROY')
  expect(await site.type('TTY1', 'STOP')).toContain('ALL DONE')
  const { output } = await site.run(deck('FILES,PUBLIC=*.'))
  expect(output).toMatch(/^TWO /m)
  expect(output).not.toMatch(/^ONE /m)
})

test('COPYL shows a terminal 24 records at a time', async () => {
  const site = await attendedSite()
  const lines = Array.from({ length: 60 }, (_, index) => `LINE ${index + 1}`)
  await site.run(deck('COPYL,INPUT,LONG.\nDEFINE,LONG.', { groups: [lines.join('\n')] }))
  for (const line of ['LOGIN,012306,MINE', 'ATTACH,LONG', 'REQUEST,TTY,DEV=TE']) {
    await site.type('TTY1', line)
  }
  expect(await site.type('TTY1', 'COPYL,LONG,TTY')).toMatch(/LINE 24\nENTER "C" TO CONTINUE/)
  expect(await site.type('TTY1', 'C')).toMatch(/LINE 25\n[^]*LINE 48\nENTER "C"/)
  expect(await site.type('TTY1', 'END')).toMatch(/^END\n48 RECORD\(S\)/)
})

test('the system user can archive the output queue, and load it again', async () => {
  const room = await FileRoom.attended()
  const { site } = room
  await site.enter('OUTPUT,OFF')
  await site.run(deck('COMMENT. KEPT', { name: 'HELD' }))
  await room.run(
    `Q,O. => 0 HELD
     DUMPF,SEL=OP,VSN=DVST02. => 0 DUMPING HELD
     Q,O. => 0 NO JOBS IN OUTPUT QUEUE
     LOADPF,SEL=O,VSN=DVST02. => 0 LOADING HELD
     Q,O. => 0 HELD`,
    PRIVILEGED,
  )
})
