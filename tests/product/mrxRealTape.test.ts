// A tape that an IBM system wrote, read by an MRX/OS program.
import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { program, showAll } from '../support/mrx/decks'
import { run, unattended } from '../support/mrx/site'

const REAL_TAPE = fileURLToPath(new URL('../../../shared/tapes/test_tape.aws', import.meta.url))
const isSkipped = !existsSync(REAL_TAPE) && process.env.GLASSHOUSE_FULL_CHECK !== '1'

test.skipIf(isSkipped)('a job prints the first data set with CSD=NO', async () => {
  const site = await unattended()
  await site.machine.tapes.mount({ path: REAL_TAPE, ring: false })
  const deck = program(
    ` OPENL IDENT=F\n${showAll('F')}`,
    'F DEFSF BLKSIZ=3200,RECSIZ=80,BLKFAC=40,RECADR=REC\nREC BRS 80',
    'ID=F,DEV=TAPE,VOL=XMILIB,FIL=PYTHON.XMI.SEQ,CSD=NO',
  )
  const { status, output, log } = await run(deck, site)
  expect([status, log.includes('##')]).toEqual(['completed', false])
  // Its 33 cards are numbered in hundreds.
  const numbers = output
    .trimEnd()
    .split('\n')
    .map((card) => Number(card.slice(72)))
  expect(numbers).toEqual(Array.from({ length: 33 }, (_, index) => 100 * (index + 1)))
})
