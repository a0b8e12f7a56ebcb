import { expect, test } from 'vitest'
import { filesOn, usersOf } from '#tests/support/catalog'
import { program } from '#tests/support/mrx/decks'
import { attended, printed } from '#tests/support/mrx/site'

test('an indexed file is browsed by key, and down its three levels', async () => {
  const site = await attended()
  const puts = ['AA', 'BB', 'CC', 'DD', 'EE'].map(
    (key) => ` MOVX =C'${key}',KEY\n MOVX =C'(${key})',REC\n PUT IDENT=S,IDXSA=YES`,
  )
  const data =
    'S DEFIF RECSIZ=20,INDSIZ=18,KEYSIZ=2,BLKSIZ=48,;\n KEYADR1=KEY,RECADR=REC\nKEY BRS 2\nREC BRS 20'
  const code = [' OPENL IDENT=S,USAGE=O', ...puts, ' CLOSEL IDENT=S'].join('\n')
  await printed(program(code, data, 'ID=S,FIL=F,STA=P,ORG=I,NUM=6'), site)
  const files = filesOn(site)
  expect((await files.view('F', { from: 'D' })).rows).toEqual([
    ['1', 'DD', '20', '(DD)'],
    ['2', 'EE', '20', '(EE)'],
  ])
  const { rows } = await site.handlers.surveyLevels(files.at('F'))
  expect(rows.map((row) => row.slice(1, 3).join())).toEqual(['1,2', '2,3', '3,5', '3,5'])
  const read = async (place: number[] = []) =>
    site.handlers.readFileBlock({ ...files.at('F'), place })
  const directory = await read((await read()).entries[1].leadsTo)
  expect((await read(directory.entries[0].leadsTo)).entries).toEqual([
    { key: 'EE', detail: 'Data block 3, record 1' },
  ])
})

test('a job finds an imported file by the catalog', async () => {
  const site = await attended()
  await filesOn(site, '104000').import('crew', 'ANN\n')
  const code = ' OPENL IDENT=IN,USAGE=I\n GET IDENT=IN\n SHOW REC'
  const data = 'IN DEFSF BLKSIZ=24,RECSIZ=20,RECADR=REC\nREC BRS 20'
  expect(await printed(program(code, data, 'ID=IN,FIL=CREW'), site)).toEqual(['ANN'])
  expect(await usersOf(site).list()).toBeUndefined()
})
