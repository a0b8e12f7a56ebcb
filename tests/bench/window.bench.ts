// The window under load: a long history, a million-line listing, and every machine busy.
import { setTimeout as delay } from 'node:timers/promises'
import { chromium, type Page } from '@playwright/test'
import { hasEnded } from '#protocol/jobs'
import { findBrowser } from '../../build/findBrowser.mjs'
import { endlessLoop } from '../browser/support/decks'
import { Operator } from '../browser/support/operator'
import { ServedSite } from '../browser/support/servedSite'
import type { Benchmark, Figure } from './benchmark'

const HISTORY_JOBS = 10_000
const JOBS_IN_A_DECK = 100
const ENTRIES = 20

const BUSY_DECKS = {
  nos: endlessLoop('SPIN', ',T7000'),
  vsos: `SPIN.
USER,U=012306,AC=ACCT1,PA=MINE.
RESOURCE,TL=900.
FTN200,L=0.
LOAD,L=0.
GO.
*EOR
      PROGRAM SPIN
   10 X = SIN(X) + 1
      GO TO 10
      END
`,
  mrx: `//JOB NAME=SPIN
//EXEC PGM=ASM
//PAR OMEM=SPIN,LIST=NO
//DEF ID=INPUT,FIL=SOURCE
//DATA FIL=SOURCE
START    B       START
         END     START
/*
//EXEC PGM=LNKEDT
//PAR PGM=SPIN
//EXEC PGM=SPIN,TIME=60
//EOJ
`,
  // It floods the console.
  mcp: `?BEGIN JOB FLOOD;
COMPILE FLOOD WITH ALGOL GO;
ALGOL DATA
BEGIN
  INTEGER N; REAL X;
  WHILE TRUE DO
  BEGIN
    DISPLAY("FLOOD");
    FOR N := 1 STEP 1 UNTIL 2000 DO X := SIN(N);
  END;
END.
?END JOB
`,
  // It floods the printer with a million lines, and then spins.
  guardian: `EDIT FLOODS !
ADD
?NOLIST, SOURCE $SYSTEM.SYSTEM.EXTDECS (MYTERM, OPEN, WRITE)
PROC flood MAIN;
BEGIN
  INT .name[0:11], file, page, row, .line[0:19] := "A LINE OF THE MILLION, AND NOT THE LAST.";
  CALL MYTERM(name);
  CALL OPEN(name, file);
  FOR page := 1 TO 1000 DO FOR row := 1 TO 1000 DO CALL WRITE(file, line, 40);
  line ':=' "THE END.";
  CALL WRITE(file, line, 8);
  WHILE 1 DO;
END;
//
EXIT
TAL /IN FLOODS, OUT $NULL/ FLOOD
RUN FLOOD
`,
}

async function fillHistory(site: ServedSite) {
  const deck = {
    system: 'mrx',
    source: 'small',
    text: '//JOB NAME=SMALL\n//EOJ\n'.repeat(JOBS_IN_A_DECK),
  }
  await site.call(async (calls) => {
    for (let count = 0; count < HISTORY_JOBS; count += JOBS_IN_A_DECK) await calls.submit(deck)
    const isDone = async () =>
      (await calls.snapshot({ system: 'mrx' })).jobs.every(({ state }) => hasEnded(state))
    while (!(await isDone())) await delay(1000)
  })
}

/** The browser reports only tasks of 50 ms and more, so 0 means that there was none. */
async function longestTask(page: Page, name: string, work: () => Promise<void>): Promise<Figure> {
  const durations = await page.evaluateHandle(() => {
    const seen: number[] = []
    new PerformanceObserver((list) => {
      seen.push(...list.getEntries().map(({ duration }) => duration))
    }).observe({ entryTypes: ['longtask'] })
    return seen
  })
  await work()
  await delay(200)
  const seen = await durations.jsonValue()
  const detail = `${seen.length} tasks of 50 ms or more`
  return {
    name: `longest task ${name}`,
    value: Math.max(0, ...seen),
    unit: 'ms',
    atMost: 100,
    detail,
  }
}

