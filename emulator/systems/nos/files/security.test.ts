import { describe, expect, it } from 'vitest'
import { inJob, type TestJob } from '#tests/support/nos/fets'
import { FET } from './fet'
import { setJobAccessLevel } from './security'

const [READ, WRITER, OPEN] = [0o10, 0o24, 0o160]
const CONFLICT = 'SECURITY CONFLICT.'

/** A job that starts at LVL1 and may rise to LVL4. */
function inSecuredJob(body: (job: TestJob) => Promise<void>) {
  return inJob((job) => {
    job.controlPoint.site.secured = true
    Object.assign(job.controlPoint, { accessLevel: 1, validLevels: [1, 2, 3, 4] })
    return body(job)
  })
}

describe('a secured site', () => {
  it('raises a job that reads higher, and then each local file that it writes', () =>
    inSecuredJob(async (job) => {
      const low = job.file('LOW', [1n])
      await job.run('DEFINE,HIGH/AL=LVL3.', 'RETURN,HIGH.', 'ATTACH,HIGH.')
      expect([job.controlPoint.accessLevel, low.accessLevel]).toEqual([1, 1])
      await job.fet('HIGH').cio(READ)
      expect([job.controlPoint.accessLevel, low.accessLevel]).toEqual([3, 1])
      const fet = job.fet('LOW', { flags: ['usesAccessLevel'] })
      await fet.cio(WRITER)
      expect([fet.get(FET.accessLevel), job.file('NEW').accessLevel]).toEqual([3, 3])
    }))

  it('lets a job rise within its levels, and counts each conflict', () =>
    inSecuredJob(async ({ controlPoint }) => {
      setJobAccessLevel(controlPoint, 2)
      for (const level of [5, 1])
        expect(() => setJobAccessLevel(controlPoint, level)).toThrow(CONFLICT)
      expect([controlPoint.accessLevel, controlPoint.user.securityCount]).toEqual([2, 61])
      controlPoint.user.mayLower = true
      setJobAccessLevel(controlPoint, 1)
      expect(controlPoint.accessLevel).toBe(1)
    }))

  it('lets information go up into a permanent file, and down only with permission', () =>
    inSecuredJob(async (job) => {
      for (const name of ['TWO', 'THREE']) job.file(name, [1n])
      await job.run(
        'SETFAL,TWO,AL=LVL2.',
        'SETFAL,THREE,AL=LVL3.',
        'DEFINE,UP/AL=LVL3.',
        'DEFINE,DOWN/AL=LVL2.',
      )
      await job.run('SAVE,TWO=KEPT.', 'PACK,TWO,UP.')
      for (const command of ['PACK,THREE,DOWN.', 'REPLACE,THREE=KEPT.', 'APPEND,KEPT,THREE.']) {
        await expect(job.run(command)).rejects.toThrow(CONFLICT)
      }
      expect([job.layout('UP'), job.layout('DOWN')]).toEqual([[1], []])
      job.become('SYSTEMX')
      await job.run('PACK,THREE,DOWN.')
      expect(job.layout('DOWN')).toEqual([1])
    }))

  it('gives a file no level that is invalid or lower, even with ep', () =>
    inSecuredJob(async (job) => {
      const open = (name: string, level: number) => {
        const fet = job.fet(name, { flags: ['usesAccessLevel', 'errorProcessing'] })
        fet.set(FET.accessLevel, level)
        return fet.cio(OPEN)
      }
      await open('F', 4)
      expect(job.files.find('F')?.accessLevel).toBe(4)
      await expect(open('G', 6)).rejects.toThrow(CONFLICT)
      await job.run('DEFINE,D/AL=LVL2.', 'RETURN,D.')
      for (const command of [
        'SETFAL,F,AL=LVL3.',
        'SETPFAL,D,AL=LVL1/NA.',
        'SETPFAL,D,AL=LVL7.',
        'DEFINE,E/AL=LVL0.',
      ]) {
        await expect(job.run(command)).rejects.toThrow(CONFLICT)
      }
    }))

  it('shares a public file only with those who have its level and all its categories', () =>
    inSecuredJob(async (job) => {
      const { users } = job.controlPoint.site
      users.get('GUEST')!.categories = [2, 5, 9]
      users.get('INSTALL')!.categories = [5, 9, 30]
      const getAs = (user: string) => {
        job.become(user)
        return job.run('GET,G=F/UN=GUEST.')
      }
      job.file('F', [1n])
      await job.run('SAVE,F/CT=PU,AL=LVL3.')
      await expect(getAs('INSTALL')).rejects.toThrow(/^F NOT FOUND\.$/)
      job.become('GUEST')
      await expect(job.run('SETPFAC,F,AC=+CAT30.')).rejects.toThrow(CONFLICT)
      await job.run('SETPFAC,F,AC=-CAT02.')
      await getAs('INSTALL')
      expect(job.files.find('G')?.accessLevel).toBe(3)
      job.controlPoint.validLevels = [1, 2]
      await expect(getAs('INSTALL')).rejects.toThrow(/^F NOT FOUND\.$/)
      await expect(getAs('GUEST')).rejects.toThrow(CONFLICT)
    }))
})

describe('an unsecured site', () => {
  it('records levels and categories, and neither enforces nor spreads them', () =>
    inJob(async (job) => {
      job.file('F', [1n])
      await job.run(
        'SETFAL,F,AL=LVL7.',
        'SAVE,F/CT=PU.',
        'SETPFAL,F,AL=LVL6.',
        'SETPFAC,F,AC=CAT01,CAT31.',
      )
      job.become('INSTALL')
      job.controlPoint.user.categories = []
      await job.run('GET,F/UN=GUEST.', 'PACK,F,G.')
      setJobAccessLevel(job.controlPoint, 5)
      expect([
        ...job.files.all.map((local) => local.accessLevel),
        job.controlPoint.accessLevel,
      ]).toEqual([6, 0, 0])
    }))
})
