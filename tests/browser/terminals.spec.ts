import { expect, test } from './support/fixtures'

const SPINNER = ['EDIT SPINS !', 'ADD', 'PROC spin MAIN; BEGIN WHILE 1 DO; END;', '//', 'EXIT']
const GREETER = `?BEGIN JOB GREETER;
COMPILE GREETER WITH ALGOL GO;
ALGOL DATA
BEGIN
  FILE STATION(KIND=REMOTE, MYUSE=IO); INTEGER N;
  WRITE(STATION, <"A NUMBER">);
  READ(STATION, /, N);
  WRITE(STATION, <"TWICE IT IS ", I3>, 2 * N);
END.
?END JOB
`

test('terminals keep sessions of their own, and Break interrupts a program', async ({
  page,
  site,
  operator,
}) => {
  const glass = page.getByRole('log', { name: 'Terminal' })
  async function type(line: string) {
    await page.getByLabel('Line for').fill(line)
    await page.keyboard.press('Enter')
  }

  await operator.goTo('VSOS')
  await page.keyboard.press('Alt+6')
  await expect(glass).toContainText('LOGIN')
  await type('LOGIN,012306,MINE')
  await expect(page.getByRole('group', { name: 'Terminals' })).not.toContainText('Idle')
  await type('$OP <script>HELLO</script>')
  await expect(glass).toContainText('<script>HELLO</script>')
  await page.keyboard.press('ArrowUp')
  await expect(page.getByLabel('Line for')).toHaveValue(/^\$OP/)
  await operator.button('TTY2').click()
  await expect(glass).not.toContainText('HELLO')

  await operator.goTo('Guardian')
  for (const line of [...SPINNER, 'TAL /IN SPINS, OUT $NULL/ SPIN', 'RUN SPIN']) await type(line)
  await operator.tab('Jobs')
  await expect(operator.job('Running')).toContainText('RUN SPIN')
  await operator.tab('Terminal')
  await operator.button('Break').click()
  await expect(page.getByRole('group', { name: 'Terminals' })).toContainText('waits for a line')
  await page.reload()
  await expect(glass).toContainText('RUN SPIN')

  await operator.goTo('MCP')
  await expect(page.getByText('through a file of KIND=REMOTE')).toBeVisible()
  await site.call((calls) => calls.submit({ system: 'mcp', text: GREETER, source: 'greeter' }))
  await expect(glass).toContainText('A NUMBER')
  await type('21')
  await expect(glass).toContainText('TWICE IT IS 42')
})
