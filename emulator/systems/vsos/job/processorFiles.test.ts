import { expect, test } from 'vitest'
import { runFortran, runStatements } from '#tests/support/vsos/decks'
import { FileRoom } from '#tests/support/vsos/files'

test('Q5JOBFLE holds the statements, and Q5DAYFLE the log so far', async () => {
  const { output } = await runStatements(
    'COPYL,Q5JOBFLE,OUTPUT.\nRETURN,*.\nCOPYL,Q5DAYFLE,OUTPUT.',
  )
  expect(output).toMatch(/^\f?COPYL,Q5JOBFLE,OUTPUT\.\nRETURN,\*\.\nCOPYL,Q5DAYFLE,OUTPUT\.\n/)
  expect(output).toMatch(/\d\d 3 RECORD\(S\) OF FILE Q5JOBFLE[^]*\d\d COPYL,Q5DAYFLE,OUTPUT\.\n$/)
  expect(output).not.toContain('MINE')
})

test('a program can read them, but not write them', async () => {
  const room = await FileRoom.with()
  await room.call(`
    Q5OPEN LFN='Q5JOBFLE' ACS='W' => 1726
    Q5OPEN LFN='Q5JOBFLE' BUF1=B
    Q5GETN LFN='Q5JOBFLE' WSA=W WSL=80 RL=N => 0 W(:N):FTN200,L=0.`)
})

test('they and a spent INPUT cannot be renamed or given away', async () => {
  const room = await FileRoom.with()
  await room.run(`
    SWITCH,Q5JOBFLE,NEW. => 8 IT BELONGS TO THE BATCH PROCESSOR
    SWITCH,INPUT,NEW. => 8 IT BELONGS TO THE BATCH PROCESSOR
    GIVE,Q5DAYFLE,U=010101. => 8 IT BELONGS TO THE BATCH PROCESSOR
    COPYL,Q5JOBFLE,MINE.
    COPYL,Q5DAYFLE,MINE.`)
})

test("SUMMARY counts the memory of the job's programs", async () => {
  const { log } = await runFortran('      COMMON A(5120000)\n      END', { after: 'SUMMARY.' })
  const valueOf = (title: string) => Number(new RegExp(`${title}.*\\) +(\\S+)`).exec(log)?.[1])
  const blockSeconds = valueOf('MEMORY USAGE')
  expect(blockSeconds).toBeGreaterThan(0)
  expect(valueOf('WORKING SET SIZE') / (blockSeconds / valueOf('USER CPU TIME'))).toBeCloseTo(1, 0)
  expect((await runStatements('SUMMARY.')).log).not.toContain('MEMORY')
})
