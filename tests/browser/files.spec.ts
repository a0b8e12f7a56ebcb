import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { expectAccessible } from './support/axe'
import { expect, test } from './support/fixtures'

const SCRIPT = '<script>alert(1)</script>'
const CREATE =
  'FUP CREATE PARTS, TYPE K, REC 40, KEYLEN 6, BLOCK 512, EXT 64, ' +
  'ALTKEY ("NM", KEYOFF 6, KEYLEN 26), ALTFILE (0, BYNAME)\n'
const LAYOUT = 'STRUCT part(*);\nBEGIN\n  STRING code[0:5], name[0:25];\n  FIXED(2) price;\nEND;'
const LOCKER = `EDIT LOCKS !
ADD
?NOLIST, SOURCE $SYSTEM.SYSTEM.EXTDECS (OPEN, LOCKFILE, DELAY)
PROC locker MAIN;
BEGIN
  INT .name[0:11] := "$DATA   WORK    PARTS   ", file;
  CALL OPEN(name, file); CALL LOCKFILE(file); CALL DELAY(360000D);
END;
//
EXIT
TAL /IN LOCKS, OUT $NULL/ LOCKER
RUN LOCKER
`

test('a keyed file is filled, browsed by two keys and exported', async ({
  page,
  site,
  operator,
}) => {
  const rows = Array.from({ length: 900 }, (_, at) => `P${1000 + at},Washer ${900 - at},${at}.25`)
  writeFileSync(site.path('in.csv'), ['code,name,price', ...rows, 'Z1,=1+1,-2', ''].join('\n'))
  await operator.goTo('Guardian')
  await operator.submit(CREATE)
  await operator.chooseFile('$DATA', 'WORK.PARTS')
  await page.keyboard.press('Enter')

  await operator.button('Add records…').click()
  await operator.dialog.getByLabel('From the host file').fill(site.path('in.csv'))
  await operator.dialog.getByLabel('Format').selectOption('csv')
  await operator.dialog.getByLabel('Record layout').fill(LAYOUT)
  await operator.button('Import').click()
  await operator.button('Layout').click()
  const first = page.getByRole('grid', { name: 'Records' }).getByRole('row').nth(1)
  await expect(first).toContainText(/P1000.*Washer 900.*0\.25/)
  await operator.button('Next page').click()
  await expect(first).toContainText('P1200')
  await page.getByLabel('In order of').selectOption({ index: 1 })
  await page.getByLabel('From key').fill('Washer 5')
  await expect(first).toContainText(/Washer 5.*P1895/)
  await expectAccessible(page, 'Records')

  await operator.tab('Blocks')
  await expect(page.getByRole('grid', { name: 'Index levels' })).toContainText(/Data\d+901/)
  await expect(page.getByRole('grid', { name: /^Data, block/ })).toContainText('P1000')
  await expectAccessible(page, 'Blocks')

  await operator.exportFile('$DATA', 'WORK.PARTS', site.path('out.csv'), 'csv')
  expect(readFileSync(site.path('out.csv'), 'utf8')).toContain(`"Z1","'=1+1",-2.00\r\n`)

  await operator.button('Opens and locks').click()
  await site.call((calls) => calls.submit({ system: 'guardian', text: LOCKER, source: 'locker' }))
  const activity = page.getByRole('grid', { name: 'Opens and locks' })
  await expect(activity).toContainText(/\$DATA\.WORK\.PARTS\s*Lock held\s*the file/)

  await operator.button('Users').click()
  await operator.button('Add a user…').click()
  await operator.dialog.getByLabel('User', { exact: true }).fill('app.kim')
  await operator.dialog.getByLabel('User ID').fill('8,7')
  await operator.button('Add').click()
  await expect(page.getByRole('grid', { name: 'Users' })).toContainText('APP.KIM')
})

test('markup in a file’s name and contents stays text', async ({ page, site, operator }) => {
  mkdirSync(site.path('work'))
  // The escapes are how a title's odd characters are spelt on every host.
  writeFileSync(site.path('work/%3Cscript%3E.txt'), `${SCRIPT}\n`)
  await operator.goTo('MCP')
  await operator.mountPack('WORK', site.path('work'))
  await operator.chooseFile('WORK', '<script>')
  await operator.button('View').click()
  await expect(page.getByRole('heading', { name: '<script>' })).toBeVisible()
  await expect(page.getByRole('grid', { name: 'Records' })).toContainText(SCRIPT)
  await operator.tab('Text')
  await expect(page.getByRole('document', { name: 'Contents' })).toContainText(SCRIPT)
  await operator.tab('Dump')
  await expect(page.getByRole('document', { name: 'Contents' })).toContainText('4CA28399')
  await expect(page.locator('body script')).toHaveCount(0)
})
