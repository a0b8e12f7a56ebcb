import { expect, test } from 'vitest'
import { submitted, textFile } from '#tests/support/mcp/operator'
import { completed, runAlgol } from '#tests/support/mcp/site'

const listing = (text: string, attributes = '') =>
  `RUN *SYSTEM/CARDLINE; FILE LINE(${attributes});\nDATA\n${text}\n?`

test('files come out in the order of their opening, each on a new page', async () => {
  const { output } = await runAlgol(`BEGIN FILE A(KIND=PRINTER), B(KIND=PRINTER);
    WRITE(A, <"A1">); WRITE(B, <"B1">); CLOSE(B);
    WRITE(A[NO], <"A2">); WRITE(A, <"__">) END.`)
  expect(output).toMatch(/\n\fA1\nA2\r__\n\fB1\n$/)
})

test("PRINTDEFAULTS yields to the task's, and that to the file's own attributes", async () => {
  const { output } = await completed(`PRINTDEFAULTS = (PRINTCOPIES = 2);
    ${listing('A')} ${listing('B', 'PRINTCOPIES = 3')} ${listing('C')} PRINTDEFAULTS = (PRINTDISPOSITION = DONTPRINT);
    ${listing('D', 'DESTINATION = "LP4:1, LP5"')}`)
  expect(output.replace(/\s/g, '')).toBe('AABBBDDD')
})

test('a banner has the note, and cards go to the punch', async () => {
  const { output, punch } = await completed(
    `${listing('A', 'BANNER, NOTE = "FOR RUTH"')} ${listing('B', 'KIND = PUNCH')}`,
  )
  expect(output).toMatch(/^\*+\n\* {2}JOB 1000 TEST\n.*\n\* {2}FOR RUTH\n\*+\n\fA\n$/)
  expect(punch).toBe('B\n')
})

test('PRINT prints a saved backup file, and keeps it unless told not to', async () => {
  const { output, summary } =
    await completed(`BDNAME = SAVED; ${listing('A', 'PRINTDISPOSITION = DONTPRINT')}
    PRINT SAVED/= ON PACK (PRINTCOPIES = 2); PRINT SAVED/= ON PACK; PRINTDEFAULTS = (SAVEBACKUPFILE = FALSE);
    PRINT SAVED/= ON PACK`)
  expect(output).toBe('A\n\fA\n\fA\n')
  expect(summary).toContain('SAVED/= ON PACK NOT PRINTED: NO SUCH FILE')
})

test('with no operator nothing waits for a form or an hour', async () => {
  const { output } = await completed(
    `STARTTIME = +9:00; ${listing('A', 'FORMID = "CHEQUES", AFTER = "+9:00"')}`,
  )
  expect(output).toBe('A\n')
})

test('a print request waits for its form through a restart, or is skipped', async () => {
  const { site, end } = await submitted(
    `${listing('PAY', 'FORMID = "CHEQUES"')} ${textFile('B', 'LATE')} PRINT B(AFTER = "+1:00")`,
  )
  expect((await end()).output).toBe('')
  await site.restart()
  expect(await site.enter('PS SHOWREQUESTS')).toMatch(
    /1 JOB 1000 \*BD.* WAITING: FORM "CHEQUES"\n2 .*B ON DISK WAITING: AFTER/,
  )
  expect(await site.enter('PS SKIP 3')).toBe('THERE IS NO PRINT REQUEST 3')
  await site.enter('PS SKIP 2')
  expect(await site.enter('FORM LP 5 "CHEQUES"')).toMatch(/LP5 +FORM "CHEQUES"/)
  expect((await site.result(site.machine.jobs.numbered(2))).output).toBe('PAY\n')
  expect(await site.enter('PS SH')).toBe('-----PRINT REQUESTS-----')
  expect(await site.enter('PD = ON PACK')).toBe('= NOT ON PACK')
})
