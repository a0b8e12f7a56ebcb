import { expect, test } from 'vitest'
import { submitted, textFile } from '#tests/support/mcp/operator'
import { withSummary } from '#tests/support/mcp/site'

test('after a restart the job goes on from where it was, with its variables and its ON statements', async () => {
  const { site, job, reply } = await submitted(`USER = SMITH/SMITHPW;
    INTEGER N; TASK T; FILE F(KIND=DISK, TITLE=KEPT);
    PASSWORD = SMITHPW/OTHER;
    ON RESTART, DISPLAY "AGAIN " & STRING(N, *) & MYSELF(USERCODE);
    ON TASKFAULT, DISPLAY "FAULT";
    ${textFile('KEPT', 'ONCE')} PRINT KEPT; RUN *SYSTEM/FILEDATA(1) [T];
    WHILE N < 2 DO BEGIN N := N + 1; WAIT("ROUND " & STRING(N, *), OK) END;
    IF MYJOB(RESTARTED) AND T IS ABORTED AND F(RESIDENT) THEN RUN *SYSTEM/FILEDATA(1) [T]`)
  await reply(/ROUND 1/, 'OK')
  await site.request(/ROUND 2/)
  await site.restart()
  await reply(/ROUND 2/, 'OK')
  const { status, output, log } = await site.result(site.machine.jobs.numbered(job.number))
  expect([status, output]).toEqual(['completed', 'ONCE\n'])
  const { summary, displays } = withSummary({ log })
  expect(summary).toContain('JOB RESTARTED AT LINE 12.')
  expect(displays).toEqual(['AGAIN 2SMITH', 'FAULT'])
})

test('ON RESTART may leave by a GO, and a task that was running starts again', async () => {
  const { site, job, reply } = await submitted(`SUBROUTINE S; WAIT("IN S", OK);
    ON RESTART, GO RECOVER; PROCESS S; WAIT("MAIN", OK); STOP; RECOVER: S; DISPLAY "RECOVERED"`)
  await site.request(/MAIN/)
  await site.restart()
  await reply(/IN S/, 'OK')
  const { log } = await site.result(site.machine.jobs.numbered(job.number))
  expect(withSummary({ log }).displays).toEqual(['RECOVERED'])
})

test('a job that is stopped twice is not tried again', async () => {
  const { site, job } = await submitted('WAIT("EVER", OK)')
  for (let stops = 0; stops < 2; stops++) {
    await site.request(/EVER/)
    await site.restart()
  }
  expect(site.machine.jobs.numbered(job.number).state).toBe('aborted')
})

test('a started job keeps its parameters while it waits in its queue', async () => {
  const child = textFile('CHILD', 'BEGIN JOB CHILD(STRING S); DISPLAY S; END JOB')
  const { site, end } = await submitted(`${child} START CHILD("KEPT"); STARTTIME = +2:00`)
  await end()
  await site.restart()
  expect(await site.enter('S')).toMatch(/1010 50 CHILD {2}QUEUE 0: STARTTIME/)
  await site.enter('1010 FS')
  expect((await site.result(site.machine.jobs.numbered(2))).log).toContain('DISPLAY:KEPT.')
})
