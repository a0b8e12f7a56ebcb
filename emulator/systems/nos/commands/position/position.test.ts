import { describe, expect, it } from 'vitest'
import { counting, inJob, type TestJob } from '#tests/support/nos/fets'

function names(job: TestJob) {
  return job.files.all.map(({ name }) => name).join(' ')
}

describe('moving', () => {
  it.each([
    // PRUs: 1-2 a record, 3 EOF, 4 and 5 records, 6 EOF, 7 EOI.
    [['SKIPR,F.'], 3],
    [['SKIPR,F,3.'], 5],
    [['SKIPR,F,2,17.'], 7],
    [['SKIPF,F.'], 4],
    [['SKIPF,F,0.'], 1],
    [['SKIPEI,F.'], 7],
    [['SKIPEI,F.', 'BKSP,F,2,B.'], 5],
    [['SKIPEI,F.', 'SKIPFB,F.'], 4],
    [['SKIPR,F,3.', 'SKIPFB,F,9.'], 1],
    [['SKIPEI,F.', 'REWIND,NONE,F.'], 1],
    [['SKIPEI,F.', 'REWIND,*.'], 1],
    [['SKIPEI,F.', 'REWIND,*,F.'], 7],
  ])('%j ends at PRU %i', (commands, position) =>
    inJob(async (job) => {
      const { disk } = job.file('F', counting(70), 'EOF', [1n], [2n], 'EOF')
      await job.run(...commands)
      expect([disk!.randomAddress, job.dayfile, names(job)]).toEqual([position, '', 'F'])
    }),
  )

  it('logs EOI, which is no error', () =>
    inJob(async (job) => {
      await job.run('SKIPF,NONE,2.')
      expect(job.dayfile).toMatch(/ EOI ENCOUNTERED\.$/)
    }))
})

describe('writing', () => {
  it('WRITER and WRITEF write marks, unless the file is locked', () =>
    inJob(async (job) => {
      await job.run('WRITER,F,2.', 'WRITEF,F.', 'LOCK,F.')
      await expect(job.run('WRITEF,F.')).rejects.toThrow('WRITE ON READ-ONLY FILE F.')
      await job.run('UNLOCK,F.', 'WRITER,F.')
      expect(job.layout('F')).toEqual([0, 0, -1, 0])
    }))

  it('PACK leaves one rewound record, in place or elsewhere', () =>
    inJob(async (job) => {
      const { disk } = job.file('F', counting(60), 'EOF', counting(10, 61), [])
      await job.run('SKIPR,F.', 'PACK,F,REST,NR.', 'PACK,F.')
      expect([job.layout('F'), job.layout('REST')]).toEqual([[64, 6], [10]])
      expect(disk!.read(2).words.toArray()).toEqual(counting(70))
    }))

  it('OVWRITE and EVICT destroy what a file holds', () =>
    inJob(async (job) => {
      for (const name of ['F', 'G', 'H']) job.file(name, counting(3))
      await job.run('OVWRITE,F.', 'OVWRITE,G/OP=XR.', 'EVICT,H,NONE.')
      expect(job.files.find('F')!.disk!.read().words.toArray()).toEqual(Array(64).fill(0n))
      expect([names(job), job.layout('H')]).toEqual(['F H', []])
    }))
})

describe('names', () => {
  it.each([
    ['RETURN,A,NONE,KEPT.', 'INPUT OUTPUT B'],
    ['RETURN,*.', 'INPUT OUTPUT KEPT'],
    ['UNLOAD,*,B.', 'INPUT OUTPUT B KEPT'],
    ['CLEAR.', 'INPUT OUTPUT KEPT'],
    ['CLEAR,*,A.', 'INPUT OUTPUT A KEPT'],
    ['NEW,C.', 'INPUT OUTPUT KEPT C'],
    ['NEW,C/ND.', 'INPUT OUTPUT A B KEPT C'],
    ['RENAME,B=A,C=KEPT.', 'INPUT OUTPUT B C'],
  ])('%s leaves %s', (command, expected) =>
    inJob(async (job) => {
      for (const name of ['INPUT', 'OUTPUT', 'A', 'B', 'KEPT']) job.file(name)
      await job.run('SETFS,KEPT/FS=NAD.', command)
      expect(names(job)).toBe(expected)
    }),
  )

  it.each([
    ['REWIND.', 'A FILE NAME IS MISSING'],
    ['RETURN,TOOLONGX.', 'FILE NAME ERROR'],
    ['SKIPR,F,MANY.', 'MANY IS NOT A NUMBER'],
    ['SKIPF,F,1,X.', 'X IS NOT ONE OF B C'],
    ['WRITEF,F,1,2.', 'AT MOST 2'],
    ['RENAME,A.', 'NEW=OLD'],
    ['RENAME,A=NONE.', 'NONE NOT FOUND'],
    ['LOCK,NONE.', 'NONE NOT FOUND'],
    ['PACK,NONE.', 'NONE NOT FOUND'],
    ['CLEAR,A.', 'CLEAR TAKES *'],
    ['SETFS,F/FS=XX.', 'XX IS NOT ONE OF AD NAD'],
    ['SETFAL,F,AL=LVL8.', 'LVL8 IS NOT ONE OF'],
  ])('%s is refused', (command, reason) =>
    inJob(async (job) => {
      await expect(job.run(command)).rejects.toThrow(reason)
    }),
  )
})