async function scroll(page: Page, pixels: number) {
  for (let turn = 0; turn < 40; turn++) {
    await page.mouse.wheel(0, pixels)
    await delay(30)
  }
}

/** From the Enter key until the answer is in the page, by the page's own clock. */
async function timeEntry({ page, commandLine }: Operator, entry: string) {
  await commandLine.fill(entry)
  const timing = await page.evaluateHandle(() => ({
    answered: new Promise<number>((resolve) => {
      let start = 0
      addEventListener('keydown', (event) => (start = event.timeStamp), { once: true })
      const log = document.querySelector('[role=log]')!
      const before = new Set(log.querySelectorAll('.reply'))
      const observer = new MutationObserver(() => {
        if ([...log.querySelectorAll('.reply')].every((line) => before.has(line))) return
        observer.disconnect()
        resolve(performance.now() - start)
      })
      observer.observe(log, { childList: true, subtree: true })
    }),
  }))
  await page.keyboard.press('Enter')
  return timing.evaluate(({ answered }) => answered)
}

async function consoleDelay(operator: Operator): Promise<Figure> {
  const times: number[] = []
  for (let count = 0; count < ENTRIES; count++) times.push(await timeEntry(operator, 'HELP STATUS'))
  times.sort((one, other) => one - other)
  const detail = `the median of ${ENTRIES}; the slowest took ${times[ENTRIES - 1].toFixed(0)} ms`
  return { name: 'a console command', value: times[ENTRIES / 2], unit: 'ms', atMost: 100, detail }
}

async function measureWindow(site: ServedSite, page: Page): Promise<Figure[]> {
  const operator = new Operator(page)
  const figures: Figure[] = []
  const watch = async (name: string, work: () => Promise<void>) =>
    figures.push(await longestTask(page, name, work))

  await page.goto(site.address)
  await operator.goTo('Guardian')
  await operator.tab('Jobs')
  for (const [system, text] of Object.entries(BUSY_DECKS)) {
    await site.call((calls) => calls.submit({ system, text, source: 'busy' }))
  }
  await page.getByLabel('Machines', { exact: true }).selectOption('All machines')
  const listing = await operator.output('Listing')
  await operator.button('Find').click()
  await watch('while a million lines are printed and searched', async () => {
    await page.keyboard.type('THE END.')
    await listing.getByText('THE END.').waitFor()
  })
  await page.getByLabel('Part').selectOption({ index: 0 })
  await listing.hover()
  await watch('scrolling the listing', () => scroll(page, 150_000))
  await page.getByRole('grid', { name: 'Jobs' }).hover()
  await watch('scrolling the jobs', () => scroll(page, 6000))
  await page.getByLabel('Filter jobs').focus()
  await watch('filtering the jobs', () => page.keyboard.type('small completed', { delay: 80 }))

  await operator.tab('Console')
  figures.push(await consoleDelay(operator))

  await operator.goTo('MCP')
  await operator.console.getByText('FLOOD').first().waitFor()
  await operator.commandLine.focus()
  const type = () => page.keyboard.type('THE QUICK BROWN FOX JUMPS OVER IT', { delay: 80 })
  await watch('typing at a flooded console', type)
  await operator.newDeck('% ')
  await watch('typing in the editor', type)
  return figures
}

async function checkStillBusy(site: ServedSite) {
  for (const system of Object.keys(BUSY_DECKS)) {
    const job = (await site.call((calls) => calls.snapshot({ system }))).jobs.at(-1)!
    if (hasEnded(job.state)) throw new Error(`The busy job on ${system} ended: ${job.reason}`)
  }
}

const benchmark: Benchmark = async () => {
  const site = new ServedSite()
  const browser = await chromium.launch({ executablePath: findBrowser() })
  try {
    await site.start()
    await fillHistory(site)
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } })
    page.setDefaultTimeout(180_000)
    const figures = await measureWindow(site, page)
    await checkStillBusy(site)
    return figures
  } finally {
    await Promise.all([browser.close(), site.remove()])
  }
}

export default benchmark
